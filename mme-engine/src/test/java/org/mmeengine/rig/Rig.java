package org.mmeengine.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.AccessNode;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.Command;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.Event;
import org.mmeengine.api.Milestone;
import org.mmeengine.api.Msc;
import org.mmeengine.api.OnStoreFailure;
import org.mmeengine.api.S101Settings;
import org.mmeengine.api.S101SettingsBuilder;
import org.mmeengine.api.StateChange;
import org.mmeengine.api.SvSettings;
import org.mmeengine.api.SvSettingsBuilder;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;
import org.mmeengine.transport.InMemoryNetwork;
import org.mmeengine.transport.Transport;

/** An engine on virtual time among scripted peers. Closing it checks the {@link Invariants}. */
public final class Rig implements AutoCloseable {
    public static final UeId UE = UeId.parse("imsi-001010123456789");
    public static final Endpoint MME = Endpoint.parse("127.0.0.1");

    public final InMemoryNetwork network = new InMemoryNetwork(1);
    public final Invariants invariants = new Invariants();

    /** In order: each {@link Submitted}, {@link Sent}, {@link Received}, {@link Waited} and {@link Event}. */
    public final List<Object> trace = new ArrayList<>();

    public final List<StateChange> changes = new ArrayList<>();
    public final List<Milestone> milestones = new ArrayList<>();
    public final List<String> drops = new ArrayList<>();
    public final ScriptedPeer msc = peer("msc", "127.0.0.2");
    public final ScriptedPeer accessNode = peer("an", "127.0.0.3");

    /** These two are strangers unless the settings name them. */
    public final ScriptedPeer msc2 = peer("msc2", "127.0.0.4");

    public final ScriptedPeer accessNode2 = peer("an2", "127.0.0.5");
    public MmeEngine engine;

    /** Null unless the engine is durable. */
    public Crashes crashes;

    private final List<Event> events = new ArrayList<>();

    public record Submitted(UeId ue, Command command, CommandRefusedException refusal) {}

    public record Sent(ScriptedPeer by, Bytes datagram) {}

    public record Received(ScriptedPeer by, Message message) {}

    public record Waited(Duration duration) {}

    /** What befell the engine or the network. */
    public record Mishap(String what) {}

    public Rig() {
        this(engine -> {});
    }

    public Rig(Consumer<MmeEngine.Builder> settings) {
        this(settings, network -> network);
    }

    public Rig(Consumer<MmeEngine.Builder> settings, UnaryOperator<Transport> decoration) {
        this(settings, decoration, false, null);
    }

    public static Rig durable(Consumer<MmeEngine.Builder> settings) {
        return new Rig(settings, network -> network, true, null);
    }

    /** An engine with the default timers, which must keep the promises of progress too. With no policy it has no store. */
    public static Rig demandingProgress(Consumer<MmeEngine.Builder> settings, OnStoreFailure policy) {
        return new Rig(settings, network -> network, policy != null, policy == null ? OnStoreFailure.CONTINUE : policy);
    }

    private Rig(
            Consumer<MmeEngine.Builder> settings,
            UnaryOperator<Transport> decoration,
            boolean durable,
            OnStoreFailure policy) {
        invariants.listen(events::add);
        invariants.listen(trace::add);
        MmeEngine.Builder builder = MmeEngine.builder()
                .sv(sv().build())
                .s101(s101().build())
                .runtime(ChartRuntime.COMPILED)
                .restartCounterStore(new AtomicInteger(8)::incrementAndGet)
                .observer(new Notes());
        invariants.watch(builder, decoration.apply(network));
        if (policy != null) {
            invariants.demandProgress(builder, policy);
        }
        settings.accept(builder);
        if (durable) {
            crashes = invariants.durable(builder, started -> engine = started);
        } else {
            engine = builder.build();
        }
        advance(Duration.ZERO);
    }

    public static SvSettingsBuilder sv() {
        return SvSettings.builder().mscs(List.of(Msc.at("127.0.0.2")));
    }

    /** With {@link #msc2} as the second choice. */
    public static SvSettingsBuilder twoMscs() {
        return sv().mscs(List.of(
                Msc.at("127.0.0.2"),
                Msc.builder().address(Endpoint.parse("127.0.0.4")).priority(1).build()));
    }

    public static S101SettingsBuilder s101() {
        return S101Settings.builder().accessNodes(List.of(AccessNode.at("127.0.0.3")));
    }

    public ScriptedPeer peer(String name, String endpoint) {
        return new ScriptedPeer(this, name, endpoint);
    }

    /** Gives a command that must be taken. */
    public void submit(Command command) {
        submit(UE, command);
    }

    public void submit(UeId ue, Command command) {
        assertThat(offer(ue, command)).isNull();
    }

    /** Gives a command, and returns its refusal or null. */
    public CommandRefusedException offer(UeId ue, Command command) {
        wake();
        int place = trace.size();
        CommandRefusedException refusal = invariants.submit(engine, network.loop(), ue, command);
        trace.add(place, new Submitted(ue, command, refusal));
        advance(Duration.ZERO);
        return refusal;
    }

    public void advance(Duration duration) {
        if (!duration.isZero()) {
            trace.add(new Waited(duration));
        }
        network.loop().advance(duration);
    }

    public void seconds(double seconds) {
        advance(Duration.ofMillis(Math.round(seconds * 1000)));
    }

    /** Lets time pass until a timer has moved a procedure, and says whether one did within 35 seconds. */
    public boolean timeout() {
        if (wake()) {
            return true;
        }
        int moves = changes.size();
        for (int waited = 0; waited < 35 && changes.size() == moves; waited++) {
            seconds(1);
        }
        return changes.size() > moves;
    }

    /** Ends a pause, if there is one, once it has outlasted the engine's timers. */
    private boolean wake() {
        boolean paused = invariants.process().isPaused();
        if (paused) {
            advance(Invariants.PAUSE);
            invariants.process().resume();
            advance(Duration.ZERO);
        }
        return paused;
    }

    /** Kills the engine at this point and starts the next at once. Says whether it could. */
    public boolean crash(Crashes.Point point) {
        boolean crashed = crashes != null && crashes.crash(point, Duration.ZERO);
        advance(Duration.ZERO);
        return crashed;
    }

    /** Lets time pass until the engine's next Echo Requests are a second away. */
    public Rig beforeAnEcho() {
        seconds(59);
        return this;
    }

    /** The events since the last call. */
    public List<Event> events() {
        List<Event> fresh = List.copyOf(events);
        events.clear();
        return fresh;
    }

    public List<String> eventTypes() {
        return events().stream().map(Event::type).toList();
    }

    public Map<String, Integer> tables() {
        return engine.inspect().join().tables();
    }

    /** Each live procedure, as {@code chart:state}. */
    public List<String> states() {
        List<String> live = new ArrayList<>();
        engine.inspect()
                .join()
                .states()
                .forEach((chart, states) ->
                        states.forEach((state, size) -> live.addAll(Collections.nCopies(size, chart + ":" + state))));
        return live;
    }

    public List<String> finish() {
        return invariants.finish(engine, network.loop(), () -> {});
    }

    @Override
    public void close() {
        assertThat(finish()).isEmpty();
    }

    private final class Notes implements EngineObserver {
        @Override
        public void stateChanged(StateChange change) {
            changes.add(change);
        }

        @Override
        public void milestone(Milestone milestone) {
            milestones.add(milestone);
        }

        @Override
        public void dropped(String reason) {
            drops.add(reason);
        }
    }
}
