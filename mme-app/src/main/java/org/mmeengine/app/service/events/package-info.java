/** The events that the service keeps for its readers, and the places of those that have a name. */
@NullMarked
package org.mmeengine.app.service.events;

import org.jspecify.annotations.NullMarked;
