package org.mmeengine.app.service.web;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.EngineView;
import org.mmeengine.api.EpsSecurity;
import org.mmeengine.api.PeerSettings;
import org.mmeengine.api.ProcedureView;
import org.mmeengine.api.StartSrvcc;
import org.mmeengine.api.Submission;
import org.mmeengine.api.UeView;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.service.records.CallRecords;
import org.mmeengine.app.service.records.LastHour;
import org.mmeengine.app.service.records.RecordSearch;
import org.mmeengine.app.service.settings.SimulatedPeers;
import org.mmeengine.internal.chart.Chart;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Key;
import org.mmeengine.model.Msisdn;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.StnSr;
import org.mmeengine.model.UeId;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** What the console needs beyond the API. These routes are for that page alone, and change with it. */
@RestController
@RequestMapping("/console")
final class ConsoleRoutes {
    record Status(
            @Nullable String sv,
            @Nullable String s101,
            String role,
            @Nullable Boolean hasStandby,
            int restartCounter,
            EngineView engine,
            List<String> outcomes,
            Instant started,
            Instant now,
            boolean simulated) {}

    /** A UE, and what the engine holds for it. */
    record Subscriber(String ue, JsonNode procedures) {}

    private static final Pattern IDENTITY = Pattern.compile("(?:(imsi|imei|temp)[\\s:=-]*)?([0-9][0-9\\s-]{0,40})");

    /** In the test network 001-01, with a made-up key. */
    private static final StartSrvcc TEST_CALL = StartSrvcc.builder()
            .target(SrvccTarget.utran(Plmn.parse("001-01"), 4660, 2748))
            .container(Bytes.parse("0102030405"))
            .classmark2(Bytes.parse("5758a6"))
            .codecs(Bytes.parse("0402600400021f00"))
            .security(EpsSecurity.ofKasme(3, Key.parse("ab".repeat(32)), 17))
            .msisdn(new Msisdn("15550100123"))
            .stnSr(StnSr.parse("155501009999"))
            .build();

    private final MmeEngine engine;
    private final Role role;
    private final LastHour lastHour;
    private final CallRecords records;
    private final ConfigurableApplicationContext context;
    private final AtomicLong testImsis = new AtomicLong(9_990_000_000L);

    ConsoleRoutes(
            MmeEngine engine,
            Role role,
            LastHour lastHour,
            CallRecords records,
            ConfigurableApplicationContext context) {
        this.records = records;
        this.context = context;
        this.engine = engine;
        this.role = role;
        this.lastHour = lastHour;
    }

    @GetMapping("/status")
    Status status() {
        return new Status(
                engine.svEndpoint().map(Endpoint::toString).orElse(null),
                engine.s101Endpoint().map(Endpoint::toString).orElse(null),
                role.name(),
                role.hasStandby(),
                engine.restartCounter(),
                EngineAnswers.await(engine.inspect()),
                RecordSearch.OUTCOMES,
                Instant.ofEpochMilli(context.getStartupDate()),
                Instant.now(),
                isSimulated());
    }

    /** Whether a call can reach the simulated MSC alone. DNS or a reload may bring others. */
    private boolean isSimulated() {
        ConfigurableEnvironment settings = context.getEnvironment();
        PeerSettings peers = engine.peerSettings();
        return SimulatedPeers.plays("MSC", settings)
                && peers.dns() == null
                && peers.mscs().stream()
                        .allMatch(
                                msc -> msc.address().toString().equals(settings.getProperty("mme.sv.mscs[0].address")));
    }

    @PostMapping("/test-call")
    Map<String, String> testCall() {
        if (!isSimulated()) {
            throw new Problem(HttpStatus.NOT_FOUND, "there are test calls only with simulated peers");
        }
        UeId ue = UeId.parse("imsi-00101" + testImsis.incrementAndGet());
        Submission start = Submission.builder(ue, TEST_CALL).build();
        return Map.of("attempt", EngineAnswers.await(engine.submit(start)).orElseThrow());
    }

    /** Reads an identity as people write it. Bare digits are an IMSI, unless the service knows them only as an IMEI. */
    @GetMapping("/ue")
    Subscriber subscriber(@RequestParam String text) {
        Matcher identity = IDENTITY.matcher(text.strip().toLowerCase(Locale.ROOT));
        Check.that(identity.matches(), "ue", "must be the digits of an IMSI or an IMEI");
        String digits = identity.group(2).replaceAll("[^0-9]", "");
        String kind = identity.group(1);
        if (kind == null) {
            boolean imei = digits.length() > 15
                    || (digits.length() >= 14 && !isKnown("imsi-" + digits) && isKnown("imei-" + digits));
            kind = imei ? "imei" : "imsi";
        }
        UeId ue = Parameters.ue(kind + "-" + digits);
        List<ProcedureView> procedures =
                EngineAnswers.await(engine.view(ue)).map(UeView::procedures).orElse(List.of());
        return new Subscriber(ue.toString(), JsonWriter.KEYS_HIDDEN.write(procedures));
    }

    private boolean isKnown(String name) {
        UeId ue = UeId.parse(name);
        try {
            RecordSearch search = new RecordSearch(null, null, ue, null, null, null, null, null, null);
            return EngineAnswers.await(engine.view(ue)).isPresent()
                    || !records.find(search, null, 1).entries().isEmpty();
        } catch (UncheckedIOException unreadable) {
            // A trace needs no records, and a search will report this itself.
            return false;
        }
    }

    @GetMapping("/hour")
    LastHour.View hour() {
        return lastHour.view();
    }

    @GetMapping("/charts")
    Map<String, String> charts() {
        return Chart.BUNDLED.stream()
                .collect(Collectors.toMap(
                        name -> name, name -> Chart.bundled(name).picture()));
    }
}
