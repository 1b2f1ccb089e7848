/** The conformance suites, which are scenario files in the jar. */
@NullMarked
package org.mmeengine.app.lab.conformance;

import org.jspecify.annotations.NullMarked;
