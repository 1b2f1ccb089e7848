import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.*;
import org.mmeengine.model.*;
import org.mmeengine.testkit.*;
import org.mmeengine.time.*;
import org.mmeengine.transport.*;

/** A host that calls constructors where it should use builders, and has ports of its own. It tells what it saw. */
public class OldHost implements Function<Path, List<String>> {
    record OwnLoop(Loop real) implements Loop {
        public void execute(Runnable task) { real.execute(task); }
        public long nanoTime() { return real.nanoTime(); }
        public Instant now() { return real.now(); }
        public Timer schedule(Duration delay, Runnable task) { return real.schedule(delay, task); }
        public Executor sideline() { return real.sideline(); }
        public boolean ownsCaller() { return real.ownsCaller(); }
    }

    record OwnPort(Transport.Port real) implements Transport.Port {
        public Endpoint local() { return real.local(); }
        public void send(Endpoint to, byte[] payload) { real.send(to, payload); }
        public void close() { real.close(); }
    }

    record OwnTransport(Transport real, Loop loop) implements Transport {
        public RandomGenerator random() { return real.random(); }
        public Port bind(Endpoint local, Receiver receiver) { return new OwnPort(real.bind(local, receiver)); }
        public void close() { real.close(); }
    }

    @Override
    public List<String> apply(Path stateDir) {
        List<String> seen = new ArrayList<>();
        Duration second = Duration.ofSeconds(1);
        Duration ten = Duration.ofSeconds(10);
        Endpoint bind = Endpoint.parse("127.0.0.1");
        InMemoryNetwork network = new InMemoryNetwork(1);
        SimulatedMsc simulated = SimulatedMsc.start(network, Endpoint.parse("127.0.0.2"))
                .behave(new MscBehaviour(null, null, Duration.ZERO, second, false, null));
        SimulatedAccessNode node = SimulatedAccessNode.start(network, Endpoint.parse("127.0.0.3"))
                .behave(new AccessNodeBehaviour(null, Duration.ZERO, true, false, true, second));
        Msc msc = new Msc(simulated.endpoint(), 0, 1, List.of(), 11);
        MmeEngine engine = MmeEngine.builder()
                .transport(new OwnTransport(network, new OwnLoop(network.loop())))
                .sv(new SvSettings(bind, null, List.of(msc), second, 3, null, ten, ten, 15, true, false))
                .s101(new S101Settings(bind, List.of(new AccessNode(node.endpoint(), List.of())), second, 3, ten, second))
                .limits(new Limits(100, 100, 10, 100, 100, 100, 100, ten))
                .stateDir(stateDir)
                .runtime(ChartRuntime.COMPILED)
                .mscSelector((ue, target) -> CompletableFuture.completedFuture(List.of(msc)))
                .observer(new EngineObserver() {
                    @Override
                    public void milestone(Milestone milestone) {
                        if (milestone.name().equals("completed")) {
                            seen.add("counted " + milestone.procedure());
                        }
                    }
                })
                .listener(event -> seen.add(event.type()))
                .build();
        seen.add("restart counter " + engine.restartCounter());

        UeId ue = UeId.parse("imsi-001010123456789");
        Bytes bytes = Bytes.parse("5758a6");
        engine.submit(ue, new StartSrvcc(
                new SrvccTarget(Plmn.parse("001-01"), 4660, 2748, null), bytes, bytes, null, bytes,
                new EpsSecurity(3, Key.parse("5a".repeat(32)), 7, null, null), new Msisdn("15550100123"),
                StnSr.parse("155501009999"), null, false, false, false, null, null, false, null,
                List.of(new Bearer(6, 1, false, false, false)), null, null, List.of()));
        network.loop().advance(ten);
        engine.submit(ue, HrpdUplink.builder().sectorId(Bytes.parse("00".repeat(16))).container(bytes).build());
        network.loop().advance(second);

        CompletableFuture<UeView> view = engine.view(ue).thenApply(found -> found.orElseThrow());
        CompletableFuture<Void> refused = engine.submit(ue, new CancelSrvcc(null, null, List.of()));
        network.loop().advance(second);
        seen.add("holds " + view.join().procedures().get(0).procedure());
        seen.add("refused " + refused.handle((taken, e) -> e instanceof CommandRefusedException r ? r.kind() : e).join());
        engine.close();
        network.loop().advance(second);

        // What the tests of a host make for their mocks.
        List<Object> mocks = List.of(
                new UeView(ue, List.of(new ProcedureView("srvcc-ps-to-cs", "preparing", null)), null),
                new EngineView(Map.of(), Map.of(), true),
                new PeerView(bind, "msc", "up", 1, "closed", false),
                new Milestone("ps-to-cs", "cs-only", null, "attempt", "", second),
                new StateChange(ue, "srvcc-ps-to-cs", -1, "", "", "preparing"),
                new SrvccFailed(ue, FailureReason.TIMEOUT, null, null, 6, false, List.of()));
        seen.add("made " + mocks.size() + " mocks");
        return seen;
    }
}
