/** The store on PostgreSQL, which an active engine and its standby can share. */
@NullMarked
package org.mmeengine.internal.store.postgres;

import org.jspecify.annotations.NullMarked;
