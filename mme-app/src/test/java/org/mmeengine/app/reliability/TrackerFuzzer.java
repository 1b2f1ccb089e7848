package org.mmeengine.app.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mmeengine.app.calls.CallSummary;
import org.mmeengine.app.calls.Dimension;
import org.mmeengine.app.calls.SummaryCsv;
import org.mmeengine.app.calls.SummaryJson;
import org.mmeengine.app.calls.SummaryPage;
import org.mmeengine.app.calls.SummaryText;
import org.mmeengine.app.lab.analyse.CallTracker;
import org.mmeengine.app.lab.capture.Capture;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.transport.Datagram;

/**
 * Whatever the traffic, the tracker and every form of its summary throw nothing. Each datagram has an octet for its two
 * ends, a snap and a step in time, and one for its length. Length 0 repeats an earlier payload, in part with a new type.
 */
public final class TrackerFuzzer {
    private static final List<Endpoint> NODES = Stream.of("127.0.0.1", "127.0.0.2", "127.0.0.2:9", "::1")
            .map(Endpoint::parse)
            .toList();
    private static final List<Integer> STEPS_MILLIS = List.of(1, 0, 1000, 300, 6000, 61_000, -2000, -100_000);

    private TrackerFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        CallSummary summary = new CallSummary(List.of(Dimension.values()));
        CallTracker tracker = new CallTracker(call -> {
            summary.add(call.row());
            assertThat(SummaryText.ladder(call.row()).lines()).hasSizeGreaterThan(2);
            assertThat(SummaryCsv.line(call.row()).lines()).hasSize(1);
        });
        List<byte[]> earlier = new ArrayList<>();
        Instant time = Instant.EPOCH;
        for (ByteBuffer in = ByteBuffer.wrap(input); in.remaining() > 3; ) {
            int choice = in.get() & 0xff;
            byte[] payload = new byte[Math.min(in.get() & 0xff, in.remaining())];
            in.get(payload);
            if (payload.length == 0 && !earlier.isEmpty()) {
                payload = earlier.get((in.get() & 0xff) % earlier.size()).clone();
                int change = in.get();
                if (change < 0 && payload.length > 1) {
                    payload[1] = (byte) List.of(MessageType.values())
                            .get(-change % MessageType.values().length)
                            .code();
                }
            }
            earlier.add(payload);
            time = time.plusMillis(STEPS_MILLIS.get(choice >> 5));
            Datagram datagram =
                    new Datagram(time, NODES.get(choice & 3), NODES.get(choice >> 2 & 3), Bytes.of(payload));
            tracker.add(new Capture.Packet(earlier.size(), datagram, payload.length + (choice >> 4 & 1)));
        }
        tracker.finish(time);
        assertThat(summary.total().calls()).isLessThanOrEqualTo(earlier.size());
        // The reports take far longer than the tracking.
        if (Arrays.hashCode(input) % 32 == 0) {
            report(summary, tracker);
        }
    }

    private static void report(CallSummary summary, CallTracker tracker) {
        assertThat(SummaryJson.of(summary, tracker.violations()).get("calls").asLong())
                .isEqualTo(summary.total().calls());
        assertThat(SummaryText.of(summary, tracker.violations(), SummaryText.ONE_SCREEN))
                .isNotBlank();
        assertThat(SummaryPage.of("Fuzz", tracker.notes(), summary, tracker.violations()))
                .doesNotContain("<script");
    }
}
