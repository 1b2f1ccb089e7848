package org.mmeengine.app.lab.scenario.run.scripted;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.json.MessageJson;
import org.mmeengine.app.lab.scenario.Node;
import org.mmeengine.app.lab.scenario.ScenarioStep;
import org.mmeengine.app.lab.scenario.run.trace.InlineYaml;
import org.mmeengine.app.lab.scenario.run.trace.Mismatch;
import org.mmeengine.app.lab.scenario.run.trace.RunTrace;
import org.mmeengine.app.lab.scenario.run.trace.TracedMessage;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.UeId;
import org.mmeengine.time.Loop;

/** Follows the messages of one node: it hands the steps those that arrive there, and judges their headers. Use it on the loop. */
public final class MessageChecker {
    public final MessageHistory history = new MessageHistory();

    private final Node node;
    private final boolean isCheck;
    private final Loop loop;
    private final RunTrace trace;
    private final Map<String, TracedMessage> labelled = new HashMap<>();

    /** Of all that it has sent, readable or not. */
    private final Set<Integer> sequences = new HashSet<>();

    public MessageChecker(Node node, boolean isCheck, Loop loop, RunTrace trace) {
        this.isCheck = isCheck;
        this.node = node;
        this.loop = loop;
        this.trace = trace;
    }

    /** {@code ue} is null if the message has to tell. */
    public Optional<TracedMessage> sent(Node to, @Nullable UeId ue, byte[] datagram) {
        sequences.add(HeaderOffsets.sequence(datagram));
        return Decoder.decode(datagram) instanceof Decoded.Parsed parsed
                ? Optional.of(history.remember(
                        true,
                        to.name(),
                        ue != null ? ue : history.ueOf(true, to.name(), parsed.message()),
                        parsed,
                        datagram))
                : Optional.empty();
    }

    /** What a step has sent needs no second step to expect it, and an automatic peer needs none with the engine. */
    public TracedMessage received(Node from, Decoded.Parsed parsed, byte[] datagram) {
        Message message = parsed.message();
        TracedMessage got =
                history.remember(false, from.name(), history.ueOf(false, from.name(), message), parsed, datagram);
        if (!(from instanceof Node.Scripted)
                && (from.part() instanceof Node.Scripted || node.part() instanceof Node.Scripted)) {
            RunTrace.Arrival arrival = new RunTrace.Arrival(
                    loop.nanoTime(),
                    trace.lastRow(),
                    from.name(),
                    node.name(),
                    message.type().label(),
                    got.ue(),
                    MessageJson.write(message, JsonWriter.WITH_KEYS),
                    MessageJson.write(message, JsonWriter.KEYS_HIDDEN),
                    got,
                    from instanceof Node.External || node instanceof Node.External
                            ? relevance(got)
                            : RunTrace.Relevance.DUE);
            if (arrival.relevance() == RunTrace.Relevance.DUE && !got.flaw().isEmpty()) {
                trace.fail(faulty(got));
            }
            trace.arrive(arrival);
        }
        return got;
    }

    private static Mismatch faulty(TracedMessage got) {
        return new Mismatch(got.other() + " sent a faulty " + got.type().label(), "a valid one", got.flaw());
    }

    /** A real node sends Echo when it likes, repeats itself when an answer is slow, and may still be busy with an earlier run. */
    private RunTrace.Relevance relevance(TracedMessage got) {
        Message message = got.message();
        if (got.type() == MessageType.VERSION_NOT_SUPPORTED) {
            return RunTrace.Relevance.DUE;
        }
        if (got.type() == MessageType.ECHO_REQUEST
                || (got.type() == MessageType.ECHO_RESPONSE && !(node instanceof Node.Scripted))) {
            return RunTrace.Relevance.OPTIONAL;
        }
        if (got.repeats()) {
            return RunTrace.Relevance.REPEAT;
        }
        boolean ours = got.type().reply() == null
                ? sequences.contains(message.sequence())
                : message.teid() == 0
                        || history.announcementOf(true, got.other(), message.teid())
                                .isPresent();
        if (!ours) {
            return RunTrace.Relevance.MISFIT;
        }
        // No clause orders two transactions, or keeps a node from starting one.
        return isCheck && got.type().reply() != null ? RunTrace.Relevance.OPTIONAL : RunTrace.Relevance.DUE;
    }

    Optional<TracedMessage> labelled(@Nullable String label) {
        return Optional.ofNullable(label).map(labelled::get);
    }

    void label(ScenarioStep.Header header, TracedMessage exchange) {
        if (header.label() != null) {
            labelled.put(header.label(), exchange);
        }
    }

    /**
     * Checks the header against the step and, where the step is silent, against TS 29.274 5.5 and 7.6.
     *
     * @param realTeid gives the TEID that a real node chose in place of the file's
     */
    public void checkHeader(ScenarioStep.ExpectMessage step, TracedMessage got, LongUnaryOperator realTeid) {
        if (!got.flaw().isEmpty()) {
            throw faulty(got);
        }
        ScenarioStep.Header header = step.header();
        Message message = got.message();
        long teid = Integer.toUnsignedLong(message.teid());
        long announced = history.teidOf(true, got.other(), step.ue(), got.type());
        if (header.teid() != null) {
            same(
                    "teid",
                    header.teid() == ScenarioStep.Header.TRACKED ? announced : realTeid.applyAsLong(header.teid()),
                    teid);
        } else if (got.type().isSv() && !hasFittingTeid(got, step.ue())) {
            same("teid", MessageHistory.OPENING.contains(got.type()) ? 0 : announced, teid);
        }
        if (header.sequence() != null && header.sequence() != ScenarioStep.Header.TRACKED) {
            same("sequence", header.sequence(), message.sequence());
        } else if (got.type().reply() == null
                && got.type() != MessageType.VERSION_NOT_SUPPORTED
                && history.requestAnsweredBy(true, got.other(), message).isEmpty()) {
            throw Mismatch.in(
                    List.of("sequence"), "that of a request from " + node.name(), "0x%x".formatted(message.sequence()));
        }
        if (header.again() != null && header.again() != got.repeats()) {
            Mismatch other =
                    Mismatch.in(List.of("again"), describeRepeat(header.again()), describeRepeat(got.repeats()));
            boolean isNewRequest = isCheck
                    && got.type().reply() != null
                    && before(got).filter(got::resembles).isEmpty();
            throw isNewRequest ? other.excused("the node has started anew, as it may") : other;
        }
        label(header, got);
    }

    /** Checks that these fields are as in the message of its type that came before. */
    public void checkSame(List<String> fields, TracedMessage got) {
        for (String field : fields) {
            TracedMessage earlier = comparedWith(got, field + " to be the same as");
            if (!isSame(field, earlier, got)) {
                throw Mismatch.in(
                        List.of(field),
                        field(earlier, field, JsonWriter.KEYS_HIDDEN) + ", as before",
                        field(got, field, JsonWriter.KEYS_HIDDEN));
            }
        }
    }

    /** Checks that one of these fields at least is not as in the message of its type that came before. */
    public void checkDiffers(List<String> fields, TracedMessage got) {
        if (fields.isEmpty()) {
            return;
        }
        String first = fields.get(0);
        TracedMessage earlier = comparedWith(got, first + " to differ from");
        if (fields.stream().allMatch(field -> isSame(field, earlier, got))) {
            throw new Mismatch(
                    first + " is the same as in the " + got.type().label() + " before",
                    "another " + first,
                    field(got, first, JsonWriter.KEYS_HIDDEN));
        }
    }

    private Optional<TracedMessage> before(TracedMessage got) {
        return history.exchanges(false, got.other())
                .filter(each -> each.type() == got.type())
                .dropWhile(each -> !each.equals(got))
                .skip(1)
                .findFirst();
    }

    private TracedMessage comparedWith(TracedMessage got, String purpose) {
        return before(got)
                .orElseThrow(() -> new Mismatch(
                        "there is nothing for " + purpose,
                        "an earlier " + got.type().label(),
                        "none"));
    }

    private static boolean isSame(String field, TracedMessage one, TracedMessage other) {
        return field(one, field, JsonWriter.WITH_KEYS).equals(field(other, field, JsonWriter.WITH_KEYS));
    }

    private static String field(TracedMessage exchange, String name, JsonWriter writer) {
        return name + ": "
                + InlineYaml.of(MessageJson.write(exchange.message(), writer).path(name));
    }

    /** One that this node announced for the UE; or 0, in a Request, a Cancel or a rejection. */
    private boolean hasFittingTeid(TracedMessage got, UeId ue) {
        int teid = got.message().teid();
        if (MessageHistory.OPENING.contains(got.type())) {
            return teid == 0;
        }
        if (teid != 0) {
            return history.announcementOf(true, got.other(), teid)
                    .filter(own -> ue.equals(own.ue()))
                    .isPresent();
        }
        return OpenCalls.CANCELS.contains(got.type()) || got.rejects();
    }

    private static String describeRepeat(boolean again) {
        return again ? "the same octets as the last one" : "a new message";
    }

    private static void same(String field, long expected, long actual) {
        if (expected != actual) {
            throw Mismatch.in(
                    List.of(field), "%s: 0x%x".formatted(field, expected), "%s: 0x%x".formatted(field, actual));
        }
    }
}
