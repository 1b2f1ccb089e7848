/** What joins the nodes of a run: datagrams and their faults, DNS, the S103 user plane, and time. */
@NullMarked
package org.mmeengine.app.lab.scenario.run.network;

import org.jspecify.annotations.NullMarked;
