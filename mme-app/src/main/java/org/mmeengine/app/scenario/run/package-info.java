/** Runs a scenario against the engine or real nodes, in memory or over UDP, and records what happened. */
@NullMarked
package org.mmeengine.app.scenario.run;

import org.jspecify.annotations.NullMarked;
