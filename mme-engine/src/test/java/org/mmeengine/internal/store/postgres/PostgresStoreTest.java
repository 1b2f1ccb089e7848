package org.mmeengine.internal.store.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mmeengine.api.OnStoreFailure.CONTINUE;
import static org.mmeengine.api.OnStoreFailure.HOLD;

import java.io.IOException;
import java.net.ConnectException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.MmeEngine;
import org.mmeengine.Samples;
import org.mmeengine.api.OnStoreFailure;
import org.mmeengine.api.StateStore.Change;
import org.mmeengine.model.Bytes;
import org.mmeengine.rig.PostgresServer;
import org.mmeengine.rig.Rig;
import org.mmeengine.testkit.StateStoreContract;

/** Against a real server. A store that is opened while the one before is still open finds it as a crash would leave it. */
@Tag("deep")
@Timeout(120)
class PostgresStoreTest {
    private static final Change ONE = new Change(1, Bytes.parse("01"));
    private static final Change TWO = new Change(2, Bytes.parse("02"));
    private static final Duration LONG = Duration.ofMinutes(10);
    private static PostgresServer server;
    private static int databases;

    @TempDir
    Path folder;

    private final List<PostgresStore> stores = new ArrayList<>();
    private final String database = "test" + ++databases;

    @BeforeAll
    static void startServer() throws Exception {
        server = new PostgresServer();
    }

    @AfterAll
    static void stopServer() throws IOException {
        if (server != null) {
            server.close();
        }
    }

    @BeforeEach
    void makeDatabase() throws SQLException {
        server.ask("postgres", "CREATE DATABASE " + database);
    }

    @AfterEach
    void closeStores() {
        stores.forEach(PostgresStore::close);
    }

    private PostgresConfig config(String name) {
        return new PostgresConfig(server.url(database), PostgresServer.USER, PostgresServer.PASSWORD, name);
    }

    private PostgresStore store(PostgresConfig config, Path in, boolean pair, OnStoreFailure policy, Duration stall) {
        stores.add(new PostgresStore(config, in, pair, policy, stall));
        return stores.get(stores.size() - 1);
    }

    private PostgresStore alone(Path in) {
        return store(config("a"), in, false, CONTINUE, LONG);
    }

    private PostgresStore ofAPair(Duration stallTimeout) {
        return store(config("a"), null, true, CONTINUE, stallTimeout);
    }

    private static PostgresStore filled(PostgresStore store) throws IOException {
        store.open();
        store.clear();
        store.write(List.of(ONE));
        return store;
    }

    private static List<Change> content(PostgresStore store) throws IOException {
        List<Change> found = new ArrayList<>();
        store.read(1, Long.MAX_VALUE, (key, value) -> found.add(new Change(key, value)));
        return found;
    }

    @Test
    void itKeepsTheContract() {
        StateStoreContract.verify(() -> alone(null));
        StateStoreContract.verify(() -> store(config("b"), folder, true, CONTINUE, LONG));
    }

    @Test
    void enginesThatStartTogetherShareADatabaseAndNothingElse() throws IOException {
        PostgresStore a = alone(null);
        PostgresStore b = store(config("b"), null, false, CONTINUE, LONG);
        assertThat(List.of(a, b).parallelStream().map(store -> {
                    try {
                        return store.open();
                    } catch (IOException e) {
                        throw new AssertionError(e);
                    }
                }))
                .containsExactly(false, false);
        a.write(List.of(ONE));
        b.clear();
        b.write(List.of(new Change(1, null), TWO));

        assertThat(content(a)).containsExactly(ONE);
        assertThat(content(b)).containsExactly(TWO);
    }

    @Test
    void anOldOwnerIsToldAndChangesNothing() throws IOException {
        PostgresStore old = ofAPair(LONG);
        CompletableFuture<Boolean> told = new CompletableFuture<>();
        old.onTakeover(() -> told.complete(true));
        filled(old);
        PostgresStore next = ofAPair(LONG);
        assertThat(next.open()).isTrue();

        assertThatThrownBy(() -> old.write(List.of(new Change(1, null), TWO)))
                .hasMessageContaining("another engine has taken a over, in epoch 2");
        assertThat(told).isDone();
        old.markBehind();
        assertThat(old.mayFallBehind()).isFalse();
        assertThat(content(next)).containsExactly(ONE);
        assertThat(ofAPair(LONG).open()).isTrue();
    }

    @Test
    void anIdleOwnerIsToldToo() throws Exception {
        PostgresStore old = alone(null);
        CompletableFuture<Boolean> told = new CompletableFuture<>();
        old.onTakeover(() -> told.complete(true));
        old.open();
        alone(null).open();

        assertThat(told.get()).isTrue();
    }

    @Test
    void afterACrashOnlyTheSameFolderOrHoldKeepsTheStateOfALoneEngine() throws IOException {
        filled(alone(folder));
        assertThat(alone(folder).open()).as("the same folder").isTrue();
        assertThat(alone(null).open()).as("no folder").isFalse();
        assertThat(alone(folder).open()).as("a folder from an earlier epoch").isFalse();

        filled(store(config("a"), null, false, HOLD, LONG));
        assertThat(alone(null).open()).as("hold").isTrue();
    }

    @Test
    void aMarkThatCannotReachTheDatabaseIsInTheFolder() throws Exception {
        PostgresStore crashed = filled(alone(folder));
        server.stop();
        crashed.markBehind();
        crashed.close();
        server.start();

        assertThat(server.ask(database, "SELECT behind FROM mme_engine")).isEqualTo("f");
        assertThat(alone(folder).open()).isFalse();
    }

    @Test
    void whenAnOwnerMayGoOnWithoutTheDatabaseNoSuccessorTakesTheStoreForWhole() throws Exception {
        PostgresStore owner = filled(ofAPair(Duration.ofSeconds(2)));
        assertThat(owner.mayFallBehind()).isFalse();
        server.stop();
        while (!owner.mayFallBehind()) {
            Thread.sleep(5);
        }
        owner.close();
        server.start();

        assertThat(server.ask(database, "SELECT behind FROM mme_engine")).isEqualTo("f");
        assertThat(ofAPair(LONG).open()).isFalse();
    }

    @Test
    void itReconnectsByItself() throws Exception {
        PostgresStore store = filled(alone(null));
        server.stop();
        server.start();
        store.write(List.of(TWO));
        server.stop();
        assertThatThrownBy(() -> store.write(List.of(TWO))).isInstanceOf(ConnectException.class);
        server.start();

        assertThat(content(store)).containsExactly(ONE, TWO);
    }

    @Test
    void aCallEndsAtItsDeadlineEvenIfTheServerDoesNotEndIt() throws IOException {
        ScheduledExecutorService timers = Executors.newSingleThreadScheduledExecutor();
        try (Database slow = new Database(config("a"), timers, Duration.ofSeconds(1))) {
            slow.call(connection ->
                    Database.ask(connection, "SELECT set_config('statement_timeout', '0', false)", row -> 1));

            assertThatThrownBy(() ->
                            slow.call(connection -> Database.ask(connection, "SELECT pg_sleep(600)::text", row -> 1)))
                    .hasMessageEndingWith("no answer within 1 s");
        } finally {
            timers.shutdownNow();
        }
    }

    @Test
    void aTransactionThatTheOldOwnerLeftOpenDoesNotHoldUpItsSuccessor() throws Exception {
        filled(ofAPair(LONG));
        try (Connection paused = server.connect(database)) {
            paused.setClientInfo("ApplicationName", "mme a");
            paused.setAutoCommit(false);
            Database.execute(paused, "UPDATE mme_engine SET writes = writes + 1");

            assertThat(ofAPair(LONG).open()).isTrue();
        }
    }

    @Test
    void aWriteThatLandsAfterALaterOneDoesNothing() throws Exception {
        PostgresStore store = filled(alone(null));
        server.ask(database, "UPDATE mme_engine SET writes = writes + 2");

        assertThatThrownBy(() -> store.write(List.of(TWO))).isInstanceOf(IOException.class);
        assertThat(content(store)).containsExactly(ONE);
    }

    @Test
    void aDatabaseThatHasLostCommitsIsNeverWholeAgain() throws Exception {
        PostgresStore store = filled(store(config("a"), folder, true, HOLD, LONG));
        server.ask(database, "UPDATE mme_engine SET writes = writes - 1");

        assertThatThrownBy(() -> store.write(List.of(TWO))).hasMessageContaining("has lost commits");
        store.close();
        assertThat(alone(folder).open()).isFalse();
    }

    @Test
    void theOwnerKnowsOfItsStandby() throws Exception {
        PostgresStore owner = filled(ofAPair(LONG));
        assertThat(owner.hasStandby()).isFalse();
        ofAPair(LONG).standBy();
        while (!owner.hasStandby()) {
            Thread.sleep(5);
        }
        owner.write(List.of(TWO));
        assertThat(server.ask(database, "SELECT epoch FROM mme_engine")).isEqualTo("1");
    }

    @Test
    void aWrongPasswordOrSchemaGivesOneLine() throws Exception {
        PostgresConfig wrong = new PostgresConfig(server.url(database) + "?password=secret", "mme", null, "a");
        assertThatThrownBy(store(wrong, null, true, CONTINUE, LONG)::standBy)
                .hasMessage(server.url(database) + ": FATAL: password authentication failed for user \"mme\"");

        filled(alone(null)).close();
        server.ask(database, "UPDATE mme_schema SET version = 99");
        assertThatThrownBy(alone(null)::open).hasMessageContaining("schema version 99, and this release knows 1");
        assertThat(server.ask(database, "SELECT epoch FROM mme_engine")).isEqualTo("1");
    }

    @Test
    void migrationsRunOnceEach() throws Exception {
        List<String> steps = List.of("CREATE TABLE t (a int);\nINSERT INTO t VALUES (1)", "UPDATE t SET a = a + 1");
        try (Connection connection = server.connect(database)) {
            new Schema("test", steps.subList(0, 1)).migrate(connection);
            new Schema("test", steps).migrate(connection);
            new Schema("test", steps).migrate(connection);
        }
        assertThat(server.ask(database, "SELECT sum(a) FROM t")).isEqualTo("2");
    }

    private void onPostgres(MmeEngine.Builder engine) {
        engine.storeUrl(server.url(database)).storeUser(PostgresServer.USER).storePassword(PostgresServer.PASSWORD);
    }

    private void assertStart(String subfolder, Consumer<MmeEngine.Builder> settings, int counter, int sessions) {
        Rig rig = new Rig(engine -> settings.accept(engine.stateDir(folder.resolve(subfolder))));
        rig.advance(Duration.ofSeconds(1));
        assertThat(rig.engine.restartCounter()).isEqualTo(counter);
        assertThat(rig.states()).hasSize(sessions);
        rig.engine.close();
    }

    @Test
    void theStateMovesFromSqliteOnceAndOnToAMachineWithAPastOfItsOwn() {
        Rig first = new Rig(
                engine -> engine.stateDir(folder.resolve("a")).durable(true).restartCounter(7));
        first.submit(Samples.uplink().build());
        first.engine.close();
        assertStart("b", engine -> engine.restartCounter(20), 20, 0);

        assertStart("a", this::onPostgres, 7, 1);
        assertStart("b", engine -> onPostgres(engine.standby(true)), 7, 1);
        assertStart("a", engine -> engine.durable(true), 8, 0);
        assertStart("a", engine -> onPostgres(engine.standby(true)), 9, 0);
    }
}
