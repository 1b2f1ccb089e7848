package org.mmeengine.app.service.records;

import java.time.Instant;
import org.mmeengine.MmeEngine;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.observe.Direction;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.transport.Datagram;

/**
 * Something that happened to a UE. It has neither the UE nor the time, so ladders share equal steps. Words are made only
 * when somebody reads it.
 */
sealed interface RecordedStep {
    /** The engine tells which of its sockets a message passed. */
    StepView at(Instant time, MmeEngine engine);

    /** About how much of the heap it takes. */
    default int octets() {
        return 128;
    }

    record Commanded(String command, CauseSummary causes) implements RecordedStep {
        @Override
        public StepView at(Instant time, MmeEngine engine) {
            return StepView.of(time, "command", command, causes);
        }
    }

    record Refused(String command, String why) implements RecordedStep {
        @Override
        public StepView at(Instant time, MmeEngine engine) {
            return new StepView(time, "refusal", command, why, null, null, null, null, null, false);
        }

        @Override
        public int octets() {
            return 64 + 2 * why.length();
        }
    }

    record Told(String event, CauseSummary causes) implements RecordedStep {
        @Override
        public StepView at(Instant time, MmeEngine engine) {
            return StepView.of(time, "event", event, causes);
        }
    }

    record Moved(String chart, int transition, String trigger, String from, String to) implements RecordedStep {
        @Override
        public StepView at(Instant time, MmeEngine engine) {
            return new StepView(
                    time,
                    "transition",
                    chart,
                    trigger,
                    from,
                    to,
                    transition < 0 ? null : transition,
                    null,
                    null,
                    false);
        }
    }

    record Carried(MessageType type, Direction passage, Endpoint peer, CauseSummary causes) implements RecordedStep {
        @Override
        public StepView at(Instant time, MmeEngine engine) {
            boolean again = passage == Direction.SENT_AGAIN || passage == Direction.RECEIVED_AGAIN;
            return StepView.of(time, "message", type.title(), causes).between(from(engine), to(engine), again);
        }

        private Endpoint from(MmeEngine engine) {
            return isSent() ? own(engine) : peer;
        }

        private Endpoint to(MmeEngine engine) {
            return isSent() ? peer : own(engine);
        }

        private boolean isSent() {
            return passage == Direction.SENT || passage == Direction.SENT_AGAIN;
        }

        private Endpoint own(MmeEngine engine) {
            return (type.isS101() ? engine.s101Endpoint() : engine.svEndpoint()).orElseThrow();
        }
    }

    /** A message with its octets, and so with keys. Only a trace holds one. */
    record Captured(Carried message, Bytes payload) implements RecordedStep {
        @Override
        public StepView at(Instant time, MmeEngine engine) {
            return message.at(time, engine);
        }

        Datagram datagram(Instant time, MmeEngine engine) {
            return new Datagram(time, message.from(engine), message.to(engine), payload);
        }

        @Override
        public int octets() {
            return message.octets() + payload.length();
        }

        @Override
        public String toString() {
            return message.toString();
        }
    }
}
