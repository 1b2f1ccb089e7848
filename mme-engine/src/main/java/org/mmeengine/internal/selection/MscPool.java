package org.mmeengine.internal.selection;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.DnsResolver;
import org.mmeengine.api.DnsSettings;
import org.mmeengine.api.Msc;
import org.mmeengine.api.MscSelector;
import org.mmeengine.api.Selection;
import org.mmeengine.internal.dns.MscDirectory;
import org.mmeengine.internal.gtp.GtpNode;
import org.mmeengine.internal.procedure.EngineContext;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.UeId;

/** Finds and ranks the MSCs for a handover (TS 23.216 5.3.3.2.3): those of DNS first, then the configured ones. */
public final class MscPool {
    private final EngineContext context;
    private final KnownMscs known;
    private final @Nullable MscSelector selector;
    private final GtpNode node;
    private final boolean v6;
    private List<Msc> configured = List.of();
    private @Nullable MscDirectory dns;

    /**
     * The MSCs for one handover.
     *
     * @param offered the configured ones, or the selector's
     * @param ranked the usable ones, best first; the first {@code fromDns} are those of DNS
     */
    public record Choice(MscDirectory.@Nullable Found dns, List<Msc> offered, List<Msc> ranked, int fromDns) {}

    public MscPool(
            EngineContext context,
            KnownMscs known,
            @Nullable MscSelector selector,
            GtpNode node,
            IpAddress ourAddress) {
        this.context = context;
        this.known = known;
        this.selector = selector;
        this.node = node;
        v6 = ourAddress.isV6();
    }

    /** The resolver is null if the DNS settings have not changed. */
    public void configure(List<Msc> mscs, @Nullable DnsSettings settings, @Nullable DnsResolver resolver) {
        configured = mscs;
        known.configure(mscs);
        if (settings == null) {
            stopDns();
            known.keepFromDns(List.of());
        } else if (dns == null) {
            dns = new MscDirectory(
                    context.loop(),
                    context.journal(),
                    context.observers(),
                    context.random(),
                    settings,
                    requireNonNull(resolver),
                    v6,
                    msc -> msc.address().isV6() == v6 && node.reaches(msc),
                    known::keepFromDns);
        } else if (resolver != null) {
            dns.change(settings, resolver);
        }
    }

    public void stopDns() {
        MscDirectory last = dns;
        dns = null;
        if (last != null) {
            last.close();
        }
    }

    public void restore() {
        known.restoreDrains(dns != null || selector != null);
        if (dns != null) {
            dns.restore();
        }
    }

    public int dnsNames() {
        return dns == null ? 0 : dns.size();
    }

    /** Gives the choice on the loop, now or later. Returns whether it waits for DNS. */
    @SuppressWarnings("FutureReturnValueIgnored") // the handover's deadline covers an answer that never comes
    public boolean find(UeId ue, SrvccTarget target, Consumer<Choice> chosen) {
        if (dns != null) {
            return !dns.find(target, found -> chosen.accept(choose(ue, target, found, configured)));
        }
        if (selector == null) {
            chosen.accept(choose(ue, target, null, configured));
            return false;
        }
        CompletableFuture.completedFuture(selector)
                .thenCompose(port -> port.select(ue, target))
                .thenApply(List::copyOf)
                .whenCompleteAsync(
                        (mscs, failure) -> {
                            if (failure != null) {
                                context.log().error("The MSC selector failed", failure);
                            }
                            Choice choice = choose(ue, target, null, failure != null ? List.of() : mscs);
                            choice.ranked.forEach(msc -> known.rememberSelected(msc.address()));
                            chosen.accept(choice);
                        },
                        context.loop());
        return false;
    }

    private Choice choose(UeId ue, SrvccTarget target, MscDirectory.@Nullable Found found, List<Msc> offered) {
        List<Msc> ranked = new ArrayList<>(offered.size());
        for (Msc named : found == null ? List.<Msc>of() : found.mscs()) {
            Msc msc = known.adopt(named);
            if (msc != null && !known.isDrained(msc.address())) {
                ranked.add(msc);
            }
        }
        int fromDns = ranked.size();
        for (Msc msc : offered) {
            if (objection(msc, target) == null) {
                ranked.add(msc);
            }
        }
        if (ranked.size() - fromDns > 1) {
            // Sorting by an exponential draw at the rate of the weight puts each first in proportion to its weight.
            Map<Msc, Double> draws = new HashMap<>();
            List<Msc> rivals = ranked.subList(fromDns, ranked.size());
            rivals.forEach(msc -> draws.put(msc, -Math.log(1 - context.random().nextDouble()) / msc.weight()));
            rivals.sort(Comparator.comparing((Msc msc) -> !hasHash(msc, ue))
                    .thenComparingInt(Msc::priority)
                    .thenComparingDouble(msc -> requireNonNull(draws.get(msc))));
        }
        return new Choice(found, offered, ranked, fromDns);
    }

    /** Why it gets no handover to this target, or null. */
    private @Nullable String objection(Msc msc, SrvccTarget target) {
        if (!msc.areas().isEmpty() && msc.areas().stream().noneMatch(area -> area.contains(target))) {
            return "the target is in none of its areas";
        }
        // An MSC of the other IP version could not send to the address that we announce.
        if (msc.address().address().isV6() != v6 || !node.peers().canUse(msc.address())) {
            return "the Sv socket cannot reach it";
        }
        return known.isDrained(msc.address()) ? "it is drained" : null;
    }

    /** (IMSI div 10) mod 1000, as on Gs (TS 23.236 5.5.4). */
    private static @Nullable Integer hash(UeId ue) {
        Imsi imsi = ue.imsi();
        return imsi == null ? null : (int) (Long.parseLong(imsi.digits()) / 10 % 1000);
    }

    /** A UE with no IMSI is at home everywhere. */
    private static boolean hasHash(Msc msc, UeId ue) {
        Integer hash = msc.imsiHash().isEmpty() ? null : hash(ue);
        return hash == null
                || msc.imsiHash().stream()
                        .map(range -> range.split("-", -1))
                        .anyMatch(ends ->
                                Integer.parseInt(ends[0]) <= hash && hash <= Integer.parseInt(ends[ends.length - 1]));
    }

    /** The first that is not known to be in trouble, or null. */
    @Nullable
    public Msc firstHealthy(List<Msc> mscs) {
        for (Msc msc : mscs) {
            if (known.troubleOf(msc.address()) == null) {
                return msc;
            }
        }
        return null;
    }

    public Selection explain(UeId ue, SrvccTarget target, Choice choice) {
        String source = selector == null ? "configured" : "selector";
        Map<Endpoint, Selection.Candidate> tried = new LinkedHashMap<>();
        for (int i = 0; i < choice.ranked.size(); i++) {
            Msc msc = choice.ranked.get(i);
            String why = i < choice.fromDns
                    ? "by the order and weights of the DNS records"
                    : (msc.imsiHash().isEmpty() || ue.imsi() == null
                                    ? ""
                                    : hasHash(msc, ue)
                                            ? "it has the IMSI's hash; "
                                            : "after those that have the IMSI's hash; ")
                            + "priority " + msc.priority() + ", weight " + msc.weight();
            String trouble = known.troubleOf(msc.address());
            tried.putIfAbsent(
                    msc.address(),
                    new Selection.Candidate(
                            msc.address(),
                            msc.name(),
                            i < choice.fromDns ? "dns" : source,
                            trouble == null ? why : "tried only if no other is healthy, as " + trouble));
        }
        MscDirectory.Found found = choice.dns;
        Map<Endpoint, Selection.Candidate> passedOver = new LinkedHashMap<>();
        BiConsumer<Msc, String> passOver = (msc, from) -> passedOver.putIfAbsent(
                msc.address(),
                new Selection.Candidate(
                        msc.address(),
                        msc.name(),
                        from,
                        requireNonNullElse(objection(msc, target), "the table of peers is full")));
        (found == null ? List.<Msc>of() : found.mscs()).forEach(msc -> passOver.accept(msc, "dns"));
        choice.offered.forEach(msc -> passOver.accept(msc, source));
        passedOver.keySet().removeAll(tried.keySet());
        return new Selection(
                found == null ? null : found.name(),
                found == null ? null : found.result(),
                hash(ue),
                tried.values().stream()
                        .sorted(Comparator.comparing(msc -> known.troubleOf(msc.peer()) != null))
                        .toList(),
                List.copyOf(passedOver.values()),
                found == null ? List.of() : found.flaws());
    }
}
