package org.mmeengine.app.lab.peer;

import java.io.PrintWriter;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.mmeengine.app.lab.decode.Explanation;
import org.mmeengine.time.Loop;
import org.mmeengine.transport.Datagram;

/** Prints a line for each message of a simulated peer, and one for each thing that is wrong. It runs on the loop. */
public final class MessagePrinter implements Consumer<Datagram> {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("HH:mm:ss.SSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final PrintWriter out;
    private final Loop loop;
    private volatile Supplier<List<String>> problems = List::of;
    private int problemsShown;

    public MessagePrinter(PrintWriter out, Loop loop) {
        this.out = out;
        this.loop = loop;
    }

    public void watch(Supplier<List<String>> problems) {
        this.problems = problems;
    }

    @Override
    public void accept(Datagram datagram) {
        for (Explanation message : Explanation.of(datagram.payload().toArray())) {
            out.println(TIME.format(datagram.time()) + " " + datagram.from() + " > " + datagram.to() + " "
                    + message.line());
            message.findings().forEach(finding -> out.println("  ! " + finding));
        }
        // The peer sees the datagram after this.
        loop.execute(this::showProblems);
    }

    private void showProblems() {
        List<String> all = problems.get();
        all.subList(problemsShown, all.size()).forEach(problem -> out.println("  ! " + problem));
        problemsShown = all.size();
        out.flush();
    }
}
