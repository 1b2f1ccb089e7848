package org.mmeengine.app.lab.cli;

import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.lab.scenario.report.Captures;
import org.mmeengine.app.lab.scenario.report.CheckedNode;
import org.mmeengine.app.lab.scenario.report.FileResult;
import org.mmeengine.app.lab.scenario.report.ReportFolder;
import org.mmeengine.app.lab.scenario.report.TextReport;
import org.mmeengine.app.lab.scenario.report.VerdictCounts;
import picocli.CommandLine;

/** Takes the results of a command one by one: it prints each, and writes the capture and the report. */
final class ResultWriter implements Closeable {
    private final PrintWriter out;
    private final @Nullable ReportFolder folder;
    private final @Nullable Captures capture;
    private final List<FileResult> kept = new ArrayList<>();
    private final VerdictCounts counts = new VerdictCounts();

    ResultWriter(PrintWriter out, @Nullable Path report, CaptureOption pcap) throws IOException {
        this.out = out;
        folder = report == null ? null : new ReportFolder(report);
        capture = pcap.open();
    }

    /** A command that returns its exit status. */
    interface Run {
        int run() throws IOException;
    }

    /** Runs a command. If that stops before its report, an earlier one must not pass for its own. */
    static int replacingReport(@Nullable Path report, String title, List<String> mistakes, Run command)
            throws IOException {
        try {
            return command.run();
        } catch (IOException | RuntimeException e) {
            mistakes.add(String.valueOf(e.getMessage()));
            throw e;
        } finally {
            if (!mistakes.isEmpty() && report != null && Files.isWritable(report.resolve("index.html"))) {
                new ReportFolder(report).writeStopped(title, mistakes);
            }
        }
    }

    /** {@code heading} follows the verdict on its line. */
    void add(FileResult result, String heading, boolean ladder) {
        out.print(TextReport.of(result, heading, ladder));
        out.flush();
        counts.add(result.outcome());
        if (capture != null) {
            capture.add(result.outcome());
        }
        if (folder != null) {
            kept.add(result);
        }
    }

    /** Returns the exit status. {@code how} says what was run against what. */
    int finish(String title, String how) throws IOException {
        return finish(title, how, null);
    }

    /** With a {@code subject}, the report is one for the node's vendor. */
    int finish(String title, String how, @Nullable CheckedNode subject) throws IOException {
        out.println(counts + " (" + how + ")");
        if (folder != null) {
            out.println("Report: "
                    + (subject == null ? folder.write(kept, title, how) : folder.write(kept, title, how, subject)));
        }
        out.flush();
        return counts.hasFailure() ? CommandLine.ExitCode.SOFTWARE : CommandLine.ExitCode.OK;
    }

    @Override
    public void close() throws IOException {
        if (capture != null) {
            capture.close();
        }
    }
}
