package org.mmeengine.app.service.endurance;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.mmeengine.app.service.Api;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;
import org.mmeengine.testkit.AccessNodeBehaviour;
import org.mmeengine.testkit.MscBehaviour;
import org.mmeengine.testkit.SimulatedAccessNode;
import org.mmeengine.testkit.SimulatedMsc;

/** Mixed procedures between a {@link RetryingHost} and simulated peers, each on a UE of its own, and their audit. */
final class Traffic implements AutoCloseable {
    /** Far longer than any timer: this much silence means that an outcome was lost. */
    private static final Duration TIMEOUT = Duration.ofMinutes(2);

    /** Longer than a peer repeats a request. */
    private static final Duration UNHEARD_AFTER = Duration.ofSeconds(4);

    private static final String UPLINK = "{\"sectorId\": \"" + "00".repeat(16) + "\", \"container\": \"0102\"";
    private static final String HO_REQUIRED = UPLINK + """
            , "handoverRequired": true, "pdns": [{"apn": "internet", "pgwAddress": "127.0.0.5", "greKey": 1}]}""";
    private static final String OUTCOME = "(srvcc|cs-to-ps|hrpd-handover)-(completed|cancelled|failed)";

    enum Kind {
        SRVCC("srvcc-completed"),
        CANCEL("srvcc-cancelled"),
        CS_TO_PS("cs-to-ps-completed"),
        HRPD("hrpd-handover-completed"),
        SESSION("hrpd-downlink");

        final String goal;

        Kind(String goal) {
            this.goal = goal;
        }
    }

    private record Run(Kind kind, String attempt, JsonNode end) {}

    private final PeerLedger ledger = new PeerLedger();
    final SimulatedMsc msc = SimulatedMsc.start(ledger, Endpoint.parse("127.0.0.1:0"))
            .behave(MscBehaviour.builder().completeAfter(null).build());
    final SimulatedAccessNode accessNode = SimulatedAccessNode.start(ledger, Endpoint.parse("127.0.0.1:0"))
            .behave(AccessNodeBehaviour.builder().completeAfter(null).build());

    private final RetryingHost host;
    private final Endpoint mme;
    private final Map<UeId, Run> runs = new ConcurrentHashMap<>();
    private final Set<UeId> refused = ConcurrentHashMap.newKeySet();
    private final Set<UeId> unheard = ConcurrentHashMap.newKeySet();

    Traffic(RetryingHost host, Endpoint mme) {
        this.host = host;
        this.mme = mme;
    }

    int done() {
        return runs.size();
    }

    /** Runs one procedure to its end. */
    void run(Kind kind) throws Exception {
        UeId ue = Api.newUe();
        String attempt = open(kind, ue);
        for (long since = System.nanoTime(); System.nanoTime() - since < TIMEOUT.toNanos(); ) {
            JsonNode event = host.next(ue);
            if (event == null) {
                if (kind == Kind.CS_TO_PS
                        && causes(ue, MessageType.CS_TO_PS_RESPONSE).contains(73)) {
                    refused.add(ue);
                    return;
                }
                if (kind == Kind.CS_TO_PS
                        && attempt.isEmpty()
                        && System.nanoTime() - since > UNHEARD_AFTER.toNanos()
                        && isUnknown(ue)) {
                    unheard.add(ue);
                    return;
                }
                continue;
            }
            attempt = attempt.isEmpty() ? event.path("attempt").asText() : attempt;
            if (kind == Kind.SESSION || type(event).matches(OUTCOME)) {
                runs.put(ue, new Run(kind, attempt, event));
                return;
            }
            react(kind, ue, type(event), "?attempt=" + attempt);
        }
        throw new AssertionError(
                kind + " of " + ue + " has no outcome. Its peer saw " + ledger.saw(ue) + ", and the host "
                        + host.events().stream()
                                .filter(event -> event.path("ue").asText().equals(ue.toString()))
                                .toList());
    }

    /** A request that the service has taken gives an event at once. The service has that event until the host has read it. */
    private boolean isUnknown(UeId ue) throws Exception {
        return host.get("/api/v1/events?after=0&ue=" + ue).get("events").isEmpty()
                && host.events().stream()
                        .noneMatch(event -> event.path("ue").asText().equals(ue.toString()));
    }

    private String open(Kind kind, UeId ue) throws Exception {
        if (kind == Kind.CS_TO_PS) {
            msc.startCsToPs(mme, ue);
            return "";
        }
        Api.Answer answer =
                switch (kind) {
                    case HRPD -> host.command(ue, "hrpd-uplink", HO_REQUIRED);
                    case SESSION -> host.command(ue, "hrpd-uplink", UPLINK + "}");
                    default -> host.command(ue, "start-srvcc", Api.START);
                };
        assertThat(answer.status()).as(answer.text()).isEqualTo(202);
        return answer.json().path("attempt").asText();
    }

    /** A command may be refused, as a restart may have ended its attempt. The audit judges the outcome. */
    private void react(Kind kind, UeId ue, String event, String bound) throws Exception {
        switch (event) {
            case "srvcc-prepared" -> {
                if (kind == Kind.CANCEL) {
                    host.command(ue, "cancel-srvcc" + bound, "{}");
                } else {
                    msc.ueArrives(ue);
                }
            }
            case "cs-to-ps-requested" -> {
                host.command(ue, "accept-cs-to-ps" + bound, "{\"container\": \"0a0b\"}");
                host.command(ue, "complete-cs-to-ps" + bound, "{}");
            }
            case "hrpd-forwarding-requested" -> host.command(ue, "hrpd-forwarding-ready" + bound, "{}");
            case "hrpd-downlink" -> accessNode.ueArrives(ue);
            default -> {}
        }
    }

    private static String type(JsonNode event) {
        return event.get("type").asText();
    }

    private List<Integer> causes(UeId ue, MessageType reply) {
        return ledger.saw(ue, reply).stream()
                .map(message -> message.require(Ies.CAUSE).value())
                .toList();
    }

    /** As hex: the host's KASME, the keys that the MSC got from it, and those that events brought. */
    Set<String> keys() {
        Set<String> keys = new HashSet<>(Set.of(Api.KASME));
        runs.keySet().stream()
                .flatMap(ue -> ledger.saw(ue, MessageType.PS_TO_CS_REQUEST).stream())
                .map(request -> request.require(Ies.EUTRAN_MM_CONTEXT))
                .forEach(context -> keys.addAll(List.of(
                        context.ck().reveal().toString(), context.ik().reveal().toString())));
        for (JsonNode event : host.events()) {
            Stream.of("ck", "ik", "kasme")
                    .map(name -> event.path("security").path(name).textValue())
                    .filter(Objects::nonNull)
                    .forEach(keys::add);
        }
        return keys;
    }

    /** The UEs that are pre-registered, as far as the host knows. */
    List<UeId> sessions() {
        return runs.keySet().stream()
                .filter(ue -> runs.get(ue).kind() == Kind.SESSION
                        && type(runs.get(ue).end()).equals(Kind.SESSION.goal))
                .toList();
    }

    /** The access node reaches the UE, with no new registration. */
    void assertReachable(UeId ue) throws InterruptedException {
        accessNode.downlink(ue, Bytes.parse("d0"));
        JsonNode event = null;
        for (long since = System.nanoTime(); event == null && System.nanoTime() - since < TIMEOUT.toNanos(); ) {
            event = host.next(ue);
        }
        assertThat(event).as("a downlink for %s", ue).asString().contains("hrpd-downlink", "\"d0\"");
    }

    /** Holds what the host heard against what the peers saw, and counts the endings. */
    Map<String, Integer> audit(boolean crashes) {
        Map<String, List<JsonNode>> outcomes = host.events().stream()
                .filter(event -> type(event).matches(OUTCOME))
                .collect(groupingBy(event -> event.get("ue").asText()));
        Map<String, Integer> endings = new TreeMap<>(
                Map.of("refused with cause 73", refused.size(), "never heard by the service", unheard.size()));
        runs.forEach((ue, run) -> {
            String end = type(run.end());
            String what = run.kind() + " of " + ue + ", which ended in " + run.end();
            endings.merge((end + " " + run.end().path("reason").asText()).strip(), 1, Integer::sum);
            if (run.kind() != Kind.SESSION) {
                assertThat(outcomes.remove(ue.toString())).as(what).containsExactly(run.end());
                assertThat(run.end().get("attempt").asText()).as(what).isEqualTo(run.attempt());
            }
            boolean restarted = crashes && run.end().path("reason").asText().equals("engine-restarted");
            assertThat(restarted || end.equals(run.kind().goal)).as(what).isTrue();
            auditTheWire(ue, run.kind(), end, crashes, what);
            String difference = differenceFromLedger(ue, run.kind(), end);
            if (difference != null) {
                assertThat(crashes).as("%s: %s", what, difference).isTrue();
                endings.merge("differs from the ledger: " + difference, 1, Integer::sum);
            }
        });
        assertThat(outcomes).as("outcomes of procedures that nobody started").isEmpty();
        assertThat(runs.values().stream().map(Run::attempt).filter(attempt -> !attempt.isEmpty()))
                .doesNotHaveDuplicates();
        assertThat(msc.problems()).isEmpty();
        assertThat(accessNode.problems()).isEmpty();
        return endings;
    }

    private void auditTheWire(UeId ue, Kind kind, String end, boolean crashes, String what) {
        List<?> openings =
                switch (kind) {
                    case SRVCC, CANCEL -> ledger.saw(ue, MessageType.PS_TO_CS_REQUEST);
                    case CS_TO_PS -> ledger.saw(ue, MessageType.CS_TO_PS_RESPONSE);
                    case HRPD, SESSION ->
                        ledger.saw(ue, MessageType.DIRECT_TRANSFER_REQUEST).stream()
                                .filter(transfer -> transfer.has(Ies.SECTOR_ID))
                                .toList();
                };
        // A crash may come after a command is stored and before its datagram leaves.
        assertThat(openings)
                .as(what)
                .hasSizeBetween(crashes && (!end.equals(kind.goal) || isUnacknowledged(ue)) ? 0 : 1, 1);
        if (kind == Kind.SRVCC || kind == Kind.CANCEL) {
            auditCompletion(
                    sentCompletion(ue), causes(ue, MessageType.PS_TO_CS_COMPLETE_ACKNOWLEDGE), 16, end, crashes, what);
        } else if (kind == Kind.HRPD) {
            auditCompletion(sentCompletion(ue), causes(ue, MessageType.NOTIFICATION_RESPONSE), 18, end, crashes, what);
        }
        if (end.matches("srvcc-(cancelled|failed)") && !openings.isEmpty() && !sentCompletion(ue)) {
            assertThat(ledger.saw(ue, MessageType.PS_TO_CS_CANCEL_NOTIFICATION))
                    .as("the MSC is not left holding the call: %s", what)
                    .isNotEmpty();
        }
        if (end.equals("cs-to-ps-completed") && !isUnacknowledged(ue)) {
            assertThat(ledger.saw(ue, MessageType.CS_TO_PS_COMPLETE_NOTIFICATION))
                    .as(what)
                    .isNotEmpty();
            assertThat(causes(ue, MessageType.CS_TO_PS_RESPONSE)).as(what).containsExactly(16);
        }
    }

    /** Only a completion that was sent is told, and each that was accepted is. A crash may keep the acknowledge from leaving. */
    private static void auditCompletion(
            boolean sent, List<Integer> answers, int accepted, String end, boolean crashes, String what) {
        if (end.endsWith("-completed")) {
            assertThat(sent).as(what).isTrue();
            assertThat(answers).as(what).isSubsetOf(accepted).hasSizeBetween(crashes ? 0 : 1, 1);
        } else {
            assertThat(answers).as(what).doesNotContain(accepted);
        }
    }

    /** This host reports an arrival without waiting for the MSC to command the UE. */
    private boolean isUnacknowledged(UeId ue) {
        return runs.get(ue).kind() == Kind.CS_TO_PS
                && !runs.get(ue).end().path("acknowledged").asBoolean(true);
    }

    private boolean sentCompletion(UeId ue) {
        return !ledger.saw(ue, MessageType.PS_TO_CS_COMPLETE_NOTIFICATION).isEmpty()
                || !ledger.saw(ue, MessageType.NOTIFICATION_REQUEST).isEmpty();
    }

    /** How the peer's ledger differs from what the host was told; null if it does not. */
    private String differenceFromLedger(UeId ue, Kind kind, String end) {
        if (end.endsWith("-failed") && sentCompletion(ue)) {
            List<Integer> answers = causes(
                    ue,
                    kind == Kind.HRPD ? MessageType.NOTIFICATION_RESPONSE : MessageType.PS_TO_CS_COMPLETE_ACKNOWLEDGE);
            return end + ", but the peer sent its completion and got "
                    + (answers.isEmpty() ? "no answer" : "cause " + answers);
        }
        if (end.equals("hrpd-transfer-failed")
                && !ledger.saw(ue, MessageType.DIRECT_TRANSFER_REQUEST).isEmpty()) {
            return end + ", but the access node got the transfer";
        }
        if (isUnacknowledged(ue)) {
            return end + " without an acknowledge, as the MSC no longer held the call";
        }
        return null;
    }

    @Override
    public void close() {
        ledger.close();
    }
}
