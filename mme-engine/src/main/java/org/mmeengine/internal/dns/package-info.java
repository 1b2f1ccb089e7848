/** Finds the hosts of a service in DNS (TS 29.303), from a cache on the loop's clock. Not public API. */
@NullMarked
package org.mmeengine.internal.dns;

import org.jspecify.annotations.NullMarked;
