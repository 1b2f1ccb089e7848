/** GTPv2-C on one socket: transactions, duplicates, paths and restarts. It knows nothing of UEs. Not public API. */
@NullMarked
package org.mmeengine.internal.gtp;

import org.jspecify.annotations.NullMarked;
