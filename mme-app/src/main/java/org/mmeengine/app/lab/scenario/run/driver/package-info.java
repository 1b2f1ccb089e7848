/** The ways to give an MME its commands: in this process, over HTTP, or through a program. */
@NullMarked
package org.mmeengine.app.lab.scenario.run.driver;

import org.jspecify.annotations.NullMarked;
