package org.mmeengine.rig;

import static org.mmeengine.rig.Move.answer;
import static org.mmeengine.rig.Move.host;
import static org.mmeengine.rig.Move.request;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mmeengine.MmeEngine;
import org.mmeengine.Samples;
import org.mmeengine.api.AcceptCsToPs;
import org.mmeengine.api.AcknowledgeSrvcc;
import org.mmeengine.api.CancelHrpdHandover;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.Command;
import org.mmeengine.api.CompleteCsToPs;
import org.mmeengine.api.CompleteHrpdToEutran;
import org.mmeengine.api.HandoverStatus;
import org.mmeengine.api.HrpdForwardingFailed;
import org.mmeengine.api.HrpdForwardingReady;
import org.mmeengine.api.HrpdToEutranAnswer;
import org.mmeengine.api.PsRelocationCompleted;
import org.mmeengine.api.PsRelocationFailed;
import org.mmeengine.api.PsRelocationPrepared;
import org.mmeengine.api.RedirectHrpd;
import org.mmeengine.api.RejectCsToPs;
import org.mmeengine.api.ReleaseUe;
import org.mmeengine.api.VoiceBearerDeleted;
import org.mmeengine.internal.codec.HandoverIndicator;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.SrvccCause;

/** A procedure with all the moves that can follow its opening. */
@SuppressWarnings("ImmutableEnumChecker")
public enum Game {
    PS_TO_CS(engine -> {}, host(Samples.start().build()), Moves.PS_TO_CS),
    CS_AND_PS(
            engine -> {},
            host("start-srvcc (CS+PS)", Samples.start().psHandover(true).build()),
            Moves.CS_AND_PS),
    FALLBACK(
            engine -> engine.sv(Rig.twoMscs().build()),
            host("start-srvcc (emergency, two MSCs)", Samples.emergency().build()),
            Moves.FALLBACK),
    FROM_5G(engine -> {}, Moves.FROM_5G.get(0), Moves.FROM_5G),
    CS_TO_PS(engine -> {}, Moves.CS_TO_PS.get(0), Moves.CS_TO_PS),
    HRPD_HANDOVER(engine -> {}, Moves.HRPD.get(0), Moves.HRPD),
    REDIRECTION(engine -> {}, Moves.REDIRECTION.get(0), Moves.REDIRECTION),
    TO_EUTRAN(engine -> {}, Moves.TO_EUTRAN.get(0), Moves.TO_EUTRAN);

    public final Consumer<MmeEngine.Builder> settings;
    public final Move opening;
    public final List<Move> moves;

    Game(Consumer<MmeEngine.Builder> settings, Move opening, List<Move> own) {
        this.settings = settings;
        this.opening = opening;
        boolean sv = own.contains(Moves.MSC_RESTART);
        Function<Rig, ScriptedPeer> peer = sv ? Moves.MSC : Moves.NODE;
        moves = Stream.concat(
                        own.stream(),
                        Stream.of(
                                host(new ReleaseUe()),
                                Move.TIMEOUT,
                                Move.PAUSE,
                                Move.CRASH,
                                Move.strayEcho(peer),
                                Move.outage(peer, sv ? 4 : 7)))
                .toList();
    }

    public Move move(String name) {
        return moves.stream()
                .filter(move -> move.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static final class Moves {
        static final Function<Rig, ScriptedPeer> MSC = rig -> rig.msc;
        static final Function<Rig, ScriptedPeer> MSC2 = rig -> rig.msc2;
        static final Function<Rig, ScriptedPeer> NODE = rig -> rig.accessNode;

        static final Move MSC_RESTART = Move.restart(MSC);
        static final Move CANCEL = host(CancelSrvcc.builder().build());
        static final Move ACCEPT = answer("Response 16", MSC, PeerMessages.accept());
        static final Move REJECT = answer("Response 73", MSC, PeerMessages.reject(73, null));
        static final Move COMPLETE = request("Complete Notification", MSC, PeerMessages::complete);
        static final Move STI = answer("Cancel Acknowledge 16 with STI", MSC, PeerMessages.cancelled(16, true));
        static final Move DOWNLINK = request("Direct Transfer", NODE, node -> PeerMessages.downlink());
        static final Move UPLINK = host(Samples.uplink().build());
        static final Move HO_COMPLETE = request("HO Complete", NODE, node -> PeerMessages.hoComplete());
        static final Move NOTIFIED =
                answer("Notification Response 18", NODE, PeerMessages.reply(MessageType.NOTIFICATION_RESPONSE, 18));
        static final Move TRANSFER_REJECTED = answer(
                "Direct Transfer Response 73", NODE, PeerMessages.reply(MessageType.DIRECT_TRANSFER_RESPONSE, 73));

        static final List<Move> PS_TO_CS = List.of(
                host(Samples.start().build()),
                CANCEL,
                ACCEPT,
                REJECT,
                answer("faulty Response", MSC, PeerMessages.reply(MessageType.PS_TO_CS_RESPONSE, 16)),
                COMPLETE,
                STI,
                answer("Cancel Acknowledge 64", MSC, PeerMessages.cancelled(64, false)),
                answer("Cancel Acknowledge 94", MSC, PeerMessages.cancelled(94, false)),
                Move.duplicate(MSC),
                MSC_RESTART);

        static final List<Move> CS_AND_PS = List.of(
                host(new PsRelocationPrepared(Samples.CONTAINER)),
                host(new PsRelocationFailed()),
                host(new PsRelocationCompleted()),
                host(new VoiceBearerDeleted()),
                CANCEL,
                ACCEPT,
                REJECT,
                COMPLETE,
                STI,
                MSC_RESTART);

        static final List<Move> FALLBACK = List.of(
                CANCEL,
                ACCEPT,
                REJECT,
                COMPLETE,
                STI,
                answer("second MSC's Response 16", MSC2, PeerMessages.accept()),
                request("second MSC's Complete Notification", MSC2, PeerMessages::complete),
                MSC_RESTART);

        static final List<Move> FROM_5G = List.of(
                host("start-srvcc (from 5G)", Samples.start().from5g(true).build()),
                host(new AcknowledgeSrvcc()),
                CANCEL,
                ACCEPT,
                COMPLETE,
                request(
                        "Complete Notification with cause 9",
                        MSC,
                        msc -> PeerMessages.complete(msc).with(Ies.SRVCC_CAUSE, new SrvccCause(9))),
                STI,
                Move.duplicate(MSC),
                MSC_RESTART);

        static final List<Move> CS_TO_PS = List.of(
                request("CS to PS Request", MSC, msc -> PeerMessages.csToPs()),
                host(AcceptCsToPs.builder().container(Samples.CONTAINER).build()),
                host(RejectCsToPs.builder()
                        .srvccCause(SrvccCause.NO_RADIO_RESOURCES)
                        .build()),
                host(CompleteCsToPs.builder().build()),
                host(
                        "complete-cs-to-ps (failure)",
                        CompleteCsToPs.builder()
                                .srvccCause(SrvccCause.RADIO_INTERFACE_FAILURE)
                                .build()),
                request(
                        "CS to PS Cancel",
                        MSC,
                        msc -> PeerMessages.cancelCsToPs().teid(msc.enginesTeid(MessageType.CS_TO_PS_RESPONSE))),
                answer(
                        "CS to PS Complete Acknowledge",
                        MSC,
                        PeerMessages.reply(MessageType.CS_TO_PS_COMPLETE_ACKNOWLEDGE, 16)),
                Move.duplicate(MSC),
                MSC_RESTART);

        static final Move HO_REQUIRED =
                host("hrpd-uplink (HO Required)", Samples.handoverRequired().build());
        static final Move REDIRECT = host(
                RedirectHrpd.builder().accessNode(Endpoint.parse("127.0.0.3")).build());
        static final List<Move> HRPD = List.of(
                HO_REQUIRED,
                REDIRECT,
                host(new HrpdForwardingReady()),
                host(new HrpdForwardingFailed()),
                host(new CancelHrpdHandover()),
                TRANSFER_REJECTED,
                request("HO Ready", NODE, node -> PeerMessages.downlink(HandoverIndicator.READY)),
                request("HO Ready with S103", NODE, node -> PeerMessages.readyWithForwarding()),
                request("HO Failure", NODE, node -> PeerMessages.downlink(HandoverIndicator.FAILURE)),
                HO_COMPLETE,
                Move.duplicate(NODE),
                Move.restart(NODE));

        static final List<Move> REDIRECTION = List.of(
                REDIRECT,
                HO_REQUIRED,
                UPLINK,
                DOWNLINK,
                NOTIFIED,
                answer("Notification Response 64", NODE, PeerMessages.reply(MessageType.NOTIFICATION_RESPONSE, 64)),
                HO_COMPLETE,
                Move.duplicate(NODE),
                Move.restart(NODE));

        static final List<Move> TO_EUTRAN = List.of(
                request("Direct Transfer with TAI", NODE, node -> PeerMessages.withTai()),
                DOWNLINK,
                host(tunnelled(null)),
                host("hrpd-to-eutran-answer (success)", tunnelled(HandoverStatus.SUCCESS)),
                host("hrpd-to-eutran-answer (failure)", tunnelled(HandoverStatus.FAILURE)),
                host(CompleteHrpdToEutran.builder().build()),
                NOTIFIED,
                Move.duplicate(NODE),
                Move.restart(NODE));

        static Command tunnelled(HandoverStatus status) {
            return HrpdToEutranAnswer.builder()
                    .container(Samples.CONTAINER)
                    .handoverStatus(status)
                    .build();
        }
    }
}
