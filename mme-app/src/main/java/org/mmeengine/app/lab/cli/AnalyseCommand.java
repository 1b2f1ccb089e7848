package org.mmeengine.app.lab.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.calls.CallSummary;
import org.mmeengine.app.calls.Dimension;
import org.mmeengine.app.calls.Figures;
import org.mmeengine.app.calls.SummaryCsv;
import org.mmeengine.app.calls.SummaryJson;
import org.mmeengine.app.calls.SummaryPage;
import org.mmeengine.app.calls.SummaryText;
import org.mmeengine.app.calls.Violation;
import org.mmeengine.app.lab.analyse.CallListing;
import org.mmeengine.app.lab.analyse.CallTracker;
import org.mmeengine.app.lab.analyse.CaptureOfCalls;
import org.mmeengine.app.lab.analyse.CapturedScenario;
import org.mmeengine.app.lab.analyse.TrackedCall;
import org.mmeengine.app.lab.capture.CaptureFiles;
import picocli.CommandLine;

/** {@code mme analyse}. */
@CommandLine.Command(
        name = "analyse",
        aliases = "analyze",
        sortOptions = false,
        description =
                "Follows the calls in captures, and says how many succeeded, where the others failed and why, and which node broke a rule.",
        footer = "%nThe exit status is 0, 1 if a node broke a rule, and 2 if some input could not be read.")
public final class AnalyseCommand implements Callable<Integer> {
    /** The progress line is looked at after so many datagrams. */
    private static final int PROGRESS_STEP = 4096;

    @CommandLine.Spec
    private CommandLine.Model.@Nullable CommandSpec spec;

    @CommandLine.Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Captures in any order, or - for standard input.")
    private List<String> files = List.of();

    @CommandLine.Option(
            names = "--by",
            paramLabel = "LIST",
            description =
                    "Group by some of peer (the default), mme, lac, procedure, variant, outcome, reason, cause, ue, day, hour and minute.")
    private @Nullable String by;

    @CommandLine.Mixin
    private final CallChoice choice = new CallChoice();

    @CommandLine.Option(names = "--calls", description = "List the calls in place of the summary.")
    private boolean calls;

    @CommandLine.Option(names = "--ladder", description = "Print each call's messages in place of the summary.")
    private boolean ladder;

    @CommandLine.Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @CommandLine.Option(names = "--csv", description = "Print CSV: a line for each call or, with --by, for each group.")
    private boolean csv;

    @CommandLine.Option(
            names = "--report",
            paramLabel = "DIR",
            description = "Write index.html, which needs no network.")
    private @Nullable Path report;

    @CommandLine.Option(
            names = "--write",
            paramLabel = "FILE.pcap",
            description = "Write a capture of the chosen calls alone. It holds their keys.")
    private @Nullable Path write;

    @CommandLine.Option(
            names = "--scenario",
            paramLabel = "FILE.yaml",
            description = "Write the first chosen call as a scenario for `mme run`, with made-up keys and identities.")
    private @Nullable Path scenario;

    private @Nullable TrackedCall first;

    @Override
    public Integer call() throws IOException {
        CommandLine command = requireNonNull(spec).commandLine();
        checkOptions(command);
        CaptureFiles input = new CaptureFiles(files);
        CallSummary summary = new CallSummary(by == null ? List.of(Dimension.PEER) : Dimension.parse(by));
        boolean lists = calls || ladder || (csv && by == null);
        CallListing listing = new CallListing(command.getOut(), json, csv, ladder);
        CallTracker tracker;
        try (CaptureOfCalls pcap = write == null ? null : new CaptureOfCalls(write);
                ProgressLine progress = new ProgressLine(command.getErr(), !lists)) {

            tracker = new CallTracker(choice.choosingFor(summary), call -> {
                summary.add(call.row());
                if (CapturedScenario.canBeMadeOf(call)
                        && (first == null
                                || call.row().started().isBefore(first.row().started()))) {
                    first = call;
                }
                if (lists) {
                    listing.add(call.row());
                }
                if (pcap != null) {
                    pcap.add(call);
                }
            });
            input.read(packet -> {
                tracker.add(packet);
                if (tracker.datagrams() % PROGRESS_STEP == 0) {
                    progress.show(() -> Figures.count(tracker.datagrams(), "message") + " read"
                            + (input.percentRead() == null ? "" : ", " + Figures.percent(input.percentRead())));
                }
            });
            tracker.finish(input.counts().latest());
            if (input.counts().frames() == 0 && !input.errors().isEmpty()) {
                throw input.errors().get(0);
            }
            if (pcap != null) {
                pcap.finish();
            }
        }
        List<Violation> violations = tracker.violations();
        List<String> notes = notes(input, tracker);
        if (lists) {
            listing.finish();
        } else {
            command.getOut().print(summarise(summary, violations, notes));
        }
        command.getOut().flush();
        if (lists || csv) {
            notes.forEach(note -> command.getErr().println(SummaryText.printable(note)));
            command.getErr().print(SummaryText.violations(violations, SummaryText.ONE_SCREEN));
        }
        if (report != null) {
            String title =
                    "Calls in " + (files.get(0).equals("-") ? "standard input" : new File(files.get(0)).getName())
                            + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : "");
            command.getErr().println("report: " + SummaryPage.write(report, title, notes, summary, violations));
        }
        if (scenario != null) {
            if (first == null) {
                throw new IOException("no chosen call has its start in the capture, so there is no scenario to write");
            }
            command.getErr().println(CapturedScenario.write(first, scenario));
        }
        command.getErr().flush();
        if (!input.errors().isEmpty()) {
            throw new IOException(
                    input.errors().stream().map(IOException::getMessage).collect(joining("; ")));
        }
        input.counts().requireKnownLinkTypes();
        return violations.isEmpty() ? 0 : 1;
    }

    private void checkOptions(CommandLine command) throws IOException {
        String clash = calls && ladder
                ? "--calls and --ladder"
                : json && csv ? "--json and --csv" : ladder && csv ? "--ladder and --csv" : null;
        if (clash != null) {
            throw new CommandLine.ParameterException(command, clash + " cannot be used together");
        }
        if (write != null
                && scenario != null
                && write.toAbsolutePath()
                        .normalize()
                        .equals(scenario.toAbsolutePath().normalize())) {
            throw new CommandLine.ParameterException(command, "--write and --scenario name the same file");
        }
        for (Path output : Stream.of(write, scenario)
                .filter(Objects::nonNull)
                .filter(Files::exists)
                .toList()) {
            for (String file : files) {
                File read = new File(file.equals("-") ? "/dev/stdin" : file);
                if (read.isFile() && Files.isSameFile(output, read.toPath())) {
                    throw new IOException(output + " is one of the captures to read, and would be overwritten");
                }
            }
        }
    }

    private List<String> notes(CaptureFiles input, CallTracker tracker) {
        List<String> notes = new ArrayList<>(choice.description());
        notes.addAll(tracker.notes());
        if (!input.counts().passedOver().isEmpty()) {
            notes.add("Frames passed over: " + input.counts().passedOver() + ".");
        }
        input.errors().forEach(error -> notes.add("Not read to its end: " + error.getMessage() + "."));
        return notes;
    }

    private String summarise(CallSummary summary, List<Violation> violations, List<String> notes) {
        if (json) {
            ObjectNode all = SummaryJson.of(summary, violations);
            notes.forEach(all.putArray("notes")::add);
            return all + "\n";
        } else if (csv) {
            return SummaryCsv.groups(summary);
        }
        return SummaryText.of(summary, violations, by == null ? SummaryText.ONE_SCREEN : Integer.MAX_VALUE)
                + (violations.isEmpty() ? "\nNo violations.\n" : "")
                + (notes.isEmpty()
                        ? ""
                        : notes.stream().map(SummaryText::printable).collect(joining("\n", "\n", "\n")));
    }
}
