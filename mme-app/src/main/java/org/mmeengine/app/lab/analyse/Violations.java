package org.mmeengine.app.lab.analyse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.calls.CallRow;
import org.mmeengine.app.calls.Violation;
import org.mmeengine.app.lab.capture.Capture;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.transport.Datagram;

/** Counts the broken rules by sender. */
final class Violations {
    private static final int MAX_ENTRIES = 1000;
    private static final int MAX_FRAMES = 100;
    private static final int SENDS_THAT_PROVE_SILENCE = 3;

    /** An MME may hold the Complete Acknowledge of a call from 5G for 2 s, and the capture may then miss it. */
    private static final Duration LAWFUL_HOLD = Duration.ofMillis(2500);

    /** A path that loses more may well have outages too. */
    private static final double MAX_LOSS = 0.1;

    private static final int HOLDS_THAT_PROVE_SILENCE = 3;

    /** {@code requests} is the way of the unanswered requests, for {@link Rule#MISSING_REPLY}. */
    private record Key(Rule rule, Endpoint sender, Links.@Nullable Way requests) {}

    private static final class Tally {
        final List<Capture.Packet> places = new ArrayList<>();
        long count;
        long possibleHolds;

        @Nullable
        CallRow example;
    }

    private final Map<Key, Tally> tallies = new LinkedHashMap<>();
    private final Links links;

    Violations(Links links) {
        this.links = links;
    }

    /** Counts what the messages of a finished call were marked with, and the replies that it lacks. */
    void add(TrackedCall call, @Nullable CallRow row, Instant now) {
        for (Sighting message : call.messages) {
            if (message.broken != null) {
                count(new Key(message.broken, message.from(), null), message.packet, row);
            }
        }
        for (SeenTransaction exchange : call.exchanges) {
            Sighting request = exchange.request;
            if (request == null || exchange.reply != null) {
                continue;
            }
            Links.Way way = Links.Way.of(request);
            if (exchange.sends >= SENDS_THAT_PROVE_SILENCE
                    && request.valid
                    && exchange.hadTimedOutBy(now)
                    && links.isSeen(way.back())
                    && !links.of(way.back()).refusesVersion
                    && !call.excusesSilence(exchange)) {
                boolean held = request.type == MessageType.PS_TO_CS_COMPLETE_NOTIFICATION
                        && exchange.span().compareTo(LAWFUL_HOLD) < 0;
                count(new Key(Rule.MISSING_REPLY, request.to(), way), request.packet, row).possibleHolds +=
                        held ? 1 : 0;
            }
        }
    }

    /** For a message that belongs to no call. */
    void add(Rule rule, Capture.Packet packet) {
        count(new Key(rule, packet.datagram().from(), null), packet, null);
    }

    private Tally count(Key key, Capture.Packet packet, @Nullable CallRow row) {
        Tally tally = tallies.size() < MAX_ENTRIES
                ? tallies.computeIfAbsent(key, any -> new Tally())
                : tallies.getOrDefault(key, new Tally());
        if (tally.count++ < MAX_FRAMES) {
            Datagram seen = packet.datagram();
            tally.places.add(new Capture.Packet(
                    packet.file(), packet.frame(), new Datagram(seen.time(), seen.from(), seen.to(), Bytes.EMPTY), 0));
        }
        tally.example = tally.example == null ? row : tally.example;
        return tally;
    }

    List<Violation> list() {
        return tallies.entrySet().stream()
                .filter(entry -> isProven(entry.getKey(), entry.getValue()))
                .map(entry -> violation(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparingLong(Violation::count).reversed())
                .toList();
    }

    /** The unanswered requests that loss or a lawful wait can explain. */
    long unproven() {
        return tallies.entrySet().stream()
                .filter(entry -> !isProven(entry.getKey(), entry.getValue()))
                .mapToLong(entry -> entry.getValue().count)
                .sum();
    }

    /** Silence is a node's fault only where there is far more of it than the loss that its other requests show would cause. */
    private boolean isProven(Key key, Tally tally) {
        if (key.requests == null) {
            return true;
        }
        Links.Counts counts = links.of(key.requests);
        double loss = (double) counts.answeredAfterRepeat / Math.max(1, counts.answered);
        double expected = (counts.answered + tally.count) * Math.pow(loss, SENDS_THAT_PROVE_SILENCE);
        return loss < MAX_LOSS
                && (expected < 0.001 || tally.count > 10 * expected + 5)
                && (tally.count > tally.possibleHolds || tally.count >= HOLDS_THAT_PROVE_SILENCE);
    }

    private static Violation violation(Key key, Tally tally) {
        List<Capture.Packet> places = tally.places.stream()
                .sorted(Comparator.comparing(packet -> packet.datagram().time()))
                .toList();
        return new Violation(
                Names.of(key.rule),
                key.rule.text,
                key.rule.clause,
                key.sender.toString(),
                tally.count,
                places.stream().map(Capture.Packet::frame).toList(),
                places.stream()
                        .map(Capture.Packet::file)
                        .filter(file -> !file.isEmpty())
                        .toList(),
                tally.example);
    }
}
