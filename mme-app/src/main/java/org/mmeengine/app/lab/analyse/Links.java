package org.mmeengine.app.lab.analyse;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.IpAddress;

/** What the capture shows of the way from one address to another: whether it is seen at all, and how much it loses. */
final class Links {
    private static final int MAX_LINKS = 20_000;

    /** After so many completions, one that is thrice as slow as the slowest of them is not to be expected. */
    private static final int MIN_COMPLETIONS = 100;

    private static final int OVERDUE_FACTOR = 3;

    /** One direction between two addresses. */
    record Way(IpAddress from, IpAddress to) {
        static Way of(Sighting message) {
            return new Way(message.from().address(), message.to().address());
        }

        Way back() {
            return new Way(to, from);
        }
    }

    /** The counts of one direction. */
    static final class Counts {
        long messages;
        long replies;
        boolean refusesVersion;
        int lastSequence = -1;

        /** Its requests that may be repeated and were answered, and those of them that had been repeated. */
        long answered;

        long answeredAfterRepeat;

        private long completions;
        private Duration slowestCompletion = Duration.ZERO;

        /** Takes the time from an accepting Response to the Complete Notification. */
        void addCompletion(Duration time) {
            completions++;
            slowestCompletion = time.compareTo(slowestCompletion) > 0 ? time : slowestCompletion;
        }

        /** Whether a completion that has not come after this wait would be far later than any that did. */
        boolean isOverdue(Duration wait) {
            return completions >= MIN_COMPLETIONS && wait.compareTo(slowestCompletion.multipliedBy(OVERDUE_FACTOR)) > 0;
        }
    }

    private final Map<Way, Counts> ways = new LinkedHashMap<>();

    void add(Sighting message) {
        Way way = Way.of(message);
        Counts counts = ways.size() < MAX_LINKS ? ways.computeIfAbsent(way, any -> new Counts()) : of(way);
        counts.messages += message.type.isSv() || message.type.isS101() ? 1 : 0;
        counts.refusesVersion |= message.type == MessageType.VERSION_NOT_SUPPORTED;
        if (message.type.reply() == null) {
            counts.replies++;
        } else {
            counts.lastSequence = message.sequence;
        }
    }

    void add(SeenTransaction finished) {
        if (finished.request != null
                && finished.reply != null
                && finished.request.type != MessageType.DIRECT_TRANSFER_REQUEST) {
            Counts counts = of(Way.of(finished.request));
            counts.answered++;
            counts.answeredAfterRepeat += finished.sends > 1 ? 1 : 0;
        }
    }

    Counts of(Way way) {
        Counts counts = ways.get(way);
        return counts == null ? new Counts() : counts;
    }

    boolean isSeen(Way way) {
        return ways.containsKey(way);
    }

    /** Those with Sv or S101 messages whose way back has nothing. */
    List<Way> oneWay() {
        return ways.keySet().stream()
                .filter(way -> of(way).messages > 0 && !isSeen(way.back()))
                .toList();
    }
}
