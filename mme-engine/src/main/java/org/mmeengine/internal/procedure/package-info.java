/** What all procedures share: a chart for one UE, and an attempt with its one outcome. Not public API. */
@NullMarked
package org.mmeengine.internal.procedure;

import org.jspecify.annotations.NullMarked;
