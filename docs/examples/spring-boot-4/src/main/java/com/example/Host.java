package com.example;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.AcceptCsToPs;
import org.mmeengine.api.CompleteCsToPs;
import org.mmeengine.api.CsToPsCompleted;
import org.mmeengine.api.CsToPsRequested;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.transport.UdpTransport;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.event.EventListener;

/** Takes a call back from a simulated MSC, over loopback. The engine bean comes from application.yaml. */
@SpringBootApplication
public class Host {
    private final MmeEngine engine;
    private final CompletableFuture<CsToPsCompleted> outcome = new CompletableFuture<>();

    Host(MmeEngine engine) {
        this.engine = engine;
    }

    @EventListener
    void requested(CsToPsRequested request) {
        engine.submit(
                        request.ue(),
                        AcceptCsToPs.builder().container(Bytes.parse("0102")).build())
                .join();
        engine.submit(request.ue(), CompleteCsToPs.builder().build()).join();
    }

    @EventListener
    void completed(CsToPsCompleted completed) {
        outcome.complete(completed);
    }

    public static void main(String[] arguments) throws Exception {
        try (UdpTransport udp = new UdpTransport();
                SimulatedMsc msc = SimulatedMsc.start(udp, Endpoint.parse("127.0.0.1:0"));
                var spring = SpringApplication.run(Host.class, "--mme.sv.mscs[0].address=" + msc.endpoint())) {
            Host host = spring.getBean(Host.class);
            msc.startCsToPs(host.engine.svEndpoint().orElseThrow(), UeId.parse("imsi-001010123456789"));
            CsToPsCompleted outcome = host.outcome.get(30, TimeUnit.SECONDS);
            if (!outcome.acknowledged()) {
                throw new IllegalStateException("the MSC did not acknowledge: " + outcome);
            }
            System.out.println(outcome);
            System.out.println(
                    spring.getBean("mmeHealthIndicator", HealthIndicator.class).health());
            System.out.println(spring.getBean(MeterRegistry.class)
                    .get("mme.procedure.completed")
                    .counter()
                    .count());
        }
    }
}
