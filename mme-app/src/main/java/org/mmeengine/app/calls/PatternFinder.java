package org.mmeengine.app.calls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the trouble of one procedure lies. For each symptom it narrows the calls down, one dimension at a time, for
 * as long as some value stands out from the rest by more than chance. It reports that group, and looks again at the others.
 */
final class PatternFinder {
    private static final List<Dimension> DIMENSIONS =
            List.of(Dimension.PEER, Dimension.LAC, Dimension.MME, Dimension.VARIANT);

    /** Places and examples together. Past it a new place is told apart by its peer alone, and past twice it by nothing. */
    private static final int MAX_ENTRIES = 10_000;

    private static final int MAX_SYMPTOMS = 64;
    private static final int MAX_TIMELINES = 256;
    private static final int MAX_FINDINGS_PER_SYMPTOM = 8;

    /** Trouble that is spread evenly is a finding only if it hits most calls, and so many. */
    private static final int MIN_EVERYWHERE = 5;

    /** The calls that agree in all {@link #DIMENSIONS}. */
    private record Place(List<@Nullable Object> key, SymptomCounts counts, Map<Symptom, CallRow> examples) {
        @Nullable
        Object value(Dimension dimension) {
            return key.get(DIMENSIONS.indexOf(dimension));
        }
    }

    private final String procedure;
    private final Map<List<@Nullable Object>, Place> places = new LinkedHashMap<>();
    private final Set<Symptom> symptoms = new LinkedHashSet<>();
    private final Map<Object, Timeline> peerTimelines = new HashMap<>();
    private final Timeline timeline = new Timeline();
    private int entries;

    PatternFinder(String procedure) {
        this.procedure = procedure;
    }

    void add(CallRow call) {
        List<Symptom> had = symptomsOf(call);
        Place place = placeOf(call, had);
        place.counts.add(call.outcome(), had);
        had.forEach(symptom -> entries += place.examples.putIfAbsent(symptom, call) == null ? 1 : 0);
        timeline.add(call, had);
        String peer = call.peer();
        if (peer != null && (peerTimelines.size() < MAX_TIMELINES || peerTimelines.containsKey(peer))) {
            peerTimelines.computeIfAbsent(peer, any -> new Timeline()).add(call, had);
        }
    }

    private List<Symptom> symptomsOf(CallRow call) {
        List<Symptom> had = new ArrayList<>(2);
        if (call.outcome() != CallOutcome.COMPLETED && call.outcome() != CallOutcome.CUT_OFF) {
            Symptom exact = new Symptom(call.result());
            boolean fits = symptoms.size() < MAX_SYMPTOMS || symptoms.contains(exact);
            had.add(fits ? exact : new Symptom(CallResult.of(call.outcome())));
        }
        if (Symptom.isSlow(call) && Symptom.SLOW.threatens(call.outcome())) {
            had.add(Symptom.SLOW);
        }
        symptoms.addAll(had);
        return had;
    }

    private Place placeOf(CallRow call, List<Symptom> had) {
        List<@Nullable Object> key = Arrays.asList(call.peer(), call.lac(), call.mme(), call.variant());
        Place known = places.get(key);
        if (known != null && (entries < MAX_ENTRIES || known.examples.keySet().containsAll(had))) {
            return known;
        }
        if (entries >= MAX_ENTRIES) {
            key = Arrays.asList(entries < 2 * MAX_ENTRIES ? call.peer() : null, null, null, null);
        }
        return places.computeIfAbsent(key, added -> {
            entries++;
            return new Place(added, new SymptomCounts(), new HashMap<>());
        });
    }

    Timeline timeline() {
        return timeline;
    }

    List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        for (Symptom symptom : symptoms) {
            List<Place> rest = new ArrayList<>(places.values());
            for (int found = 0; found < MAX_FINDINGS_PER_SYMPTOM; found++) {
                Map<Dimension, Object> group = new EnumMap<>(Dimension.class);
                List<Place> inside = narrow(rest, symptom, group);
                if (group.isEmpty() && (found > 0 || !standsOutEverywhere(symptom))) {
                    break;
                }
                findings.add(describe(symptom, group, inside));
                rest = rest.stream().filter(place -> !isIn(place, group)).toList();
            }
        }
        return findings;
    }

    /** Adds to the group each value that stands out, and returns the places that are left. */
    private static List<Place> narrow(List<Place> places, Symptom symptom, Map<Dimension, Object> group) {
        Map<Map.Entry<Dimension, Object>, Share> parts = new LinkedHashMap<>();
        for (Place place : places) {
            Share share = place.counts.share(symptom);
            for (Dimension dimension : DIMENSIONS) {
                Object value = place.value(dimension);
                if (value != null) {
                    parts.merge(Map.entry(dimension, value), share, Share::plus);
                }
            }
        }
        Share whole = share(places, symptom);
        return parts.entrySet().stream()
                .filter(part -> part.getValue().excessIn(whole, parts.size()) > 0)
                .max(Comparator.comparingDouble(part -> part.getValue().excessIn(whole, parts.size())))
                .map(worst -> {
                    group.put(worst.getKey().getKey(), worst.getKey().getValue());
                    return narrow(
                            places.stream().filter(place -> isIn(place, group)).toList(), symptom, group);
                })
                .orElse(places);
    }

    private boolean standsOutEverywhere(Symptom symptom) {
        Share all = share(places.values(), symptom);
        return (all.affected() >= MIN_EVERYWHERE && all.percent() > 50) || timeline.worstPeriod(symptom) != null;
    }

    private Finding describe(Symptom symptom, Map<Dimension, Object> narrowed, List<Place> inside) {
        // A group is also named by its only peer, since that is where an operator must look.
        Map<Dimension, Object> group = new EnumMap<>(narrowed);
        Object peer = inside.get(0).value(Dimension.PEER);
        if (peer != null && inside.stream().allMatch(place -> peer.equals(place.value(Dimension.PEER)))) {
            group.put(Dimension.PEER, peer);
        }
        // An earlier finding may have taken some of its places, and the sentence must be true of them all.
        List<Place> all = placesIn(group);
        Share share = share(all, symptom);
        String text = subject(share, group) + " " + symptom.predicate(procedure) + "." + period(symptom, group, share)
                + (narrowed.isEmpty() ? "" : contrast(symptom, group, share));
        CallRow example = inside.stream()
                .flatMap(place -> Stream.ofNullable(place.examples.get(symptom)))
                .min(Comparator.comparing(CallRow::started))
                .orElseThrow();
        group.put(Dimension.PROCEDURE, procedure);
        return new Finding(text, symptom.label(), share.affected(), share.calls(), group, example);
    }

    /** Such as "All 156 calls to LAC 4103 at 127.0.0.61:2123". */
    private String subject(Share share, Map<Dimension, Object> group) {
        boolean all = share.affected() == share.calls();
        return (all ? "All " : Figures.count(share.affected()) + " of ") + Figures.count(share.calls())
                + phrase(" ", group.get(Dimension.VARIANT))
                + (procedure.equals("ps-to-cs") ? "" : " " + procedure) + " calls"
                + phrase(" from MME ", group.get(Dimension.MME))
                + phrase(" to LAC ", group.get(Dimension.LAC))
                + phrase(" at ", group.get(Dimension.PEER))
                + (all ? "" : " (" + Figures.percent(share.percent()) + ")");
    }

    private static String phrase(String before, @Nullable Object value) {
        return value == null ? "" : before + value;
    }

    /** Times are kept for each peer and for all, so a period is told only if the group has all their cases. */
    private String period(Symptom symptom, Map<Dimension, Object> group, Share share) {
        Timeline times = group.containsKey(Dimension.PEER) ? peerTimelines.get(group.get(Dimension.PEER)) : timeline;
        Timeline.Period worst = times == null ? null : times.worstPeriod(symptom);
        if (worst == null || share(placesIn(peerOf(group)), symptom).affected() != share.affected()) {
            return "";
        }
        long within = worst.share().affected();
        return " " + (within == share.affected() ? "All" : Figures.count(within)) + " of these began from "
                + Figures.span(worst.from(), worst.to()) + ".";
    }

    private String contrast(Symptom symptom, Map<Dimension, Object> group, Share share) {
        List<Place> atPeer = placesIn(peerOf(group));
        Share others = share(atPeer, symptom).minus(share);
        if (group.containsKey(Dimension.PEER) && others.calls() > 0) {
            String which = group.containsKey(Dimension.LAC) && group.size() == 2 ? "LACs" : "calls";
            boolean succeed = atPeer.stream()
                    .allMatch(place -> isIn(place, group) || place.counts.calls(CallOutcome::isFailure) == 0);
            return succeed && others.affected() == 0
                    ? " Its other " + which + " succeed."
                    : " For its other " + which + " the share is " + Figures.percent(others.percent()) + ".";
        }
        Share elsewhere = share(places.values(), symptom).minus(share);
        return elsewhere.affected() == 0
                ? " This happens nowhere else."
                : " Elsewhere the share is " + Figures.percent(elsewhere.percent()) + ".";
    }

    private static Map<Dimension, Object> peerOf(Map<Dimension, Object> group) {
        Object peer = group.get(Dimension.PEER);
        return peer == null ? Map.of() : Map.of(Dimension.PEER, peer);
    }

    private List<Place> placesIn(Map<Dimension, Object> group) {
        return places.values().stream().filter(place -> isIn(place, group)).toList();
    }

    private static boolean isIn(Place place, Map<Dimension, Object> group) {
        return group.entrySet().stream().allMatch(shared -> shared.getValue().equals(place.value(shared.getKey())));
    }

    private static Share share(Collection<Place> places, Symptom symptom) {
        return places.stream().map(place -> place.counts.share(symptom)).reduce(Share.NONE, Share::plus);
    }
}
