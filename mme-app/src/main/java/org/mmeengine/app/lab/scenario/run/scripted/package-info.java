/** Peers that do only what the steps say, and the checks on the messages that they receive. */
@NullMarked
package org.mmeengine.app.lab.scenario.run.scripted;

import org.jspecify.annotations.NullMarked;
