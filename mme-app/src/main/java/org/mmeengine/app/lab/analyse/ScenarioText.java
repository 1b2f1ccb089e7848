package org.mmeengine.app.lab.analyse;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.calls.CallOutcome;
import org.mmeengine.app.calls.CallRow;
import org.mmeengine.internal.codec.HandoverIndicator;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Endpoint;

/**
 * The YAML of a captured call. It takes only the order, the times, the causes and the target from the capture: keys,
 * identities, containers and addresses are left to a scenario's defaults.
 */
final class ScenarioText {
    private static final String MADE_UP_IMEI = "490154203237518";
    private static final int WRONG_NUMBER = 0x123456;
    private static final long NEVER_MILLIS = 120_000;

    private final TrackedCall call;
    private final CallRow row;
    private final boolean withEngine;
    private final Map<Endpoint, String> peers = new LinkedHashMap<>();
    private final List<String> steps = new ArrayList<>();
    private final boolean sv;
    private long writtenUntil;

    private ScenarioText(TrackedCall call, boolean withEngine) {
        this.call = call;
        this.withEngine = withEngine;
        row = call.row();
        sv = call instanceof SvCall;
    }

    /** Without the engine, the MME is scripted too. */
    static String of(TrackedCall call, boolean withEngine) {
        return new ScenarioText(call, withEngine).write();
    }

    private String write() {
        Set<SeenTransaction.Key> asked = new HashSet<>();
        List<String> outcome = withEngine ? outcome() : List.of();
        Sighting told = toldAfter();
        for (Sighting message : call.messages) {
            if (message.type.reply() != null) {
                asked.add(SeenTransaction.Key.of(message));
            }
            // A reply cannot be sent to a request that the capture missed.
            if (asked.contains(SeenTransaction.Key.of(message)) || message.broken != null) {
                add(message);
            }
            if (message.equals(told)) {
                steps.addAll(outcome);
            }
        }
        List<String> lines = new ArrayList<>();
        lines.add("title: \"From a capture: " + row.procedure() + ", " + row.ending() + "\"");
        lines.add("purpose: "
                + (withEngine
                        ? "The peers act as captured, and the engine must act as the captured MME did."
                        : "Every node is scripted to act as captured.")
                + " Keys and identities are made up.");
        if (hasNoImsi()) {
            lines.add("ue: imei-" + MADE_UP_IMEI);
        }
        lines.add(withEngine ? "settings: " + timers() : "mmes: {mme: {scripted: true}}");
        lines.add(sv ? "mscs:" : "accessNodes:");
        int priority = 0;
        for (String peer : peers.values()) {
            lines.add("  " + peer + (sv ? ": {priority: " + ++priority + "}" : ": {}"));
        }
        lines.add("ignore: "
                + (!withEngine
                        ? "[messages]"
                        : outcome.isEmpty()
                                ? "[events]"
                                : "[srvcc-prepared, srvcc-notification-due, srvcc-location-report-due]"));
        lines.addAll(List.of("remains: any", "steps:"));
        steps.forEach(step -> lines.add("  " + step));
        return String.join("\n", lines) + "\n";
    }

    private boolean hasNoImsi() {
        return String.valueOf(row.ue()).startsWith("imei-");
    }

    private void add(Sighting message) {
        boolean fromMme = call.node(message, true).toString().equals(row.mme());
        String peer = peers.computeIfAbsent(
                call.node(message, !fromMme), any -> (sv ? "msc" : "an") + (peers.isEmpty() ? "" : peers.size() + 1));
        if (millis(message) > writtenUntil) {
            steps.add("- wait: " + (millis(message) - writtenUntil) + "ms");
            writtenUntil = millis(message);
        }
        boolean expected = fromMme && withEngine;
        String command = expected && !message.repeat ? command(message, peer) : null;
        if (command != null) {
            steps.addAll(("- host -> mme: " + command).lines().toList());
        }
        steps.add("- " + (fromMme ? "mme -> " + peer : peer + " -> mme") + ": " + message.type.label());
        if (message.repeat) {
            steps.add("  again: true");
            return;
        }
        Map<String, Object> fields = fields(message, expected);
        if (message.broken == Rule.WRONG_TEID) {
            steps.add("  teid: " + (message.teid == 0 ? 0 : WRONG_NUMBER));
        } else if (message.broken == Rule.WRONG_SEQUENCE_NUMBER) {
            steps.add("  sequence: " + WRONG_NUMBER);
        } else if (message.broken == Rule.MALFORMED_MESSAGE) {
            spoil(message, fields);
        }
        if (!fields.isEmpty()) {
            steps.add("  with: " + inline(fields));
        }
    }

    private Map<String, Object> fields(Sighting message, boolean expected) {
        Map<String, Object> fields = new LinkedHashMap<>();
        if (message.cause != null) {
            fields.put("cause", message.cause.value());
        }
        if (message.srvccCause != null) {
            fields.put("srvccCause", message.srvccCause.value());
        }
        if (message.indicator != null) {
            fields.put("handoverIndicator", message.indicator.value());
        }
        Message decoded = message.decode().message();
        if (message.type.isS101() && decoded.has(Ies.TAI)) {
            fields.put("tai", "{plmn: 001-01, tac: " + decoded.require(Ies.TAI).tac() + "}");
        } else if (message.type == MessageType.PS_TO_CS_REQUEST && !expected) {
            target(decoded)
                    .ifPresent(target -> fields.put(
                            (decoded.has(Ies.TARGET_RNC) ? Ies.TARGET_RNC : Ies.TARGET_CELL).name(), target));
        }
        return fields;
    }

    private static Optional<String> target(Message request) {
        return Optional.ofNullable(
                        request.has(Ies.TARGET_RNC) ? request.get(Ies.TARGET_RNC) : request.get(Ies.TARGET_CELL))
                .map(target -> "{plmn: 001-01, lac: " + target.lac()
                        + (target.rncId() == null ? ", cellId: " + target.cellId() : ", rncId: " + target.rncId())
                        + "}");
    }

    /** The captured octets may hold keys, so the IE at fault is left out, or else the length is made wrong. */
    private void spoil(Sighting message, Map<String, Object> fields) {
        Integer offending = requireNonNull(message.decode().fault()).cause().offendingIe();
        message.type.slots().stream()
                .filter(slot -> offending != null && slot.ie().type() == offending)
                .findFirst()
                .ifPresentOrElse(
                        slot -> fields.put(slot.ie().name(), "null"), () -> steps.add("  alter: {lengthError: 1}"));
    }

    /** What the host must have told the MME, for it to send this; null if it sends it by itself. */
    private @Nullable String command(Sighting message, String peer) {
        String cause = message.srvccCause == null ? "" : "\n  with: {srvccCause: " + message.srvccCause + "}";
        boolean toEutran = call instanceof S101Call s101 && s101.kind == S101Call.Kind.HRPD_TO_EUTRAN;
        return switch (message.type) {
            case PS_TO_CS_REQUEST -> message.equals(call.start()) ? "start-srvcc\n  with: " + start(message) : null;
            case PS_TO_CS_CANCEL_NOTIFICATION ->
                row.outcome() == CallOutcome.CANCELLED
                                && call instanceof SvCall handover
                                && handover.lastLeg().target.has(message.to())
                        ? "cancel-srvcc" + cause
                        : null;
            case CS_TO_PS_RESPONSE ->
                message.accepts()
                        ? "accept-cs-to-ps"
                        : row.outcome() == CallOutcome.REJECTED ? "reject-cs-to-ps" + cause : null;
            case CS_TO_PS_COMPLETE_NOTIFICATION -> "complete-cs-to-ps" + cause;
            case NOTIFICATION_REQUEST ->
                toEutran ? "complete-hrpd-to-eutran" : "redirect-hrpd\n  with: {accessNode: " + peer + "}";
            case DIRECT_TRANSFER_REQUEST -> {
                String with = toEutran
                        ? "{handoverStatus: " + (message.says(HandoverIndicator.READY) ? "success}" : "failure}")
                        : "{handoverRequired: true}";
                yield (toEutran ? "hrpd-to-eutran-answer" : "hrpd-uplink")
                        + (message.indicator == null ? "" : "\n  with: " + with);
            }
            default -> null;
        };
    }

    private String start(Sighting request) {
        Map<String, Object> fields = new LinkedHashMap<>();
        target(request.decode().message()).ifPresent(target -> fields.put("target", target));
        if (!row.variant().equals("normal")) {
            fields.put(row.variant(), true);
        }
        if (row.variant().equals("emergency") && !hasNoImsi()) {
            fields.put("mei", MADE_UP_IMEI);
        }
        return inline(fields);
    }

    /** The event that must tell the host how a call from PS to CS ended. */
    private List<String> outcome() {
        String event = !row.procedure().equals("ps-to-cs")
                ? null
                : switch (row.outcome()) {
                    case COMPLETED, FAILED_IN_IMS -> "srvcc-completed";
                    case REJECTED, NO_RESPONSE, NO_COMPLETION -> "srvcc-failed";
                    case CANCELLED -> "srvcc-cancelled";
                    case FAILED, CUT_OFF -> null;
                };
        return event == null
                ? List.of()
                : List.of("- mme -> host: " + event, "  within: " + (2 * NEVER_MILLIS / 1000) + "s");
    }

    /** The message that the outcome follows. Repeats and the tidying up at an MSC may come after it. */
    private Sighting toldAfter() {
        Sighting told = null;
        if (call instanceof SvCall handover) {
            SvLeg leg = handover.lastLeg();
            SeenTransaction cancel = leg.cancel;
            told = switch (row.outcome()) {
                case COMPLETED, FAILED_IN_IMS -> requireNonNull(leg.completion).reply;
                case REJECTED -> leg.response();
                case CANCELLED -> requireNonNull(cancel).reply;
                default -> cancel == null ? null : cancel.request;
            };
        }
        return requireNonNullElse(told, call.messages.get(call.messages.size() - 1));
    }

    /** The timers that the MME's repeats and Cancels show. The others are too long to matter. */
    private String timers() {
        long t3 = NEVER_MILLIS / 4;
        int sends = 1;
        long completeTimeout = NEVER_MILLIS / 2;
        for (SeenTransaction exchange : call.exchanges) {
            if (exchange.request == null
                    || !call.node(exchange.request, true).toString().equals(row.mme())) {
                continue;
            }
            sends = Math.max(sends, exchange.sends);
            if (exchange.sends > 1) {
                t3 = Math.min(t3, exchange.span().toMillis() / (exchange.sends - 1));
            }
            SvLeg leg = exchange.leg;
            Sighting response = leg == null ? null : leg.response();
            if (leg != null && exchange.equals(leg.cancel) && leg.wasAbandoned()) {
                SeenTransaction setup = requireNonNull(leg.setup);
                t3 = Math.min(t3, (millis(exchange.request) - millis(setup.first())) / setup.sends);
            } else if (leg != null
                    && exchange.equals(leg.cancel)
                    && response != null
                    && row.outcome() == CallOutcome.NO_COMPLETION) {
                completeTimeout = millis(exchange.request) - millis(response);
            }
        }
        Map<String, Object> timers = new LinkedHashMap<>();
        String prefix = sv ? "mme.sv." : "mme.s101.";
        timers.put(prefix + "t3", t3 + "ms");
        timers.put(prefix + "max-sends", sends);
        if (sv) {
            timers.put("mme.sv.prepare-timeout", NEVER_MILLIS / 1000 + "s");
            timers.put("mme.sv.complete-timeout", completeTimeout + "ms");
        }
        return inline(timers);
    }

    private long millis(Sighting message) {
        return message.since(call.messages.get(0)).toMillis();
    }

    private static String inline(Map<String, Object> fields) {
        return fields.entrySet().stream()
                .map(field -> field.getKey() + ": " + field.getValue())
                .collect(joining(", ", "{", "}"));
    }
}
