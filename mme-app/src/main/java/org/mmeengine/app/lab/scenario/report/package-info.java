/** Shows what a run did: as text, HTML, JUnit XML and captures. Only the captures hold keys. */
@NullMarked
package org.mmeengine.app.lab.scenario.report;

import org.jspecify.annotations.NullMarked;
