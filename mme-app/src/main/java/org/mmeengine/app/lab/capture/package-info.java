/** Finds the Sv and S101 datagrams in capture files and pasted frames. */
@NullMarked
package org.mmeengine.app.lab.capture;

import org.jspecify.annotations.NullMarked;
