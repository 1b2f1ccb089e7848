/** Loads a statechart and runs it. It knows nothing of 3GPP, and alone knows Spring Statemachine. Not public API. */
@NullMarked
package org.mmeengine.internal.chart;

import org.jspecify.annotations.NullMarked;
