package org.mmeengine.app.lab.load;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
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
import org.mmeengine.app.calls.CallOutcome;
import org.mmeengine.app.calls.CallResult;
import org.mmeengine.app.calls.CallRow;
import org.mmeengine.app.calls.CallStep;
import org.mmeengine.app.lab.scenario.read.Profile;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.codec.SvFlags;
import org.mmeengine.internal.gtp.GtpNode;
import org.mmeengine.internal.gtp.Request;
import org.mmeengine.internal.gtp.Result;
import org.mmeengine.internal.gtp.Retry;
import org.mmeengine.internal.gtp.Transaction;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.Mei;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.Subnet;
import org.mmeengine.model.UeId;
import org.mmeengine.time.Loop;
import org.mmeengine.time.Timer;
import org.mmeengine.transport.Datagram;
import org.mmeengine.transport.RecordingTransport;
import org.mmeengine.transport.Transport;

/**
 * Plays an MME that sets up SRVCC calls at a real MSC. It leaves the engine out, whose circuit breaker would spare the MSC
 * just the load that is asked for. Its public methods are for any thread, and the rest runs on the loop.
 */
public final class MscLoad implements Exchange {
    private static final int SENDS = 3;
    private static final SvFlags EMERGENCY = new SvFlags(true, false, false, false);

    /** TS 23.007 20.1 allows no more. */
    private static final Duration ECHO_INTERVAL = Duration.ofSeconds(60);

    private final Plan plan;
    private final Loop loop;
    private final LoadClock clock;
    private final Driver driver;
    private final GtpNode node;
    private final Retry retry;
    private final Message.Builder request;
    private final Message usual;
    private final Mei mei;
    private final int lac;
    private final OfferedCalls calls;
    private final MscFigures figures = new MscFigures();

    private final Map<Integer, MscCall> byTeid = new HashMap<>();
    private final Set<Imsi> busy = new HashSet<>();
    private int lastTeid;
    private long nextUe;

    /** The time from which the steps count. */
    private long firstDue;

    private boolean closed;

    /**
     * What the user has asked for.
     *
     * @param steps the offered rate; without it, {@code window} calls are kept open
     * @param hold how long an accepted call may take to complete
     * @param subscribers empty for the profile's
     */
    public record Plan(
            Endpoint msc,
            Endpoint bind,
            Profile profile,
            Duration duration,
            @Nullable RateSteps steps,
            int window,
            Duration hold,
            List<Subscriber> subscribers,
            CallMix mix) {
        int subscriberCount() {
            return subscribers.isEmpty() ? profile.imsis().size() : subscribers.size();
        }

        Subscriber subscriber(long number) {
            return subscribers.isEmpty()
                    ? new Subscriber(requireNonNull(profile.imsis().get(number).imsi()), null, null, null)
                    : subscribers.get((int) (number % subscribers.size()));
        }
    }

    private final class MscCall {
        final Imsi imsi;
        final CallMix.Kind kind;
        final int teid;
        final long start;
        final Instant began = loop.now();
        final List<CallStep> ladder = new ArrayList<>();
        int mscTeid;
        boolean cancelling;
        boolean awaitsLateResponse;

        @Nullable
        CallResult result;

        @Nullable
        Duration response;

        @Nullable
        Transaction asking;

        Timer hold = () -> {};

        MscCall(Imsi imsi, CallMix.Kind kind, int teid, long start) {
            this.imsi = imsi;
            this.kind = kind;
            this.teid = teid;
            this.start = start;
        }

        /** Each call has one outcome. */
        void count(CallResult outcome, Runnable figure) {
            if (result == null) {
                result = outcome;
                figure.run();
            }
        }

        void fail(CallOutcome outcome, String reason) {
            count(new CallResult(outcome, reason, null, null), () -> figures.failed(reason));
        }

        void show(MessageType type, boolean sent, @Nullable Object detail) {
            String mme = node.local().toString();
            String msc = plan.msc().toString();
            ladder.add(new CallStep(
                    loop.now(), sent ? mme : msc, sent ? msc : mme, type.label(), Objects.toString(detail, ""), null));
        }

        void answered(Result answer) {
            if (!byTeid.containsKey(teid)) {
                return;
            }
            Message message = answer.message();
            if (message != null) {
                responded(message);
            } else if (answer.reason() != FailureReason.TIMEOUT) {
                figures.heard = true;
                fail(CallOutcome.FAILED, Names.of(answer.reason()));
                finish();
            } else if (result != null) {
                finish();
            } else {
                awaitsLateResponse = true;
                hold = loop.schedule(plan.profile().patience(), this::timedOut);
            }
        }

        void timedOut() {
            // An MSC that has answered nothing at all is not there, and more calls would tell no more.
            if (!figures.heard) {
                driver.stop();
            }
            fail(CallOutcome.NO_RESPONSE, Names.of(FailureReason.TIMEOUT));
            finish();
        }

        void responded(Message message) {
            Cause cause = message.require(Ies.CAUSE);
            boolean accepts = cause.is(Cause.ACCEPTED);
            awaitsLateResponse = false;
            hold.cancel();
            response = Duration.ofNanos(Math.max(0, clock.nanoTime() - start));
            figures.answered(response.toNanos(), accepts);
            show(message.type(), false, "cause " + cause.value());
            if (!accepts) {
                SrvccCause why = message.get(Ies.SRVCC_CAUSE);
                count(
                        new CallResult(CallOutcome.REJECTED, null, cause.value(), why == null ? null : why.value()),
                        () -> figures.rejected(cause.value(), why));
                end();
                return;
            }
            mscTeid = message.require(Ies.TEID_C).intValue();
            if (result != null || kind == CallMix.Kind.CANCEL) {
                finish();
            } else {
                hold = loop.schedule(plan.hold(), () -> cancel(CallOutcome.NO_COMPLETION, "not-completed"));
            }
        }

        /** A Cancel could overtake a Request that is still open, so that one gets its answer first. */
        void cancel(CallOutcome outcome, String reason) {
            fail(outcome, reason);
            if (mscTeid != 0 || asking == null || asking.isOver()) {
                finish();
            }
        }

        void finish() {
            if (cancelling) {
                return;
            }
            cancelling = true;
            awaitsLateResponse = false;
            hold.cancel();
            Message.Builder cancel = MessageType.PS_TO_CS_CANCEL_NOTIFICATION
                    .builder()
                    .teid(mscTeid)
                    .with(Ies.IMSI, imsi)
                    .with(Ies.SRVCC_CAUSE, SrvccCause.CANCELLED_BY_SOURCE);
            show(MessageType.PS_TO_CS_CANCEL_NOTIFICATION, true, null);
            node.request(plan.msc(), cancel, retry, answer -> {
                figures.cancelled(answer.accepted() || Objects.equals(answer.cause(), Cause.CONTEXT_NOT_FOUND.value()));
                if (answer.message() != null) {
                    show(MessageType.PS_TO_CS_CANCEL_ACKNOWLEDGE, false, "cause " + answer.cause());
                }
                // Only a call that the mix cancels has no outcome yet.
                if (answer.accepted()) {
                    count(CallResult.of(CallOutcome.CANCELLED), () -> figures.cancelledAsPlanned++);
                } else {
                    fail(CallOutcome.FAILED, "cancel-not-accepted");
                }
                end();
            });
        }

        void end() {
            hold.cancel();
            if (asking != null) {
                asking.close();
            }
            if (byTeid.remove(teid) != null) {
                busy.remove(imsi);
                CallResult ending = requireNonNull(result);
                calls.add(row(ending), start - firstDue);
                boolean completed =
                        ending.outcome() == CallOutcome.COMPLETED || ending.outcome() == CallOutcome.FAILED_IN_IMS;
                driver.finished(start, false, completed ? End.COMPLETED : End.FAILED);
            }
        }

        CallRow row(CallResult ending) {
            Duration took = Duration.between(began, loop.now());
            int repeats = (int)
                    Math.min(SENDS - 1L, requireNonNullElse(response, took).dividedBy(retry.t3()));
            return new CallRow(
                    Integer.toHexString(teid),
                    began,
                    "ps-to-cs",
                    Names.of(kind),
                    UeId.of(imsi).toString(),
                    node.local().toString(),
                    plan.msc().toString(),
                    List.of(),
                    lac,
                    ending,
                    response,
                    took,
                    repeats,
                    () -> ladder);
        }
    }

    public MscLoad(Transport transport, LoadClock clock, Plan plan) {
        this.clock = clock;
        driver = new Driver(clock, Math.min(plan.window(), plan.subscriberCount()), 0);
        this.plan = plan;
        calls = new OfferedCalls(plan.steps());
        loop = transport.loop();
        retry = new Retry(plan.profile().patience().dividedBy(SENDS), SENDS);
        lastTeid = transport.random().nextInt();
        IpAddress msc = plan.msc().address();
        node = new GtpNode(
                new RecordingTransport(transport, this::watchForLateResponse),
                plan.bind(),
                Limits.builder().build(),
                List.of(Subnet.parse(msc + (msc.isV6() ? "/128" : "/32"))),
                new EngineObserver() {},
                event -> {},
                () -> false);
        node.serve(this::completed, MessageType.PS_TO_CS_COMPLETE_NOTIFICATION);
        node.bind();
        request = plan.profile().psToCsRequest(node.local());
        usual = request.build(0);
        mei = plan.profile().mei();
        lac = usual.require(usual.has(Ies.TARGET_RNC) ? Ies.TARGET_RNC : Ies.TARGET_CELL)
                .lac();
    }

    /**
     * Returns when the last call has ended, with whether the MSC has answered anything.
     *
     * @param progress gets a line each second
     */
    public boolean run(Consumer<String> progress, LoadReport report) {
        loop.execute(() -> {
            node.start(1);
            echo();
        });
        RateSteps steps = plan.steps();
        Driver.Figures driven = driver.runPlanned(
                this,
                steps == null ? null : steps::nanosUntil,
                plan.duration(),
                (perSecond, failed) -> loop.execute(() -> progress.accept(figures.progress(byTeid.size()))));
        figures.addTo(report, driven);
        return figures.heard;
    }

    /** Those that have ended. Read them after {@link #run}. */
    public OfferedCalls calls() {
        return calls;
    }

    private void echo() {
        if (!closed) {
            node.echo(plan.msc(), retry, answer -> {});
            loop.schedule(ECHO_INTERVAL, this::echo);
        }
    }

    /** Its transaction is over by then, so the GTP node passes it over. */
    private void watchForLateResponse(Datagram datagram) {
        if (datagram.from().equals(plan.msc())
                && Decoder.decode(datagram.payload().toArray()) instanceof Decoded.Parsed parsed
                && parsed.fault() == null
                && parsed.message().type() == MessageType.PS_TO_CS_RESPONSE) {
            MscCall call = byTeid.get(parsed.message().teid());
            if (call != null && call.awaitsLateResponse) {
                figures.late++;
                call.responded(parsed.message());
            }
        }
    }

    /** Starts no more calls, and cancels the open ones. */
    @Override
    public void close() {
        driver.stop();
        loop.execute(() -> {
            closed = true;
            List.copyOf(byTeid.values()).forEach(call -> call.cancel(CallOutcome.CUT_OFF, "interrupted"));
        });
    }

    /** The hold, the repeats of a Request and of a Cancel, and a late Response, with time to spare. */
    @Override
    public Duration timeout() {
        return plan.hold().plus(plan.profile().patience().multipliedBy(4)).plusSeconds(5);
    }

    @Override
    public void start(long planned, boolean emergency) {
        loop.execute(() -> {
            // A subscriber has one call at a time.
            if (closed || busy.size() == plan.subscriberCount()) {
                driver.finished(planned, false, End.REFUSED);
            } else {
                begin(planned);
            }
        });
    }

    private void begin(long start) {
        Subscriber subscriber;
        do {
            subscriber = plan.subscriber(nextUe++);
        } while (!busy.add(subscriber.imsi()));
        do {
            lastTeid++;
        } while (lastTeid == 0 || byTeid.containsKey(lastTeid));
        MscCall call = new MscCall(subscriber.imsi(), plan.mix().next(), lastTeid, start);
        byTeid.put(call.teid, call);
        if (figures.started++ == 0) {
            firstDue = start - (plan.steps() == null ? 0 : plan.steps().nanosUntil(0));
        }
        boolean emergency = call.kind == CallMix.Kind.EMERGENCY;
        request.with(Ies.IMSI, subscriber.imsi())
                .with(Ies.TEID_C, Integer.toUnsignedLong(call.teid))
                .with(Ies.MSISDN, requireNonNullElse(subscriber.msisdn(), usual.require(Ies.MSISDN)))
                .with(Ies.STN_SR, emergency ? null : requireNonNullElse(subscriber.stnSr(), usual.require(Ies.STN_SR)))
                .with(Ies.MEI, emergency ? requireNonNullElse(subscriber.mei(), mei) : subscriber.mei())
                .with(Ies.SV_FLAGS, emergency ? EMERGENCY : null);
        call.show(MessageType.PS_TO_CS_REQUEST, true, emergency ? "emergency" : null);
        call.asking = node.request(plan.msc(), request, retry, call::answered);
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
        SrvccCause postFailure = notification.message().get(Ies.SRVCC_CAUSE);
        call.show(
                MessageType.PS_TO_CS_COMPLETE_NOTIFICATION,
                false,
                postFailure == null ? null : "SRVCC cause " + postFailure);
        call.show(MessageType.PS_TO_CS_COMPLETE_ACKNOWLEDGE, true, null);
        call.count(
                postFailure == null
                        ? CallResult.COMPLETED
                        : new CallResult(CallOutcome.FAILED_IN_IMS, null, null, postFailure.value()),
                () -> figures.completed(postFailure));
        if (!call.cancelling) {
            // The Response may have come just before, and is handed over in a task of its own.
            loop.execute(call::end);
        }
    }
}
