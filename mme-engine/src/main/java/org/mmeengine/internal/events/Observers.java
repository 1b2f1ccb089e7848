package org.mmeengine.internal.events;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.Command;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.Milestone;
import org.mmeengine.api.StateChange;
import org.mmeengine.api.UeEvent;
import org.mmeengine.internal.check.SparseLog;
import org.mmeengine.internal.observe.AttemptObserver;
import org.mmeengine.internal.observe.MessageObserver;
import org.mmeengine.internal.observe.ObservedAttempt;
import org.mmeengine.internal.observe.Outcome;
import org.mmeengine.internal.observe.Recorder;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;

/** Passes each call to all of the host's observers, and keeps what they throw from the engine. */
public final class Observers implements EngineObserver {
    private List<EngineObserver> all;
    private List<Recorder> recorders;
    private final SparseLog log;

    /** What a command has caused so far. It waits, as only the command's end shows which attempt it opened. */
    private final List<Note> caused = new ArrayList<>();

    private boolean inCommand;

    private record Note(@Nullable ObservedAttempt attempt, BiConsumer<Recorder, @Nullable ObservedAttempt> call) {}

    public Observers(List<EngineObserver> all, SparseLog log) {
        this.all = List.copyOf(all);
        recorders = all.stream()
                .filter(Recorder.class::isInstance)
                .map(Recorder.class::cast)
                .toList();
        this.log = log;
    }

    /** What is ended from now on lives on in the store, so it is no news. */
    public void mute() {
        all = List.of();
        recorders = List.of();
    }

    public boolean isEmpty() {
        return all.isEmpty();
    }

    private void each(Consumer<EngineObserver> call) {
        each(all, call);
    }

    private <T> void each(List<T> observers, Consumer<T> call) {
        for (T observer : observers) {
            try {
                call.accept(observer);
            } catch (Throwable fault) {
                log.error("An observer threw", fault);
            }
        }
    }

    private void record(@Nullable ObservedAttempt attempt, BiConsumer<Recorder, @Nullable ObservedAttempt> call) {
        if (inCommand) {
            caused.add(new Note(attempt, call));
        } else {
            each(recorders, recorder -> call.accept(recorder, attempt));
        }
    }

    public void commandBegins() {
        inCommand = !recorders.isEmpty();
    }

    public void commandEnds(
            UeId ue, @Nullable ObservedAttempt reached, Command command, @Nullable CommandRefusedException refusal) {
        if (inCommand) {
            inCommand = false;
            record(reached, (recorder, attempt) -> recorder.command(ue, attempt, command, refusal));
            caused.forEach(note -> record(note.attempt != null ? note.attempt : reached, note.call));
            caused.clear();
        }
    }

    /** For the messages of an exchange about this UE. */
    public MessageObserver messageObserver(@Nullable UeId ue, @Nullable ObservedAttempt during) {
        return ue == null || recorders.isEmpty()
                ? MessageObserver.NONE
                : (direction, peer, message) ->
                        record(during, (recorder, attempt) -> recorder.message(ue, attempt, direction, peer, message));
    }

    public void told(@Nullable ObservedAttempt during, UeEvent event) {
        if (!recorders.isEmpty()) {
            record(during, (recorder, attempt) -> recorder.event(attempt, event));
        }
    }

    public void moved(@Nullable ObservedAttempt during, StateChange change) {
        each(observer -> observer.stateChanged(change));
        if (!recorders.isEmpty()) {
            record(during, (recorder, attempt) -> recorder.transition(attempt, change));
        }
    }

    public void resumed(ObservedAttempt attempt) {
        each(recorders, recorder -> recorder.resumed(attempt));
    }

    public void reached(ObservedAttempt attempt, Milestone milestone, @Nullable Outcome outcome) {
        each(observer -> {
            observer.milestone(milestone);
            if (observer instanceof AttemptObserver counter && !(observer instanceof Recorder)) {
                counter.milestone(attempt, milestone, outcome);
            }
        });
        if (!recorders.isEmpty()) {
            record(attempt, (recorder, same) -> recorder.milestone(attempt, milestone, outcome));
        }
    }

    @Override
    public void message(Endpoint peer, String type, boolean sent) {
        each(observer -> observer.message(peer, type, sent));
    }

    @Override
    public void dnsQueried(boolean answered) {
        each(observer -> observer.dnsQueried(answered));
    }

    @Override
    public void dnsSelected(String result) {
        each(observer -> observer.dnsSelected(result));
    }

    @Override
    public void retransmitted(Endpoint peer) {
        each(observer -> observer.retransmitted(peer));
    }

    @Override
    public void duplicate() {
        each(EngineObserver::duplicate);
    }

    @Override
    public void dropped(String reason) {
        each(observer -> observer.dropped(reason));
    }

    @Override
    public void rejected(int cause) {
        each(observer -> observer.rejected(cause));
    }

    @Override
    public void overloaded(String limit) {
        each(observer -> observer.overloaded(limit));
    }
}
