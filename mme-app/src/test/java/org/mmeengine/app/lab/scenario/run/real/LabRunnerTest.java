package org.mmeengine.app.lab.scenario.run.real;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.app.lab.conformance.VirtualLab;
import org.mmeengine.app.lab.peer.Fault;
import org.mmeengine.app.lab.scenario.Bundled;
import org.mmeengine.app.lab.scenario.read.ScenarioReader;
import org.mmeengine.app.lab.scenario.report.FileResult;
import org.mmeengine.app.lab.scenario.report.TextReport;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.mmeengine.testkit.AccessNodeBehaviour;
import org.mmeengine.testkit.MscBehaviour;
import org.mmeengine.transport.Transport;

/** Ordinary scenarios, with one node taken for a real one. */
class LabRunnerTest {
    private final VirtualLab lab = new VirtualLab();

    @AfterEach
    void close() {
        lab.close();
    }

    private RunResult run(String real, String text) {
        return lab.run(real, text.replace(";", "\n").getBytes(UTF_8));
    }

    private static String report(RunResult outcome) {
        return TextReport.of(new FileResult("f", outcome, Duration.ZERO), "f", false);
    }

    @Test
    void aRealMscChoosesItsOwnTeidAndTakesItsTime() throws IOException {
        lab.msc()
                .behave(MscBehaviour.builder()
                        .responseDelay(Duration.ofMillis(1500))
                        .completeAfter(Duration.ofSeconds(8))
                        .build());

        assertThat(report(run("msc", Bundled.text("demo/1-srvcc.yaml"))))
                .matches("PASS  f\n +f:\\d+: skipped: the real node msc chose its own teidC\n");
    }

    @Test
    void whatARealNodeChoseIsExpectedInPlaceOfTheFilesValue() throws IOException {
        lab.accessNode()
                .behave(AccessNodeBehaviour.builder()
                        .completeAfter(Duration.ofSeconds(1))
                        .build());

        RunResult outcome = run("an", Bundled.text("demo/3-hrpd-handover.yaml"));

        assertThat(report(outcome)).startsWith("PASS").contains("chose its own hsgwAddress");
        assertThat(outcome.met())
                .anyMatch(met -> met.actual().contains("hrpd-forwarding-requested {hsgwAddress: 127.0.9.1"));
    }

    @Test
    void aRealMscThatRejectsFailsTheStepThatAccepts() throws IOException {
        lab.msc().behave(MscBehaviour.builder().rejectCause(73).build());

        assertThat(report(run("msc", Bundled.text("demo/1-srvcc.yaml"))))
                .contains("cause differs", "{cause: 16}", "{cause: 73}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            msc | restart: msc                                         | restart cannot be done to the real node msc
            msc | drop: ps-to-cs-response                              | drop cannot be done to the ps-to-cs-response of the real node msc
            msc | {double: echo-request}                               | double cannot be done to the echo-request of the real node msc
            msc | {msc -> mme: raw, hex: 00}                           | the real node msc cannot be made to send raw octets
            msc | {msc -> mme: echo-request, alter: {lengthError: 1}}  | the real node msc cannot be made to send
            mme | drain: msc                                           | drain cannot be done at the real node mme
            mme | host -> mme: start-srvcc                             | start-srvcc needs --host or --on-command
            """)
    void aStepThatCannotBeDoneSkipsTheScenarioBeforeAnythingIsSent(String real, String step, String reason) {
        RunResult outcome = run(real, "mscs: [msc];steps:;- wait: 1s;- " + step);

        assertThat(report(outcome)).startsWith("SKIP").contains("f:4: " + reason);
        assertThat(lab.wire).isEmpty();
    }

    @Test
    void ourOwnDatagramCanBeDropped() {
        lab.msc();

        RunResult outcome = run(
                "msc",
                "mscs: {msc: {automatic: true}};steps:;- drop: ps-to-cs-request;- host -> mme: start-srvcc;"
                        + "- {mme -> host: srvcc-prepared, after: 1s};- mme -> host: srvcc-completed");

        assertThat(report(outcome)).isEqualTo("PASS  f\n");
        assertThat(lab.sent(MessageType.PS_TO_CS_REQUEST)).hasSize(1);
    }

    @Test
    void whatCannotBeSeenAtARealMmeIsNamed() throws IOException {
        lab.mme();

        assertThat(report(run("mme", Bundled.text("demo/2-srvcc-cancelled.yaml"))))
                .startsWith("PASS")
                .contains(
                        "settings cannot be applied to the real node mme",
                        "srvcc-prepared cannot be seen",
                        "srvcc-cancelled cannot be seen");
    }

    @Test
    void aCommandWaitsOutTheTimeOfAnUnseenEvent() throws IOException {
        lab.mme();

        assertThat(report(run("mme", Bundled.text("srvcc-with-ps/video.yaml"))))
                .startsWith("PASS")
                .contains("srvcc-completed cannot be seen");
    }

    @Test
    void aRealMmeIsNotBlamedForANameThatOnlyAnUnseenEventTells() throws IOException {
        lab.mme();

        assertThat(report(run("mme", Bundled.text("cs-to-ps/from-an-sgsn-without-imsi.yaml"))))
                .startsWith("SKIP")
                .contains("cs-to-ps-requested cannot be seen", "accept-cs-to-ps was refused");
    }

    @Test
    void aCallThatAFailedRunLeavesIsCancelledOnItsTeid() {
        lab.msc().behave(MscBehaviour.builder().completeAfter(null).build());

        RunResult outcome = run(
                "msc", "mscs: {msc: {automatic: true}};steps:;- host -> mme: start-srvcc;- mme -> host: srvcc-failed");

        assertThat(outcome.failure()).isNotNull();
        assertThat(lab.sent(MessageType.PS_TO_CS_CANCEL_NOTIFICATION))
                .isNotEmpty()
                .allMatch(cancel -> cancel.teid() != 0);
        assertThat(outcome.unchecked()).isEmpty();
    }

    @Test
    void aCancelThatNobodyAcknowledgesIsReported() {
        lab.msc(Fault.NO_ACKNOWLEDGE)
                .behave(MscBehaviour.builder().completeAfter(null).build());

        assertThat(
                        report(
                                run(
                                        "msc",
                                        "mmes: {mme: {scripted: true}};mscs: [msc];steps:;- mme -> msc: ps-to-cs-request;- msc -> mme: ps-to-cs-response")))
                .contains("msc did not acknowledge the closing Cancel for imsi-001010123456789");
    }

    /** An MSC that accepts with TEID 7 at 127.0.9.7, and acknowledges a Cancel, from the socket that {@code via} picks. */
    private void announcingMsc(UnaryOperator<Endpoint> via) {
        Map<Endpoint, Transport.Port> sockets = new HashMap<>();
        for (Endpoint at : List.of(VirtualLab.REAL, Endpoint.parse("127.0.9.7"), Endpoint.parse("127.0.9.1:9"))) {
            sockets.put(at, lab.network.bind(at, (from, payload) -> {
                Message request = ((Decoded.Parsed) Decoder.decode(payload)).message();
                if (request.type().isSv()) {
                    Message.Builder reply = request.type()
                            .reply()
                            .builder()
                            .with(Ies.CAUSE, Cause.ACCEPTED)
                            .teid(lab.sent(MessageType.PS_TO_CS_REQUEST)
                                    .get(0)
                                    .require(Ies.TEID_C)
                                    .intValue());
                    if (request.type() == MessageType.PS_TO_CS_REQUEST) {
                        reply.with(Ies.TEID_C, 7L)
                                .with(Ies.ADDRESS, IpAddress.parse("127.0.9.7"))
                                .with(Ies.TARGET_CONTAINER, Bytes.parse("01"));
                    }
                    sockets.get(via.apply(at))
                            .send(from, reply.build(request.sequence()).encode());
                }
            }));
        }
    }

    @ParameterizedTest
    @CsvSource({"false,127.0.9.1:2123", "true,127.0.9.7:2123"})
    void anAnnouncedAddressIsUsedOnlyOnRequest(boolean follow, String cancelGoesTo) {
        announcingMsc(at -> at);
        lab.followsAnnounced = follow;

        RunResult outcome = run(
                "msc",
                "mscs: {msc: {automatic: true}};steps:;- host -> mme: start-srvcc;- mme -> host: srvcc-prepared;"
                        + "- host -> mme: cancel-srvcc;- mme -> host: srvcc-cancelled");

        assertThat(report(outcome)).isEqualTo("PASS  f\n");
        assertThat(outcome.ladder().get(outcome.ladder().size() - 1).time())
                .as("no retransmission")
                .isZero();
        assertThat(outcome.capture().stream()
                        .map(RunResult.Packet::datagram)
                        .filter(each -> each.from().equals(VirtualLab.OURS))
                        .map(each -> each.to().toString()))
                .containsExactly("127.0.9.1:2123", "127.0.9.1:2123", cancelGoesTo);
    }

    @Test
    void theNodeAtAnAnnouncedAddressCarriesTheCallOn() throws IOException {
        lab.mme();
        lab.binds = node -> node.equals("blade") ? Endpoint.parse("127.0.9.7") : VirtualLab.OURS;

        RunResult outcome = run("mme", Bundled.text("srvcc/announced-address.yaml"));

        assertThat(report(outcome)).startsWith("PASS");
        List<Message> atBlade = lab.wire.stream()
                .filter(each -> List.of(each.from(), each.to()).contains(Endpoint.parse("127.0.9.7")))
                .map(each -> ((Decoded.Parsed) Decoder.decode(each.payload().toArray())).message())
                .filter(message -> message.type().isSv())
                .toList();
        assertThat(atBlade)
                .as("one Cancel, and an acknowledge on the MME's TEID")
                .extracting(Message::teid)
                .containsExactly(
                        0x0a0b0c0d,
                        lab.sent(MessageType.PS_TO_CS_RESPONSE).get(0).teid());
    }

    @Test
    void aReplyFromAnotherPortFails() {
        announcingMsc(at -> Endpoint.parse("127.0.9.1:9"));

        assertThat(
                        report(
                                run(
                                        "msc",
                                        "mscs: {msc: {automatic: true}};steps:;- host -> mme: start-srvcc;- mme -> host: srvcc-prepared")))
                .contains("did not come from where its request went", "actual:   from 127.0.9.1:9");
    }

    @Test
    void aStrangerGetsNothingAndIsNamed() {
        Transport.Port stranger = lab.network.bind(Endpoint.parse("127.0.9.9"), (from, payload) -> {});
        lab.network
                .loop()
                .schedule(
                        Duration.ofSeconds(1),
                        () -> stranger.send(
                                VirtualLab.OURS,
                                Bytes.parse("40010009000001000300010001").toArray()));

        RunResult outcome = run("msc", "mmes: {mme: {scripted: true}};mscs: [msc];steps:;- msc -> mme: echo-request");

        assertThat(report(outcome)).contains("only a datagram from 127.0.9.9:2123, which is not a named node");
        assertThat(lab.sent(MessageType.ECHO_RESPONSE)).isEmpty();
    }

    @Test
    void aStopCancelsTheCallUnderWay() {
        lab.msc().behave(MscBehaviour.builder().completeAfter(null).build());
        try (LabRunner runner = lab.runner("msc")) {
            lab.network.loop().schedule(Duration.ofSeconds(1), runner::stop);
            byte[] file =
                    "mmes: {mme: {scripted: true}}\nmscs: [msc]\nsteps: [{mme -> msc: ps-to-cs-request}, {wait: 1h}]"
                            .getBytes(UTF_8);

            assertThat(report(runner.run(ScenarioReader.read(file, runner.assignment(0)), ChartRuntime.COMPILED)))
                    .startsWith("SKIP")
                    .contains("interrupted");
            assertThat(lab.sent(MessageType.PS_TO_CS_CANCEL_NOTIFICATION)).hasSize(1);
        }
    }

    @Test
    void aRealMmeThatLacksTheFilesSettingsIsNotBlamed() {
        lab.mme();

        assertThat(
                        report(
                                run(
                                        "mme",
                                        "settings: {mme.sv.max-sends: 1};mscs: [msc];steps:;- host -> mme: start-srvcc;- mme -> msc: ps-to-cs-request;- mme -> msc: echo-response")))
                .startsWith("SKIP")
                .contains("it needs mme.sv.max-sends: 1 at the real node mme");
    }

    @Test
    void aRestartCounterGoesOnInTheNextFile() {
        lab.mme();
        byte[] file = "mscs: [msc]\nignore: [messages]\nsteps: [{restart: msc}, {wait: 1.4s}]".getBytes(UTF_8);

        try (LabRunner runner = lab.runner("mme")) {
            runner.run(ScenarioReader.read(file, runner.assignment(0)), ChartRuntime.COMPILED);
            runner.run(ScenarioReader.read(file, runner.assignment(1)), ChartRuntime.COMPILED);
        }

        assertThat(lab.sent(MessageType.ECHO_REQUEST))
                .extracting(echo -> echo.require(Ies.RECOVERY))
                .containsExactly(1, 2, 2, 3);
        assertThat(Duration.ofNanos(lab.network.loop().nanoTime())).isEqualTo(Duration.ofMillis(2800));
    }
}
