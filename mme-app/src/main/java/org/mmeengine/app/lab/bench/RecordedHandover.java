package org.mmeengine.app.lab.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.Msc;
import org.mmeengine.api.StateChange;
import org.mmeengine.api.SvSettings;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.transport.InMemoryNetwork;
import org.mmeengine.transport.RecordingTransport;
import org.mmeengine.transport.Transport;

/** The datagrams and transitions of one real SRVCC, for the measurements that leave the engine out. */
record RecordedHandover(List<byte[]> datagrams, List<StateChange> transitions) {
    static RecordedHandover take() {
        RecordedHandover recorded = new RecordedHandover(new ArrayList<>(), new ArrayList<>());
        InMemoryNetwork network = new InMemoryNetwork(1);
        Transport recording = new RecordingTransport(
                network, datagram -> recorded.datagrams.add(datagram.payload().toArray()));
        EngineObserver observer = new EngineObserver() {
            @Override
            public void stateChanged(StateChange change) {
                recorded.transitions.add(change);
            }
        };
        try (SimulatedMsc msc = SimulatedMsc.start(network, Endpoint.parse("127.0.0.2"));
                MmeEngine engine = MmeEngine.builder()
                        .transport(recording)
                        .runtime(ChartRuntime.COMPILED)
                        .observer(observer)
                        .sv(SvSettings.builder()
                                .mscs(List.of(
                                        Msc.builder().address(msc.endpoint()).build()))
                                .build())
                        .build()) {
            network.loop().advance(Duration.ZERO);
            recorded.datagrams.clear();
            engine.submit(UeId.parse("imsi-001010123456789"), EngineExchange.START)
                    .join();
            network.loop().advance(Duration.ofSeconds(1));
        }
        return recorded;
    }
}
