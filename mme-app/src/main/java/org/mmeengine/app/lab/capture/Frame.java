package org.mmeengine.app.lab.capture;

import java.nio.ByteBuffer;
import java.time.Instant;

/** One packet of a capture file, numbered from 1, with its link-layer header. */
record Frame(long number, Instant time, int linkType, ByteBuffer octets) {}
