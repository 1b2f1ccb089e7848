/** Validated values: identities, addresses, targets, causes and keys. Those with a text form have {@code parse}. */
@NullMarked
package org.mmeengine.model;

import org.jspecify.annotations.NullMarked;
