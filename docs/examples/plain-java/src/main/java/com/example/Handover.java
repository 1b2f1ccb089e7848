package com.example;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.Msc;
import org.mmeengine.api.SrvccCompleted;
import org.mmeengine.api.StartSrvcc;
import org.mmeengine.api.SvSettings;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.UeId;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.transport.UdpTransport;

/** Hands an emergency call to a simulated MSC, over loopback. */
public final class Handover {
    private Handover() {}

    public static void main(String[] arguments) throws Exception {
        Endpoint anyPort = Endpoint.parse("127.0.0.1:0");
        CompletableFuture<SrvccCompleted> outcome = new CompletableFuture<>();
        try (UdpTransport udp = new UdpTransport();
                SimulatedMsc msc = SimulatedMsc.start(udp, anyPort);
                MmeEngine engine = MmeEngine.builder()
                        .sv(SvSettings.builder()
                                .bind(anyPort)
                                .mscs(List.of(
                                        Msc.builder().address(msc.endpoint()).build()))
                                .build())
                        .listener(event -> {
                            if (event instanceof SrvccCompleted completed) {
                                outcome.complete(completed);
                            }
                        })
                        .build()) {
            StartSrvcc start = StartSrvcc.builder()
                    .emergency(true)
                    .target(SrvccTarget.geran(Plmn.parse("001-01"), 7, 9))
                    .container(Bytes.parse("0102"))
                    .classmark2(Bytes.parse("5758a6"))
                    .codecs(Bytes.parse("0402600400021f00"))
                    .build();
            engine.submit(UeId.parse("imei-490154203237518"), start).join();
            System.out.println(outcome.get(30, TimeUnit.SECONDS));
        }
    }
}
