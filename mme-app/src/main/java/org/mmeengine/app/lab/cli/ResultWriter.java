package org.mmeengine.app.lab.cli;

import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.lab.scenario.report.Captures;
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
        out.println(counts + " (" + how + ")");
        if (folder != null) {
            out.println("Report: " + folder.write(kept, title, how));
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
