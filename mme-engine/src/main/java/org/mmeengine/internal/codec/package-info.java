/** Bytes to typed messages and back. It knows nothing of transactions. Not public API. */
@NullMarked
package org.mmeengine.internal.codec;

import org.jspecify.annotations.NullMarked;
