package org.mmeengine.app.lab.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.app.calls.Figures;
import org.mmeengine.app.lab.conformance.VirtualLab;
import org.mmeengine.app.lab.scenario.read.Profile;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.testkit.MscBehaviour;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.transport.RecordingTransport;

/** On virtual time, so the counts and latencies are exact. */
class MscLoadTest {
    private final VirtualLab lab = new VirtualLab();
    private final LoadClock clock = new LoadClock() {
        @Override
        public long nanoTime() {
            return lab.network.loop().nanoTime();
        }

        @Override
        public void pass(long nanos) {
            lab.network.loop().advance(Duration.ofNanos(nanos));
        }
    };

    private List<Subscriber> subscribers = List.of();
    private String mix = "normal=1";

    private MscLoad load(Integer rate, int window) {
        return loadIn(rate == null ? null : RateSteps.steady(rate, Duration.ofSeconds(1)), window);
    }

    private MscLoad loadIn(RateSteps steps, int window) {
        return new MscLoad(
                new RecordingTransport(lab.network, lab.wire::add),
                clock,
                new MscLoadPlan(
                        VirtualLab.REAL,
                        VirtualLab.OURS,
                        lab.profile,
                        steps == null ? Duration.ofSeconds(1) : steps.duration(),
                        steps,
                        window,
                        Duration.ofSeconds(2),
                        subscribers,
                        new CallMix(mix)));
    }

    private JsonNode run(MscLoad load) {
        LoadReport report = new LoadReport();
        load.run(line -> {}, report);
        return report.json;
    }

    private static String pick(JsonNode report, String... fields) {
        return Stream.of(fields).map(field -> report.at("/" + field).toString()).collect(Collectors.joining(" "));
    }

    @Test
    void completedCallsAreTimedAndNotCancelled() {
        SimulatedMsc msc = lab.msc()
                .behave(MscBehaviour.builder()
                        .responseDelay(Duration.ofMillis(20))
                        .build());

        JsonNode report = run(load(100, 64));

        assertThat(pick(report, "started", "accepted", "completed", "failed", "cancelled"))
                .isEqualTo("100 100 100 0 0");
        assertThat(report.at("/responseLatencyMicros/p50").asInt()).isBetween(20_000, 21_100);
        assertThat(report.at("/latencyMicros/p50").asInt()).isBetween(120_000, 121_200);
        assertThat(msc.problems()).isEmpty();
    }

    @Test
    void aCompletionRightBehindItsResponseCountsAsBoth() {
        lab.msc().behave(MscBehaviour.builder().completeAfter(Duration.ZERO).build());

        assertThat(pick(run(load(10, 64)), "accepted", "completed", "cancelled"))
                .isEqualTo("10 10 0");
        assertThat(lab.sent(MessageType.PS_TO_CS_COMPLETE_ACKNOWLEDGE))
                .hasSize(10)
                .allMatch(acknowledge -> acknowledge.teid() != 0);
    }

    @Test
    void rejectionsAreCountedByCause() {
        lab.msc()
                .behave(MscBehaviour.builder()
                        .rejectCause(94)
                        .srvccCause(new SrvccCause(7))
                        .build());

        assertThat(pick(run(load(50, 64)), "failed", "causes", "cancelled")).isEqualTo("50 {\"94/7\":50} 0");
    }

    @Test
    void whatDoesNotCompleteIsCancelledAndNoImsiHasTwoCalls() {
        lab.profile = Profile.read("imsis: [001010000000001-001010000000003]".getBytes(UTF_8));
        lab.msc().behave(MscBehaviour.builder().completeAfter(null).build());

        assertThat(pick(run(load(10, 64)), "started", "notStarted", "reasons", "cancelled", "cancelsUnconfirmed"))
                .isEqualTo("3 7 {\"not-completed\":3} 3 0");
    }

    @Test
    void aStopCancelsEveryCallAlsoThoseNotYetAnswered() {
        lab.msc()
                .behave(MscBehaviour.builder()
                        .responseDelay(Duration.ofMillis(250))
                        .completeAfter(null)
                        .build());
        MscLoad load = load(10, 64);
        lab.network.loop().schedule(Duration.ofMillis(450), load::close);

        assertThat(pick(run(load), "started", "reasons", "cancelsUnconfirmed")).isEqualTo("5 {\"interrupted\":5} 0");
        assertThat(lab.sent(MessageType.PS_TO_CS_CANCEL_NOTIFICATION))
                .hasSize(5)
                .allMatch(cancel -> cancel.teid() != 0);
    }

    @Test
    void aSilentMscGetsOneWindowOfCalls() {
        assertThat(pick(run(load(null, 4)), "started", "reasons", "cancelsUnconfirmed"))
                .isEqualTo("4 {\"timeout\":4} 4");
    }

    @Test
    void lateResponsesAreCounted() {
        lab.msc()
                .behave(MscBehaviour.builder()
                        .responseDelay(Duration.ofMillis(3300))
                        .build());

        assertThat(pick(run(load(10, 64)), "lateResponses", "completed", "failed"))
                .isEqualTo("10 10 0");
        assertThat(lab.sent(MessageType.ECHO_REQUEST)).hasSize(1);
    }

    @Test
    void aRampOffersItsMixAndTellsTheSuccessAtEachRate() {
        SimulatedMsc msc = lab.msc();
        lab.network
                .loop()
                .schedule(
                        Duration.ofMillis(9999),
                        () -> msc.behave(MscBehaviour.builder().rejectCause(73).build()));
        mix = "normal=85,emergency=5,cancel=10";
        MscLoad load = loadIn(RateSteps.parse("0..40/10s,100/1s"), 64);

        assertThat(pick(run(load), "started", "completed", "cancelledAsPlanned", "failed"))
                .isEqualTo("300 180 20 100");

        assertThat(lab.sent(MessageType.PS_TO_CS_REQUEST))
                .filteredOn(request -> request.has(Ies.SV_FLAGS))
                .hasSize(15);
        assertThat(msc.problems()).isEmpty();
        assertThat(load.calls().addTo(new LoadReport(), List.of()))
                .contains("offered 38.0 a second for 1.0 s: 38 calls, " + Figures.percent(100.0) + " success");
        assertThat(load.calls().meets(Threshold.parse("success>=60,p95<200ms"))).isTrue();
        assertThat(load.calls().meets(Threshold.parse("success>=99.5"))).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
 UTF-8  | 001010000000001,15550100001~001010000000002,15550100002
 UTF-8  | \uFEFFName;MSISDN;IMSI~"Lab; one~";+1 555 0100001;="001010000000001"~;;~b;15550100002;'001010000000002~
 UTF-16 | imsi\tC-MSISDN~001010000000001\t15550100001~001010000000002\t15550100002~
 """)
    void eachSubscriberOfASpreadsheetHasItsOwnNumber(String charset, String text, @TempDir Path folder)
            throws IOException {
        lab.msc();
        subscribers = SubscriberFile.read(
                Files.write(folder.resolve("s.csv"), text.replace("~", "\r\n").getBytes(charset)));

        run(load(2, 64));

        assertThat(lab.sent(MessageType.PS_TO_CS_REQUEST))
                .extracting(request -> request.require(Ies.IMSI) + " " + request.require(Ies.MSISDN))
                .containsExactly("001010000000001 15550100001", "001010000000002 15550100002");
    }

    @Test
    void aNumberThatTheSpreadsheetRoundedIsRefusedWithItsLine(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("s.csv"), "imsi\n2.62011E+14\n");

        assertThatThrownBy(() -> SubscriberFile.read(file)).hasMessageStartingWith("s.csv:2: imsi was rounded");
    }
}
