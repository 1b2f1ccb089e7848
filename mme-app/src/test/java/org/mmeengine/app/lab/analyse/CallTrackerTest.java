package org.mmeengine.app.lab.analyse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mmeengine.app.lab.analyse.SvTraffic.MME;
import static org.mmeengine.app.lab.analyse.SvTraffic.MSC;
import static org.mmeengine.app.lab.analyse.SvTraffic.ZERO;
import static org.mmeengine.app.lab.analyse.SvTraffic.accept;
import static org.mmeengine.app.lab.analyse.SvTraffic.at;
import static org.mmeengine.app.lab.analyse.SvTraffic.cancel;
import static org.mmeengine.app.lab.analyse.SvTraffic.cancelAck;
import static org.mmeengine.app.lab.analyse.SvTraffic.complete;
import static org.mmeengine.app.lab.analyse.SvTraffic.completeAck;
import static org.mmeengine.app.lab.analyse.SvTraffic.reject;
import static org.mmeengine.app.lab.analyse.SvTraffic.request;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.HandoverIndicator;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.transport.Datagram;

class CallTrackerTest {
    private static final Endpoint OTHER = Endpoint.parse("127.0.0.3");

    private final List<Datagram> wire = new ArrayList<>();
    private final List<TrackedCall> calls = new ArrayList<>();
    private CallTracker tracker;

    private void mme(long millis, Message.Builder message, int sequence) {
        wire.add(at(millis, MME, MSC, message, sequence));
    }

    private void msc(long millis, Message.Builder message, int sequence) {
        wire.add(at(millis, MSC, MME, message, sequence));
    }

    private void accepted() {
        mme(0, request(1), 1);
        msc(40, accept(1), 1);
    }

    private List<String> outcomes(long untilMillis) {
        calls.clear();
        tracker = new CallTracker(calls::add);
        wire.stream().sorted(Comparator.comparing(Datagram::time)).forEach(tracker);
        tracker.finish(ZERO.plusMillis(untilMillis));
        return calls.stream().map(call -> call.row().outcome().toString()).toList();
    }

    /** Each faulty call must also become a scenario that plays. */
    private List<String> violations() throws IOException {
        outcomes(30_000);
        assertThat(CapturedScenario.plays(ScenarioText.of(calls.get(0), false)))
                .as(ScenarioText.of(calls.get(0), false))
                .isTrue();
        return tracker.violations().stream()
                .map(found -> found.rule() + " " + found.sender() + " " + found.frames())
                .toList();
    }

    @Test
    void twoMmesMayUseTheSameNumbers() {
        accepted();
        wire.add(at(1, OTHER, MSC, request(1).with(Ies.IMSI, SvTraffic.imsi(2)).with(Ies.ADDRESS, OTHER.address()), 1));
        wire.add(at(20, MSC, OTHER, reject(1), 1));
        msc(300, complete(1), 1);
        assertThat(outcomes(0)).containsExactly("completed", "rejected");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void teidsAndSequenceNumbersComeRoundAgain(boolean sameUe) {
        for (int i = 0; i < 20; i++) {
            Imsi imsi = SvTraffic.imsi(sameUe ? 0 : i);
            mme(1000L * i, request(1).with(Ies.IMSI, imsi), 1);
            msc(1000 * i + 40, accept(1), 1);
            msc(1000 * i + 300, complete(1).with(Ies.IMSI, imsi), 1);
            mme(1000 * i + 301, completeAck(1), 1);
        }
        assertThat(outcomes(0)).hasSize(20).containsOnly("completed");
        assertThat(calls).allMatch(call -> call.packets().size() == 4);
        assertThat(tracker.violations()).isEmpty();
    }

    @Test
    void aCallFollowsTheAddressesThatWereAnnounced() throws IOException {
        Endpoint second = Endpoint.parse("127.0.0.9");
        mme(0, request(1).with(Ies.ADDRESS, second.address()), 1);
        msc(40, accept(1).with(Ies.ADDRESS, OTHER.address()), 1);
        wire.add(at(300, OTHER, second, complete(1).with(Ies.IMSI, null), 7));
        wire.add(at(301, second, OTHER, completeAck(1), 7));
        assertThat(violations()).isEmpty();
        assertThat(outcomes(0)).containsExactly("completed");
    }

    @ParameterizedTest
    @CsvSource({"41, 1", "2000, 2"})
    void aRequestToAnotherMscIsAFallbackOnlyIfItComesAtOnce(int millis, int count) {
        mme(0, request(1), 1);
        msc(40, reject(1), 1);
        wire.add(at(millis, MME, OTHER, request(1), 2));
        wire.add(at(millis + 30, OTHER, MME, accept(1), 2));
        wire.add(at(millis + 300, OTHER, MME, complete(1), 1));
        assertThat(outcomes(0)).hasSize(count).endsWith("completed");
        assertThat(calls.get(count - 1).row().failedPeers()).hasSize(2 - count);
    }

    @ParameterizedTest
    @CsvSource({"0, 3", "7, 1", "7, 3"})
    void theEnginePlaysAnMmeThatGotNoResponse(int jitter, int cancels) throws IOException {
        for (int send = 0; send < 3; send++) {
            mme(send * (1000L + jitter), request(1), 1);
        }
        for (int send = 0; send < cancels; send++) {
            mme(
                    (3 + send) * (1000L + jitter),
                    cancel(1).teid(0).with(Ies.SRVCC_CAUSE, SrvccCause.FAILURE_WITH_TARGET),
                    2);
        }
        assertThat(outcomes(30_000)).containsExactly("no-response");
        String text = ScenarioText.of(calls.get(0), true);

        assertThat(CapturedScenario.plays(text)).as(text).isTrue();
    }

    @Test
    void aCopyIsNoRetransmission() {
        accepted();
        mme(15, request(1), 1);
        assertThat(outcomes(30_000)).containsExactly("no-completion");
        assertThat(calls.get(0).row().retransmissions()).isZero();
        assertThat(calls.get(0).row().response()).hasMillis(40);
    }

    @Test
    void aCallThatTheCaptureEndsInIsCutOff() {
        accepted();
        msc(1, complete(2), 5);
        assertThat(outcomes(2000)).containsExactly("cut-off", "completed");
        assertThat(calls.get(0).row().result().reason()).isEqualTo("the capture ends before the call does");
    }

    @Test
    void noLostFrameMakesAViolationOrAFailure() {
        accepted();
        mme(20, request(2), 2);
        msc(60, accept(2), 2);
        mme(200, cancel(2), 3);
        msc(210, cancelAck(2), 3);
        msc(300, complete(1), 1);
        mme(301, completeAck(1), 1);
        List<Datagram> whole = List.copyOf(wire);
        for (Datagram lost : whole) {
            wire.clear();
            whole.stream().filter(datagram -> !datagram.equals(lost)).forEach(wire::add);
            assertThat(outcomes(30_000)).hasSize(2).isSubsetOf("completed", "cancelled", "cut-off");
            assertThat(tracker.violations()).isEmpty();
        }
    }

    /** The MME keeps a UE's TEID, and the MSC gives a new one. Any of the frames may be missing. */
    @ParameterizedTest
    @CsvSource({"cancel, 3000", "cancel, 30000", "complete, 3000", "complete, 30000", "silence, 4000"})
    void lostFramesOfAUeThatTriesAgainMakeNoViolation(String firstEnd, int retry) {
        for (boolean secondCompletes : List.of(true, false)) {
            wire.clear();
            accepted();
            if (firstEnd.equals("cancel")) {
                mme(200, cancel(1), 2);
                msc(210, cancelAck(1), 2);
            } else if (firstEnd.equals("complete")) {
                msc(300, complete(1), 50);
                mme(310, completeAck(1), 50);
            }
            mme(retry, request(1).with(Ies.SOURCE_CONTAINER, Bytes.parse("ff")), 3);
            msc(retry + 40, accept(1).with(Ies.TEID_C, 77L), 3);
            if (secondCompletes) {
                msc(retry + 300, complete(1), 51);
                mme(retry + 310, completeAck(1).teid(77), 51);
            } else {
                mme(retry + 200, cancel(1).teid(77), 4);
                msc(retry + 210, cancelAck(1), 4);
            }
            List<Datagram> whole = List.copyOf(wire);
            for (int lost = 0; lost < 1 << whole.size(); lost++) {
                BitSet missing = BitSet.valueOf(new long[] {lost});
                wire.clear();
                IntStream.range(0, whole.size())
                        .filter(frame -> !missing.get(frame))
                        .mapToObj(whole::get)
                        .forEach(wire::add);
                outcomes(60_000);
                assertThat(tracker.violations())
                        .as("without the frames %s; completes: %s", missing, secondCompletes)
                        .isEmpty();
            }
        }
    }

    @Test
    void aCompletionLongAfterACancelIsAnotherCall() {
        accepted();
        mme(100, cancel(1), 2);
        msc(110, cancelAck(1), 2);
        msc(30_000, complete(1), 1);
        assertThat(outcomes(0)).containsExactly("cancelled", "completed");
    }

    @Test
    void aWrongTeidThatTheReceiverPutsUpWith() throws IOException {
        accepted();
        msc(300, complete(1).teid(99), 1);
        mme(301, completeAck(1), 1);
        assertThat(violations()).containsExactly("wrong-teid 127.0.0.2:2123 [3]");
    }

    @Test
    void anAcknowledgeUnderAnotherNumberIsNoSilence() throws IOException {
        accepted();
        for (int send = 0; send < 3; send++) {
            msc(300 + 3000 * send, complete(1), 1);
            mme(310 + 3000 * send, completeAck(1), 60 + send);
        }
        assertThat(violations()).containsExactly("wrong-sequence-number 127.0.0.1:2123 [4]");
    }

    @Test
    void aRefusalOfTheVersionIsAReply() {
        for (int send = 0; send < 3; send++) {
            mme(1000L * send, request(1), 1);
            msc(1000 * send + 5, MessageType.VERSION_NOT_SUPPORTED.builder(), 0);
        }
        assertThat(outcomes(30_000)).containsExactly("no-response");
        assertThat(tracker.violations()).isEmpty();
    }

    @Test
    void aCompletionAfterAnAcceptedCancel() throws IOException {
        accepted();
        mme(100, cancel(1), 2);
        msc(110, cancelAck(1), 2);
        msc(300, complete(1), 1);
        assertThat(violations()).containsExactly("completion-after-cancel 127.0.0.2:2123 [5]");
    }

    @Test
    void aCompletionMayCrossTheCancel() throws IOException {
        accepted();
        mme(100, cancel(1), 2);
        msc(105, complete(1), 1);
        msc(110, cancelAck(1), 2);
        msc(1105, complete(1), 1);
        assertThat(violations()).isEmpty();
    }

    @Test
    void aRepeatUnderANewNumber() throws IOException {
        mme(0, request(1), 1);
        mme(1000, request(1), 2);
        msc(1040, accept(1), 2);
        assertThat(violations()).containsExactly("repeat-under-new-number 127.0.0.1:2123 [2]");
        assertThat(calls).hasSize(1);
    }

    @Test
    void aChangedRepeat() throws IOException {
        mme(0, request(1), 1);
        mme(1000, request(1).with(Ies.SOURCE_CONTAINER, Bytes.parse("ff")), 1);
        assertThat(violations()).containsExactly("changed-repeat 127.0.0.1:2123 [2]");
    }

    @Test
    void aWrongTeidInANotification() throws IOException {
        accepted();
        msc(300, complete(1).teid(99), 1);
        mme(301, completeAck(1).teid(0).with(Ies.CAUSE, Cause.CONTEXT_NOT_FOUND), 1);
        assertThat(violations()).containsExactly("wrong-teid 127.0.0.2:2123 [3]");
    }

    @Test
    void aWrongTeidInAResponse() throws IOException {
        mme(0, request(1), 1);
        msc(40, accept(1).teid(0), 1);
        assertThat(violations()).containsExactly("wrong-teid 127.0.0.2:2123 [2]");
    }

    @Test
    void aReplyUnderAnotherNumber() throws IOException {
        mme(0, request(1), 1);
        msc(40, accept(1), 2);
        mme(1000, request(1), 1);
        assertThat(violations()).containsExactly("wrong-sequence-number 127.0.0.2:2123 [2]");
    }

    @Test
    void aReplyFromAnotherAddress() throws IOException {
        mme(0, request(1), 1);
        wire.add(at(40, OTHER, MME, accept(1), 1));
        assertThat(violations()).containsExactly("wrong-reply-address 127.0.0.3:2123 [2]");
    }

    @Test
    void aMissingIe() throws IOException {
        mme(0, request(1), 1);
        msc(40, accept(1).with(Ies.TEID_C, null), 1);
        assertThat(violations()).containsExactly("malformed-message 127.0.0.2:2123 [2]");
        assertThat(outcomes(0)).containsExactly("no-response");
    }

    @Test
    void aMissingReply() throws IOException {
        accepted();
        IntStream.range(0, 3).forEach(send -> msc(300 + 3000 * send, complete(1), 1));
        assertThat(violations()).containsExactly("missing-reply 127.0.0.1:2123 [3]");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anMmeMayHoldItsAcknowledgeForTwoSeconds(boolean captured) throws IOException {
        accepted();
        IntStream.range(0, 4).forEach(send -> msc(300 + 600 * send, complete(1), 1));
        if (captured) {
            mme(2300, completeAck(1), 1);
        }
        assertThat(violations()).isEmpty();
        assertThat(outcomes(0)).containsExactly("completed");
    }

    @Test
    void aRepeatedDirectTransfer() throws IOException {
        Message.Builder transfer = MessageType.DIRECT_TRANSFER_REQUEST
                .builder()
                .with(Ies.SESSION_ID, SvTraffic.imsi(1))
                .with(Ies.SECTOR_ID, Bytes.of(new byte[16]))
                .with(Ies.S101_CONTAINER, SvTraffic.CONTAINER)
                .with(Ies.HANDOVER_INDICATOR, HandoverIndicator.REQUIRED);
        mme(0, transfer, 1);
        mme(2000, transfer, 1);
        assertThat(violations()).containsExactly("repeated-direct-transfer 127.0.0.1:2123 [2]");
    }

    @Test
    void aQuietCallIsLetGoLongBeforeTheEnd() {
        tracker = new CallTracker(calls::add);
        IntStream.range(0, 1000).forEach(call -> tracker.accept(at(1000L * call, MME, MSC, request(call), call)));
        assertThat(calls).hasSize(1000 - 61);
    }
}
