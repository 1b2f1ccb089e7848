/** What metrics and call records are shown of the engine's work. Not public API. */
@NullMarked
package org.mmeengine.internal.observe;

import org.jspecify.annotations.NullMarked;
