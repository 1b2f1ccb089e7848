package org.mmeengine.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.mmeengine.time.VirtualTime;

class InMemoryNetworkTest extends TransportContract {
    private static final Endpoint A = Endpoint.parse("127.0.0.1");
    private static final Endpoint B = Endpoint.parse("127.0.0.2");
    private static final List<Integer> SENT = IntStream.range(0, 2000).boxed().toList();

    private record Delivery(int number, Duration after) {}

    @Override
    Transport open() {
        return new InMemoryNetwork(1);
    }

    @Override
    <T> T next(BlockingQueue<T> queue) {
        ((InMemoryNetwork) transport).loop().advance(Duration.ofSeconds(1));
        return queue.remove();
    }

    /** Sends the numbers from A to B at one instant. */
    private static List<Delivery> carry(InMemoryNetwork network) {
        List<Delivery> deliveries = new ArrayList<>();
        VirtualTime time = network.loop();
        long start = time.nanoTime();
        Transport.Receiver note = (from, payload) -> deliveries.add(
                new Delivery(ByteBuffer.wrap(payload).getInt(), Duration.ofNanos(time.nanoTime() - start)));
        try (Transport.Port a = network.bind(A, note);
                Transport.Port b = network.bind(B, note)) {
            time.execute(() -> SENT.forEach(number ->
                    a.send(b.local(), ByteBuffer.allocate(4).putInt(number).array())));
            time.advance(Duration.ofMinutes(1));
        }
        return deliveries;
    }

    private static List<Integer> numbers(InMemoryNetwork network) {
        return carry(network).stream().map(Delivery::number).toList();
    }

    @Test
    void lossTakesItsShareAndLeavesTheRestInOrder() {
        assertThat(numbers(new InMemoryNetwork(1).loss(0))).isEqualTo(SENT);
        assertThat(numbers(new InMemoryNetwork(1).loss(0.25)))
                .hasSizeBetween(1420, 1580)
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(numbers(new InMemoryNetwork(1).loss(1))).isEmpty();
    }

    @Test
    void duplicationDoublesItsShareAndLosesNothing() {
        List<Integer> numbers = numbers(new InMemoryNetwork(1).duplication(0.25));

        assertThat(numbers).hasSizeBetween(2420, 2580);
        assertThat(numbers.stream().distinct().toList()).isEqualTo(SENT);
    }

    @Test
    void aFixedDelayKeepsTheOrder() {
        Duration delay = Duration.ofMillis(30);

        assertThat(carry(new InMemoryNetwork(1).delay(delay, delay)))
                .isEqualTo(
                        SENT.stream().map(number -> new Delivery(number, delay)).toList());
    }

    @Test
    void aRangeOfDelaysReordersWithinThatRange() {
        List<Delivery> deliveries = carry(new InMemoryNetwork(1).delay(Duration.ofMillis(10), Duration.ofMillis(20)));

        assertThat(deliveries.get(0).after).isBetween(Duration.ofMillis(10), Duration.ofMillis(11));
        assertThat(deliveries.get(SENT.size() - 1).after).isBetween(Duration.ofMillis(19), Duration.ofMillis(20));
        assertThat(deliveries.stream().map(Delivery::number).toList()).isNotEqualTo(SENT);
        assertThat(deliveries.stream().map(Delivery::number).sorted().toList()).isEqualTo(SENT);
    }

    @Test
    void oneSeedGivesOneRun() {
        IntFunction<InMemoryNetwork> rough = seed ->
                new InMemoryNetwork(seed).loss(0.1).duplication(0.1).delay(Duration.ZERO, Duration.ofSeconds(1));

        assertThat(carry(rough.apply(7))).isEqualTo(carry(rough.apply(7))).isNotEqualTo(carry(rough.apply(8)));
        assertThat(rough.apply(7).random().nextLong())
                .isEqualTo(rough.apply(7).random().nextLong())
                .isNotEqualTo(rough.apply(8).random().nextLong());
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1", "127.0.0.2"})
    void aPartitionOfEitherEndLosesAllUntilItIsHealed(String end) {
        InMemoryNetwork network = new InMemoryNetwork(1);

        network.partition(IpAddress.parse(end));
        assertThat(numbers(network)).isEmpty();
        network.heal(IpAddress.parse(end));
        assertThat(numbers(network)).isEqualTo(SENT);
    }

    @Test
    void anImpossibleFaultIsRefusedByName() {
        InMemoryNetwork network = new InMemoryNetwork(1);

        assertThatThrownBy(() -> network.loss(Double.NaN)).hasMessage("loss must be 0 to 1");
        assertThatThrownBy(() -> network.duplication(1.1)).hasMessage("duplication must be 0 to 1");
        assertThatThrownBy(() -> network.delay(Duration.ofSeconds(2), Duration.ofSeconds(1)))
                .hasMessageStartingWith("delay must");
    }
}
