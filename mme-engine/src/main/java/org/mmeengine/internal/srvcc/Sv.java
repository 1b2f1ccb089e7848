package org.mmeengine.internal.srvcc;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import io.github.resilience4j.circuitbreaker.CircuitBreakerRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.Command;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.DnsResolver;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.MscSelector;
import org.mmeengine.api.PeerSettings;
import org.mmeengine.api.PeerView;
import org.mmeengine.api.Selection;
import org.mmeengine.api.StartSrvcc;
import org.mmeengine.api.SvSettings;
import org.mmeengine.internal.chart.Machine;
import org.mmeengine.internal.check.SparseLog;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.gtp.GtpNode;
import org.mmeengine.internal.gtp.Request;
import org.mmeengine.internal.gtp.RequestHandler;
import org.mmeengine.internal.gtp.Result;
import org.mmeengine.internal.gtp.Retry;
import org.mmeengine.internal.observe.MessageObserver;
import org.mmeengine.internal.procedure.Attempt;
import org.mmeengine.internal.procedure.EngineContext;
import org.mmeengine.internal.procedure.InterfaceHandler;
import org.mmeengine.internal.procedure.Procedure;
import org.mmeengine.internal.selection.Breakers;
import org.mmeengine.internal.selection.KnownMscs;
import org.mmeengine.internal.selection.MscPool;
import org.mmeengine.internal.store.RecordKind;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.UeId;

/** The Sv interface: the tables of its procedures, and the way from commands and requests to them. */
public final class Sv implements InterfaceHandler, RequestHandler {
    private static final Duration USUAL_DEADLINE = Duration.ofSeconds(7);

    final EngineContext context;
    final SvSettings settings;
    final GtpNode node;
    final Retry retry;
    final IpAddress address;
    final MscPool mscs;
    final KnownMscs known;
    final Machine psToCsChart;
    final Machine legChart;
    final Machine relocationChart;
    final Machine csToPsChart;
    final Calls calls = new Calls();
    final CsToPsTable csToPs = new CsToPsTable();
    final Teids teids;
    private final SparseLog doubts;
    private final SrvccKeys keys = new SrvccKeys();

    public Sv(
            EngineContext context,
            SvSettings settings,
            GtpNode node,
            @Nullable MscSelector selector,
            @Nullable DnsResolver resolver,
            CircuitBreakerRegistry breakers) {
        this.context = context;
        this.settings = settings;
        this.node = node;
        retry = new Retry(settings.t3(), settings.maxSends());
        address = requireNonNullElse(settings.advertise(), settings.bind().address());
        known = new KnownMscs(context, node.peers(), retry, new Breakers(breakers, settings.breaker(), context.loop()));
        mscs = new MscPool(context, known, selector, node, address);
        teids = new Teids(context.random());
        doubts = new SparseLog(Sv.class, context.loop()::nanoTime);
        Map<String, Duration> timeouts = timeouts(settings);

        psToCsChart = context.admission().counting(context.load("srvcc-ps-to-cs", PsToCs.class, timeouts));
        legChart = context.load("srvcc-msc-leg", MscLeg.class, timeouts);
        relocationChart = context.load("srvcc-ps-relocation", PsRelocation.class, timeouts);
        csToPsChart = context.admission().counting(context.load("srvcc-cs-to-ps", CsToPs.class, timeouts));
        mscs.configure(settings.mscs(), settings.dns(), resolver);
        node.serve(
                this,
                MessageType.PS_TO_CS_COMPLETE_NOTIFICATION,
                MessageType.CS_TO_PS_REQUEST,
                MessageType.CS_TO_PS_CANCEL_NOTIFICATION);
    }

    /** The durations of the charts' timers. */
    public static Map<String, Duration> timeouts(SvSettings settings) {
        Duration oneRequest = new Retry(settings.t3(), settings.maxSends()).span();
        Duration twoSilentMscs = oneRequest.multipliedBy(2).plus(settings.t3());
        return Map.of(
                "prepare-timeout",
                requireNonNullElse(settings.prepareTimeout(), Collections.max(List.of(USUAL_DEADLINE, twoSilentMscs))),
                "complete-timeout",
                settings.completeTimeout(),
                "answer-timeout",
                settings.answerTimeout(),
                "acknowledge-timeout",
                settings.acknowledgeTimeout(),
                "late-window",
                settings.lateWindow(),
                "cancel-timeout",
                oneRequest,
                "watch-timeout",
                oneRequest);
    }

    @Override
    public @Nullable Attempt submit(UeId ue, Command command, @Nullable String bound) {
        return command instanceof StartSrvcc start ? start(ue, start) : deliver(ue, command.type(), command, bound);
    }

    private Attempt start(UeId ue, StartSrvcc command) {
        PsToCsRequest.check(ue, command);
        Call earlier = calls.of(ue);
        PsToCs running = earlier == null ? null : InterfaceHandler.settled(earlier.voice());
        if (running != null && !running.awaits("superseded")) {
            throw InterfaceHandler.refusal(command, List.of(running));
        }
        context.admission().admit(node, isUrgent(command));
        if (earlier != null) {
            earlier.tellVoice(PsToCs.VoiceTrigger.SUPERSEDED, Result.failed(FailureReason.SUPERSEDED));
            earlier.tellPs(PsRelocation.PsTrigger.RELEASE_UE);
        }
        String doubt = PsToCsRequest.doubtAbout(command);
        if (doubt != null) {
            doubts.warn(
                    "For {}, {}. It is sent as it is; leave out the identifier and length octets", ue.masked(), doubt);
        }
        return Call.start(this, ue, new PsToCsRequest(ue, command, keys)).attempt;
    }

    /** Whether it is an emergency or priority call. Any thread may ask. */
    public boolean isUrgent(StartSrvcc command) {
        return command.emergency() || (command.arp() != null && command.arp().level() <= settings.priorityLevel());
    }

    @Override
    public void serve(Request request) {
        switch (request.message().type()) {
            case CS_TO_PS_REQUEST -> openCsToPs(request);
            case CS_TO_PS_CANCEL_NOTIFICATION -> {
                CsToPs handover = InterfaceHandler.settled(cancelled(request));
                if (handover == null) {
                    request.reply(Cause.CONTEXT_NOT_FOUND);
                } else {
                    request.peerTeid(handover.mscTeid());
                    handover.offer(request.message().type().label(), request, Cause.REJECTED);
                }
            }
            default -> {
                if (InterfaceHandler.settled(teids.ownerOf(request.message().teid())) instanceof MscLeg leg) {
                    leg.completeNotified(request);
                } else {
                    request.reply(Cause.CONTEXT_NOT_FOUND);
                }
            }
        }
    }

    private void openCsToPs(Request request) {
        Message message = request.message();
        if (message.teid() != 0) {
            request.peerTeid(0);
            request.reply(Cause.CONTEXT_NOT_FOUND);
            return;
        }
        Endpoint msc = node.peers().behind(request.from());
        UeId ue = identify(message);
        CsToPs earlier = InterfaceHandler.settled(csToPs.of(ue));
        if (earlier != null && earlier.answersRepeat(request)) {
            return;
        }
        // TS 24.301 4.4.2.5: a GSM security context cannot be handed to E-UTRAN.
        boolean toEutran = message.require(Ies.TARGET_ID).enbId() != null;
        if (toEutran && !message.require(Ies.CS_TO_PS_MM_CONTEXT).hasUmtsKeys()) {
            CsToPs.reject(request, Cause.REJECTED, SrvccCause.TARGET_NOT_ALLOWED, List.of());
            return;
        }
        try {
            context.admission().require(node.peers().canUse(msc), "temporary-peers");
            context.admission().admit(node, false);
        } catch (CommandRefusedException refused) {
            CsToPs.reject(request, Cause.NO_RESOURCES, SrvccCause.FAILURE_WITH_TARGET, List.of());
            return;
        }
        if (earlier != null) {
            earlier.fire("superseded", Result.failed(FailureReason.SUPERSEDED));
        }
        csToPs.add(new CsToPs(this, ue, request, msc)).start(null);
    }

    /** With neither IMSI nor MEI, the host gets a name to answer under while it looks for the context. */
    private UeId identify(Message request) {
        return requireNonNullElseGet(
                subject(request), () -> UeId.parse("temp-" + context.random().nextLong(1_000_000_000_000_000L)));
    }

    private static @Nullable UeId subject(Message request) {
        return InterfaceHandler.named(request.get(Ies.IMSI), request.get(Ies.MEI));
    }

    /** By our TEID or, with TEID 0, by IMSI and then MEI among the handovers of the MSC that asks (TS 29.280 5.2.1). */
    private @Nullable CsToPs cancelled(Request request) {
        Message cancel = request.message();
        if (cancel.teid() != 0) {
            return teids.ownerOf(cancel.teid()) instanceof CsToPs handover ? handover : null;
        }
        CsToPs found = csToPs.namedIn(cancel);
        return found != null && found.isWith(request.from().address()) ? found : null;
    }

    @Override
    public int peerTeid(Message faulty) {
        Procedure owner = teids.ownerOf(faulty.teid());
        return owner instanceof MscLeg leg ? leg.mscTeid() : owner instanceof CsToPs handover ? handover.mscTeid() : 0;
    }

    @Override
    public @Nullable Endpoint expectedSender(Message request) {
        Procedure owner = request.type() == MessageType.PS_TO_CS_COMPLETE_NOTIFICATION || request.teid() != 0
                ? teids.ownerOf(request.teid())
                : csToPs.namedIn(request);
        return owner == null || (owner instanceof MscLeg leg && leg.faultIn(request) != null) ? null : owner.peer();
    }

    @Override
    public MessageObserver observerOf(Message request) {
        Procedure owner = teids.ownerOf(request.teid());
        return owner != null ? owner.messageObserver() : context.observers().messageObserver(subject(request), null);
    }

    @Override
    public List<Procedure> held(UeId ue) {
        Call call = calls.of(ue);
        return call == null
                ? InterfaceHandler.present(csToPs.of(ue))
                : InterfaceHandler.present(call.voice(), call.relocation(), csToPs.of(ue));
    }

    @Override
    public @Nullable UeId after(@Nullable UeId ue) {
        return InterfaceHandler.earlier(calls.after(ue), csToPs.after(ue));
    }

    @Override
    public List<Procedure> restore() {
        List<Procedure> restored = new ArrayList<>();
        mscs.restore();
        context.journal()
                .read(
                        RecordKind.CALL,
                        in -> restored.addAll(Call.restore(this, in).parts()));
        context.journal().read(RecordKind.CS_TO_PS, in -> restored.add(csToPs.add(new CsToPs(this, in))));
        return restored;
    }

    @Override
    public List<PeerView> peers() {
        return known.views();
    }

    /** The resolver is null if the DNS settings have not changed. */
    public void configure(PeerSettings next, @Nullable DnsResolver resolver) {
        mscs.configure(next.mscs(), next.dns(), resolver);
    }

    public void explain(UeId ue, SrvccTarget target, Consumer<Selection> answer) {
        mscs.find(ue, target, choice -> answer.accept(mscs.explain(ue, target, choice)));
    }

    /** Keeps new handovers from an MSC or lets them back, and says whether the MSC is known. */
    public boolean setDrained(Endpoint msc, boolean drained) {
        return known.setDrained(msc, drained);
    }

    @Override
    public void count(Map<String, Integer> tables) {
        tables.put("sv-procedures", calls.size() + csToPs.size());
        tables.put("sv-indexes", csToPs.handsets() + calls.lingeringUes());
        tables.put("dns-names", mscs.dnsNames());
        tables.put("teids", teids.owners().size());
    }

    @Override
    public void close() {
        for (Call call : calls.allOpen()) {
            InterfaceHandler.abortAll(InterfaceHandler.present(call.voice()));
            call.tellPs(PsRelocation.PsTrigger.RELEASE_UE);
        }
        InterfaceHandler.abortAll(teids.owners());
        mscs.stopDns();
        known.close();
    }
}
