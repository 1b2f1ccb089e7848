package org.mmeengine.internal.srvcc;

import static java.util.Objects.requireNonNullElse;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.Command;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.MscSelector;
import org.mmeengine.api.PeerView;
import org.mmeengine.api.StartSrvcc;
import org.mmeengine.api.SvSettings;
import org.mmeengine.internal.chart.Interpreter;
import org.mmeengine.internal.chart.Machine;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.gtp.GtpNode;
import org.mmeengine.internal.gtp.Request;
import org.mmeengine.internal.gtp.Retry;
import org.mmeengine.internal.gtp.Service;
import org.mmeengine.internal.procedure.EngineContext;
import org.mmeengine.internal.procedure.Family;
import org.mmeengine.internal.procedure.Procedure;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.Mei;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.UeId;

/** The Sv interface: the tables of its procedures, and the way from commands and requests to them. */
public final class Sv implements Family, Service {
    private static final Duration USUAL_DEADLINE = Duration.ofSeconds(7);

    final EngineContext context;
    final SvSettings settings;
    final GtpNode node;
    final Retry retry;
    final IpAddress address;
    final MscPool mscs;
    final Machine psToCsChart;
    final Machine legChart;
    final Machine relocationChart;
    final Machine csToPsChart;
    final Map<UeId, PsToCs> psToCs = new HashMap<>();
    final Map<UeId, PsRelocation> relocations = new HashMap<>();
    final Map<UeId, CsToPs> csToPs = new HashMap<>();

    /** For a Cancel with TEID 0 and no IMSI. */
    final Map<String, CsToPs> csToPsByHandset = new HashMap<>();

    /** The legs that are cancelling, which a new attempt for the UE must not suffer from. */
    final Map<UeId, List<MscLeg>> cancelling = new HashMap<>();

    final Int2ObjectOpenHashMap<Procedure> byTeid = new Int2ObjectOpenHashMap<>();
    private final SrvccKeys keys = new SrvccKeys();

    public Sv(EngineContext context, SvSettings settings, GtpNode node, @Nullable MscSelector selector) {
        this.context = context;
        this.settings = settings;
        this.node = node;
        retry = new Retry(settings.t3(), settings.maxSends());
        address = requireNonNullElse(settings.advertise(), settings.bind().address());
        mscs = new MscPool(context, settings.mscs(), selector, node.peers());
        Duration twoSilentMscs = retry.span().multipliedBy(2).plus(settings.t3());
        Map<String, Duration> timeouts = Map.of(
                "prepare-timeout",
                        requireNonNullElse(
                                settings.prepareTimeout(), Collections.max(List.of(USUAL_DEADLINE, twoSilentMscs))),
                "complete-timeout", settings.completeTimeout(),
                "answer-timeout", settings.answerTimeout(),
                "cancel-timeout", retry.span(),
                "watch-timeout", retry.span());
        Interpreter charts = context.interpreter();
        psToCsChart = context.admission().counting(charts.load("srvcc-ps-to-cs", PsToCs.class, timeouts));
        legChart = charts.load("srvcc-msc-leg", MscLeg.class, timeouts);
        relocationChart = charts.load("srvcc-ps-relocation", PsRelocation.class, timeouts);
        csToPsChart = context.admission().counting(charts.load("srvcc-cs-to-ps", CsToPs.class, timeouts));
        settings.mscs().forEach(msc -> node.peers().configure(msc.address(), retry));
        node.serve(
                this,
                MessageType.PS_TO_CS_COMPLETE_NOTIFICATION,
                MessageType.CS_TO_PS_REQUEST,
                MessageType.CS_TO_PS_CANCEL_NOTIFICATION);
    }

    @Override
    public void submit(UeId ue, Command command) {
        if (command instanceof StartSrvcc start) {
            start(ue, start);
        } else {
            deliver(ue, command.type(), command);
        }
    }

    private void start(UeId ue, StartSrvcc command) {
        PsToCsRequest.check(ue, command);
        PsToCs running = Family.settled(psToCs.get(ue));
        if (running != null) {
            throw Family.refusal(command, List.of(running));
        }
        context.admission().admit(node, isUrgent(command));
        PsRelocation leftOver = relocations.get(ue);
        if (leftOver != null) {
            leftOver.fire("release-ue", null);
        }
        PsToCs handover = new PsToCs(this, ue, new PsToCsRequest(ue, command, keys));
        psToCs.put(ue, handover);
        handover.start(null);
    }

    /** Whether it is an emergency or priority call. Any thread may ask. */
    public boolean isUrgent(StartSrvcc command) {
        return command.emergency() || (command.arp() != null && command.arp().level() <= settings.priorityLevel());
    }

    /** A TEID that is fresh, never 0, and as hard to guess as the transport's random numbers. */
    int allocateTeid(Procedure owner) {
        int teid;
        do {
            teid = context.random().nextInt();
        } while (teid == 0 || byTeid.putIfAbsent(teid, owner) != null);
        return teid;
    }

    @Override
    public void serve(Request request) {
        switch (request.message().type()) {
            case CS_TO_PS_REQUEST -> openCsToPs(request);
            case CS_TO_PS_CANCEL_NOTIFICATION -> {
                CsToPs handover = Family.settled(cancelled(request));
                if (handover == null) {
                    request.reply(Cause.CONTEXT_NOT_FOUND);
                } else {
                    request.peerTeid(handover.mscTeid());
                    handover.offer(request.message().type().label(), request, Cause.REJECTED);
                }
            }
            default -> {
                if (Family.settled(byTeid.get(request.message().teid())) instanceof MscLeg leg) {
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
        // TS 24.301 4.4.2.5: a GSM security context cannot be handed to E-UTRAN.
        if (!message.require(Ies.CS_TO_PS_MM_CONTEXT).hasUmtsKeys() || Family.settled(csToPs.get(ue)) != null) {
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
        new CsToPs(this, ue, request, msc).start(null);
    }

    /** With neither IMSI nor MEI, the host gets a name to answer under while it looks for the context. */
    private UeId identify(Message request) {
        Imsi imsi = request.get(Ies.IMSI);
        Mei mei = request.get(Ies.MEI);
        if (imsi != null) {
            return UeId.of(imsi);
        }
        return mei != null
                ? UeId.of(mei)
                : UeId.parse("temp-" + context.random().nextLong(1_000_000_000_000_000L));
    }

    /** By our TEID or, with TEID 0, by IMSI and then MEI among the handovers of the MSC that asks (TS 29.280 5.2.1). */
    private @Nullable CsToPs cancelled(Request request) {
        Message cancel = request.message();
        if (cancel.teid() != 0) {
            return byTeid.get(cancel.teid()) instanceof CsToPs handover ? handover : null;
        }
        Imsi imsi = cancel.get(Ies.IMSI);
        Mei mei = cancel.get(Ies.MEI);
        CsToPs found = imsi == null ? null : csToPs.get(UeId.of(imsi));
        if (found == null && mei != null) {
            CsToPs sameHandset = csToPsByHandset.get(mei.handset());
            found = sameHandset != null && (imsi == null || sameHandset.ue.imsi() == null) ? sameHandset : null;
        }
        return found != null && found.isWith(request.from().address()) ? found : null;
    }

    @Override
    public int peerTeid(Message faulty) {
        Procedure owner = byTeid.get(faulty.teid());
        return owner instanceof MscLeg leg ? leg.mscTeid() : owner instanceof CsToPs handover ? handover.mscTeid() : 0;
    }

    @Override
    public List<Procedure> proceduresOf(UeId ue) {
        return Family.allSettled(psToCs.get(ue), relocations.get(ue), csToPs.get(ue));
    }

    @Override
    public List<PeerView> peers() {
        return mscs.views();
    }

    /** Keeps new handovers from an MSC or lets them back, and says whether the MSC is known. */
    public boolean setDrained(Endpoint msc, boolean drained) {
        return mscs.setDrained(msc, drained);
    }

    @Override
    public void count(Map<String, Integer> tables) {
        tables.put("sv-procedures", psToCs.size() + relocations.size() + csToPs.size());
        tables.put("sv-indexes", csToPsByHandset.size() + cancelling.size());
        tables.put("teids", byTeid.size());
    }

    @Override
    public void close() {
        Family.abortAll(psToCs.values());
        List.copyOf(relocations.values()).forEach(relocation -> relocation.fire("release-ue", null));
        Family.abortAll(byTeid.values());
    }
}
