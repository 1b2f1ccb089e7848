package org.mmeengine.app.service.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.AccessNode;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.Envelope;
import org.mmeengine.api.EpsSecurity;
import org.mmeengine.api.HrpdUplink;
import org.mmeengine.api.HrpdUplinkBuilder;
import org.mmeengine.api.Msc;
import org.mmeengine.api.RejectCsToPs;
import org.mmeengine.api.S101Settings;
import org.mmeengine.api.StartSrvcc;
import org.mmeengine.api.Submission;
import org.mmeengine.api.SvSettings;
import org.mmeengine.model.Apn;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.Key;
import org.mmeengine.model.Msisdn;
import org.mmeengine.model.Pdn;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.StnSr;
import org.mmeengine.model.UeId;
import org.mmeengine.testkit.AccessNodeBehaviour;
import org.mmeengine.testkit.MscBehaviour;
import org.mmeengine.testkit.SimulatedAccessNode;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.transport.Datagram;
import org.mmeengine.transport.InMemoryNetwork;
import org.mmeengine.transport.RecordingTransport;
import org.slf4j.LoggerFactory;

/** An engine on virtual time with two MSCs, each 5 ms away, and room for ten failures and ten other records. */
class CallRecordsTest {
    private static final UeId UE = UeId.parse("imsi-001010123456789");
    private static final Endpoint MME = Endpoint.parse("127.0.0.1");
    private static final Pdn PDN = new Pdn(new Apn("internet"), IpAddress.parse("127.0.0.5"), 4097);
    private static final MscBehaviour REJECTS = MscBehaviour.builder()
            .rejectCause(94)
            .srvccCause(SrvccCause.NO_RADIO_RESOURCES)
            .build();

    private final InMemoryNetwork network = new InMemoryNetwork(1).delay(Duration.ofMillis(5), Duration.ofMillis(5));
    private final SimulatedMsc first = SimulatedMsc.start(network, Endpoint.parse("127.0.0.2"));
    private final SimulatedMsc second = SimulatedMsc.start(network, Endpoint.parse("127.0.0.3"));
    private final SimulatedAccessNode accessNode = SimulatedAccessNode.start(network, Endpoint.parse("127.0.0.4"));
    private final CallRecords records = new CallRecords(new MemoryRecords(20));
    private final Traces traces = new Traces(network.loop());
    private final LastHour lastHour = new LastHour(network.loop());
    private final List<Envelope> events = new ArrayList<>();
    private final List<Datagram> wire = new ArrayList<>();
    private final Logger logger = (Logger) LoggerFactory.getLogger("org.mmeengine.app.service.Outcomes");
    private final ListAppender<ILoggingEvent> lines = new ListAppender<>();
    private final MmeEngine engine;
    private int others;

    CallRecordsTest() {
        lines.start();
        logger.addAppender(lines);
        logger.setLevel(Level.INFO);
        logger.setAdditive(false);
        OutcomeLog log = new OutcomeLog();
        engine = MmeEngine.builder()
                .transport(new RecordingTransport(network, wire::add))
                .runtime(ChartRuntime.COMPILED)
                .sv(SvSettings.builder()
                        .bind(MME)
                        .mscs(List.of(
                                Msc.at("127.0.0.2"),
                                Msc.builder()
                                        .address(second.endpoint())
                                        .priority(1)
                                        .name("south")
                                        .build()))
                        .build())
                .s101(S101Settings.builder()
                        .bind(MME)
                        .accessNodes(List.of(new AccessNode(accessNode.endpoint(), List.of())))
                        .build())
                .observer(new CallRecorder(network.loop(), records, traces, log, lastHour))
                .envelopeListener(events::add)
                .envelopeListener(envelope -> log.write())
                .build();
        pass(1);
    }

    @AfterEach
    void restoreTheLog() {
        logger.detachAppender(lines);
        logger.setLevel(null);
        logger.setAdditive(true);
    }

    private void pass(int seconds) {
        network.loop().advance(Duration.ofSeconds(seconds));
    }

    private String start(UeId ue) {
        StartSrvcc start = StartSrvcc.builder()
                .target(SrvccTarget.utran(Plmn.parse("001-01"), 4660, 2748))
                .container(Bytes.parse("0102030405"))
                .classmark2(Bytes.parse("5758a6"))
                .codecs(Bytes.parse("0402600400021f00"))
                .security(EpsSecurity.ofKasme(3, Key.parse("ab".repeat(32)), 17))
                .msisdn(new Msisdn("15550100123"))
                .stnSr(StnSr.parse("155501009999"))
                .build();
        return engine.submit(Submission.builder(ue, start).build()).join().orElseThrow();
    }

    private static HrpdUplinkBuilder uplink() {
        return HrpdUplink.builder().sectorId(Bytes.parse("00".repeat(16))).container(Bytes.parse("01"));
    }

    private String anotherCall() {
        String attempt = start(UeId.parse("imsi-00101" + (1_000_000_000 + others++)));
        pass(1);
        return attempt;
    }

    private CallEntry.View record(String attempt) {
        return records.view(attempt, engine).orElseThrow();
    }

    private List<String> find(UeId ue, String outcome, Endpoint peer, int limit) {
        Set<Endpoint> peers = peer == null ? null : Set.of(peer);
        RecordSearch search = new RecordSearch(null, null, ue, peers, null, outcome, null, null, null);
        return records.find(search, null, limit).entries().stream()
                .map(CallEntry::attempt)
                .toList();
    }

    /** Its arrows, each with the milliseconds since the start. */
    private static List<String> arrows(CallEntry.View record) {
        return record.steps().stream()
                .filter(step -> !step.get("kind").asText().equals("transition"))
                .map(step -> Duration.between(
                                        record.started(),
                                        Instant.parse(step.get("time").asText()))
                                .toMillis() + " " + step.get("name").asText() + (step.has("repeated") ? " again" : "")
                        + (step.has("to") ? " to " + step.get("to").asText() : "")
                        + (step.has("detail") ? ": " + step.get("detail").asText() : ""))
                .toList();
    }

    @Test
    void aFailureHasItsWholeLadderWithCausesByName() {
        network.partition(first.endpoint().address());
        second.behave(REJECTS);
        String attempt = start(UE);
        pass(60);

        CallEntry.View record = record(attempt);
        String causes = "cause 94 (Request rejected), SRVCC cause 7 (No radio resources in target cell)";
        assertThat(arrows(record))
                .containsSubsequence(
                        "0 start-srvcc",
                        "0 PS to CS Request to 127.0.0.2:2123",
                        "1000 PS to CS Request again to 127.0.0.2:2123",
                        "2000 PS to CS Request again to 127.0.0.2:2123",
                        "3000 PS to CS Request to 127.0.0.3:2123",
                        "3010 PS to CS Response to 127.0.0.1:2123: " + causes,
                        "3010 srvcc-failed: rejected, " + causes,
                        "4000 PS to CS Cancel Notification again to 127.0.0.2:2123: SRVCC cause 3 (Failure with target system)");
        assertThat(record)
                .extracting("ue", "procedure", "variant", "durationMillis", "outcome", "reason", "cause", "srvccCause")
                .containsExactly(UE.toString(), "ps-to-cs", "cs-only", 3010L, "srvcc-failed", "rejected", 94, 7);
        assertThat(record.peers()).containsExactly("127.0.0.2:2123", "127.0.0.3:2123");
        assertThat(record.target()).hasToString("{\"plmn\":\"001-01\",\"lac\":4660,\"rncId\":2748}");

        ILoggingEvent line = lines.list.get(0);
        assertThat(lines.list).hasSize(1);
        assertThat(line.getFormattedMessage())
                .isEqualTo("srvcc-failed imsi-00101********89 reason=rejected cause=94 (Request rejected) srvccCause=7"
                        + " (No radio resources in target cell) attempt=" + attempt
                        + " peer=127.0.0.3:2123 (south) triedBefore=127.0.0.2:2123 durationMillis=3010");
        Map<String, Object> fields = new HashMap<>();
        line.getKeyValuePairs().forEach(pair -> fields.put(pair.key, pair.value));
        assertThat(fields)
                .containsEntry("ue", "imsi-00101********89")
                .containsEntry("attempt", attempt)
                .containsEntry("cause", 94)
                .containsEntry("srvccCauseName", "No radio resources in target cell");
    }

    @Test
    void anOpenAttemptIsShownButNotListed() {
        first.behave(MscBehaviour.builder().completeAfter(null).build());
        String attempt = start(UE);
        pass(1);

        assertThat(record(attempt).outcome()).isNull();
        assertThat(arrows(record(attempt))).endsWith("10 srvcc-prepared");
        assertThat(find(null, null, null, 10)).isEmpty();
    }

    @Test
    void aCompletionThatComesLateIsAddedToItsFailure() {
        first.behave(
                MscBehaviour.builder().completeAfter(Duration.ofSeconds(11)).build());
        String attempt = start(UE);
        pass(20);

        assertThat(record(attempt))
                .extracting("outcome", "detail", "completedLate")
                .containsExactly("srvcc-failed", "timeout, after the Handover Command", true);
        assertThat(lines.list)
                .extracting(line -> line.getFormattedMessage().split(" ", 2)[0])
                .containsExactly("srvcc-failed", "srvcc-completed-late");
    }

    @Test
    void twoAttemptsOfOneUeKeepTheirOwnMessages() {
        first.behave(
                MscBehaviour.builder().responseDelay(Duration.ofMillis(500)).build());
        String cancelled = start(UE);
        engine.submit(UE, CancelSrvcc.builder().build()).join();
        pass(1);
        String completed = start(UE);
        pass(10);

        assertThat(arrows(record(cancelled))).anyMatch(arrow -> arrow.contains("Cancel Acknowledge"));
        assertThat(arrows(record(completed))).hasSize(7).noneMatch(arrow -> arrow.contains("Cancel"));
        assertThat(find(UE, null, null, 10)).containsExactly(completed, cancelled);
        assertThat(find(UE, "srvcc-cancelled", null, 10)).containsExactly(cancelled);
        assertThat(find(null, null, first.endpoint(), 1)).containsExactly(completed);
        assertThat(find(null, null, second.endpoint(), 10)).isEmpty();
    }

    @Test
    void anAttemptThatAPeerOpensBeginsWithItsRequest() {
        first.startCsToPs(MME, UE);
        pass(1);
        engine.submit(UE, new RejectCsToPs(SrvccCause.UNKNOWN_TARGET, List.of()))
                .join();
        pass(1);

        assertThat(arrows(record(events.get(events.size() - 1).attempt())))
                .startsWith("0 CS to PS Request to 127.0.0.1:2123")
                .contains("995 reject-cs-to-ps: SRVCC cause 5 (Unknown target ID)");
    }

    @Test
    void aTransferThatIsLostOutsideAHandoverLeavesARecordToo() {
        network.partition(accessNode.endpoint().address());
        engine.submit(UE, uplink().build()).join();
        pass(10);

        CallEntry.View record = record(find(UE, "failed", null, 1).get(0));
        assertThat(arrows(record)).containsExactly("0 hrpd-transfer-failed: timeout");
        assertThat(record.peers()).containsExactly("127.0.0.4:2123");
    }

    @Test
    void successesPushOutOnlyEachOther() {
        first.behave(REJECTS);
        second.behave(REJECTS);
        String rejected = anotherCall();
        first.behave(MscBehaviour.builder()
                .postFailureCause(SrvccCause.PERMANENT_SESSION_LEG_ERROR)
                .build());
        String droppedByIms = anotherCall();
        first.behave(MscBehaviour.builder().build());
        List<String> successes = new ArrayList<>();
        for (int i = 0; i < 100; i++) {
            successes.add(0, anotherCall());
        }

        assertThat(find(null, "failed", null, 100)).containsExactly(droppedByIms, rejected);
        assertThat(find(null, null, null, 100))
                .hasSize(12)
                .startsWith(successes.subList(0, 10).toArray(String[]::new));
        assertThat(records.view(successes.get(10), engine)).isEmpty();
    }

    @Test
    void aLongLadderLosesItsMiddle() {
        accessNode.behave(AccessNodeBehaviour.builder().completeAfter(null).build());
        engine.submit(UE, uplink().handoverRequired(true).pdns(List.of(PDN)).build())
                .join();
        pass(1);
        for (int i = 0; i < 50; i++) {
            accessNode.downlink(UE, Bytes.parse("d0"));
        }
        pass(30);
        String last = find(UE, null, null, 1).get(0);
        CallEntry.View record = record(last);
        assertThat(record.steps()).hasSize(CallRecord.MAX_STEPS);
        assertThat(record.dropped()).isPositive();
        assertThat(arrows(record))
                .startsWith("0 hrpd-uplink")
                .anyMatch(arrow -> arrow.contains("hrpd-handover-failed"));
    }

    @Test
    void aTraceHasTheDatagramsAsTheyWereOnTheWireAndKeepsItsLatestSteps() {
        traces.start(UE);
        wire.clear();
        start(UE);
        pass(1);
        assertThat(traces.datagrams(UE, engine).orElseThrow()).hasSize(4).isEqualTo(wire);

        int steps = traces.view(UE, engine).orElseThrow().steps().size();
        for (int i = 0; i < 500; i++) {
            assertThat(engine.submit(UE, CancelSrvcc.builder().build())).isCompletedExceptionally();
        }
        assertThat(traces.view(UE, engine).orElseThrow().dropped()).isEqualTo(steps);
        assertThat(traces.datagrams(UE, engine).orElseThrow()).isEmpty();
    }

    @Test
    void aCallThatImsRefusesIsAFailureInItsRecordItsLadderAndThePlot() {
        first.behave(MscBehaviour.builder()
                .postFailureCause(SrvccCause.PERMANENT_SESSION_LEG_ERROR)
                .build());
        CallEntry.View record = record(anotherCall());
        assertThat(record).extracting("outcome", "failed").containsExactly("srvcc-completed", true);
        assertThat(record.steps())
                .filteredOn(step -> step.has("failed"))
                .extracting(step -> step.get("name").asText())
                .containsExactly("srvcc-completed");
        assertThat(lastHour.view().points()).extracting("completed", "failed").containsExactly(tuple(0, 1));
    }

    @Test
    void theLastHourCountsByPeerAndForgetsWhatIsOlder() {
        anotherCall();
        pass(30);
        first.behave(MscBehaviour.builder().rejectCause(73).build());
        anotherCall();

        assertThat(lastHour.view().points())
                .extracting("slot", "peer", "completed", "failed", "preparationMillis")
                .containsExactlyInAnyOrder(
                        tuple(0L, "127.0.0.2:2123", 1, 0, 10.0),
                        tuple(1L, "127.0.0.2:2123", 0, 1, null),
                        tuple(1L, "127.0.0.3:2123", 1, 0, 10.0));
        pass(3570);
        assertThat(lastHour.view().points()).extracting("slot").containsOnly(1L);
    }
}
