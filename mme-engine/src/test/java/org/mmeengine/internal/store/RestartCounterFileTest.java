package org.mmeengine.internal.store;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mmeengine.MmeEngine;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.rig.Rig;
import org.mmeengine.rig.ScriptedPeer;
import org.mmeengine.rig.Tap;
import org.mmeengine.transport.InMemoryNetwork;

class RestartCounterFileTest {
    /** Format 1, as released. Its CRC-32 is from zlib. */
    private static final String AT_255 = "mme-restart-counter 1 255 10c1b0d7\n";

    @TempDir
    Path folder;

    private int startAndStop() {
        try (MmeEngine engine = engine().build()) {
            return engine.restartCounter();
        }
    }

    private MmeEngine.Builder engine() {
        return MmeEngine.builder()
                .transport(new InMemoryNetwork(1))
                .sv(Rig.sv().build())
                .stateDir(folder);
    }

    private String stored() {
        try {
            return Files.readString(folder.resolve("restart-counter"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void theCounterRisesByOneAtEachStartAndRollsOver() throws IOException {
        assertThat(List.of(startAndStop(), startAndStop())).containsExactly(1, 2);

        Files.writeString(folder.resolve("restart-counter"), AT_255);
        assertThat(startAndStop()).isZero();
    }

    @Test
    void itIsOnDiskBeforeTheFirstDatagramWhichCarriesIt() {
        List<String> seen = new ArrayList<>();
        engine().transport(Tap.outbound(
                        new InMemoryNetwork(1),
                        (to, datagram) -> seen.add(ScriptedPeer.decode(datagram).get(Ies.RECOVERY) + " " + stored())))
                .build()
                .close();

        assertThat(seen).singleElement().asString().startsWith("1 mme-restart-counter 1 1 ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "7", "mme-restart-counter 1 254 10c1b0d7", "mme-restart-counter 1 255", "\u0000\u00ff"})
    void aDamagedFileStopsTheStartAndIsLeftAsItIs(String content) throws IOException {
        Files.writeString(folder.resolve("restart-counter"), content);

        assertThatThrownBy(this::startAndStop).hasMessageContaining("restart-counter is damaged; restore it");
        assertThat(stored()).isEqualTo(content);

        Files.delete(folder.resolve("restart-counter"));
        assertThat(startAndStop()).isOne();
    }

    @Test
    void aNewerFormatIsNamed() throws IOException {
        Files.writeString(folder.resolve("restart-counter"), "mme-restart-counter 2 7 00000000 and more");

        assertThatThrownBy(this::startAndStop).hasMessageContaining("format version 2");
    }

    @Test
    void aSecondEngineInThisProcessIsRefused() {
        try (MmeEngine first = engine().build()) {
            assertThatThrownBy(this::startAndStop).hasMessageContaining("in use by another engine");
            assertThatThrownBy(this::startAndStop).hasMessageContaining("in use by another engine");
            assertThat(first.restartCounter()).isOne();
        }
        assertThat(startAndStop()).isEqualTo(2);
    }

    @Test
    void aHostsOwnStoreIsUsedAndItsFailureStopsTheStart() {
        try (MmeEngine engine = engine().restartCounterStore(() -> 77).build()) {
            assertThat(engine.restartCounter()).isEqualTo(77);
        }
        assertThatThrownBy(engine().restartCounterStore(() -> {
                    throw new IOException("the database is away");
                })::build)
                .hasMessage("cannot keep the restart counter: the database is away");
    }

    @Test
    @Timeout(120)
    void aSecondProcessIsRefused() throws Exception {
        Process holder = raiser("hold");
        try {
            assertThat(holder.inputReader().readLine()).isEqualTo("1");
            assertThatThrownBy(this::startAndStop).hasMessageContaining("in use by another engine");
        } finally {
            holder.destroyForcibly().waitFor();
        }
        assertThat(startAndStop()).isEqualTo(2);
    }

    @Test
    @Timeout(600)
    void killDashNineAtAnyMomentLeavesTheLastValueOrTheNext() throws Exception {
        for (int round = 0; round < Integer.getInteger("kills", 6); round++) {
            Process raiser = raiser("spin");
            BufferedReader reported = raiser.inputReader();
            String last = null;
            for (int i = 0; i <= round % 7; i++) {
                last = reported.readLine();
            }
            raiser.toHandle().destroyForcibly();
            raiser.waitFor();
            int counter = Integer.parseInt(reported.lines().reduce(last, (earlier, later) -> later));

            assertThat((startAndStop() - counter) & 0xff).isBetween(1, 2);
        }
    }

    private Process raiser(String mode) throws IOException {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Raiser.class.getName(),
                        folder.toString(),
                        mode)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    /** Raises the counter and holds the folder, or raises it over and over. */
    static final class Raiser {
        public static void main(String[] arguments) throws IOException {
            do {
                try (RestartCounterFile file = new RestartCounterFile(Path.of(arguments[0]))) {
                    int raised = (requireNonNullElse(file.read(), 0) + 1) & 0xff;
                    file.write(raised);
                    System.out.println(raised);
                    if (arguments[1].equals("hold")) {
                        System.exit(System.in.read());
                    }
                }
            } while (!System.out.checkError());
        }
    }
}
