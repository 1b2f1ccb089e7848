package org.mmeengine.app.lab.analyse;

import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.calls.CallRow;
import org.mmeengine.app.calls.Violation;
import org.mmeengine.app.lab.capture.Capture;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.transport.Datagram;

/**
 * Follows every Sv and S101 procedure through datagrams that come in order of time. It holds a call only until that has
 * been quiet for a while, so its memory does not follow the size of the traffic. It is for one thread.
 *
 * <pre>{@code
 * CallSummary summary = new CallSummary(List.of(Dimension.PEER));
 * CallTracker tracker = new CallTracker(call -> summary.add(call.row()));
 * datagrams.forEach(tracker); // or give it to a RecordingTransport
 * tracker.finish(now);
 * SummaryText.of(summary, tracker.violations(), SummaryText.ONE_SCREEN);
 * }</pre>
 */
public final class CallTracker implements Consumer<Datagram> {
    /** How long a call is held after its last message. */
    private static final long HOLD_SECONDS = 60;

    /** What the held calls may take, by estimate: about 40,000 of them. Past it the oldest go, the settled ones first. */
    private static final long MAX_HELD_OCTETS = 96 << 20;

    private static final int OCTETS_PER_MESSAGE = 500;

    private final BiPredicate<@Nullable CallRow, Instant> chosen;
    private final Consumer<TrackedCall> finished;
    private final TrackerNotes notes = new TrackerNotes();
    private final Links links = new Links();
    private final CallIndex index = new CallIndex();
    private final SvMatcher sv = new SvMatcher(index, links);
    private final S101Matcher s101 = new S101Matcher(index, notes);
    private final Violations violations = new Violations(links);
    private final Map<SeenTransaction.Key, SeenTransaction> exchanges = new HashMap<>();

    /** Each with the longest quiet first. */
    private final Set<TrackedCall> open = new LinkedHashSet<>();

    private final Set<TrackedCall> settled = new LinkedHashSet<>();
    private long heldOctets;
    private long datagrams;
    private Instant now = Instant.MIN;

    /** Each call is given to {@code finished} once, when the tracker lets go of it. */
    public CallTracker(Consumer<TrackedCall> finished) {
        this((row, time) -> true, finished);
    }

    /** It gives and judges only what is chosen, by its row and its start. Messages of no call have no row. */
    public CallTracker(BiPredicate<@Nullable CallRow, Instant> chosen, Consumer<TrackedCall> finished) {
        this.chosen = chosen;
        this.finished = finished;
    }

    /** For traffic that has no capture: its datagrams are numbered as frames, from 1. */
    @Override
    public void accept(Datagram datagram) {
        add(new Capture.Packet(datagrams + 1, datagram, datagram.payload().length()));
    }

    public void add(Capture.Packet packet) {
        datagrams++;
        advance(packet.datagram().time());
        Decoded decoded = Decoder.decode(packet.datagram().payload().toArray());
        if (!(decoded instanceof Decoded.Parsed parsed)) {
            notes.unreadable++;
            if (((Decoded.Unreadable) decoded).flaw() == Decoded.Flaw.MISSING_TEID && chosen.test(null, now)) {
                violations.add(Rule.MALFORMED_MESSAGE, packet);
            }
            return;
        }
        Sighting seen = new Sighting(packet, parsed);
        links.add(seen);
        if (seen.type.isSv() || seen.type.isS101()) {
            follow(seen, parsed.message());
        }
        while (heldOctets > MAX_HELD_OCTETS) {
            notes.evicted += settled.isEmpty() ? 1 : 0;
            release((settled.isEmpty() ? open : settled).iterator().next());
        }
    }

    /** Lets go of all calls. The traffic was watched until {@code end}, or until its last datagram if that is later. */
    public void finish(Instant end) {
        now = end.isAfter(now) ? end : now;
        Stream.concat(open.stream(), settled.stream())
                .sorted(Comparator.comparing(call -> call.messages.get(0).time()))
                .toList()
                .forEach(this::release);
    }

    /** Those of the calls that it has let go of. */
    public List<Violation> violations() {
        return violations.list();
    }

    /** What the traffic did not show, or what was left out, in sentences. */
    public List<String> notes() {
        return notes.sentences(links, violations.unproven());
    }

    public long datagrams() {
        return datagrams;
    }

    private void advance(Instant time) {
        if (time.getEpochSecond() < now.getEpochSecond() - HOLD_SECONDS) {
            notes.jumps++;
            finish(now);
            now = time;
        } else if (time.isAfter(now)) {
            boolean nextSecond = time.getEpochSecond() > now.getEpochSecond();
            now = time;
            if (nextSecond) {
                releaseQuiet(open);
                releaseQuiet(settled);
            }
        }
    }

    private void releaseQuiet(Set<TrackedCall> calls) {
        while (!calls.isEmpty()) {
            TrackedCall oldest = calls.iterator().next();
            if (now.getEpochSecond() - oldest.lastSeen.getEpochSecond() <= HOLD_SECONDS) {
                return;
            }
            release(oldest);
        }
    }

    private void follow(Sighting seen, Message message) {
        SeenTransaction.Key key = SeenTransaction.Key.of(seen);
        SeenTransaction exchange = exchanges.get(key);
        Sighting previous =
                exchange == null ? null : seen.type.reply() == null ? exchange.lastReply : exchange.lastSend;
        seen.repeat = previous != null && previous.octets().equals(seen.octets());
        if (exchange != null && seen.repeat && exchange.hasJustSeen(seen)) {
            notes.copies++;
            return;
        }
        notes.snapped += seen.isWhole() ? 0 : 1;
        if (exchange == null || !exchange.continuesWith(seen)) {
            seen.repeat = false;
            exchange = seen.type.isSv() ? sv.place(key, seen, message) : s101.place(key, seen, message);
        }
        if (!seen.valid && seen.isWhole() && !seen.repeat) {
            seen.broken = Rule.MALFORMED_MESSAGE;
        }
        if (exchange == null) {
            notes.unmatched++;
            if (seen.broken != null && chosen.test(null, now)) {
                violations.add(seen.broken, seen.packet);
            }
            return;
        }
        keep(key, exchange, seen);
        if (exchange.leg != null && !seen.repeat) {
            sv.learn(exchange.leg, seen, message);
        }
    }

    private void keep(SeenTransaction.Key key, SeenTransaction exchange, Sighting seen) {
        TrackedCall call = exchange.call;
        boolean isNew = exchange.request == null && exchange.reply == null;
        exchange.add(seen);
        if (call.messages.size() < TrackedCall.MAX_MESSAGES) {
            if (!exchange.equals(exchanges.put(key, exchange))) {
                call.exchangeKeys.add(key);
            }
            if (isNew) {
                call.exchanges.add(exchange);
            }
            call.messages.add(seen);
            heldOctets += size(seen);
        } else {
            notes.overlong++;
        }
        call.lastSeen = now;
        if (!open.remove(call)) {
            settled.remove(call);
        }
        (call.isSettled() ? settled : open).add(call);
    }

    private void release(TrackedCall call) {
        if (!settled.remove(call)) {
            open.remove(call);
        }
        index.remove(call);
        call.messages.forEach(message -> heldOctets -= size(message));
        for (SeenTransaction.Key key : call.exchangeKeys) {
            exchanges.computeIfPresent(key, (same, held) -> held.call.equals(call) ? null : held);
        }
        CallRow row = call.finish(links, now);
        call.exchanges.forEach(links::add);
        if (!chosen.test(row, call.messages.get(0).time())) {
            return;
        }
        violations.add(call, row, now);
        if (row == null && call instanceof SvCall) {
            notes.unmatched += call.messages.size();
        } else if (row == null) {
            notes.transfers++;
            notes.failedTransfers += call.exchanges.get(0).isAccepted() ? 0 : 1;
        } else {
            finished.accept(call);
        }
    }

    private static int size(Sighting message) {
        return OCTETS_PER_MESSAGE + message.octets().length();
    }
}
