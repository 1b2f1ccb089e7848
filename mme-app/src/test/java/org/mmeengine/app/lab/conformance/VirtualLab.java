package org.mmeengine.app.lab.conformance;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.AccessNode;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.Msc;
import org.mmeengine.api.S101Settings;
import org.mmeengine.api.SvSettings;
import org.mmeengine.app.json.JsonReader;
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.app.lab.peer.Fault;
import org.mmeengine.app.lab.peer.FaultyTransport;
import org.mmeengine.app.lab.peer.OddTransport;
import org.mmeengine.app.lab.peer.Oddity;
import org.mmeengine.app.lab.scenario.read.Profile;
import org.mmeengine.app.lab.scenario.read.ScenarioReader;
import org.mmeengine.app.lab.scenario.run.LabPlan;
import org.mmeengine.app.lab.scenario.run.driver.MmeDriver;
import org.mmeengine.app.lab.scenario.run.driver.Refusal;
import org.mmeengine.app.lab.scenario.run.real.LabRunner;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Endpoint;
import org.mmeengine.testkit.SimulatedAccessNode;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.transport.Datagram;
import org.mmeengine.transport.InMemoryNetwork;
import org.mmeengine.transport.RecordingTransport;
import org.mmeengine.transport.Transport;

/** A bench and the node that it takes for a real one, on virtual time. */
public final class VirtualLab implements AutoCloseable {
    public static final Endpoint REAL = Endpoint.parse("127.0.9.1");
    public static final Endpoint OURS = Endpoint.parse("127.0.9.2");

    public final InMemoryNetwork network = new InMemoryNetwork(1);

    /** All that our nodes sent and got. */
    public final List<Datagram> wire = new ArrayList<>();

    public MmeEngine engine;
    public MmeDriver driver;
    public Profile profile = Profile.DEFAULT;
    public boolean followsAnnounced;

    /** Where our nodes are, if not all at {@link #OURS}. */
    public Function<String, Endpoint> binds;

    public Set<Oddity> oddities = Set.of();

    private Transport transport(Fault... faults) {
        return new FaultyTransport(oddities.isEmpty() ? network : new OddTransport(network, oddities), Set.of(faults));
    }

    public SimulatedMsc msc(Fault... faults) {
        return SimulatedMsc.start(transport(faults), REAL);
    }

    public SimulatedAccessNode accessNode(Fault... faults) {
        return SimulatedAccessNode.start(transport(faults), REAL);
    }

    public void mme(Fault... faults) {
        engine = MmeEngine.builder()
                .transport(transport(faults))
                .runtime(ChartRuntime.COMPILED)
                .sv(SvSettings.builder()
                        .bind(REAL)
                        .mscs(List.of(Msc.at(ours())))
                        .build())
                .s101(S101Settings.builder()
                        .bind(REAL)
                        .accessNodes(List.of(AccessNode.at(ours())))
                        .build())
                .build();
        driver = (ue, type, fields) -> {
            try {
                engine.submit(ue, JsonReader.FROM_TEXT.read(fields, Vocabulary.COMMANDS.get(type), ""))
                        .join();
                return null;
            } catch (CompletionException e) {
                return new Refusal(null, null, null, e.getCause().getMessage());
            }
        };
    }

    private String ours() {
        return (binds == null ? OURS : binds.apply("msc")).toString();
    }

    void start(Suite suite, Fault... faults) {
        switch (suite) {
            case MSC -> msc(faults);
            case HRPD -> accessNode(faults);
            case MME -> mme(faults);
        }
    }

    public LabRunner runner(String real) {
        return new LabRunner(
                new RecordingTransport(network, wire::add),
                new LabPlan(
                        Map.of(real, REAL),
                        binds == null ? node -> OURS : binds,
                        binds == null || binds.apply("").equals(binds.apply("blade")),
                        profile,
                        driver,
                        followsAnnounced));
    }

    public RunResult run(String real, byte[] file) {
        try (LabRunner runner = runner(real)) {
            return runner.run(ScenarioReader.read(file, runner.assignment(0)), ChartRuntime.COMPILED);
        }
    }

    public List<Message> sent(MessageType type) {
        return wire.stream()
                .filter(datagram -> datagram.from().equals(OURS))
                .flatMap(datagram -> Decoder.decode(datagram.payload().toArray()) instanceof Decoded.Parsed parsed
                        ? Stream.of(parsed.message())
                        : Stream.empty())
                .filter(message -> message.type() == type)
                .toList();
    }

    @Override
    public void close() {
        if (engine != null) {
            engine.close();
        }
        network.close();
    }
}
