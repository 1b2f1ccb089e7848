package com.example;

import java.util.HexFormat;
import java.util.concurrent.TimeUnit;
import org.mmeengine.api.EpsSecurity;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Key;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.transport.UdpTransport;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** Hands a call to a simulated MSC over loopback. The engine bean comes from application.yaml. */
@SpringBootApplication
public class Host {
    static final UeContext UE = new UeContext(
            hex("0910101032547698"),
            hex("5758a6"),
            hex("0402600400021f00"),
            EpsSecurity.ofKasme(3, Key.parse("5a".repeat(32)), 17),
            hex("5155100021f3"),
            hex("515510009999"));
    static final HandoverRequired TO_UTRAN = new HandoverRequired(hex("134001"), 4660, 2748, hex("0102030405"));

    public static void main(String[] arguments) throws Exception {
        try (UdpTransport udp = new UdpTransport();
                SimulatedMsc msc = SimulatedMsc.start(udp, Endpoint.parse("127.0.0.1:0"));
                var spring = SpringApplication.run(Host.class, "--mme.sv.mscs[0].address=" + msc.endpoint())) {
            spring.getBean(SrvccHandovers.class).handoverRequired(UE, TO_UTRAN);
            spring.getBean(PrintingEnodebs.class).released.get(30, TimeUnit.SECONDS);
        }
    }

    static byte[] hex(String text) {
        return HexFormat.of().parseHex(text);
    }
}
