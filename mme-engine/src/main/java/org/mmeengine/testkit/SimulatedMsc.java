package org.mmeengine.testkit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.KeySet;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.codec.SvFlags;
import org.mmeengine.internal.gtp.Request;
import org.mmeengine.internal.gtp.Transaction;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.Key;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.TargetId;
import org.mmeengine.model.UeId;
import org.mmeengine.time.Timer;
import org.mmeengine.transport.Transport;

/** An MSC server on Sv, for any MME. Its methods may be called from any thread that may use its transport. */
public final class SimulatedMsc implements AutoCloseable {
    /** A call that nothing ends is forgotten after this. */
    private static final Duration CALL_LIFE = Duration.ofMinutes(1);

    private static final Bytes HANDOVER_COMMAND = Bytes.parse("0a0b0c0d0e");

    private final Station station;
    private final Map<UeId, Call> calls = new HashMap<>();
    private final Int2ObjectOpenHashMap<Call> byTeid = new Int2ObjectOpenHashMap<>();
    private volatile MscBehaviour behaviour = MscBehaviour.builder().build();

    /** A handover in either direction. */
    private final class Call {
        final UeId ue;
        final boolean toCs;
        final Endpoint mme;
        final int teid;
        int mmeTeid;

        @Nullable
        Request unanswered;

        @Nullable
        Transaction request;

        @Nullable
        Timer timer;

        Call(UeId ue, boolean toCs, Endpoint mme) {
            this.ue = ue;
            this.toCs = toCs;
            this.mme = mme;
            int fresh;
            do {
                fresh = station.random.nextInt();
            } while (fresh == 0 || byTeid.containsKey(fresh));
            teid = fresh;
            Call earlier = calls.get(ue);
            if (earlier != null) {
                earlier.end();
            }
            calls.put(ue, this);
            byTeid.put(teid, this);
        }

        void after(Duration delay, Runnable task) {
            if (delay.isZero()) {
                task.run();
            } else {
                timer = station.after(delay, task);
            }
        }

        void end() {
            calls.remove(ue, this);
            byTeid.remove(teid);
            if (timer != null) {
                timer.cancel();
            }
            if (request != null) {
                request.close();
            }
            if (unanswered != null) {
                unanswered.reply(
                        unanswered.response(Cause.REJECTED).with(Ies.SRVCC_CAUSE, SrvccCause.CANCELLED_BY_SOURCE));
            }
        }
    }

    private SimulatedMsc(Transport transport, Endpoint bind) {
        station = new Station(transport, bind);
    }

    /** Starts one on a transport, which the caller closes after it. Port 0 takes any free port. */
    public static SimulatedMsc start(Transport transport, Endpoint bind) {
        SimulatedMsc msc = new SimulatedMsc(transport, bind);
        msc.station.start(
                msc::serve,
                MessageType.PS_TO_CS_REQUEST,
                MessageType.PS_TO_CS_CANCEL_NOTIFICATION,
                MessageType.CS_TO_PS_COMPLETE_NOTIFICATION);
        return msc;
    }

    /** Its socket, with the real port. */
    public Endpoint endpoint() {
        return station.node.local();
    }

    /** Sets how it treats what arrives from now on. */
    public SimulatedMsc behave(MscBehaviour behaviour) {
        this.behaviour = requireNonNull(behaviour);
        return this;
    }

    /** What was wrong with the messages that it received: the first 100 findings. A sound MME leaves it empty. */
    public List<String> problems() {
        return station.problems();
    }

    /** Those of its latest 1,000 messages that are of a kind, oldest first and without repeats. {@code ReceivedMessage.class} gives all. */
    public <T extends ReceivedMessage> List<T> received(Class<T> kind) {
        return station.received.all(kind);
    }

    private void serve(Request request) {
        Message message = request.message();
        MscBehaviour how = behaviour;
        if (message.type() == MessageType.PS_TO_CS_REQUEST) {
            prepare(request, how);
            return;
        }
        boolean cancel = message.type() == MessageType.PS_TO_CS_CANCEL_NOTIFICATION;
        Call call = message.teid() == 0 && cancel ? calls.get(ueOf(message)) : byTeid.get(message.teid());
        if (cancel) {
            station.received.add(ueOf(message), message);
        } else if (call != null) {
            station.received.add(call.ue, message);
        }
        if (how.silent()) {
            return;
        }
        if (call == null || call.toCs != cancel) {
            request.reply(Cause.CONTEXT_NOT_FOUND);
            return;
        }
        request.peerTeid(call.mmeTeid);
        Message.Builder acknowledge = request.response(Cause.ACCEPTED);
        if (cancel) {
            station.check(call.ue.equals(ueOf(message)), "a Cancel Notification named another UE than its TEID's");
            acknowledge.with(
                    Ies.SV_FLAGS, how.sessionTransferStarted() ? new SvFlags(false, false, true, false) : null);
        }
        request.reply(acknowledge);
        call.end();
    }

    private static UeId ueOf(Message message) {
        Imsi imsi = message.get(Ies.IMSI);
        return imsi != null ? UeId.of(imsi) : UeId.of(message.require(Ies.MEI));
    }

    private void prepare(Request request, MscBehaviour how) {
        Message message = request.message();
        SvFlags flags = requireNonNullElse(message.get(Ies.SV_FLAGS), SvFlags.NONE);
        station.check(message.teid() == 0, "a PS to CS Request had a TEID in its header");
        station.check(message.require(Ies.TEID_C) != 0, "a PS to CS Request announced TEID 0");
        station.check(!message.require(Ies.ADDRESS).isWildcard(), "a PS to CS Request announced a wildcard address");
        station.check(!flags.emergency() || !message.has(Ies.STN_SR), "an emergency PS to CS Request had an STN-SR");
        station.check(!flags.video() || message.has(Ies.TARGET_RNC), "a vSRVCC had no UTRAN target");
        UeId ue = ueOf(message);
        station.received.add(ue, message);
        if (how.silent()) {
            return;
        }
        // It answers where the Request came from, so that no test can make it send to an announced address.
        Call call = new Call(ue, true, request.from());
        call.mmeTeid = message.require(Ies.TEID_C).intValue();
        call.unanswered = request;
        call.after(how.responseDelay(), () -> respond(call, request, how));
    }

    private void respond(Call call, Request request, MscBehaviour how) {
        call.unanswered = null;
        if (how.rejectCause() != null) {
            request.reply(request.response(Cause.of(how.rejectCause())).with(Ies.SRVCC_CAUSE, how.srvccCause()));
            call.end();
            return;
        }
        request.reply(request.response(Cause.ACCEPTED)
                .with(Ies.TEID_C, Integer.toUnsignedLong(call.teid))
                .with(Ies.TARGET_CONTAINER, HANDOVER_COMMAND));
        if (how.completeAfter() == null) {
            call.after(CALL_LIFE, call::end);
        } else {
            call.after(how.completeAfter(), () -> complete(call));
        }
    }

    /** The UE has reached the target: sends the Complete Notification, if a handover is prepared for it here. */
    public void ueArrives(UeId ue) {
        station.loop.execute(() -> {
            Call call = calls.get(ue);
            if (call != null && call.toCs && call.unanswered == null) {
                complete(call);
            }
        });
    }

    private void complete(Call call) {
        call.end();
        station.node.request(
                call.mme,
                MessageType.PS_TO_CS_COMPLETE_NOTIFICATION
                        .builder()
                        .teid(call.mmeTeid)
                        .with(Ies.IMSI, call.ue.imsi())
                        .with(Ies.SRVCC_CAUSE, behaviour.postFailureCause()),
                Station.RETRY,
                result -> station.received.add(call.ue, result));
    }

    /** Asks an MME to take a UE from CS to PS, with a made-up target and keys. */
    public void startCsToPs(Endpoint mme, UeId ue) {
        station.loop.execute(() -> {
            Call call = new Call(ue, false, mme);
            Key key = Key.parse("000102030405060708090a0b0c0d0e0f");
            call.after(CALL_LIFE, call::end);
            call.request = station.node.request(
                    mme,
                    MessageType.CS_TO_PS_REQUEST
                            .builder()
                            .with(Ies.IMSI, ue.imsi())
                            .with(Ies.MEI, ue.mei())
                            .with(Ies.ADDRESS, endpoint().address())
                            .with(Ies.TEID_C, Integer.toUnsignedLong(call.teid))
                            .with(Ies.SOURCE_CONTAINER, Bytes.parse("4081020304"))
                            .with(Ies.TARGET_ID, TargetId.macroEnb(Plmn.parse("001-01"), 0xabcde, 1))
                            .with(Ies.CS_TO_PS_MM_CONTEXT, new KeySet(1, key, key, KeySet.ZERO_64, KeySet.NO_KEY)),
                    Station.RETRY,
                    result -> {
                        station.received.add(ue, result);
                        if (result.accepted()) {
                            call.mmeTeid =
                                    requireNonNull(result.get(Ies.TEID_C)).intValue();
                        } else {
                            call.end();
                        }
                    });
        });
    }

    /** Cancels the UE's CS to PS handover: with TEID 0 before the MME's Response, and with the MME's after it. */
    public void cancelCsToPs(UeId ue) {
        station.loop.execute(() -> {
            Call call = calls.get(ue);
            if (call != null && !call.toCs) {
                call.end();
                station.node.request(
                        call.mme,
                        MessageType.CS_TO_PS_CANCEL_NOTIFICATION
                                .builder()
                                .teid(call.mmeTeid)
                                .with(Ies.IMSI, ue.imsi())
                                .with(Ies.MEI, ue.mei())
                                .with(Ies.SRVCC_CAUSE, SrvccCause.CANCELLED_BY_SOURCE),
                        Station.RETRY,
                        result -> {});
            }
        });
    }

    /** Forgets every call, raises its restart counter, and sends an Echo Request to the MMEs that have called on it. */
    public void restart() {
        station.loop.execute(() -> {
            forget();
            station.restart();
        });
    }

    private void forget() {
        for (Call call : List.copyOf(byTeid.values())) {
            call.unanswered = null;
            call.end();
        }
    }

    @Override
    public void close() {
        station.close(this::forget);
    }
}
