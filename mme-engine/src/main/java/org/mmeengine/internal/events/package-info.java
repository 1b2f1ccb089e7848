/** The way out to the host: events for listeners, and calls to observers. Not public API. */
@NullMarked
package org.mmeengine.internal.events;

import org.jspecify.annotations.NullMarked;
