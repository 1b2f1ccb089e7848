package org.mmeengine.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.util.LogbackMDCAdapter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.Msc;
import org.mmeengine.api.SvSettings;
import org.mmeengine.app.records.CallRecords;
import org.mmeengine.app.records.LastHour;
import org.mmeengine.app.records.OutcomeLog;
import org.mmeengine.app.records.Scribe;
import org.mmeengine.app.records.Traces;
import org.mmeengine.model.Endpoint;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.transport.InMemoryNetwork;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.autoconfigure.web.ServerProperties;
import org.springframework.boot.context.event.ApplicationPreparedEvent;
import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.boot.context.event.SpringApplicationEvent;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.web.server.Ssl;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.core.env.Environment;

/**
 * Runs the code of a handover before the service is ready. The JVM loads and links code at its first use, which would
 * otherwise cost the first call many times what the next one takes. Nothing of it reaches a peer, reader, record,
 * metric or log.
 */
final class Rehearsal implements ApplicationListener<SpringApplicationEvent> {
    private static final Logger LOG = LoggerFactory.getLogger(Rehearsal.class);
    private static final String COUNTERS = "org.mmeengine.autoconfigure.EngineCounters";
    private static final int HANDOVERS = 3;

    /** The engine may answer one before the route has had to wait for it. */
    private static final int COMMANDS = 10;

    private static final int PATIENCE_MILLIS = 15_000;
    private static final String START = """
            {"target": {"plmn": "001-01", "lac": 1, "rncId": 1}, "container": "00", "classmark2": "5758a6",
             "codecs": "0402600400021f00", "msisdn": "15550100123", "stnSr": "155501009999",
             "security": {"eksi": 0, "nasDownlinkCount": 0, "kasme": "KASME"}}""".replace("KASME", "00".repeat(32));

    private CompletableFuture<?> inMemory = CompletableFuture.completedFuture(null);

    @Override
    public void onApplicationEvent(SpringApplicationEvent event) {
        if (event instanceof ApplicationPreparedEvent prepared) {
            Environment settings = prepared.getApplicationContext().getEnvironment();
            // Beside the start, which keeps only one core busy.
            inMemory = CompletableFuture.runAsync(() -> handOver(
                    Binder.get(settings).bind("mme.runtime", ChartRuntime.class).orElse(ChartRuntime.SPRING)));
        } else if (event instanceof ApplicationStartedEvent started) {
            try {
                callSelf(started.getApplicationContext());
                inMemory.join();
            } catch (IOException | RuntimeException e) {
                LOG.warn("The rehearsal failed, so the first handover may be slow", e);
            }
        }
    }

    /** On an engine, a network and a log of their own. It gives the events, as a stream has them. */
    static String handOver(ChartRuntime runtime) {
        InMemoryNetwork network = new InMemoryNetwork(1);
        EventLog events = new EventLog(new ApiProperties("", 100, Duration.ofMinutes(1)));
        LoggerContext nowhere = new LoggerContext();
        nowhere.setMDCAdapter(new LogbackMDCAdapter());
        OutcomeLog outcomes = new OutcomeLog(nowhere.getLogger(Rehearsal.class));
        try (SimulatedMsc msc = SimulatedMsc.start(network, Endpoint.parse("127.0.0.2"));
                MmeEngine engine = MmeEngine.builder()
                        .transport(network)
                        .runtime(runtime)
                        .sv(SvSettings.builder()
                                .mscs(List.of(
                                        Msc.builder().address(msc.endpoint()).build()))
                                .build())
                        .eventBuffer(events)
                        .listener(event -> outcomes.write())
                        .observer(new Scribe(
                                network.loop(),
                                new CallRecords(2),
                                new Traces(network.loop()),
                                outcomes,
                                new LastHour(network.loop())))
                        .observer(counters())
                        .build()) {
            for (int i = 0; i < HANDOVERS; i++) {
                engine.submit(CommandRequest.read(
                                "imsi-00101000000000" + i, "start-srvcc", START.getBytes(UTF_8), null, "key " + i))
                        .thenApply(CommandRoute::accepted)
                        .join();
                network.loop().advance(Duration.ofSeconds(1));
            }
            return EventRoutes.frames(events.read(Position.Mark.OLDEST, null)).toString(UTF_8);
        } catch (IOException | InterruptedException | ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** By name, as the library does not publish the class. */
    private static EngineObserver counters() throws ReflectiveOperationException {
        return (EngineObserver) BeanUtils.instantiateClass(
                Class.forName(COUNTERS).getDeclaredConstructor(MeterRegistry.class),
                new PrometheusMeterRegistry(PrometheusConfig.DEFAULT));
    }

    /** Requests that go all the way in and are refused. Over TLS it may lack the certificate to be let in. */
    private static void callSelf(ApplicationContext context) throws IOException {
        ServerProperties server = context.getBean(ServerProperties.class);
        Integer port = context.getEnvironment().getProperty("local.server.port", Integer.class);
        if (Ssl.isEnabled(server.getSsl()) || port == null || port < 0) {
            return;
        }
        InetAddress bound = server.getAddress();
        String api = requireNonNullElse(server.getServlet().getContextPath(), "") + "/api/v1/";
        String head = " HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer "
                + context.getBean(ApiProperties.class).token() + "\r\n";
        String command = "POST " + api + "ues/temp-0/start-srvcc?attempt=none" + head
                + "Content-Type: application/json\r\nContent-Length: " + START.length() + "\r\n\r\n" + START;
        String requests =
                command.repeat(COMMANDS) + "GET " + api + "events?after=1&wait=1s" + head + "Connection: close\r\n\r\n";
        try (Socket self = new Socket(
                bound == null || bound.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : bound, port)) {
            self.setSoTimeout(PATIENCE_MILLIS);
            self.getOutputStream().write(requests.getBytes(UTF_8));
            self.getInputStream().readAllBytes();
        }
        context.getBean(CommandRoute.class).forgetCounts();
    }
}
