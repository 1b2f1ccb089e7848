package org.mmeengine.app.service.endurance;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** A TCP proxy on loopback. In both directions it delays what it carries, and cuts connections before, in or after it. */
final class UnreliableProxy implements AutoCloseable {
    final AtomicInteger cutRequests = new AtomicInteger();
    final AtomicInteger cutAnswers = new AtomicInteger();

    private final ServerSocket server = new ServerSocket(0, 512, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Random random;
    private final double trouble;
    private volatile int target;

    /** The trouble is the share of pieces that are cut. As many again are delayed. */
    UnreliableProxy(long seed, double trouble) throws IOException {
        random = new Random(seed);
        this.trouble = trouble;
        threads.execute(this::accept);
    }

    /** With port 0 it closes every new connection. */
    UnreliableProxy leadTo(int port) {
        target = port;
        return this;
    }

    String url() {
        return "http://127.0.0.1:" + server.getLocalPort();
    }

    private void accept() {
        try {
            while (true) {
                Socket host = server.accept();
                threads.execute(() -> connect(host, target));
            }
        } catch (IOException closed) {
            // The test is over.
        }
    }

    private void connect(Socket host, int port) {
        try (host) {
            if (port != 0) {
                Socket service = new Socket(InetAddress.getLoopbackAddress(), port);
                threads.execute(() -> carry(service, host, cutAnswers));
                carry(host, service, cutRequests);
            }
        } catch (IOException serviceIsDown) {
            // The host sees its connection close.
        }
    }

    private void carry(Socket from, Socket to, AtomicInteger cuts) {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            byte[] piece = new byte[16_384];
            for (int length = from.getInputStream().read(piece);
                    length > 0;
                    length = from.getInputStream().read(piece)) {
                boolean cut = random.nextDouble() < trouble;
                int first = random.nextDouble() < trouble || cut ? random.nextInt(length + 1) : length;
                int passed = cut && random.nextBoolean() ? first : length;
                to.getOutputStream().write(piece, 0, first);
                if (first < passed) {
                    Thread.sleep(random.nextInt(100));
                    to.getOutputStream().write(piece, first, passed - first);
                }
                if (cut) {
                    cuts.incrementAndGet();
                    to.setSoLinger(random.nextBoolean(), 0);
                    return;
                }
            }
        } catch (IOException | InterruptedException oneEndHasGone) {
            // Both are closed.
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        threads.shutdownNow();
    }
}
