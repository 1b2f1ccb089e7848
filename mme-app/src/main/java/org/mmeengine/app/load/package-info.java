/** {@code mme load}: drives complete handovers, and measures them beside the bare exchange of the same datagrams. */
@NullMarked
package org.mmeengine.app.load;

import org.jspecify.annotations.NullMarked;
