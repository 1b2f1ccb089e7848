package org.mmeengine.app.lab.load;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.Limits;
import org.mmeengine.app.calls.CallOutcome;
import org.mmeengine.app.calls.CallRow;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.codec.SvFlags;
import org.mmeengine.internal.gtp.GtpNode;
import org.mmeengine.internal.gtp.Request;
import org.mmeengine.internal.gtp.Retry;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.Mei;
import org.mmeengine.model.Subnet;
import org.mmeengine.time.Loop;
import org.mmeengine.transport.Datagram;
import org.mmeengine.transport.RecordingTransport;
import org.mmeengine.transport.Transport;

/**
 * Plays an MME that sets up SRVCC calls at a real MSC. It leaves the engine out, whose circuit breaker would spare the MSC
 * just the load that is asked for. Its public methods are for any thread, and the rest runs on the loop.
 */
public final class MscLoad implements Exchange {
    static final int SENDS = 3;
    private static final SvFlags EMERGENCY = new SvFlags(true, false, false, false);

    /** TS 23.007 20.1 allows no more. */
    private static final Duration ECHO_INTERVAL = Duration.ofSeconds(60);

    final MscLoadPlan plan;
    final Loop loop;
    final LoadClock clock;
    final Driver driver;
    final GtpNode node;
    final Retry retry;
    private final Message.Builder request;
    private final Message usual;
    private final Mei mei;
    final int lac;
    private final OfferedCalls calls;
    final MscFigures figures = new MscFigures();

    private final Map<Integer, MscCall> byTeid = new HashMap<>();
    private final Set<Imsi> busy = new HashSet<>();
    private int lastTeid;
    private long nextUe;

    /** The time from which the steps count. */
    private long firstDue;

    private boolean closed;

    public MscLoad(Transport transport, LoadClock clock, MscLoadPlan plan) {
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
        MscCall call = new MscCall(this, subscriber.imsi(), plan.mix().next(), lastTeid, start);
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
        } else {
            call.completed(notification);
        }
    }

    void ended(MscCall call, CallRow row) {
        byTeid.remove(call.teid);
        busy.remove(call.imsi);
        calls.add(row, call.start - firstDue);
        boolean completed = row.outcome() == CallOutcome.COMPLETED || row.outcome() == CallOutcome.FAILED_IN_IMS;
        driver.finished(call.start, false, End.of(completed));
    }
}
