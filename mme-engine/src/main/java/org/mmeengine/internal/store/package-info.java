/** What outlives the process: the restart counter, and the records that everything the engine says rests on. */
@NullMarked
package org.mmeengine.internal.store;

import org.jspecify.annotations.NullMarked;
