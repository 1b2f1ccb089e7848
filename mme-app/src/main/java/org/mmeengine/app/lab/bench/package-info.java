/** The benchmarks of the engine and the service, each beside its baselines in one run. */
@NullMarked
package org.mmeengine.app.lab.bench;

import org.jspecify.annotations.NullMarked;
