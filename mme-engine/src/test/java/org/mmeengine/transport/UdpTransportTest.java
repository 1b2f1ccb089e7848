package org.mmeengine.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;

/** The build runs this twice: as it is, which on Linux is epoll, and with Netty's native code off, which is NIO. */
class UdpTransportTest extends TransportContract {
    @Override
    Transport open() {
        return new UdpTransport();
    }

    @Override
    <T> T next(BlockingQueue<T> queue) throws InterruptedException {
        return queue.take();
    }

    @Test
    void anEmptyDatagramFromAPlainSocketDoesNotHoldUpTheNext() throws Exception {
        Socket socket = new Socket("127.0.0.1:0");
        try (DatagramSocket plain =
                new DatagramSocket(0, socket.port.local().address().toInetAddress())) {
            InetSocketAddress to = UdpPort.socketAddress(socket.port.local());
            plain.send(new DatagramPacket(new byte[0], 0, to));
            plain.send(new DatagramPacket(new byte[] {7}, 1, to));

            Endpoint from = new Endpoint(socket.port.local().address(), plain.getLocalPort());
            assertThat(List.of(next(socket.arrivals), next(socket.arrivals)))
                    .containsExactly(new Arrival(from, Bytes.EMPTY, true), new Arrival(from, Bytes.parse("07"), true));
        }
    }

    @Test
    void aLongQueueOfTasksHoldsUpNeitherWritesNorReads() throws Exception {
        Socket sender = new Socket("127.0.0.1:0");
        AtomicInteger done = new AtomicInteger();
        BlockingQueue<Integer> doneAtArrival = new LinkedBlockingQueue<>();
        Transport.Port receiver =
                transport.bind(Endpoint.parse("127.0.0.1:0"), (from, payload) -> doneAtArrival.add(done.get()));
        Semaphore gate = new Semaphore(0);

        transport.loop().execute(gate::acquireUninterruptibly);
        sender.send(receiver.local(), octets(1));
        for (int i = 0; i < 100_000; i++) {
            transport.loop().execute(done::incrementAndGet);
        }
        gate.release();

        assertThat(next(doneAtArrival)).isLessThan(50_000);
        transport.close();
        assertThat(done).as("closing runs what is still queued").hasValue(100_000);
    }

    @Test
    void closingFreesThePortsAndEndsTheThreads() throws Exception {
        Socket socket = new Socket("127.0.0.1:0");
        Endpoint endpoint = socket.port.local();
        BlockingQueue<Thread> threads = new LinkedBlockingQueue<>();
        transport.loop().execute(() -> threads.add(Thread.currentThread()));
        transport.loop().sideline().execute(() -> threads.add(Thread.currentThread()));
        List<Thread> own = List.of(threads.take(), threads.take());

        transport.close();
        socket.port.close();

        try (DatagramSocket successor = new DatagramSocket(UdpPort.socketAddress(endpoint))) {
            assertThat(successor.getLocalPort()).isEqualTo(endpoint.port());
        }
        for (Thread thread : own) {
            thread.join();
        }
        assertThatThrownBy(() -> transport.loop().execute(() -> {})).isInstanceOf(RejectedExecutionException.class);
    }
}
