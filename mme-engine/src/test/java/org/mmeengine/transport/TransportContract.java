package org.mmeengine.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.mmeengine.time.Loop;

/** What every {@link Transport} does. */
@Timeout(30)
abstract class TransportContract {
    final Transport transport = open();

    record Arrival(Endpoint from, Bytes payload, boolean onLoop) {}

    /** A bound port and what arrives at it. */
    final class Socket {
        final BlockingQueue<Arrival> arrivals = new LinkedBlockingQueue<>();
        final Transport.Port port;

        Socket(String endpoint) {
            port = transport.bind(
                    Endpoint.parse(endpoint),
                    (from, payload) -> arrivals.add(new Arrival(
                            from, Bytes.of(payload), transport.loop().ownsCaller())));
        }

        void send(Endpoint to, Bytes payload) {
            transport.loop().execute(() -> port.send(to, payload.toArray()));
        }

        Arrival sent(Bytes payload) {
            return new Arrival(port.local(), payload, true);
        }
    }

    abstract Transport open();

    /** Lets time pass until the queue has something. */
    abstract <T> T next(BlockingQueue<T> queue) throws InterruptedException;

    @AfterEach
    void close() {
        transport.close();
    }

    static Bytes octets(int count) {
        byte[] octets = new byte[count];
        new Random(count).nextBytes(octets);
        return Bytes.of(octets);
    }

    /** A machine may have no IPv6. */
    void assumePresent(String address) throws IOException {
        InetAddress loopback = IpAddress.parse(address).toInetAddress();
        Assumptions.assumeTrue(
                transport instanceof InMemoryNetwork || NetworkInterface.getByInetAddress(loopback) != null,
                "this machine has no " + address);
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1", "[::1]"})
    void datagramsUpToTheUdpMaximumCrossWholeInBothDirections(String address) throws Exception {
        assumePresent(address);
        Socket a = new Socket(address + ":0");
        Socket b = new Socket(address + ":0");
        assertThat(a.port.local().address()).isEqualTo(IpAddress.parse(address));

        for (int size : List.of(1, 255, 256, 2049, 5000, Transport.MAX_DATAGRAM)) {
            a.send(b.port.local(), octets(size));
            assertThat(next(b.arrivals)).isEqualTo(a.sent(octets(size)));
            b.send(a.port.local(), octets(size));
            assertThat(next(a.arrivals)).isEqualTo(b.sent(octets(size)));
        }
    }

    @Test
    void aBurstToTwoSocketsArrivesInOrderAndEachGetsOnlyItsOwn() throws Exception {
        Socket sender = new Socket("127.0.0.1:0");
        List<Socket> receivers = List.of(new Socket("127.0.0.1:0"), new Socket("127.0.0.1:0"));

        transport
                .loop()
                .execute(() -> IntStream.range(1, 100)
                        .forEach(n -> sender.port.send(
                                receivers.get(n % 2).port.local(), octets(n).toArray())));

        for (int n = 1; n < 100; n++) {
            assertThat(next(receivers.get(n % 2).arrivals)).isEqualTo(sender.sent(octets(n)));
        }
    }

    @Test
    void aTakenPortIsRefusedByNameAndItsOwnerKeepsIt() throws Exception {
        Socket owner = new Socket("127.0.0.1:0");
        String taken = owner.port.local().toString();

        assertThatThrownBy(() -> new Socket(taken))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContainingAll(taken, "in use");
        owner.send(owner.port.local(), octets(1));
        assertThat(next(owner.arrivals)).isEqualTo(owner.sent(octets(1)));
    }

    @Test
    void aClosedPortCanBeBoundAgainAtOnce() throws Exception {
        Socket socket = new Socket("127.0.0.1:0");
        Endpoint endpoint = socket.port.local();
        for (int i = 0; i < 200; i++) {
            socket.port.close();
            socket = new Socket(endpoint.toString());
        }
        socket.send(endpoint, octets(1));
        assertThat(next(socket.arrivals)).isEqualTo(socket.sent(octets(1)));
    }

    @Test
    void closingAPortSendsWhatIsQueuedAndNothingLater() throws Exception {
        Socket closing = new Socket("127.0.0.1:0");
        Socket other = new Socket("127.0.0.1:0");
        Arrival last = closing.sent(octets(1));
        Endpoint to = other.port.local();

        transport.loop().execute(() -> {
            closing.port.send(to, octets(1).toArray());
            closing.port.close();
            closing.port.close();
            closing.port.send(to, octets(2).toArray());
            other.port.send(to, octets(3).toArray());
        });

        assertThat(List.of(next(other.arrivals), next(other.arrivals))).containsExactly(last, other.sent(octets(3)));
    }

    @Test
    void aDatagramThatCannotBeDeliveredLosesOnlyItself() throws Exception {
        Socket socket = new Socket("127.0.0.1:0");
        Socket gone = new Socket("127.0.0.1:0");
        Endpoint closed = gone.port.local();
        Endpoint self = socket.port.local();
        gone.port.close();

        transport.loop().execute(() -> {
            socket.port.send(closed, new byte[1]);
            socket.port.send(self, octets(1).toArray());
            socket.port.send(self, new byte[Transport.MAX_DATAGRAM + 1]);
            socket.port.send(self, octets(2).toArray());
        });

        assertThat(List.of(next(socket.arrivals), next(socket.arrivals)))
                .containsExactly(socket.sent(octets(1)), socket.sent(octets(2)));
    }

    @Test
    void timersFireInOrderAndNeverEarlyUnlessCancelled() throws Exception {
        Loop loop = transport.loop();
        BlockingQueue<String> fired = new LinkedBlockingQueue<>();

        loop.execute(() -> {
            long start = loop.nanoTime();
            for (int millis : List.of(0, 5, 20)) {
                Duration delay = Duration.ofMillis(millis);
                loop.schedule(delay, () -> fired.add("cancelled")).cancel();
                loop.schedule(
                        delay, () -> fired.add(loop.nanoTime() - start < delay.toNanos() ? "early" : millis + " ms"));
            }
            fired.add("task");
        });

        assertThat(List.of(next(fired), next(fired), next(fired), next(fired)))
                .containsExactly("task", "0 ms", "5 ms", "20 ms");
    }

    @Test
    void aTaskRunsToItsEndBeforeTheNextAndTheSidelineKeepsItsOrder() throws Exception {
        Loop loop = transport.loop();
        BlockingQueue<String> ran = new LinkedBlockingQueue<>();

        loop.execute(() -> {
            loop.execute(() -> {
                ran.add("second");
                loop.sideline().execute(() -> ran.add("third"));
                loop.sideline().execute(() -> ran.add("owned " + loop.ownsCaller()));
            });
            ran.add("first");
        });

        assertThat(List.of(next(ran), next(ran), next(ran), next(ran)))
                .containsExactly("first", "second", "third", "owned true");
        assertThat(loop.ownsCaller()).isFalse();
    }
}
