package org.mmeengine.app.lab.scenario;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Apn;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;

/** One line of the call flow. Nodes are named as in the file. */
public sealed interface ScenarioStep {
    /** Its line in the file, from 1. */
    int line();

    /** A command, event or message. */
    sealed interface AboutUe extends ScenarioStep {
        UeId ue();
    }

    /**
     * The host gives a command.
     *
     * @param fields with keys, unlike {@code shown}
     * @param optional if it is refused, the scenario is skipped
     * @param unless the command is left out if the MME has sent this message by itself
     */
    record Give(
            int line,
            String mme,
            UeId ue,
            String type,
            Supplier<JsonNode> fields,
            JsonNode shown,
            @Nullable Expected refusal,
            boolean optional,
            @Nullable MessageType unless)
            implements AboutUe {}

    /** A scripted node sends a datagram, after it has put the {@code header} into it. */
    record Send(int line, String from, String to, UeId ue, Bytes datagram, Header header, Alteration alteration)
            implements AboutUe {
        /** The datagram may hold keys. */
        @Override
        public String toString() {
            return "line " + line + ": " + from + " -> " + to;
        }
    }

    record ExpectEvent(int line, String mme, UeId ue, String type, Expected fields, Timing timing) implements AboutUe {}

    record ExpectMessage(
            int line,
            String from,
            String to,
            UeId ue,
            MessageType type,
            Expected fields,
            Header header,
            Timing timing,
            Tolerance tolerance)
            implements AboutUe {}

    /** The UE has exactly these procedures, each in that state or one inside it. */
    record ExpectState(int line, String mme, UeId ue, Map<String, String> states) implements ScenarioStep {}

    record ExpectPeer(int line, String mme, Endpoint peer, Expected fields) implements ScenarioStep {}

    /** Time passes. If {@code silent}, nothing may arrive meanwhile. */
    record Wait(int line, Duration duration, boolean silent) implements ScenarioStep {}

    /** Time passes, and new messages may arrive, but none may come again. */
    record NoRepeats(int line, Duration duration) implements ScenarioStep {}

    /** Time passes, and no new message of this type may follow the one that was last expected. */
    record NoMessage(int line, Duration duration, MessageType type) implements ScenarioStep {}

    /** What the file assumes of a real MME, and only its operator can bring about. */
    record Premise(int line, String need) implements ScenarioStep {}

    /** Something in the file that a run with real nodes passes over, and reports. */
    record Unchecked(int line, String reason) implements ScenarioStep {}

    /** The network does this to the next messages that match. */
    record Fault(
            int line,
            FaultKind kind,
            MessageType type,
            @Nullable String from,
            @Nullable String to,
            int times,
            Duration delay)
            implements ScenarioStep {
        public boolean meets(String message, String sender, String receiver) {
            return type.label().equals(message)
                    && (from == null || from.equals(sender))
                    && (to == null || to.equals(receiver));
        }
    }

    /** These names now have these records. */
    record Zone(int line, Map<String, List<ZoneRecord>> names) implements ScenarioStep {}

    /** From now on the name server treats each query so, after this long. */
    record Dns(int line, Reply reply, Duration after) implements ScenarioStep {}

    enum Reply {
        ANSWERS,
        FAILS,
        SILENT
    }

    record Restart(int line, String node) implements ScenarioStep {}

    /**
     * An MME dies without a word, and starts again.
     *
     * @param down how long it stays away
     * @param powerCut its store loses the last commit
     */
    record Crash(int line, String mme, Moment when, Duration down, boolean powerCut) implements ScenarioStep {}

    /** When a crash comes: at once, or around the first commit of the next step. */
    enum Moment {
        NOW,
        BEFORE_COMMIT,
        AFTER_COMMIT
    }

    /** Drains or resumes an MSC; or, if the node is an MME, drains that. */
    record Drain(int line, String mme, Node node, boolean drained) implements ScenarioStep {}

    /** The SGW forwards a PDN connection's packets over S103, with the key that the host got unless one is given. */
    record Forward(
            int line,
            UeId ue,
            Apn apn,
            int packets,
            @Nullable Long greKey) implements ScenarioStep {}

    /**
     * The freedom that the sender of an expected message has.
     *
     * @param assumed fields that may be different, but then the scenario is skipped
     * @param alternatives fields that will do in place of the step's own
     * @param excuses if the message matches one of these, the scenario is skipped
     * @param present fields that must be there, with any value
     * @param never the message must match none of these
     * @param optional if it does not come, the scenario is skipped
     * @param unless if this message came first, fields that differ only skip the scenario
     * @param same fields that must be as in the last message of its type
     * @param differs fields of which one at least must not be as in that message
     * @param standIns what a scripted peer would have sent in the fields that a real one chooses
     * @param written the names of those that the step itself gives
     */
    record Tolerance(
            Expected assumed,
            List<Expected> alternatives,
            List<Expected> excuses,
            List<String> present,
            List<Expected> never,
            boolean optional,
            @Nullable MessageType unless,
            List<String> same,
            List<String> differs,
            JsonNode standIns,
            List<String> written) {

        /** For a message that a real node sends in place of a scripted one. */
        public static Tolerance of(JsonNode standIns, List<String> written) {
            JsonNode none = JsonNodeFactory.instance.objectNode();
            return new Tolerance(
                    new Expected(none, none),
                    List.of(),
                    List.of(),
                    List.of(),
                    List.of(),
                    false,
                    null,
                    List.of(),
                    List.of(),
                    standIns,
                    written);
        }
    }

    enum FaultKind {
        DROP,
        DELAY,
        DOUBLE
    }

    /** An arrival is due after {@code exactly} this long, or else no later. */
    record Timing(Duration duration, boolean exactly) {}

    /**
     * What a step says about a message's header, and about its place among the others.
     *
     * @param teid a number, {@link #TRACKED}, or null if the step does not say; so is {@code sequence}
     * @param label the name by which later steps refer to it
     * @param follows the label of the message whose TEID and sequence number are the tracked ones
     * @param again whether it has the very octets of the last one of its type
     */
    record Header(
            @Nullable Long teid,
            @Nullable Long sequence,
            @Nullable String label,
            @Nullable String follows,
            @Nullable Boolean again) {
        public static final long TRACKED = -1;
    }
}
