/** What all procedures share: their one outcome, admission, and the way out to the host. Not public API. */
@NullMarked
package org.mmeengine.internal.procedure;

import org.jspecify.annotations.NullMarked;
