package org.mmeengine.app.service.records;

import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.Envelope;
import org.mmeengine.api.UeEvent;
import org.mmeengine.app.calls.CauseNames;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.observe.Outcome;
import org.mmeengine.model.Endpoint;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.spi.LoggingEventBuilder;
import org.springframework.context.event.EventListener;

/**
 * Logs one line for each outcome, with the UE masked. Each part of the line is also a field, for the structured formats.
 * The engine's thread only queues it, and the event backlog bounds that queue.
 */
public final class OutcomeLog {
    /** Operators' settings and searches have this name. */
    private static final String NAME = "org.mmeengine.app.service.Outcomes";

    private record Ended(CallRecord record, UeEvent event, Outcome outcome, Duration elapsed) {}

    private final Queue<Ended> waiting = new ConcurrentLinkedQueue<>();
    private final Logger log = LoggerFactory.getLogger(NAME);

    void add(CallRecord record, UeEvent event, Outcome outcome, Duration elapsed) {
        if (log.isInfoEnabled()) {
            waiting.add(new Ended(record, event, outcome, elapsed));
        }
    }

    /** Each outcome is followed by its event, on the listeners' thread. */
    @EventListener(Envelope.class)
    public void write() {
        for (Ended ended = waiting.poll(); ended != null; ended = waiting.poll()) {
            write(ended.record, ended.event, ended.outcome, ended.elapsed);
        }
    }

    private void write(CallRecord record, UeEvent event, Outcome outcome, Duration elapsed) {
        CauseSummary causes = CauseSummary.of(outcome, event);
        List<Endpoint> peers = record.peers();
        Line line = new Line(event.type(), record.ue.masked());
        line.add("reason", causes.reason() == null ? null : Names.of(causes.reason()));
        line.addCause("cause", causes.cause(), causes.causeName());
        line.addCause("srvccCause", causes.srvccCauseValue(), causes.srvccCauseName());
        line.addWords("note", causes.note());
        line.add("attempt", record.id);
        if (!peers.isEmpty()) {
            line.add("peer", peers.get(peers.size() - 1).toString());
            line.addWords("peerName", record.peerName());
        }
        if (peers.size() > 1) {
            line.add(
                    "triedBefore",
                    peers.stream()
                            .limit(peers.size() - 1L)
                            .map(Endpoint::toString)
                            .collect(Collectors.joining(",")));
        }
        line.add("durationMillis", elapsed.toMillis());
        line.fields.log(line.text.toString());
    }

    private final class Line {
        final StringBuilder text = new StringBuilder(160);
        LoggingEventBuilder fields;

        Line(String outcome, String ue) {
            text.append(outcome).append(' ').append(ue);
            fields = log.atInfo().addKeyValue("outcome", outcome).addKeyValue("ue", ue);
        }

        void add(String name, @Nullable Object value) {
            if (value != null) {
                text.append(' ').append(name).append('=').append(value);
                fields = fields.addKeyValue(name, value);
            }
        }

        void addCause(String name, @Nullable Integer value, @Nullable String meaning) {
            add(name, value);
            addWords(name + "Name", meaning);
        }

        void addWords(String name, @Nullable String words) {
            if (words != null) {
                text.append(CauseNames.bracketed(words));
                fields = fields.addKeyValue(name, words);
            }
        }
    }
}
