package org.mmeengine.app.service.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.Msc;
import org.mmeengine.api.StartSrvcc;
import org.mmeengine.api.Submission;
import org.mmeengine.api.SvSettings;
import org.mmeengine.app.calls.Dimension;
import org.mmeengine.app.json.JsonReader;
import org.mmeengine.app.service.Api;
import org.mmeengine.app.service.settings.RecordProperties;
import org.mmeengine.internal.store.postgres.PostgresConfig;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.UeId;
import org.mmeengine.rig.PostgresServer;
import org.mmeengine.testkit.MscBehaviour;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.transport.InMemoryNetwork;
import org.springframework.util.unit.DataSize;

/** An engine on virtual time with an MSC 5 ms away, whose records go both to a database and to memory. */
class StoredRecordsTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final UeId UE = UeId.parse("imsi-001010123456789");
    private static final MscBehaviour COMPLETES = MscBehaviour.builder().build();
    private static final MscBehaviour REJECTS = MscBehaviour.builder()
            .rejectCause(94)
            .srvccCause(SrvccCause.UNKNOWN_TARGET)
            .build();

    @TempDir
    Path folder;

    private final InMemoryNetwork network = new InMemoryNetwork(1).delay(Duration.ofMillis(5), Duration.ofMillis(5));
    private final SimulatedMsc msc = SimulatedMsc.start(network, Endpoint.parse("127.0.0.2"));
    private final Random imsis = new Random(1);
    private final CallRecords inMemory = new CallRecords(new MemoryRecords(10_000));
    private DataSize maxSize = DataSize.ofGigabytes(1);
    private Supplier<RecordDatabase> database = () -> new SqliteRecords(folder, maxSize.toBytes());
    private volatile Instant now = network.loop().now();
    private StoredRecords stored;
    private CallRecords records;
    private MmeEngine engine;

    private CallRecorder recorder(CallRecords into) {
        var loop = network.loop();
        return new CallRecorder(loop, into, new Traces(loop), new OutcomeLog(), new LastHour(loop));
    }

    private void open() {
        stored = new StoredRecords(database.get(), new RecordProperties(1, Duration.ofDays(7), maxSize), () -> now);
        records = new CallRecords(stored);
    }

    private void startEngine(CallRecords into, Function<MmeEngine.Builder, MmeEngine.Builder> more) {
        engine = more.apply(MmeEngine.builder()
                        .transport(network)
                        .runtime(ChartRuntime.COMPILED)
                        .sv(SvSettings.builder()
                                .bind(Endpoint.parse("127.0.0.1"))
                                .mscs(List.of(Msc.at("127.0.0.2")))
                                .build())
                        .listener(event -> {})
                        .observer(recorder(into)))
                .build();
        pass(Duration.ofSeconds(1));
    }

    /** An attempt has room for one record, so the second store gets the first one's. */
    private void start() {
        open();
        startEngine(
                new CallRecords(new RecordStore() {
                    @Override
                    public void add(CallRecord record) {
                        records.close(record);
                        inMemory.close(record);
                    }

                    @Override
                    public void changed(CallRecord record) {
                        records.changed(record);
                    }

                    @Override
                    public Optional<CallEntry.View> view(String attempt, MmeEngine engine) {
                        throw new UnsupportedOperationException();
                    }

                    @Override
                    public List<CallEntry> find(RecordSearch search, RecordSearch.Place after, int limit) {
                        throw new UnsupportedOperationException();
                    }
                }),
                builder -> builder);
        stored.start(engine);
    }

    private void reopen() throws IOException {
        stored.close();
        open();
        stored.start(engine);
    }

    @AfterEach
    void close() throws IOException {
        stored.close();
    }

    private void pass(Duration time) {
        network.loop().advance(time);
        now = network.loop().now();
    }

    private String begin(UeId ue, int lac) throws IOException {
        String json =
                Api.START.replace("4660", lac + "").replaceFirst("\\{", "{\"emergency\": " + (ue.mei() != null) + ",");
        StartSrvcc start = JsonReader.STRICT.read(JSON.readTree(json), StartSrvcc.class, "");
        return engine.submit(Submission.builder(ue, start).build()).join().orElseThrow();
    }

    private String call(UeId ue, int lac, MscBehaviour behaviour) throws IOException {
        msc.behave(behaviour);
        String attempt = begin(ue, lac);
        pass(Duration.ofSeconds(1));
        return attempt;
    }

    private List<String> calls(int count) throws IOException {
        List<String> ues = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            ues.add("imsi-00101" + (1_000_000_000 + imsis.nextInt(1_000_000_000)));
            call(UeId.parse(ues.get(i)), 1, COMPLETES);
        }
        return ues;
    }

    private static RecordSearch search(Map<String, Object> filters) {
        RecordSearch.Query query = new RecordSearch.Query() {
            @Override
            public <T> T get(String name, Function<String, T> parser) {
                return filters.containsKey(name)
                        ? parser.apply(filters.get(name).toString())
                        : null;
            }
        };
        return RecordSearch.parse(query, peer -> Set.of(Endpoint.parse(peer)));
    }

    /** In pages of seven. */
    private static List<CallEntry> find(CallRecords in, Map<String, Object> filters) {
        List<CallEntry> all = new ArrayList<>();
        RecordSearch.Place after = null;
        do {
            CallRecords.Page page = in.find(search(filters), after, 7);
            all.addAll(page.entries());
            after = page.next();
        } while (after != null);
        return all;
    }

    private void assertFinds(int count, Map<String, Object> filters) {
        assertThat(find(records, filters)).as(filters.toString()).hasSize(count).isEqualTo(find(inMemory, filters));
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    private String onDisk() throws IOException {
        StringBuilder all = new StringBuilder();
        for (Path file : files()) {
            all.append(Files.readString(file, ISO_8859_1));
        }
        return all.toString();
    }

    private double dropped() {
        SimpleMeterRegistry meters = new SimpleMeterRegistry();
        stored.bindTo(meters);
        return meters.get("mme.records.dropped").functionCounter().count();
    }

    @Test
    void recordsOutliveARestartAndAreFoundAsInMemory() throws IOException {
        start();
        Instant evening = now;
        // These begin in the same microsecond, so a page ends among them.
        for (int i = 0; i < 10; i++) {
            begin(UeId.parse("imsi-00101000000000" + i), 1);
        }
        pass(Duration.ofSeconds(1));
        Instant night = now;
        for (int i = 0; i < 30; i++) {
            calls(3);
            call(UE, 4103, REJECTS);
        }
        call(UeId.parse("imei-490154203237518"), 2, COMPLETES);
        String late = call(
                UE,
                3,
                MscBehaviour.builder().completeAfter(Duration.ofSeconds(13)).build());
        pass(Duration.ofSeconds(11));
        assertThat(records.view(late, engine).orElseThrow().completedLate()).isFalse();
        pass(Duration.ofSeconds(20));
        reopen();

        assertThat(records.view(late, engine).orElseThrow().completedLate()).isTrue();
        for (CallEntry entry : find(inMemory, Map.of())) {
            assertThat(records.view(entry.attempt(), engine)).isEqualTo(inMemory.view(entry.attempt(), engine));
        }
        assertFinds(132, Map.of());
        assertFinds(10, Map.of("since", evening, "until", night));
        assertFinds(122, Map.of("since", night));
        assertFinds(31, Map.of("ue", UE));
        assertFinds(1, Map.of("ue", "imei-4901542032375199"));
        assertFinds(0, Map.of("ue", "imsi-001019123456789"));
        assertFinds(132, Map.of("peer", "127.0.0.2"));
        assertFinds(0, Map.of("peer", "127.0.0.2:212"));
        assertFinds(31, Map.of("outcome", "failed"));
        assertFinds(101, Map.of("outcome", "srvcc-completed"));
        assertFinds(30, Map.of("outcome", "rejected"));
        assertFinds(1, Map.of("reason", "timeout"));
        assertFinds(30, Map.of("lac", "0x1007", "cause", 94, "srvccCause", 5));
        assertFinds(0, Map.of("srvccCause", 7));
        assertThat(find(records, Map.of("lac", 4103)).get(0).responseMicros()).isEqualTo(10_000);
        assertThat(records.summarise(search(Map.of()), List.of(Dimension.PEER))
                        .findings()
                        .get(0)
                        .text())
                .contains("30 calls", "LAC 4103", "94/5");
        assertThat(records.summarise(search(Map.of("cause", 94)), List.of()).findings())
                .as("findings compare with the calls that ended otherwise")
                .singleElement()
                .satisfies(finding -> assertThat(finding.text()).contains("LAC 4103"));

        pass(Duration.ofMinutes(1));
        now = night.plus(Duration.ofDays(7));
        assertThat(find(records, Map.of())).hasSize(122);
        stored.expire();
        now = night;
        assertThat(find(records, Map.of())).hasSize(122);
    }

    @Test
    @Tag("deep")
    void postgresqlDoesTheSameAndKeepsEnginesApart() throws Exception {
        try (PostgresServer server = new PostgresServer()) {
            Function<String, RecordDatabase> of = name -> new PostgresRecords(
                    new PostgresConfig(server.url(), PostgresServer.USER, PostgresServer.PASSWORD, name));
            database = () -> of.apply("north");
            recordsOutliveARestartAndAreFoundAsInMemory();

            database = () -> of.apply("south");
            maxSize = DataSize.ofKilobytes(256);
            reopen();
            assertThat(find(records, Map.of())).isEmpty();
            calls(600);
            assertThat(find(records, Map.of())).hasSizeBetween(150, 400);
            assertThat(server.ask("postgres", "SELECT count(*) FROM mme_call WHERE engine = 'north'"))
                    .isEqualTo("122");

            server.stop();
            calls(3);
            stored.write();
            assertThat(dropped()).isEqualTo(3);
            server.start();
            String attempt = call(UE, 1, COMPLETES);
            stored.write();
            assertThat(records.view(attempt, engine)).isPresent();
        }
    }

    @Test
    void theFilesAreTheOwnersAloneHoldNoKeyAndForgetAnExpiredRecord() throws IOException {
        start();
        List<String> old = calls(700);
        Instant between = now;
        List<String> recent = calls(300);
        stored.write();
        assertThat(onDisk())
                .contains(old.get(0))
                .doesNotContain("0a0b0c0d0e0f", "\u0010\u0011\u0012\u0013\u0014\u0015\u0016\u0017", "15550100123");

        now = between.plus(Duration.ofDays(7));
        stored.expire();

        assertThat(Pattern.compile("imsi-[0-9]{15}")
                        .matcher(onDisk())
                        .results()
                        .map(MatchResult::group)
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(recent);
        for (Path file : files()) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                    .isEqualTo("rw-------");
        }
    }

    @Test
    void theOldestRecordsMakeRoom() throws IOException {
        maxSize = DataSize.ofKilobytes(256);
        start();
        List<String> ues = calls(1200);
        stored.write();
        stored.expire();

        assertThat(Files.size(folder.resolve(SqliteRecords.FILE))).isBetween(180_000L, maxSize.toBytes());
        List<String> kept = find(records, Map.of()).stream().map(CallEntry::ue).toList();
        assertThat(kept).containsExactlyInAnyOrderElementsOf(ues.subList(ues.size() - kept.size(), ues.size()));
    }

    @Test
    void aLimitThatIsLoweredHolds() throws IOException {
        start();
        calls(6000);
        maxSize = DataSize.ofKilobytes(256);
        reopen();
        for (int round = 0; round < 3; round++) {
            stored.expire();
        }
        assertThat(Files.size(folder.resolve(SqliteRecords.FILE))).isBetween(100_000L, maxSize.toBytes());
    }

    @Test
    @Tag("deep")
    @Timeout(120)
    void recordsMoveFromSqliteToPostgresql() throws Exception {
        start();
        calls(2100);
        String last = call(UE, 4103, REJECTS);
        try (PostgresServer server = new PostgresServer()) {
            database = () -> new PostgresRecords(
                    new PostgresConfig(server.url(), PostgresServer.USER, PostgresServer.PASSWORD, "north"));
            reopen();
            stored.moveFrom(folder);
            while (Files.exists(folder.resolve(SqliteRecords.FILE))) {
                Thread.onSpinWait();
            }

            assertThat(files()).isEmpty();
            assertThat(records.summarise(search(Map.of()), List.of()).total().calls())
                    .isEqualTo(2101);
            assertThat(records.view(last, engine)).isEqualTo(inMemory.view(last, engine));
        }
    }

    @Test
    void aFileOfANewerReleaseIsLeftAloneAndItsRecordsAreDroppedAndCounted() throws Exception {
        Path file = folder.resolve(SqliteRecords.FILE);
        try (Connection newer = DriverManager.getConnection("jdbc:sqlite:" + file)) {
            newer.createStatement().execute("PRAGMA user_version = 2");
        }
        byte[] before = Files.readAllBytes(file);
        start();
        calls(3);
        stored.write();

        assertThat(find(inMemory, Map.of("outcome", "completed"))).hasSize(3);
        assertThat(dropped()).isEqualTo(3);
        assertThat(file).hasBinaryContent(before);
        assertThatThrownBy(() -> find(records, Map.of())).hasMessageContaining("has format version 2");

        Files.delete(file);
        calls(1);
        stored.write();
        assertThat(find(records, Map.of())).hasSize(1);
    }

    @Test
    void aCallThatSpansARestartSaysSo() throws IOException {
        open();
        Function<MmeEngine.Builder, MmeEngine.Builder> durable =
                builder -> builder.durable(true).stateDir(folder.resolve("state"));
        startEngine(inMemory, durable);
        msc.behave(MscBehaviour.builder().completeAfter(null).build());
        String attempt = begin(UE, 1);
        pass(Duration.ofSeconds(1));
        engine.close();
        startEngine(records, durable);
        stored.start(engine);
        assertThat(records.view(attempt, engine).orElseThrow().outcome())
                .as("while it is still open")
                .isNull();
        pass(Duration.ofSeconds(30));

        CallEntry.View record = records.view(attempt, engine).orElseThrow();
        assertThat(record.reason()).isEqualTo("engine-restarted");
        assertThat(record.steps().get(0).get("kind").asText()).isEqualTo("restart");
        engine.close();
    }
}
