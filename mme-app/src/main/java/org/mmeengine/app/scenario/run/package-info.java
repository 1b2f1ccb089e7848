/** Runs a scenario against real engines, in memory or over loopback UDP, and records what happened. */
@NullMarked
package org.mmeengine.app.scenario.run;

import org.jspecify.annotations.NullMarked;
