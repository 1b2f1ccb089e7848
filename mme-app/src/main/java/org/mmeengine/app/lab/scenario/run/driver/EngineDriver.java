package org.mmeengine.app.lab.scenario.run.driver;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.EngineView;
import org.mmeengine.api.Envelope;
import org.mmeengine.api.Event;
import org.mmeengine.api.StateChange;
import org.mmeengine.api.UeEvent;
import org.mmeengine.app.json.JsonReader;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.app.lab.scenario.Node;
import org.mmeengine.app.lab.scenario.ScenarioStep;
import org.mmeengine.app.lab.scenario.run.network.NameServer;
import org.mmeengine.app.lab.scenario.run.network.RunClock;
import org.mmeengine.app.lab.scenario.run.network.ScenarioNetwork;
import org.mmeengine.app.lab.scenario.run.trace.LadderRow;
import org.mmeengine.app.lab.scenario.run.trace.Mismatch;
import org.mmeengine.app.lab.scenario.run.trace.RunTrace;
import org.mmeengine.internal.chart.Chart;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.InvalidFieldException;
import org.mmeengine.model.UeId;
import org.mmeengine.testkit.InMemoryStateStore;

/** Starts, drives and crashes an engine in this process. */
public final class EngineDriver implements MmeDriver, AutoCloseable {
    /** They empty by themselves, some time after their last use. */
    private static final Set<String> CACHES = Set.of("duplicate-cache", "dns-names");

    private final Node.Engine node;
    private final ScenarioNetwork network;
    private final RunTrace trace;
    private final ChartRuntime runtime;
    private final NameServer nameServer;
    private final Consumer<Event> alsoTo;
    private final InMemoryStateStore store = new InMemoryStateStore();

    /** The events that the host has had, by id. Use it on the loop. */
    private final NavigableMap<Long, Envelope> told = new TreeMap<>();

    private CrashInjector injector;
    private MmeEngine engine;
    private int restartCounter;

    /** {@code alsoTo} gets each event on the loop. */
    public EngineDriver(
            Node.Engine node,
            ScenarioNetwork network,
            RunTrace trace,
            ChartRuntime runtime,
            NameServer nameServer,
            Consumer<Event> alsoTo) {
        this.nameServer = nameServer;
        this.node = node;
        this.network = network;
        this.trace = trace;
        this.runtime = runtime;
        this.alsoTo = alsoTo;
        injector = newInjector();
        engine = start(injector);
    }

    private CrashInjector newInjector() {
        return new CrashInjector(network, () -> trace.crashed(node.name()));
    }

    private MmeEngine start(CrashInjector own) {
        MmeEngine.Builder builder = MmeEngine.builder();
        return (node.durable() ? builder.stateStore(own.guard(store)) : builder)
                .transport(own)
                .runtime(runtime)
                .dnsResolver((name, type) -> nameServer.lookUp(node.name(), name, type))
                .sv(node.sv())
                .s101(node.s101())
                .limits(node.limits())
                .trustedNetworks(node.trustedNetworks())
                .restartCounterStore(() -> ++restartCounter)
                .envelopeListener(envelope -> {
                    if (!own.isDead()) {
                        network.loop().execute(() -> arrived(envelope));
                    }
                })
                .observer(new EngineObserver() {
                    @Override
                    public void stateChanged(StateChange change) {
                        if (!own.isDead()) {
                            trace.add(new LadderRow.Change(trace.time(), node.name(), change));
                        }
                    }
                })
                .build();
    }

    /** As a host must, it knows by its id an event that comes again after a crash, and it notices a gap. */
    private boolean isNew(Envelope envelope) {
        Envelope earlier = told.get(envelope.id());
        long due = told.isEmpty() ? envelope.id() : told.lastKey() + 1;
        boolean fits = earlier != null ? Objects.equals(earlier.attempt(), envelope.attempt()) : envelope.id() == due;
        if (!fits) {
            trace.fail(new Mismatch(
                    "the id of " + envelope.event().type() + " is wrong",
                    "id " + due + ", or the id that it had before",
                    "id " + envelope.id()));
        }
        return told.putIfAbsent(envelope.id(), envelope) == null;
    }

    private void arrived(Envelope envelope) {
        if (node.durable() && !isNew(envelope)) {
            return;
        }
        Event event = envelope.event();
        UeId ue = event instanceof UeEvent about ? about.ue() : null;
        ObjectNode shown = ((ObjectNode) JsonWriter.KEYS_HIDDEN.write(event)).without("ue");
        trace.event(node.name(), event.type(), ue, JsonWriter.WITH_KEYS.write(event), shown);
        alsoTo.accept(event);
    }

    public void restart() {
        engine.close();
        startAgain(false);
    }

    public void kill(ScenarioStep.Moment when) {
        injector.kill(when);
    }

    public boolean isDead() {
        return injector.isDead();
    }

    /** Follows {@link #close}. After a power cut the ids of events begin afresh. */
    public void startAgain(boolean powerCut) {
        if (powerCut) {
            store.loseTail();
            network.loop().execute(told::clear);
        }
        injector = newInjector();
        engine = start(injector);
    }

    @Override
    public @Nullable Refusal give(UeId ue, String type, JsonNode fields) {
        try {
            RunClock.join(engine.submit(
                    ue, JsonReader.FROM_TEXT.read(fields, requireNonNull(Vocabulary.COMMANDS.get(type)), "")));
            return null;
        } catch (InvalidFieldException e) {
            return new Refusal(CommandRefusedException.Kind.INVALID, e.field(), null, e.getMessage());
        } catch (CommandRefusedException e) {
            return new Refusal(e.kind(), e.field(), e.state(), e.getMessage());
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the steps that follow end the procedures that a drain waits for
    public void drain(ScenarioStep.Drain step) {
        Endpoint address = step.node().address();
        try {
            if (step.node() instanceof Node.Engine) {
                engine.drain();
            } else {
                RunClock.join(step.drained() ? engine.drainMsc(address) : engine.resumeMsc(address));
            }
        } catch (CommandRefusedException e) {
            throw new Mismatch(
                    step.node().name() + " cannot be drained or resumed",
                    "a configured MSC",
                    requireNonNull(e.getMessage()));
        }
    }

    @Override
    public boolean isVisible() {
        return true;
    }

    @Override
    public JsonNode ue(UeId ue) {
        return RunClock.join(engine.view(ue)).map(JsonWriter.KEYS_HIDDEN::write).orElseGet(MissingNode::getInstance);
    }

    @Override
    public Stream<JsonNode> peers() {
        return RunClock.join(engine.peers()).stream().map(JsonWriter.KEYS_HIDDEN::write);
    }

    /**
     * Adds what the engine still holds: its procedures by chart, and the table entries that they do not account for. A
     * procedure in progress accounts for any; a session at rest, only for itself and its peer.
     */
    public void countLeftovers(Map<String, Integer> leftovers) {
        EngineView view = RunClock.join(engine.inspect());
        Map<String, Integer> tables = new HashMap<>(view.tables());
        tables.keySet().removeAll(CACHES);
        view.states()
                .forEach((chart, states) -> states.forEach((state, count) -> {
                    if (count > 0 && state.equals("listening")) {
                        // The leg that listens for a late arrival empties by itself.
                        Stream.of("teids", "timeouts")
                                .forEach(table -> tables.computeIfPresent(table, (name, entries) -> entries - count));
                        tables.keySet().removeAll(Set.of("sv-indexes", "temporary-peers"));
                    } else if (count > 0) {
                        leftovers.merge(chart, count, Integer::sum);
                        if (Chart.bundled(chart).state(state).rests()) {
                            tables.computeIfPresent("s101-sessions", (table, entries) -> entries - count);
                            tables.remove("temporary-peers");
                        } else {
                            tables.clear();
                        }
                    }
                }));
        tables.forEach((table, entries) -> leftovers.merge(table, entries, Integer::sum));
    }

    @Override
    public void close() {
        engine.close();
    }
}
