/** The conformance suites, which are scenario files in the jar. */
@NullMarked
package org.mmeengine.app.scenario.check;

import org.jspecify.annotations.NullMarked;
