package org.mmeengine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mmeengine.api.Command;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.Milestone;
import org.mmeengine.api.StateChange;
import org.mmeengine.api.UeEvent;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.observe.Direction;
import org.mmeengine.internal.observe.ObservedAttempt;
import org.mmeengine.internal.observe.Outcome;
import org.mmeengine.internal.observe.Recorder;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;

/** Notes what each transition sends and tells: by itself, and through the steps that it raises in any chart. */
final class ArrowChecker {
    /** These come of a message's fate or content, and belong to no transition. */
    private static final Set<String> ASIDES = Set.of("hrpd-transfer-failed", "private-extensions-received");

    private final Map<String, Set<String>> direct = new HashMap<>();
    private final Map<String, Set<String>> raised = new HashMap<>();

    /** For one engine. The clock tells one timer's work from the next. */
    Recorder recorder(LongSupplier clock) {
        return new Recorder() {
            private final List<String> cascade = new ArrayList<>();
            private long time;

            private List<String> cascade() {
                if (time != clock.getAsLong()) {
                    time = clock.getAsLong();
                    cascade.clear();
                }
                return cascade;
            }

            private void output(String name) {
                cascade()
                        .forEach(arrow -> raised.computeIfAbsent(arrow, key -> new TreeSet<>())
                                .add(name));
                if (!cascade.isEmpty()) {
                    direct.computeIfAbsent(cascade.get(cascade.size() - 1), key -> new TreeSet<>())
                            .add(name);
                }
            }

            @Override
            public void command(UeId ue, ObservedAttempt attempt, Command command, CommandRefusedException refusal) {
                cascade.clear();
            }

            @Override
            public void message(UeId ue, ObservedAttempt attempt, Direction direction, Endpoint peer, Message message) {
                if (direction == Direction.RECEIVED || direction == Direction.RECEIVED_AGAIN) {
                    cascade.clear();
                } else if (direction == Direction.SENT || restarting) {
                    output(message.type().title());
                }
            }

            private boolean restarting;

            @Override
            public void transition(ObservedAttempt attempt, StateChange change) {
                restarting = change.trigger().equals("engine-restarted");
                cascade().add(change.chart() + "#" + change.transition());
            }

            @Override
            public void event(ObservedAttempt attempt, UeEvent event) {
                if (!ASIDES.contains(event.type())) {
                    output(event.type());
                }
            }

            @Override
            public void milestone(ObservedAttempt attempt, Milestone milestone, Outcome outcome) {}
        };
    }

    /** What is wrong with an arrow's words: an output of its own that they lack, or one of theirs that never came. */
    List<String> faults(String chart, int transition, String where, Map<String, String> words) {
        String arrow = chart + "#" + transition;
        Set<String> named = Stream.of("sends", "tells")
                .filter(words::containsKey)
                .flatMap(kind -> Stream.of(words.get(kind).split("; ")))
                .map(item -> item.replaceAll(" \\(.*", ""))
                .collect(Collectors.toSet());
        return Stream.concat(
                        direct.getOrDefault(arrow, Set.of()).stream()
                                .filter(name -> !named.contains(name))
                                .map(name -> chart + ", " + where + ": add " + name + " to mme:sends or mme:tells"),
                        named.stream()
                                .filter(name ->
                                        !raised.getOrDefault(arrow, Set.of()).contains(name))
                                .map(name -> chart + ", " + where + ": it never gives " + name))
                .toList();
    }
}
