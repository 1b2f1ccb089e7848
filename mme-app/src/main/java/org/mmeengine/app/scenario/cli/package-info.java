/** The {@code run}, {@code check} and {@code demo} commands. */
@NullMarked
package org.mmeengine.app.scenario.cli;

import org.jspecify.annotations.NullMarked;
