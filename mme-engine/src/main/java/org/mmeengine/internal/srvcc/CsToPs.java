package org.mmeengine.internal.srvcc;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.AcceptCsToPs;
import org.mmeengine.api.CompleteCsToPs;
import org.mmeengine.api.CsToPsCancelled;
import org.mmeengine.api.CsToPsCompleted;
import org.mmeengine.api.CsToPsFailed;
import org.mmeengine.api.CsToPsRequested;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.RejectCsToPs;
import org.mmeengine.internal.chart.Action;
import org.mmeengine.internal.chart.Guard;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.codec.Uli;
import org.mmeengine.internal.gtp.Request;
import org.mmeengine.internal.gtp.Result;
import org.mmeengine.internal.gtp.Transaction;
import org.mmeengine.internal.procedure.Attempt;
import org.mmeengine.internal.procedure.Procedure;
import org.mmeengine.internal.store.RecordKind;
import org.mmeengine.internal.store.RecordReader;
import org.mmeengine.internal.store.RecordWriter;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.Mei;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.TargetId;
import org.mmeengine.model.UeId;

/** The data, guards and actions of {@code srvcc-cs-to-ps.scxml}. */
final class CsToPs extends Procedure {
    private static final Set<FailureReason> OUR_OWN_ENDINGS =
            Set.of(FailureReason.RELEASED, FailureReason.CLOSED, FailureReason.INTERNAL_ERROR);

    private final Sv sv;
    private final Request request;
    private final MscBinding binding;
    private final Attempt attempt;
    private final int ourTeid;
    private final int mscTeid;
    private final long key;

    /** For a Cancel with TEID 0 and no IMSI. */
    final @Nullable UeId handset;

    private @Nullable Transaction notification;

    CsToPs(Sv sv, UeId ue, Request request, Endpoint msc) {
        super(sv.context, sv.csToPsChart, ue);
        this.sv = sv;
        this.request = request;
        key = context.journal().newKey(RecordKind.CS_TO_PS);
        binding = new MscBinding(sv, this, msc, sv.known.followsAnnounced(msc));
        binding.follow(request.message().get(Ies.ADDRESS));
        attempt = new Attempt(context, ue, "cs-to-ps", "normal")
                .at(msc, sv.node.peers().nameOf(msc));
        TargetId target = request.message().require(Ies.TARGET_ID);
        attempt.radio = target.enbId() != null
                ? "eutran"
                : target.cellId() != null ? "geran" : target.rncId() != null ? "utran" : "unknown";
        request.watch(messageObserver());
        ourTeid = sv.teids.allocate(this);
        mscTeid = request.message().require(Ies.TEID_C).intValue();
        Mei mei = request.message().get(Ies.MEI);
        handset = mei == null ? null : UeId.of(mei);
    }

    CsToPs(Sv sv, RecordReader in) {
        super(sv.context, sv.csToPsChart, in.ue());
        this.sv = sv;
        key = in.key();
        restorePlace(in);
        request = sv.node.restoreRequest(in);
        binding = new MscBinding(sv, this, in);
        attempt = Attempt.restore(context, ue, in);
        ourTeid = sv.teids.restore(in.integer(), this);
        mscTeid = in.integer();
        handset = in.value(UeId.class);
        notification =
                in.optional(sent -> sv.node.restoreTransaction(sent, sv.retry, messageObserver(), this::notified));
    }

    private void save(RecordWriter out) {
        request.save(savePlace(out.text(ue)));
        binding.save(out);
        attempt.save(out);
        out.number(ourTeid).number(mscTeid).value(handset).optional(notification, Transaction::save);
    }

    @Override
    protected void changed() {
        context.journal().put(key, this::save);
    }

    /** Answers the request if it is this procedure's own once more, and says whether it was. */
    boolean answersRepeat(Request other) {
        boolean repeat = other.repeats(request);
        if (repeat) {
            other.answerLike(request);
        }
        return repeat;
    }

    @Guard
    boolean mscHasLostIt() {
        return binding.predatesRestart();
    }

    @Action
    void noteTrouble(Result news) {
        note(news);
    }

    @Action
    void askHost() {
        Message asked = request.message();
        Uli source = asked.get(Ies.ULI);
        context.events()
                .emitWhile(
                        new CsToPsRequested(
                                ue,
                                asked.require(Ies.SOURCE_CONTAINER),
                                asked.require(Ies.TARGET_ID),
                                asked.get(Ies.IMSI),
                                asked.get(Ies.MEI),
                                asked.get(Ies.GUTI),
                                asked.get(Ies.P_TMSI),
                                asked.get(Ies.P_TMSI_SIGNATURE),
                                source == null ? null : source.rai(),
                                SrvccKeys.forPs(asked.require(Ies.CS_TO_PS_MM_CONTEXT)),
                                asked.extensions()),
                        attempt,
                        () -> !attempt.hasOutcome());
    }

    @Action
    void accept(AcceptCsToPs command) {
        request.reply(request.response(Cause.ACCEPTED)
                .with(Ies.ADDRESS, sv.address.isV6() == peer().address().isV6() ? sv.settings.advertise() : null)
                .with(Ies.TEID_C, Integer.toUnsignedLong(ourTeid))
                .with(Ies.TARGET_CONTAINER, command.container())
                .extensions(command.privateExtensions()));
        attempt.prepared();
    }

    @Action
    void reject(RejectCsToPs command) {
        fail(FailureReason.REJECTED, command.srvccCause());
        reject(request, Cause.REJECTED, command.srvccCause(), command.privateExtensions());
    }

    @Action
    void giveUp(Result why) {
        fail(why.reason(), SrvccCause.FAILURE_WITH_TARGET);
        reject(request, Cause.REJECTED, SrvccCause.FAILURE_WITH_TARGET, List.of());
    }

    @Action
    void rejectAsCancelled() {
        reject(request, Cause.REJECTED, SrvccCause.CANCELLED_BY_SOURCE, List.of());
    }

    static void reject(Request request, Cause cause, SrvccCause why, List<PrivateExtension> extensions) {
        request.reply(request.response(cause).with(Ies.SRVCC_CAUSE, why).extensions(extensions));
    }

    @Action
    void acknowledgeCancel(Request cancel) {
        attempt.end(new CsToPsCancelled(
                ue, cancel.message().require(Ies.SRVCC_CAUSE), cancel.message().extensions()));
        cancel.reply(Cause.ACCEPTED);
    }

    @Guard
    boolean ueArrived(CompleteCsToPs command) {
        return command.srvccCause() == null;
    }

    @Action
    void notifyArrival(CompleteCsToPs command) {
        notification = notifyMsc(null, command.privateExtensions(), this::notified);
    }

    private void notified(Result answer) {
        fire("notified", answer);
    }

    @Action
    void resumeNotification() {
        requireNonNull(notification).resume();
    }

    @Action
    void notifyHostsFailure(CompleteCsToPs command) {
        failAndNotify(FailureReason.REJECTED, requireNonNull(command.srvccCause()), command.privateExtensions());
    }

    @Action
    void notifyFailure(Result why) {
        boolean neverCame = !OUR_OWN_ENDINGS.contains(why.reason());
        failAndNotify(
                why.reason(),
                neverCame ? SrvccCause.RADIO_INTERFACE_FAILURE : SrvccCause.FAILURE_WITH_TARGET,
                List.of());
    }

    /** The host need not wait for the MSC, so this notification is sent on after the procedure has ended. */
    private void failAndNotify(FailureReason reason, SrvccCause cause, List<PrivateExtension> extensions) {
        fail(reason, cause);
        notifyMsc(cause, extensions, result -> passOn(result.extensions()));
    }

    private Transaction notifyMsc(
            @Nullable SrvccCause failure, List<PrivateExtension> extensions, Consumer<Result> then) {
        Message.Builder message = MessageType.CS_TO_PS_COMPLETE_NOTIFICATION
                .builder()
                .teid(mscTeid())
                .with(Ies.SRVCC_CAUSE, failure)
                .extensions(extensions);
        return sv.node.request(binding.endpoint(), message, sv.retry, messageObserver(), then);
    }

    @Action
    void reportCompleted(Result answer) {
        attempt.end(new CsToPsCompleted(ue, answer.accepted(), answer.cause(), answer.extensions()));
    }

    @Action
    void reportFailure(Result why) {
        fail(why.reason(), null);
    }

    private void fail(FailureReason reason, @Nullable SrvccCause told) {
        attempt.end(new CsToPsFailed(ue, reason, told));
    }

    int mscTeid() {
        return mscTeid;
    }

    boolean isWith(IpAddress msc) {
        return binding.includes(msc);
    }

    @Override
    protected void reportAbort(Result why) {
        if (notification != null) {
            reportCompleted(why);
        } else if (request.isAnswered() && !attempt.hasOutcome()) {
            notifyFailure(why);
        } else {
            reportFailure(why);
            reject(request, Cause.SYSTEM_FAILURE, SrvccCause.FAILURE_WITH_TARGET, List.of());
        }
    }

    @Override
    protected void release() {
        sv.csToPs.remove(this);
        sv.teids.free(ourTeid);
        context.journal().remove(key);
        close(notification);
        binding.detach();
    }

    @Override
    public Attempt attempt() {
        return attempt;
    }

    @Override
    public void settle() {
        binding.settle();
    }

    @Override
    public Endpoint peer() {
        return binding.endpoint();
    }
}
