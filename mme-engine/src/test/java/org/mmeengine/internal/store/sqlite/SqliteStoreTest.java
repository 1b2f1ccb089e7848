package org.mmeengine.internal.store.sqlite;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mmeengine.rig.Rig.UE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.MmeEngine;
import org.mmeengine.Samples;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.Event;
import org.mmeengine.api.PeerView;
import org.mmeengine.api.ProcedureView;
import org.mmeengine.api.ReleaseUe;
import org.mmeengine.api.StateStore;
import org.mmeengine.api.Submission;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.store.RecordWriter;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Key;
import org.mmeengine.reliability.Logs;
import org.mmeengine.rig.PeerMessages;
import org.mmeengine.rig.Rig;
import org.mmeengine.testkit.InMemoryStateStore;
import org.mmeengine.transport.InMemoryNetwork;

/** A durable engine on its state folder. A crash is a copy of the folder, taken while the engine runs. */
class SqliteStoreTest {
    private static final Path SAMPLE = Path.of("src/test/resources/store-1");

    @TempDir
    Path folder;

    @TempDir
    Path copy;

    private static Rig durable(Path folder) {
        return new Rig(engine -> engine.stateDir(folder).durable(true));
    }

    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.list(from)) {
            for (Path file : files.filter(file -> !file.endsWith("lock")).toList()) {
                Files.copy(file, to.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    /** Leaves a record of every kind. */
    private static Rig busy(Path folder) {
        Rig rig = durable(folder);
        rig.submit(Samples.uplink().build());
        rig.accessNode.request(PeerMessages.withTai());
        rig.submit(Samples.ue(1), Samples.start().psHandover(true).build());
        rig.submit(Samples.start().build());
        rig.msc.answer(PeerMessages.accept());
        rig.msc.request(PeerMessages.csToPs());
        rig.engine
                .submit(Submission.builder(Samples.ue(2), Samples.uplink().build())
                        .key("once")
                        .build())
                .join();
        rig.engine.drainMsc(rig.msc.endpoint).join();
        rig.engine.keepPlace("host", 7L).join();
        return rig;
    }

    private static void assertGoesOn(Path folder) {
        InMemoryNetwork network = new InMemoryNetwork(2);
        List<Event> events = new ArrayList<>();
        try (MmeEngine engine = MmeEngine.builder()
                .transport(network)
                .sv(Rig.sv().build())
                .s101(Rig.s101().build())
                .stateDir(folder)
                .durable(true)
                .listener(events::add)
                .build()) {
            assertThat(engine.restartCounter()).isOne();
            assertThat(engine.view(UE).join().orElseThrow().procedures())
                    .extracting(ProcedureView::state)
                    .containsExactly("executing", "pre-registered");
            assertThat(events)
                    .filteredOn(event -> event.toString().contains("ENGINE_RESTARTED"))
                    .extracting(Event::type)
                    .filteredOn(type -> !type.equals("hrpd-transfer-failed"))
                    .containsExactlyInAnyOrder("srvcc-failed", "cs-to-ps-failed", "hrpd-to-eutran-failed");
            assertThat(events).extracting(Event::type).doesNotContain("cs-to-ps-requested");
            assertThat(engine.peers().join().get(0))
                    .extracting(PeerView::drained, PeerView::restartCounter)
                    .containsExactly(true, 5);
            assertThat(engine.submit(Submission.builder(UE, new ReleaseUe())
                            .key("once")
                            .digest(Bytes.parse("01"))
                            .build()))
                    .isCompletedExceptionally();
        }
    }

    private static void assertStartsAfresh(Path folder, int counter) {
        try (Rig rig = durable(folder)) {
            assertThat(rig.engine.restartCounter()).isEqualTo(counter);
            assertThat(rig.states()).isEmpty();
        }
    }

    @Test
    void allGoesOnAfterACrashAndNoFileHoldsAKeyOrIsReadableByOthers() throws IOException {
        Rig rig = busy(folder);
        copy(folder, copy);
        Message request = rig.msc.last(MessageType.PS_TO_CS_REQUEST);
        List<Key> keys = List.of(
                PeerMessages.CK,
                PeerMessages.IK,
                Samples.start().build().security().kasme(),
                request.require(Ies.EUTRAN_MM_CONTEXT).ck(),
                request.require(Ies.EUTRAN_MM_CONTEXT).ik());
        StringBuilder stored = new StringBuilder();
        for (String file : List.of("state.db", "state.db-wal", "state.db-shm", "state.witness")) {
            stored.append(Bytes.of(Files.readAllBytes(folder.resolve(file))));
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve(file))))
                    .isEqualTo("rw-------");
        }
        rig.engine.close();

        assertThat(stored).contains(Bytes.of(UE.toString().getBytes(UTF_8)).toString());
        keys.forEach(key -> assertThat(stored.indexOf(key.reveal().toString())).isNegative());
        assertGoesOn(copy);
    }

    /** The sample is what {@link #busy} left at the first release of format 1. Never write it anew. */
    @Test
    void aStoreOfFormatOneOpens() throws IOException {

        copy(SAMPLE, copy);

        assertGoesOn(copy);
    }

    @Test
    void aStoreThatMayHaveLostItsTailIsARestart() throws IOException {
        Rig rig = busy(folder);
        copy(folder, copy);
        rig.engine.close();
        String commits = Files.readString(copy.resolve("state.witness")).split(" ", 2)[0];
        Files.writeString(copy.resolve("state.witness"), commits + " another-boot");

        assertStartsAfresh(copy, 2);
    }

    @Test
    void anOlderCopyOfTheFileIsARestart() throws IOException {
        durable(folder).close();
        copy(folder, copy);
        busy(folder).engine.close();
        Files.copy(copy.resolve("state.db"), folder.resolve("state.db"), StandardCopyOption.REPLACE_EXISTING);

        assertStartsAfresh(folder, 2);
    }

    @Test
    void aKillInTheVeryFirstWriteDoesNotBlockTheNextStart() throws Exception {
        try (Connection first = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("state.db"));
                Statement sql = first.createStatement()) {
            sql.executeUpdate("PRAGMA cache_size = 1; BEGIN; CREATE TABLE spilt AS SELECT zeroblob(100000)");
            copy(folder, copy);
        }
        assertThat(copy.resolve("state.db-journal")).exists();

        assertStartsAfresh(copy, 1);
    }

    @Test
    void turningItOffAndOnBringsNoSessionBack() {
        busy(folder).engine.close();
        new Rig(engine -> engine.stateDir(folder)).close();

        assertStartsAfresh(folder, 3);
    }

    @Test
    void aFolderOfTheFirstReleaseOpens() {
        new Rig(engine -> engine.stateDir(folder)).close();

        assertStartsAfresh(folder, 2);
    }

    @ParameterizedTest
    @CsvSource({
        "header, is damaged",
        "record, checksum is wrong",
        "cut, is damaged",
        "empty, is damaged",
        "version, from a newer release"
    })
    void aStoreThatCannotBeTrustedStopsTheStartAndIsLeftAsItIs(String damage, String cause) throws IOException {
        busy(folder).engine.close();
        Path file = folder.resolve("state.db");
        byte[] octets = Files.readAllBytes(file);
        switch (damage) {
            case "header" -> octets[0] ^= 1;
            case "record" -> {
                Matcher ue = Pattern.compile("pre-registered").matcher(new String(octets, ISO_8859_1));
                while (ue.find()) {
                    octets[ue.start()] ^= 1;
                }
            }
            case "version" -> octets[63] = 2;
            default -> octets = Arrays.copyOf(octets, damage.equals("cut") ? octets.length / 2 : 0);
        }
        Files.write(file, octets);

        for (int start = 0; start < 2; start++) {
            assertThatThrownBy(() -> durable(folder))
                    .isInstanceOf(UncheckedIOException.class)
                    .hasMessageContainingAll("state.db", cause, "away");
        }
        assertThat(file).hasBinaryContent(octets);
    }

    /** With a right checksum, as a fault of ours or of a host's store would leave it. */
    @Test
    void aRecordOfRubbishIsRefusedOrReadButNeverBreaksTheStart() {
        SplittableRandom dice = new SplittableRandom(1);
        Map<Long, Bytes> good = new TreeMap<>();
        busy(folder).engine.close();
        assertThatCode(() -> {
                    try (SqliteStore store = new SqliteStore(folder, () -> 0)) {
                        store.open();
                        store.read(1, Long.MAX_VALUE, good::put);
                    }
                })
                .doesNotThrowAnyException();
        int refused = 0;
        for (int i = 0; i < Integer.getInteger("fuzz.records", 1000); i++) {
            InMemoryStateStore store = new InMemoryStateStore();
            good.forEach((key, record) -> store.write(List.of(new StateStore.Change(key, record))));
            long key = List.copyOf(good.keySet()).get(dice.nextInt(good.size()));
            byte[] octets = good.get(key).toArray();
            int length = octets.length - Integer.BYTES;
            octets[dice.nextInt(length)] = (byte) dice.nextInt(dice.nextBoolean() ? 4 : 256);
            ByteBuffer.wrap(octets).putInt(length, RecordWriter.checksum(key, octets, length));
            store.write(List.of(new StateStore.Change(key, Bytes.of(octets))));
            InMemoryNetwork network = new InMemoryNetwork(1);
            try (MmeEngine engine = MmeEngine.builder()
                    .transport(network)
                    .runtime(ChartRuntime.COMPILED)
                    .sv(Rig.sv().build())
                    .s101(Rig.s101().build())
                    .stateStore(store)
                    .build()) {
                network.loop().advance(Duration.ofMinutes(1));
                assertThat(engine.inspect()).isCompleted();
            } catch (UncheckedIOException e) {
                assertThat(e.getMessage()).containsAnyOf("is damaged", "newer release");
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    private static String contents(Path folder) throws IOException {
        return Files.readString(folder.resolve("state.db"), ISO_8859_1)
                + Files.readString(folder.resolve("state.db-wal"), ISO_8859_1);
    }

    @Test
    void sessionsThatHaveEndedAreGoneFromTheFiles() throws IOException {
        Rig rig = new Rig(engine -> engine.stateDir(folder).durable(true).runtime(ChartRuntime.COMPILED));
        rig.network
                .loop()
                .execute(() -> IntStream.range(0, 5000).forEach(i -> {
                    var unused =
                            rig.engine.submit(Samples.ue(i), Samples.uplink().build());
                }));
        rig.seconds(61);
        long full = Files.size(folder.resolve("state.db"));
        assertThat(contents(folder)).contains(Samples.ue(77).toString());

        rig.network
                .loop()
                .execute(() -> IntStream.range(0, 5000).forEach(i -> {
                    var unused = rig.engine.submit(Samples.ue(i), new ReleaseUe());
                }));
        rig.seconds(61);

        assertThat(contents(folder).indexOf("imsi-")).isNegative();
        assertThat(Files.size(folder.resolve("state.db"))).isLessThan(full / 5);
        rig.engine.close();
    }

    @Test
    void aReadThatAnotherProgramHoldsOpenIsWarnedOfAndTheStopIsStillSynced() throws Exception {
        Rig rig = durable(folder);
        try (Connection shell = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("state.db"));
                Statement sql = shell.createStatement()) {
            shell.setAutoCommit(false);
            assertThat(sql.executeQuery("SELECT * FROM records").next()).isTrue();
            rig.submit(Samples.uplink().build());

            assertThat(Logs.during(() -> rig.seconds(61)).toString()).contains("WARN", "holds a read open");
            assertThat(Logs.during(rig.engine::close).toString()).contains("holds a read open");
        }
        assertThat(Files.readString(folder.resolve("state.witness"))).contains("synced");
    }

    @Test
    void aStoreThatIsMarkedAsBehindIsNotWholeWhateverIsWrittenUntilTheMarkIsTakenBack() throws IOException {
        List<StateStore.Change> change = List.of(new StateStore.Change(5, Bytes.parse("01")));
        try (SqliteStore store = new SqliteStore(folder, () -> 0);
                SqliteStore behind = new SqliteStore(copy, () -> 0)) {
            store.write(change);
            store.markBehind();
            store.write(change);
            copy(folder, copy);
            assertThat(behind.open()).isFalse();
            store.markWhole();
        }
        try (SqliteStore store = new SqliteStore(folder, () -> 0)) {
            assertThat(store.open()).isTrue();
        }
    }
}
