/** The store in an SQLite file. Not public API. */
@NullMarked
package org.mmeengine.internal.store.sqlite;

import org.jspecify.annotations.NullMarked;
