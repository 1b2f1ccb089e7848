/** The lab's commands and their options. No other package of the lab knows picocli. */
@NullMarked
package org.mmeengine.app.lab.cli;

import org.jspecify.annotations.NullMarked;
