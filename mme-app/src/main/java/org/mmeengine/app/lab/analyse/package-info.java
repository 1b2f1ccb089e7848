/**
 * Follows the calls in Sv and S101 traffic, and judges it by the specifications. It knows only the wire, and none of the
 * engine's charts, since it judges other vendors' MMEs too. {@link org.mmeengine.app.lab.analyse.CallTracker} is the way in.
 */
@NullMarked
package org.mmeengine.app.lab.analyse;

import org.jspecify.annotations.NullMarked;
