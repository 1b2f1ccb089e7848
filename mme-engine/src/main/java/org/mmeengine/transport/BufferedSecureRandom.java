package org.mmeengine.transport;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.random.RandomGenerator;

/** Draws from {@link SecureRandom} in blocks, as each call to it takes a lock and a hash. For one thread at a time. */
final class BufferedSecureRandom implements RandomGenerator {
    private final SecureRandom source = new SecureRandom();
    private final byte[] block = new byte[512];
    private final ByteBuffer unused = ByteBuffer.wrap(block).position(block.length);

    @Override
    public int nextInt() {
        if (!unused.hasRemaining()) {
            source.nextBytes(block);
            unused.clear();
        }
        return unused.getInt();
    }

    @Override
    public long nextLong() {
        return (long) nextInt() << 32 | Integer.toUnsignedLong(nextInt());
    }
}
