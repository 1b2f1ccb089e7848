package org.mmeengine.app.lab.load;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.Limits;
import org.mmeengine.app.lab.scenario.read.Profile;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.gtp.GtpNode;
import org.mmeengine.internal.gtp.Request;
import org.mmeengine.internal.gtp.Result;
import org.mmeengine.internal.gtp.Retry;
import org.mmeengine.internal.gtp.Transaction;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.Subnet;
import org.mmeengine.model.UeId;
import org.mmeengine.time.Loop;
import org.mmeengine.time.Timer;
import org.mmeengine.transport.Transport;

/**
 * Plays an MME that sets up SRVCC calls at a real MSC. It leaves the engine out, whose circuit breaker would spare the MSC
 * just the load that is asked for. All but {@link #start} and {@link #stop} runs on the loop.
 */
public final class MscLoad {
    private static final int MAX_CALLS = 200_000;
    private static final int SENDS = 3;
    private static final Duration TICK = Duration.ofMillis(1);

    private final Plan plan;
    private final Loop loop;
    private final GtpNode node;
    private final Retry retry;
    private final Message.Builder request;
    private final MscFigures figures = new MscFigures();
    private final CompletableFuture<MscFigures> done = new CompletableFuture<>();
    private final Map<Integer, Call> byTeid = new HashMap<>();
    private final Set<UeId> busy = new HashSet<>();
    private int lastTeid;
    private long nextUe;
    private long planned;
    private long origin;
    private boolean starting = true;

    /**
     * @param rate calls a second; without it, {@code window} calls are kept open
     * @param hold how long an accepted call may take to complete
     */
    public record Plan(
            Endpoint msc,
            Endpoint bind,
            Profile profile,
            Duration duration,
            @Nullable Integer rate,
            int window,
            Duration hold) {}

    private final class Call {
        final UeId ue;
        final int teid;
        final long start;
        int mscTeid;
        boolean counted;
        boolean cancelling;

        @Nullable
        Transaction asking;

        Timer hold = () -> {};

        Call(UeId ue, int teid, long start) {
            this.ue = ue;
            this.teid = teid;
            this.start = start;
        }

        /** Each call has one outcome. */
        void count(Runnable outcome) {
            if (!counted) {
                counted = true;
                outcome.run();
            }
        }

        void answered(Result result) {
            if (!byTeid.containsKey(teid)) {
                return;
            }
            if (result.message() != null) {
                figures.answered(loop.nanoTime() - start, result.accepted());
            }
            if (result.accepted()) {
                mscTeid = requireNonNull(result.get(Ies.TEID_C)).intValue();
                if (counted) {
                    finish();
                } else {
                    hold = loop.schedule(plan.hold(), () -> cancel("not-completed"));
                }
            } else if (result.message() != null) {
                count(() -> figures.rejected(result.cause(), result.get(Ies.SRVCC_CAUSE)));
                end();
            } else {
                // An MSC that has answered nothing at all is not there, and more calls would tell no more.
                if (result.reason() == FailureReason.TIMEOUT && !figures.heard) {
                    stopStarting();
                }
                figures.heard |= result.reason() != FailureReason.TIMEOUT;
                count(() -> figures.failed(Names.of(result.reason())));
                finish();
            }
        }

        /** A Cancel could overtake a Request that is still open, so that one gets its answer first. */
        void cancel(String reason) {
            count(() -> figures.failed(reason));
            if (mscTeid != 0 || asking == null || asking.isOver()) {
                finish();
            }
        }

        void finish() {
            if (cancelling) {
                return;
            }
            cancelling = true;
            hold.cancel();
            Message.Builder cancel = MessageType.PS_TO_CS_CANCEL_NOTIFICATION
                    .builder()
                    .teid(mscTeid)
                    .with(Ies.IMSI, ue.imsi())
                    .with(Ies.SRVCC_CAUSE, SrvccCause.CANCELLED_BY_SOURCE);
            node.request(plan.msc(), cancel, retry, result -> {
                figures.cancelled(result.accepted() || Objects.equals(result.cause(), Cause.CONTEXT_NOT_FOUND.value()));
                end();
            });
        }

        void end() {
            hold.cancel();
            if (asking != null) {
                asking.close();
            }
            if (byTeid.remove(teid) != null) {
                busy.remove(ue);
                proceed();
            }
        }
    }

    public MscLoad(Transport transport, Plan plan) {
        this.plan = plan;
        loop = transport.loop();
        retry = new Retry(plan.profile().patience().dividedBy(SENDS), SENDS);
        lastTeid = transport.random().nextInt();
        IpAddress msc = plan.msc().address();
        node = new GtpNode(
                transport,
                plan.bind(),
                Limits.builder().build(),
                List.of(Subnet.parse(msc + (msc.isV6() ? "/128" : "/32"))),
                new EngineObserver() {},
                event -> {},
                () -> false);
        node.serve(this::completed, MessageType.PS_TO_CS_COMPLETE_NOTIFICATION);
        node.bind();
        request = plan.profile().psToCsRequest(node.local());
    }

    /** The figures come when the last call has ended. */
    public CompletableFuture<MscFigures> start() {
        loop.execute(() -> {
            node.start(1);
            origin = loop.nanoTime();
            loop.schedule(plan.duration(), this::stopStarting);
            tick();
        });
        return done;
    }

    /** Starts no more calls, and cancels the open ones. */
    public void stop() {
        loop.execute(() -> {
            stopStarting();
            List.copyOf(byTeid.values()).forEach(call -> call.cancel("interrupted"));
        });
    }

    /** For the line of progress. */
    public CompletableFuture<String> progress() {
        return CompletableFuture.supplyAsync(() -> figures.progress(byTeid.size()), loop);
    }

    private void stopStarting() {
        if (starting) {
            starting = false;
            figures.seconds = (loop.nanoTime() - origin) / 1e9;
            proceed();
        }
    }

    private void tick() {
        Integer rate = plan.rate();
        if (rate == null) {
            proceed();
        } else if (starting) {
            // Each is timed from when it should have started, so that a stall shows in all that it delays.
            long elapsed = Math.min(loop.nanoTime() - origin, plan.duration().toNanos() - 1);
            for (; planned <= elapsed / 1e9 * rate; planned++) {
                if (hasRoom(MAX_CALLS)) {
                    begin(origin + (long) (planned * 1e9 / rate));
                } else {
                    figures.notStarted++;
                }
            }
            loop.schedule(TICK, this::tick);
        }
    }

    private void proceed() {
        while (starting && plan.rate() == null && hasRoom(plan.window())) {
            begin(loop.nanoTime());
        }
        if (!starting && byTeid.isEmpty()) {
            done.complete(figures);
        }
    }

    /** A subscriber has one call at a time. */
    private boolean hasRoom(int most) {
        return busy.size() < Math.min(most, plan.profile().imsis().size());
    }

    private void begin(long start) {
        UeId ue;
        do {
            ue = plan.profile().imsis().get(nextUe++);
        } while (!busy.add(ue));
        do {
            lastTeid++;
        } while (lastTeid == 0 || byTeid.containsKey(lastTeid));
        Call call = new Call(ue, lastTeid, start);
        byTeid.put(call.teid, call);
        figures.started++;
        call.asking = node.request(
                plan.msc(),
                request.with(Ies.IMSI, ue.imsi()).with(Ies.TEID_C, Integer.toUnsignedLong(call.teid)),
                retry,
                call::answered);
    }

    private void completed(Request notification) {
        Call call = byTeid.get(notification.message().teid());
        if (call == null) {
            notification.reply(Cause.CONTEXT_NOT_FOUND);
            return;
        }
        notification.peerTeid(call.mscTeid);
        notification.reply(Cause.ACCEPTED);
        figures.heard = true;
        call.count(() -> figures.completed(
                loop.nanoTime() - call.start, notification.message().get(Ies.SRVCC_CAUSE)));
        if (!call.cancelling) {
            // The Response may have come just before, and is handed over in a task of its own.
            loop.execute(call::end);
        }
    }
}
