/** The port for the engine's thread, clock and timers, and its virtual adapter. */
@NullMarked
package org.mmeengine.time;

import org.jspecify.annotations.NullMarked;
