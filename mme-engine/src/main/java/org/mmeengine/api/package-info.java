/** What the host and the engine say to each other: commands, events, settings and views, all immutable. */
@NullMarked
package org.mmeengine.api;

import org.jspecify.annotations.NullMarked;
