/** The scenario file format: reads YAML into a checked {@link org.mmeengine.app.scenario.Scenario}. It runs nothing. */
@NullMarked
package org.mmeengine.app.scenario;

import org.jspecify.annotations.NullMarked;
