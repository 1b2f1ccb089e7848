/** Starts a scenario's nodes and takes its steps, in memory or over UDP. */
@NullMarked
package org.mmeengine.app.lab.scenario.run;

import org.jspecify.annotations.NullMarked;
