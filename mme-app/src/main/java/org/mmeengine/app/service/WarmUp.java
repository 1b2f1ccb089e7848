package org.mmeengine.app.service;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.turbo.MDCFilter;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.AccessNode;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.Command;
import org.mmeengine.api.HrpdUplink;
import org.mmeengine.api.Msc;
import org.mmeengine.api.S101Settings;
import org.mmeengine.api.StartSrvcc;
import org.mmeengine.api.Submission;
import org.mmeengine.api.SvSettings;
import org.mmeengine.app.json.JsonReader;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;
import org.mmeengine.testkit.InMemoryStateStore;
import org.mmeengine.testkit.SimulatedAccessNode;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.transport.InMemoryNetwork;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;

/**
 * Has the JVM compile what a takeover runs, while this service is the standby. An engine on a network and a store in
 * memory takes calls and sessions, and restarts over and over.
 */
final class WarmUp {
    private static final String NAME = "mme-warm-up";
    private static final int RESTARTS = 20;
    private static final int UES_PER_RUN = 100;
    private static final Endpoint MME = Endpoint.parse("127.0.0.1");
    private static final Endpoint MSC = Endpoint.parse("127.0.0.2");
    private static final Endpoint ACCESS_NODE = Endpoint.parse("127.0.0.3");
    private static final JsonMapper JSON = new JsonMapper();
    private static final String UPLINK = "{\"sectorId\": \"" + "00".repeat(16) + "\", \"container\": \"01\"}";
    private static final String START = """
            {"target": {"plmn": "001-01", "lac": 1, "rncId": 1}, "container": "01", "classmark2": "5758a6",
             "codecs": "0402600400021f00", "msisdn": "15550100", "stnSr": "15550199",
             "security": {"eksi": 0, "kasme": "%s", "nasDownlinkCount": 0}}""".formatted("00".repeat(32));

    private final MmeEngine standby;
    private final CompletableFuture<?> activated;

    WarmUp(MmeEngine standby) {
        this.standby = standby;
        activated = standby.activated();
    }

    @EventListener(ApplicationReadyEvent.class)
    void start() {
        if (!activated.isDone()) {
            Thread thread = new Thread(this::runWithoutLog, NAME);
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** That engine's lines would be taken for the service's. */
    private void runWithoutLog() {
        MDCFilter silence = new MDCFilter();
        silence.setMDCKey(NAME);
        silence.setValue("true");
        silence.setOnMatch("DENY");
        silence.start();
        LoggerContext log = (LoggerContext) LoggerFactory.getILoggerFactory();
        log.addTurboFilter(silence);
        int events;
        try (MDC.MDCCloseable silent = MDC.putCloseable(NAME, "true")) {
            events = run(standby.inspect().join().runtime());
        } catch (JsonProcessingException | RuntimeException e) {
            LoggerFactory.getLogger(WarmUp.class).warn("The warm-up has failed, so a takeover will be slower", e);
            return;
        } finally {
            log.getTurboFilterList().remove(silence);
        }
        if (!activated.isDone()) {
            LoggerFactory.getLogger(WarmUp.class).info("The standby has warmed up, on {} events in memory", events);
        }
    }

    private int run(ChartRuntime runtime) throws JsonProcessingException {
        InMemoryNetwork network = new InMemoryNetwork(1);
        SimulatedMsc.start(network, MSC);
        SimulatedAccessNode.start(network, ACCESS_NODE);
        AtomicInteger events = new AtomicInteger();
        MmeEngine.Builder builder = MmeEngine.builder()
                .transport(network)
                .runtime(runtime)
                .sv(SvSettings.builder()
                        .bind(MME)
                        .mscs(List.of(Msc.builder().address(MSC).build()))
                        .build())
                .s101(S101Settings.builder()
                        .bind(MME)
                        .accessNodes(List.of(
                                AccessNode.builder().address(ACCESS_NODE).build()))
                        .build())
                .stateStore(new InMemoryStateStore())
                .envelopeListener(envelope -> {
                    JsonWriter.WITH_KEYS.envelope(envelope);
                    events.incrementAndGet();
                });
        long imsi = 1_000_000_000;
        for (int run = 0; run < RESTARTS && !activated.isDone(); run++) {
            try (MmeEngine engine = builder.build()) {
                for (int i = 0; i < UES_PER_RUN; i++) {
                    submit(engine, imsi++, UPLINK, HrpdUplink.class);
                    if (i % 4 == 0) {
                        submit(engine, imsi++, START, StartSrvcc.class);
                    }
                }
                network.loop().advance(Duration.ofSeconds(1));
            }
        }
        return events.get();
    }

    private static void submit(MmeEngine engine, long imsi, String json, Class<? extends Command> type)
            throws JsonProcessingException {
        Command command = JsonReader.STRICT.read(JSON.readTree(json), type, "");
        var unused = engine.submit(Submission.builder(UeId.parse("imsi-00101" + imsi), command)
                .key(String.valueOf(imsi))
                .build());
    }
}
