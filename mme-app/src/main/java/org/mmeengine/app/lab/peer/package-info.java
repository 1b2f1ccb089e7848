/** What makes a simulated peer a lab tool: its faults, and a line for each message. */
@NullMarked
package org.mmeengine.app.lab.peer;

import org.jspecify.annotations.NullMarked;
