/** Runs a series of scenarios against real nodes, and ends the calls that each leaves. */
@NullMarked
package org.mmeengine.app.lab.scenario.run.real;

import org.jspecify.annotations.NullMarked;
