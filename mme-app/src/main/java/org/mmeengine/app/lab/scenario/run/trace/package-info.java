/** The record of a run, and its result. */
@NullMarked
package org.mmeengine.app.lab.scenario.run.trace;

import org.jspecify.annotations.NullMarked;
