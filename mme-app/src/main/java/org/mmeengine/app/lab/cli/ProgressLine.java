package org.mmeengine.app.lab.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Supplier;

/** One line that a terminal rewrites during long work. A pipe or a file gets nothing. */
final class ProgressLine implements AutoCloseable {
    private static final long INTERVAL = Duration.ofMillis(500).toNanos();
    private static final String ERASE = "\r\u001b[K";

    private final PrintWriter err;
    private final boolean wanted;
    private long last = System.nanoTime();
    private boolean shown;

    /** {@code outIsQuiet} says that nothing else is printed meanwhile, which would garble the line on a shared terminal. */
    ProgressLine(PrintWriter err, boolean outIsQuiet) {
        this.err = err;
        wanted = isTerminal(2) && (outIsQuiet || !isTerminal(1));
    }

    /** Java can only tell whether standard input and output both are, so Linux is asked directly. */
    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22
    private static boolean isTerminal(int descriptor) {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException notLinux) {
            return System.console() != null;
        }
    }

    void show(Supplier<String> text) {
        if (wanted && System.nanoTime() - last >= INTERVAL) {
            last = System.nanoTime();
            shown = true;
            err.print(ERASE + text.get());
            err.flush();
        }
    }

    @Override
    public void close() {
        if (shown) {
            err.print(ERASE);
            err.flush();
        }
    }
}
