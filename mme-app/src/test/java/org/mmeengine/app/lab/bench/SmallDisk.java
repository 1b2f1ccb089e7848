package org.mmeengine.app.lab.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.mmeengine.app.Programs;

/** A tmpfs in a mount namespace of its own. It needs no root, and is gone once its processes are. */
final class SmallDisk implements AutoCloseable {
    private final Process holder;
    private final Path filler;

    /** It skips the test where it cannot mount. */
    SmallDisk(Path folder, int megabytes) throws IOException {
        String mount = "mount -t tmpfs -o size=" + megabytes + "m tmpfs \"$0\" && echo mounted && exec cat";
        holder = new ProcessBuilder(Programs.find("unshare").toString(), "-rm", "sh", "-c", mount, folder.toString())
                .redirectErrorStream(true)
                .start();
        String answer = holder.inputReader(UTF_8).readLine();
        assumeTrue("mounted".equals(answer), "a tmpfs cannot be mounted here: " + answer);
        filler = Path.of("/proc/" + holder.pid() + "/root" + folder, "filler");
    }

    /** The words to put before a command, so that it sees this disk. */
    List<String> enter() {
        return List.of("nsenter", "-t", String.valueOf(holder.pid()), "-U", "-m", "--preserve-credentials");
    }

    /** Takes all the space that is free now. */
    void fill() {
        byte[] block = new byte[4096];
        try (OutputStream out = new FileOutputStream(filler.toFile(), true)) {
            while (true) {
                out.write(block);
            }
        } catch (IOException full) {
            assertThat(filler.toFile().getUsableSpace()).as("after %s", full).isLessThan(1 << 20);
            assertThat(filler).exists();
        }
    }

    void free() throws IOException {
        Files.delete(filler);
    }

    @Override
    public void close() {
        holder.destroy();
    }
}
