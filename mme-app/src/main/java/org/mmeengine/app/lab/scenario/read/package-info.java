/** Reads and checks scenario files and profiles. It runs nothing. */
@NullMarked
package org.mmeengine.app.lab.scenario.read;

import org.jspecify.annotations.NullMarked;
