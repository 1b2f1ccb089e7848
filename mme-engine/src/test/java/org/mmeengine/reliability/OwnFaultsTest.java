package org.mmeengine.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.mmeengine.rig.PeerMessages.CK;
import static org.mmeengine.rig.PeerMessages.IK;
import static org.mmeengine.rig.PeerMessages.IMSI;
import static org.mmeengine.rig.PeerMessages.accept;
import static org.mmeengine.rig.PeerMessages.complete;
import static org.mmeengine.rig.PeerMessages.csToPs;
import static org.mmeengine.rig.PeerMessages.reply;
import static org.mmeengine.rig.PeerMessages.withTai;

import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mmeengine.MmeEngine;
import org.mmeengine.Samples;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.EpsSecurity;
import org.mmeengine.api.Event;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.RedirectHrpd;
import org.mmeengine.api.SrvccFailed;
import org.mmeengine.api.StateChange;
import org.mmeengine.internal.check.SparseLog;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.InvalidFieldException;
import org.mmeengine.model.Key;
import org.mmeengine.rig.Game;
import org.mmeengine.rig.Move;
import org.mmeengine.rig.Rig;
import org.mmeengine.rig.Tap;

class OwnFaultsTest {
    private int sendsUntilFault = -1;

    private Rig faulty(Consumer<MmeEngine.Builder> settings) {
        Rig rig = new Rig(
                settings,
                network -> Tap.outbound(network, (to, datagram) -> {
                    if (!Set.of(1, 2).contains((int) datagram[1]) && sendsUntilFault-- == 0) {
                        throw new IllegalStateException("the transport broke");
                    }
                }));
        rig.invariants.expectInternalErrors();
        return rig;
    }

    @ParameterizedTest
    @EnumSource
    void anActionThatThrowsEndsThatProcedureAloneWithAnEvent(ChartRuntime runtime) {
        try (Rig rig = faulty(engine -> engine.runtime(runtime))) {
            rig.submit(Samples.start().build());

            sendsUntilFault = 0;
            rig.submit(Samples.ue(1), Samples.start().build());
            rig.msc.answer(accept());
            rig.msc.request(complete(rig.msc));

            List<Event> events = rig.events();
            assertThat(events.get(0))
                    .isEqualTo(
                            new SrvccFailed(Samples.ue(1), FailureReason.INTERNAL_ERROR, null, null, 6, false, null));
            assertThat(events).extracting(Event::type).endsWith("srvcc-prepared", "srvcc-completed");
        }
    }

    /** Random walks, each with one send that throws: a first transmission, a retransmission or a reply. */
    @ParameterizedTest
    @EnumSource
    void noPromiseIsBrokenWhicheverSendThrows(Game game) {
        SplittableRandom dice = new SplittableRandom(1);
        for (int walk = 0; walk < 300; walk++) {
            sendsUntilFault = dice.nextInt(4);
            Rig rig = faulty(game.settings.andThen(engine -> engine.runtime(ChartRuntime.COMPILED)));
            List<Move> path = Stream.concat(
                            Stream.of(game.opening),
                            dice.ints(5, 0, game.moves.size()).mapToObj(game.moves::get))
                    .toList();
            path.forEach(move -> move.playOn(rig));
            assertThat(rig.finish()).as("%s", path).isEmpty();
        }
    }

    @Test
    void aTransportThatAlwaysThrowsBreaksNeitherTheStartNorClose() {
        AtomicBoolean broken = new AtomicBoolean(true);
        try (Rig rig = new Rig(
                engine ->
                        engine.s101(Rig.s101().bind(Endpoint.parse("127.0.0.9")).build()),
                network -> Tap.outbound(network, (to, datagram) -> {
                    if (broken.get()) {
                        throw new IllegalStateException("the transport broke");
                    }
                }))) {
            broken.set(false);
            rig.msc.request(csToPs());
            rig.submit(Samples.handoverRequired().build());
            assertThat(rig.accessNode.take()).hasSize(1);

            broken.set(true);
            rig.engine.close();

            assertThat(rig.eventTypes())
                    .containsExactly(
                            "cs-to-ps-requested", "cs-to-ps-failed", "hrpd-handover-failed", "hrpd-session-ended");
        }
    }

    @Test
    void aListenerOrObserverThatThrowsLosesNothing() {
        List<String> after = new ArrayList<>();
        EngineObserver broken = new EngineObserver() {
            @Override
            public void stateChanged(StateChange change) {
                throw new IllegalStateException();
            }
        };
        try (Rig rig = new Rig(engine -> engine.observer(broken)
                .listener(event -> {
                    throw new AssertionError();
                })
                .listener(event -> after.add(event.type())))) {
            rig.submit(Samples.start().build());
            rig.msc.answer(accept());
            rig.msc.request(complete(rig.msc));
        }
        assertThat(after).containsExactly("srvcc-prepared", "srvcc-completed");
    }

    @Test
    void closeEndsEveryOpenProcedureWithItsEventAndTellsThePeers() {
        Rig rig = new Rig();
        rig.submit(Samples.start().psHandover(true).build());
        rig.msc.request(csToPs());
        rig.submit(Samples.handoverRequired().build());
        rig.submit(Samples.ue(1), new RedirectHrpd(rig.accessNode.endpoint, null));
        rig.accessNode.request(withTai());
        rig.events();
        rig.msc.take();

        rig.engine.close();
        rig.seconds(0);

        assertThat(rig.eventTypes())
                .containsExactlyInAnyOrder(
                        "srvcc-failed",
                        "srvcc-ps-cancel-due",
                        "cs-to-ps-failed",
                        "hrpd-handover-failed",
                        "hrpd-session-ended",
                        "hrpd-redirection-failed",
                        "hrpd-to-eutran-failed");
        assertThat(rig.msc.take())
                .extracting(Message::type)
                .containsExactly(MessageType.PS_TO_CS_CANCEL_NOTIFICATION, MessageType.CS_TO_PS_RESPONSE);
        assertThat(rig.network.loop().pendingTimers()).isZero();
        assertThat(rig.offer(Rig.UE, Samples.start().build()).kind())
                .isEqualTo(CommandRefusedException.Kind.UNAVAILABLE);
    }

    @Test
    void keysAppearInNoLogViewEventTextOrErrorAndIdentitiesAreMaskedInLogs() {
        List<Object> shown = new ArrayList<>();
        String log = Logs.during(() -> {
                    try (Rig rig = faulty(engine -> {})) {
                        sendsUntilFault = 0;
                        rig.submit(Samples.start().build());
                        rig.submit(Samples.start().build());
                        rig.offer(Rig.UE, Samples.start().build());
                        rig.msc.request(csToPs());
                        rig.msc.request(csToPs().with(Ies.TARGET_ID, null));
                        rig.msc2.request(csToPs());
                        rig.msc.send(rig.msc.datagrams.get(0));
                        rig.submit(new RedirectHrpd(rig.accessNode.endpoint, null));
                        rig.accessNode.answer(reply(MessageType.NOTIFICATION_RESPONSE, 64));
                        shown.addAll(List.of(
                                rig.engine.view(Rig.UE).join(),
                                rig.engine.inspect().join(),
                                rig.milestones,
                                rig.changes));
                        rig.trace.stream()
                                .filter(entry -> !(entry instanceof Rig.Sent))
                                .forEach(shown::add);
                    }
                })
                .stream()
                .map(line -> line.getFormattedMessage() + ThrowableProxyUtil.asString(line.getThrowableProxy()))
                .collect(Collectors.joining("\n"));
        shown.add(catchThrowableOfType(InvalidFieldException.class, () -> Key.parse(Samples.KASME + "x")));
        shown.add(catchThrowableOfType(InvalidFieldException.class, () -> EpsSecurity.ofKasme(1, CK, 0)));

        assertThat(log).contains("imsi-00101********89").doesNotContain(IMSI.digits());
        assertThat(log + shown)
                .contains("(hidden)")
                .doesNotContainIgnoringCase(
                        Samples.KASME.substring(12, 28),
                        CK.reveal().toString().substring(0, 16),
                        IK.reveal().toString().substring(0, 16));
    }

    @Test
    void strayDatagramsDoNotUseUpTheLogsRoomForErrors() {
        SparseLog log = new SparseLog("org.mmeengine.test", () -> 0);
        assertThat(Logs.during(() -> {
                    IntStream.range(0, 50).forEach(i -> log.info("stray"));
                    log.error("internal", null);
                }))
                .hasSize(11)
                .last()
                .asString()
                .contains("internal");
    }
}
