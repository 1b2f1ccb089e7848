/** The pool of MSCs, and their health. Not public API. */
@NullMarked
package org.mmeengine.internal.selection;

import org.jspecify.annotations.NullMarked;
