package org.mmeengine.app.lab.load;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.FailureReason;
import org.mmeengine.app.calls.CallOutcome;
import org.mmeengine.app.calls.CallResult;
import org.mmeengine.app.calls.CallRow;
import org.mmeengine.app.calls.CallStep;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.gtp.Request;
import org.mmeengine.internal.gtp.Result;
import org.mmeengine.internal.gtp.Transaction;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.UeId;
import org.mmeengine.time.Loop;
import org.mmeengine.time.Timer;

/** One call of an {@link MscLoad}, from its Request until the MSC has let go of it. For the loop. */
final class MscCall {
    private final MscLoad load;
    private final Loop loop;
    private final MscLoadPlan plan;
    private final MscFigures figures;
    final Imsi imsi;
    final CallMix.Kind kind;
    final int teid;
    final long start;
    private final Instant began;
    private final List<CallStep> ladder = new ArrayList<>();
    private int mscTeid;
    private boolean cancelling;
    private boolean ended;
    boolean awaitsLateResponse;

    private @Nullable CallResult result;

    private @Nullable Duration response;

    @Nullable
    Transaction asking;

    private Timer hold = () -> {};

    MscCall(MscLoad load, Imsi imsi, CallMix.Kind kind, int teid, long start) {
        this.load = load;
        loop = load.loop;
        plan = load.plan;
        figures = load.figures;
        began = loop.now();
        this.imsi = imsi;
        this.kind = kind;
        this.teid = teid;
        this.start = start;
    }

    /** Each call has one outcome. */
    private void count(CallResult outcome, Runnable figure) {
        if (result == null) {
            result = outcome;
            figure.run();
        }
    }

    private void fail(CallOutcome outcome, String reason) {
        count(new CallResult(outcome, reason, null, null), () -> figures.failed(reason));
    }

    void show(MessageType type, boolean sent, @Nullable Object detail) {
        String mme = load.node.local().toString();
        String msc = plan.msc().toString();
        ladder.add(new CallStep(
                loop.now(), sent ? mme : msc, sent ? msc : mme, type.label(), Objects.toString(detail, ""), null));
    }

    void answered(Result answer) {
        if (ended) {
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

    private void timedOut() {
        // An MSC that has answered nothing at all is not there, and more calls would tell no more.
        if (!figures.heard) {
            load.driver.stop();
        }
        fail(CallOutcome.NO_RESPONSE, Names.of(FailureReason.TIMEOUT));
        finish();
    }

    void responded(Message message) {
        Cause cause = message.require(Ies.CAUSE);
        boolean accepts = cause.is(Cause.ACCEPTED);
        awaitsLateResponse = false;
        hold.cancel();
        response = Duration.ofNanos(Math.max(0, load.clock.nanoTime() - start));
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

    private void finish() {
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
        load.node.request(plan.msc(), cancel, load.retry, answer -> {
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

    void completed(Request notification) {
        notification.peerTeid(mscTeid);
        notification.reply(Cause.ACCEPTED);
        figures.heard = true;
        SrvccCause postFailure = notification.message().get(Ies.SRVCC_CAUSE);
        show(
                MessageType.PS_TO_CS_COMPLETE_NOTIFICATION,
                false,
                postFailure == null ? null : "SRVCC cause " + postFailure);
        show(MessageType.PS_TO_CS_COMPLETE_ACKNOWLEDGE, true, null);
        count(
                postFailure == null
                        ? CallResult.COMPLETED
                        : new CallResult(CallOutcome.FAILED_IN_IMS, null, null, postFailure.value()),
                () -> figures.completed(postFailure));
        if (!cancelling) {
            // The Response may have come just before, and is handed over in a task of its own.
            loop.execute(this::end);
        }
    }

    private void end() {
        hold.cancel();
        if (asking != null) {
            asking.close();
        }
        if (!ended) {
            ended = true;
            load.ended(this, row(requireNonNull(result)));
        }
    }

    private CallRow row(CallResult ending) {
        Duration took = Duration.between(began, loop.now());
        int repeats = (int)
                Math.min(MscLoad.SENDS - 1L, requireNonNullElse(response, took).dividedBy(load.retry.t3()));
        return new CallRow(
                Integer.toHexString(teid),
                began,
                "ps-to-cs",
                Names.of(kind),
                UeId.of(imsi).toString(),
                load.node.local().toString(),
                plan.msc().toString(),
                List.of(),
                load.lac,
                ending,
                response,
                took,
                repeats,
                () -> ladder);
    }
}
