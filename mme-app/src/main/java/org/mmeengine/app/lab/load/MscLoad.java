package org.mmeengine.app.lab.load;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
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
 * just the load that is asked for. Its public methods are for any thread, and the rest runs on the loop.
 */
public final class MscLoad implements Exchange {
    private static final int SENDS = 3;

    private final Plan plan;
    private final Loop loop;
    private final LoadClock clock;
    private final Driver driver;
    private final GtpNode node;
    private final Retry retry;
    private final Message.Builder request;
    private final MscFigures figures = new MscFigures();

    private final Map<Integer, MscCall> byTeid = new HashMap<>();
    private final Set<UeId> busy = new HashSet<>();
    private int lastTeid;
    private long nextUe;
    private boolean closed;

    /**
     * What the user has asked for.
     *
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

    private final class MscCall {
        final UeId ue;
        final int teid;
        final long start;
        int mscTeid;
        End outcome = End.FAILED;
        boolean counted;
        boolean cancelling;

        @Nullable
        Transaction asking;

        Timer hold = () -> {};

        MscCall(UeId ue, int teid, long start) {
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
                figures.answered(clock.nanoTime() - start, result.accepted());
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
                    driver.stop();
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
                driver.finished(start, false, outcome);
            }
        }
    }

    public MscLoad(Transport transport, LoadClock clock, Plan plan) {
        this.clock = clock;
        driver = new Driver(
                clock, (int) Math.min(plan.window(), plan.profile().imsis().size()), 0);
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

    /**
     * Returns when the last call has ended, with whether the MSC has answered anything.
     *
     * @param progress gets a line each second
     */
    public boolean run(Consumer<String> progress, LoadReport report) {
        loop.execute(() -> node.start(1));
        Driver.Figures calls = driver.run(
                this,
                plan.rate(),
                plan.duration(),
                (perSecond, failed) -> loop.execute(() -> progress.accept(figures.progress(byTeid.size()))));
        figures.addTo(report, calls);
        return figures.heard;
    }

    /** Starts no more calls, and cancels the open ones. */
    @Override
    public void close() {
        driver.stop();
        loop.execute(() -> {
            closed = true;
            List.copyOf(byTeid.values()).forEach(call -> call.cancel("interrupted"));
        });
    }

    /** The hold, and the repeats of a Request and of a Cancel, with time to spare. */
    @Override
    public Duration timeout() {
        return plan.hold().plus(plan.profile().patience().multipliedBy(3)).plusSeconds(5);
    }

    @Override
    public void start(long planned, boolean emergency) {
        loop.execute(() -> {
            // A subscriber has one call at a time.
            if (closed || busy.size() == plan.profile().imsis().size()) {
                driver.finished(planned, false, End.REFUSED);
            } else {
                begin(planned);
            }
        });
    }

    private void begin(long start) {
        UeId ue;
        do {
            ue = plan.profile().imsis().get(nextUe++);
        } while (!busy.add(ue));
        do {
            lastTeid++;
        } while (lastTeid == 0 || byTeid.containsKey(lastTeid));
        MscCall call = new MscCall(ue, lastTeid, start);
        byTeid.put(call.teid, call);
        figures.started++;
        call.asking = node.request(
                plan.msc(),
                request.with(Ies.IMSI, ue.imsi()).with(Ies.TEID_C, Integer.toUnsignedLong(call.teid)),
                retry,
                call::answered);
    }

    private void completed(Request notification) {
        MscCall call = byTeid.get(notification.message().teid());
        if (call == null) {
            notification.reply(Cause.CONTEXT_NOT_FOUND);
            return;
        }
        notification.peerTeid(call.mscTeid);
        notification.reply(Cause.ACCEPTED);
        figures.heard = true;
        call.count(() -> {
            call.outcome = End.COMPLETED;
            figures.completed(notification.message().get(Ies.SRVCC_CAUSE));
        });
        if (!call.cancelling) {
            // The Response may have come just before, and is handed over in a task of its own.
            loop.execute(call::end);
        }
    }
}
