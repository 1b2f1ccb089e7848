/** The Sv procedures: SRVCC from PS to CS and back (TS 23.216, TS 29.280). Not public API. */
@NullMarked
package org.mmeengine.internal.srvcc;

import org.jspecify.annotations.NullMarked;
