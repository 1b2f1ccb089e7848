/** Reads pasted hex, and shows messages as trees or JSON. */
@NullMarked
package org.mmeengine.app.lab.decode;

import org.jspecify.annotations.NullMarked;
