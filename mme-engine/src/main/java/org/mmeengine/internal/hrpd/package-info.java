/** The S101 procedures: sessions with HRPD access nodes (TS 23.402 9, TS 29.276). Not public API. */
@NullMarked
package org.mmeengine.internal.hrpd;

import org.jspecify.annotations.NullMarked;
