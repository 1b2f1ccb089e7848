/** A scenario as values: its nodes and its steps. */
@NullMarked
package org.mmeengine.app.lab.scenario;

import org.jspecify.annotations.NullMarked;
