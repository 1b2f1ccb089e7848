/** The checks that values, commands and settings share. Not public API. */
@NullMarked
package org.mmeengine.internal.check;

import org.jspecify.annotations.NullMarked;
