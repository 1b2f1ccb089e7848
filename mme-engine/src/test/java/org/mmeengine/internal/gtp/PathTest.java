package org.mmeengine.internal.gtp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mmeengine.rig.PeerMessages.CONTAINER;
import static org.mmeengine.rig.PeerMessages.accept;
import static org.mmeengine.rig.PeerMessages.downlink;
import static org.mmeengine.rig.PeerMessages.reply;

import java.time.Duration;
import java.util.Collections;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.Samples;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.HrpdDownlink;
import org.mmeengine.api.HrpdHandoverFailed;
import org.mmeengine.api.HrpdSessionEnded;
import org.mmeengine.api.PathDown;
import org.mmeengine.api.PathUp;
import org.mmeengine.api.PeerRestarted;
import org.mmeengine.api.PeerView;
import org.mmeengine.api.SrvccFailed;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.rig.Rig;

/** Echo, path failure and peers' restarts (TS 23.007 18 and 20). */
class PathTest {
    private final Rig rig = new Rig(
            engine -> engine.sv(Rig.sv().completeTimeout(Duration.ofSeconds(20)).build()));

    @AfterEach
    void promisesHold() {
        rig.close();
    }

    @Test
    void peersAreProbedAtStart() {
        assertThat(rig.engine.peers().join())
                .containsExactly(
                        new PeerView(rig.msc.endpoint, "msc", "up", 5, "closed", false),
                        new PeerView(rig.accessNode.endpoint, "access-node", "up", 5, null, false));
    }

    @ParameterizedTest
    @CsvSource({"5,6,1", "255,0,1", "6,5,0", "5,5,0", "5,132,1", "5,133,0"})
    void aCounterThatIsAheadIsARestartAndOneBehindIsStale(int before, int after, int restarts) {
        rig.msc.restartQuietly(before);
        rig.seconds(60);
        rig.events();

        rig.msc.restartQuietly(restarts == 0 ? before : after);
        rig.msc.announce(after);

        assertThat(rig.events()).isEqualTo(Collections.nCopies(restarts, new PeerRestarted(rig.msc.endpoint)));
    }

    @Test
    void anyChangeInTheAnswerToOurEchoIsARestart() {
        rig.msc.restartQuietly(4);
        rig.seconds(60);

        assertThat(rig.eventTypes()).containsExactly("peer-restarted");
    }

    @Test
    void anEchoResponseFromBeforeARestartIsNoSecondOne() {
        rig.msc.answersEcho = false;
        rig.seconds(60);

        rig.msc.answersEcho = true;
        rig.msc.restart();
        rig.msc.answer(MessageType.ECHO_RESPONSE.builder().with(Ies.RECOVERY, 5));

        assertThat(rig.eventTypes()).containsExactly("peer-restarted");
    }

    @Test
    void aSilentPeerGoesDownHoweverBusyThePathAndComesUpAtTheNextEcho() {
        rig.msc.answersEcho = false;
        for (int second = 0; second < 64; second++) {
            rig.submit(Samples.ue(second), Samples.start().build());
            rig.seconds(1);
        }
        assertThat(rig.events()).containsOnlyOnce(new PathDown(rig.msc.endpoint));
        assertThat(rig.msc.take())
                .filteredOn(sent -> sent.type() == MessageType.ECHO_REQUEST)
                .hasSize(3);

        rig.msc.answersEcho = true;
        rig.seconds(56);
        assertThat(rig.events()).containsOnlyOnce(new PathUp(rig.msc.endpoint));
    }

    @Test
    void aPathThatCarriesOtherAnswersStaysUp() {
        rig.msc.answersEcho = false;
        rig.seconds(61);
        rig.submit(Samples.start().build());
        rig.msc.answer(accept());
        rig.seconds(5);

        assertThat(rig.eventTypes()).containsExactly("srvcc-prepared");
    }

    @Test
    void aPathFailureIsTheReasonOfTheTimeoutsThatFollowAndKeepsSessions() {
        rig.seconds(59);
        rig.submit(Samples.start().build());
        rig.msc.answer(accept());
        rig.submit(Samples.handoverRequired().build());
        rig.accessNode.answer(reply(MessageType.DIRECT_TRANSFER_RESPONSE, 16));
        rig.events();
        rig.msc.answersEcho = false;
        rig.accessNode.answersEcho = false;

        rig.seconds(7);
        assertThat(rig.events()).containsExactly(new PathDown(rig.msc.endpoint), new PathDown(rig.accessNode.endpoint));
        rig.seconds(13);
        assertThat(rig.events())
                .containsExactly(
                        new HrpdHandoverFailed(Rig.UE, FailureReason.PATH_DOWN, null, false),
                        new SrvccFailed(Rig.UE, FailureReason.PATH_DOWN, null, null, 6, true, null));
        assertThat(rig.states()).containsExactly("srvcc-msc-leg:listening", "hrpd-session:pre-registered");
    }

    @Test
    void aRestartEndsSessionsInSlicesAndSparesThoseOpenedSince() {
        IntStream.range(0, 1000)
                .forEach(i -> rig.submit(Samples.ue(i), Samples.uplink().build()));
        rig.seconds(3);
        rig.submit(Samples.start().build());

        rig.accessNode.restart();
        assertThat(rig.tables().get("s101-sessions")).isBetween(1, 999);
        rig.submit(Samples.ue(999), Samples.uplink().build());
        rig.seconds(0.001);

        assertThat(rig.eventTypes()).filteredOn("hrpd-session-ended"::equals).hasSize(1000);
        assertThat(rig.states())
                .containsExactly(
                        "srvcc-ps-to-cs:requesting", "srvcc-msc-leg:requesting", "hrpd-session:pre-registered");
    }

    @Test
    void theMessageThatShowsARestartIsStillProcessed() {
        rig.submit(Samples.uplink().build());
        rig.submit(Samples.ue(1), Samples.uplink().build());

        rig.accessNode.restartQuietly(6);
        assertThat(rig.accessNode.causeFor(downlink().with(Ies.RECOVERY, 6))).isEqualTo(16);

        assertThat(rig.events())
                .containsExactly(
                        new HrpdDownlink(Rig.UE, CONTAINER, null, null),
                        new PeerRestarted(rig.accessNode.endpoint),
                        new HrpdSessionEnded(Samples.ue(1), FailureReason.PEER_RESTARTED));
    }

    @Test
    void recoveryIsSentUntilThePeerHasAnsweredAndAgainAfterItsRestart() {
        rig.submit(Samples.uplink().build());
        rig.submit(Samples.uplink().build());
        rig.accessNode.answer(reply(MessageType.DIRECT_TRANSFER_RESPONSE, 16));
        rig.submit(Samples.uplink().build());
        rig.accessNode.restart();
        rig.submit(Samples.uplink().build());

        assertThat(rig.accessNode.take())
                .filteredOn(sent -> sent.type().isS101())
                .extracting(sent -> sent.get(Ies.RECOVERY))
                .containsExactly(9, 9, null, 9);
    }

    @ParameterizedTest
    @CsvSource({"290, 1", "370, 0"})
    void sessionsEndOnlyIfThePathStaysDownForTheLimit(int outage, int sessions) {
        try (Rig limited = new Rig(engine ->
                engine.s101(Rig.s101().pathDownLimit(Duration.ofMinutes(5)).build()))) {
            limited.submit(Samples.uplink().build());
            limited.accessNode.answersEcho = false;
            limited.seconds(outage);
            limited.accessNode.answersEcho = true;
            limited.seconds(600);

            assertThat(limited.states()).hasSize(sessions);
            assertThat(limited.events())
                    .filteredOn(new HrpdSessionEnded(Rig.UE, FailureReason.PATH_DOWN)::equals)
                    .hasSize(1 - sessions);
        }
    }
}
