/** Whether new work may start: limits, overload and idempotency keys. Not public API. */
@NullMarked
package org.mmeengine.internal.admission;

import org.jspecify.annotations.NullMarked;
