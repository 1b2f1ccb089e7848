/** Wires the parts of an engine together, starts and closes them, and brings commands in. Not public API. */
@NullMarked
package org.mmeengine.internal.engine;

import org.jspecify.annotations.NullMarked;
