package com.example;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.AcceptCsToPs;
import org.mmeengine.api.CompleteCsToPs;
import org.mmeengine.api.CsToPsCompleted;
import org.mmeengine.api.CsToPsRequested;
import org.mmeengine.api.EpsSecurity;
import org.mmeengine.api.SrvccCompleted;
import org.mmeengine.api.StartSrvcc;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Key;
import org.mmeengine.model.Msisdn;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.StnSr;
import org.mmeengine.model.UeId;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.transport.UdpTransport;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.event.EventListener;
import org.springframework.expression.spel.standard.SpelExpressionParser;

/** Hands a call to a simulated MSC and takes it back, over loopback. The engine bean comes from application.yaml. */
@SpringBootApplication
public class Host {
    private static final UeId UE = UeId.parse("imsi-001010123456789");
    private static final StartSrvcc HANDOVER = StartSrvcc.builder()
            .target(SrvccTarget.utran(Plmn.parse("001-01"), 4660, 2748))
            .container(Bytes.parse("0102030405"))
            .classmark2(Bytes.parse("5758a6"))
            .codecs(Bytes.parse("0402600400021f00"))
            .security(EpsSecurity.ofKasme(3, Key.parse("00".repeat(32)), 17))
            .msisdn(Msisdn.parse("15550100123"))
            .stnSr(StnSr.parse("155501009999"))
            .build();

    private final MmeEngine engine;
    private final CompletableFuture<SrvccCompleted> handedOver = new CompletableFuture<>();
    private final CompletableFuture<CsToPsCompleted> outcome = new CompletableFuture<>();

    Host(MmeEngine engine) {
        this.engine = engine;
    }

    @EventListener
    void handedOver(SrvccCompleted completed) {
        handedOver.complete(completed);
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
            host.engine.submit(UE, HANDOVER).join();
            System.out.println(host.handedOver.get(30, TimeUnit.SECONDS));
            msc.startCsToPs(host.engine.svEndpoint().orElseThrow(), UE);
            CsToPsCompleted outcome = host.outcome.get(30, TimeUnit.SECONDS);
            if (!outcome.acknowledged()) {
                throw new IllegalStateException("the MSC did not acknowledge: " + outcome);
            }
            System.out.println(outcome);
            // By name, as Boot 3 and Boot 4 have HealthIndicator in different packages.
            System.out.println(new SpelExpressionParser()
                    .parseExpression("health()")
                    .getValue(spring.getBean("mmeHealthIndicator")));
            System.out.println(spring.getBean(MeterRegistry.class)
                    .get("mme.procedure.completed")
                    .tag("procedure", "ps-to-cs")
                    .counter()
                    .count());
        }
    }
}
