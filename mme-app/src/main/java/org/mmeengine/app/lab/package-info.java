/** The lab tools: a simulated peer on UDP, and a decoder for hex and capture files. */
@NullMarked
package org.mmeengine.app.lab;

import org.jspecify.annotations.NullMarked;
