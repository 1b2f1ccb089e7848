/** The engine and its builder: the only place that wires the parts together. Start at {@link org.mmeengine.MmeEngine}. */
@NullMarked
package org.mmeengine;

import org.jspecify.annotations.NullMarked;
