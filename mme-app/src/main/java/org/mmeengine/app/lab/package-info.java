/** The lab tools: a simulated peer on UDP, a decoder for hex and capture files, and the plug-in for Wireshark. */
@NullMarked
package org.mmeengine.app.lab;

import org.jspecify.annotations.NullMarked;
