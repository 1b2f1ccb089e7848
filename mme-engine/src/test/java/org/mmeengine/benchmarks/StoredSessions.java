package org.mmeengine.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.IntStream;
import org.mmeengine.MmeEngine;
import org.mmeengine.Samples;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.HrpdUplink;
import org.mmeengine.model.Endpoint;
import org.mmeengine.rig.Rig;
import org.mmeengine.testkit.AccessNodeBehaviour;
import org.mmeengine.testkit.SimulatedAccessNode;
import org.mmeengine.transport.InMemoryNetwork;

/** Fills a state folder with sessions at the access node 127.0.0.3, for timing a start. Its arguments are the folder and their number. */
public final class StoredSessions {
    private StoredSessions() {}

    public static void main(String[] arguments) {
        InMemoryNetwork network = new InMemoryNetwork(1);
        SimulatedAccessNode.start(network, Endpoint.parse("127.0.0.3"))
                .behave(AccessNodeBehaviour.builder().answersUplinks(false).build());
        try (MmeEngine engine = MmeEngine.builder()
                .transport(network)
                .runtime(ChartRuntime.COMPILED)
                .s101(Rig.s101().build())
                .stateDir(Path.of(arguments[0]))
                .durable(true)
                .build()) {
            HrpdUplink uplink = Samples.uplink().build();
            for (int batch = 0; batch < Integer.parseInt(arguments[1]); batch += 1000) {
                int first = batch;
                network.loop()
                        .execute(() -> IntStream.range(first, first + 1000).forEach(ue -> {
                            var unused = engine.submit(Samples.ue(ue), uplink);
                        }));
                network.loop().advance(Duration.ofMillis(1));
            }
            System.out.println(engine.inspect().join().tables());
        }
    }
}
