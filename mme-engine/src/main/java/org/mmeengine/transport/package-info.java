/** The datagram port, its UDP and in-memory adapters, and recording to a capture file. */
@NullMarked
package org.mmeengine.transport;

import org.jspecify.annotations.NullMarked;
