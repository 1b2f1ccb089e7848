package org.mmeengine.app.lab.scenario.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.calls.Figures;
import org.mmeengine.app.calls.Html;
import org.mmeengine.app.lab.scenario.Node;
import org.mmeengine.app.lab.scenario.run.trace.Failure;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;
import org.mmeengine.internal.chart.Chart;
import org.mmeengine.internal.check.Names;

/** Writes {@code index.html}, {@code junit.xml}, and a page and a capture for each scenario. No page loads anything. */
public final class ReportFolder {
    private static final int MAX_NAME_LENGTH = 100;

    private final Path folder;
    private final Html style = Html.style(ReportFolder.class, "report.css");

    /** Makes the folder now, so that a wrong one is known before the run. */
    public ReportFolder(Path folder) throws IOException {
        this.folder = Html.folder(folder);
    }

    /** Returns the summary page. {@code how} names the transport, the runtime and the seed. */
    public Path write(List<FileResult> results, String title, String how) throws IOException {
        return write(results, title, how, null);
    }

    /** With a {@code subject}, the summary page holds all that the node's vendor needs. */
    public Path write(List<FileResult> results, String title, String how, @Nullable CheckedNode subject)
            throws IOException {
        Map<String, FileResult> named = new LinkedHashMap<>();
        for (FileResult result : results) {
            String name = freeName(result, named.keySet());
            named.put(name, result);
            page(name, result.title(), scenario(name, result));
            try (Captures capture = new Captures(folder.resolve(name + ".pcap"))) {
                capture.add(result.outcome());
            }
        }
        Files.writeString(folder.resolve("junit.xml"), JunitXml.of(results));
        return page("index", title, summary(named, title, how, subject));
    }

    /** Replaces the summary page and {@code junit.xml} by ones that say why nothing was run. */
    public void writeStopped(String title, List<String> mistakes) throws IOException {
        String text = String.join("\n", mistakes).replaceAll("[\\p{C}&&[^\\n]]", "?");
        Files.writeString(folder.resolve("junit.xml"), Html.of("""
 <?xml version="1.0" encoding="UTF-8"?>
 <testsuites><testsuite name="{}" tests="1" failures="0" errors="1"><testcase name="start"><error>{}</error></testcase></testsuite></testsuites>
 """, title, text).markup());
        page(
                "index",
                title,
                Html.of(
                        "<h1>{} {}</h1><p class=\"facts\">{}</p><pre class=\"failure\">{}</pre>",
                        title,
                        verdict(RunResult.Verdict.FAILED, "not run"),
                        date(),
                        text));
    }

    private static Html date() {
        return Html.of("<span>{} UTC</span>", Figures.time(Instant.now()));
    }

    /** From the file's folder and name. */
    private static String freeName(FileResult result, Set<String> taken) {
        List<String> parts =
                List.of(result.file().replaceFirst("(?i)\\.ya?ml$", "").split("/", -1));
        String whole = String.join("-", parts.subList(Math.max(0, parts.size() - 2), parts.size()))
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9.]+", "-")
                .replaceFirst("^[-.]+", "");
        String stem = whole.isEmpty() ? "scenario" : whole.substring(0, Math.min(whole.length(), MAX_NAME_LENGTH));
        String name = stem;
        for (int copy = 2; taken.contains(name) || name.equals("index"); copy++) {
            name = stem + "-" + copy;
        }
        return name;
    }

    private Path page(String name, String title, Html body) throws IOException {
        return Files.writeString(folder.resolve(name + ".html"), Html.page(title, style, body));
    }

    private static Html verdict(RunResult.Verdict verdict, String text) {
        return Html.of("<span class=\"verdict {}\">{}</span>", Names.of(verdict), text);
    }

    private static Html verdict(FileResult result) {
        RunResult outcome = result.outcome();
        return verdict(
                outcome.verdict(),
                Names.of(outcome.verdict())
                        + (outcome.passed() && !outcome.unchecked().isEmpty() ? ", in part unchecked" : ""));
    }

    private static Html finding(String kind, @Nullable Failure finding) {
        return finding == null
                ? Html.NONE
                : Html.of(
                        "<div class=\"{}\"><b>Line {}: {}</b>{}</div>",
                        kind,
                        finding.line(),
                        finding.problem(),
                        finding.expected().isEmpty()
                                ? Html.NONE
                                : Html.of(
                                        "<dl><dt>expected</dt><dd>{}</dd><dt>actual</dt><dd>{}</dd></dl>",
                                        finding.expected(),
                                        finding.actual()));
    }

    private static Html findings(RunResult outcome) {
        return Html.all(Stream.concat(
                Stream.of(finding("failure", outcome.failure()), finding("skip", outcome.skip())),
                outcome.unchecked().stream()
                        .map(step -> finding("skip", new Failure(step.line(), step.reason(), "", "")))));
    }

    /** With a real node, what came is news even where it was right. */
    private static Html met(RunResult outcome) {
        return !outcome.hasRealNodes() || outcome.met().isEmpty()
                ? Html.NONE
                : Html.of(
                        "<h2>What held</h2><table><thead><tr><th>Line</th><th>Expected</th><th>Came</th></tr></thead><tbody>{}</tbody></table>",
                        Html.all(outcome.met().stream()
                                .map(met -> Html.of(
                                        "<tr><td>{}</td><td><code>{}</code></td><td><code>{}</code></td></tr>",
                                        met.line(),
                                        met.expected(),
                                        met.actual()))));
    }

    private static Html start(RunResult outcome) {
        return outcome.hasRealNodes() && !outcome.capture().isEmpty()
                ? Html.of(
                        "<span>{}</span>",
                        outcome.capture().get(0).datagram().time().truncatedTo(ChronoUnit.MILLIS))
                : Html.NONE;
    }

    private static Html scenario(String name, FileResult result) {
        RunResult outcome = result.outcome();
        Coverage path = new Coverage(List.of(outcome));
        return Html.of(
                """
                <nav><a href="index.html">All scenarios</a></nav>
                <h1>{} {}</h1>
                <p>{}</p>
                <p class="facts"><span>{}</span><code>{}</code>{}<a href="{}.pcap">Capture</a></p>
                {}
                <h2>Ladder</h2><p class="facts">Click an arrow for its fields.</p>
                {}
                {}""",
                result.title(),
                verdict(result),
                outcome.scenario().purpose(),
                outcome.scenario().clause(),
                result.file(),
                start(outcome),
                name,
                Html.all(Stream.of(findings(outcome), met(outcome))),
                HtmlLadder.of(outcome),
                Html.all(charts().filter(path::touches)
                        .map(chart -> Html.of(
                                "<h2>Path through {}</h2><figure>{}</figure>",
                                chart.name(),
                                new Html(path.picture(chart))))));
    }

    private static Stream<Chart> charts() {
        return Chart.BUNDLED.stream().map(Chart::bundled);
    }

    private static Html summary(
            Map<String, FileResult> results, String title, String how, @Nullable CheckedNode subject) {
        VerdictCounts tally = VerdictCounts.of(results.values());
        List<RunResult> outcomes =
                results.values().stream().map(FileResult::outcome).toList();
        Coverage coverage = new Coverage(outcomes);
        boolean ourEngine = outcomes.stream()
                .flatMap(outcome -> outcome.scenario().nodes().stream())
                .anyMatch(Node.Engine.class::isInstance);
        int transitions = charts().mapToInt(chart -> chart.transitions().size()).sum();
        int taken = transitions
                - charts().mapToInt(chart -> coverage.untaken(chart).size()).sum();
        return Html.of(
                """
                <h1>{} {}</h1>
                <p class="facts">{}<span>{}</span>{}</p>{}
                <table id="scenarios"><thead><tr><th>Result</th><th>Scenario</th><th>Clause</th><th>File</th></tr></thead>
                {}</table>
                {}""",
                title,
                verdict(
                        tally.hasFailure()
                                ? RunResult.Verdict.FAILED
                                : tally.count(RunResult.Verdict.PASSED) > 0 && (subject == null || subject.conclusive())
                                        ? RunResult.Verdict.PASSED
                                        : RunResult.Verdict.SKIPPED,
                        tally.toString()),
                date(),
                how,
                ourEngine
                        ? Html.of("<a href=\"#coverage\">{} of {} transitions taken</a>", taken, transitions)
                        : Html.NONE,
                subject == null
                        ? Html.NONE
                        : Html.all(Stream.of(VendorSections.subject(subject), VendorSections.faults(results.values()))),
                rows(results),
                ourEngine
                        ? Html.of(
                                "<h2 id=\"coverage\">Transition coverage</h2>\n{}",
                                Html.all(charts().map(chart -> coverage(chart, coverage))))
                        : Html.NONE);
    }

    /** By folder, after those that failed. */
    private static Html rows(Map<String, FileResult> results) {
        Map<String, List<Html>> groups = new LinkedHashMap<>();
        results.entrySet().stream()
                .sorted(Comparator.comparing(named -> named.getValue().outcome().failure() == null))
                .forEach(named -> {
                    FileResult result = named.getValue();
                    groups.computeIfAbsent(
                                    (result.outcome().failure() == null ? "" : "Failed: ") + result.folder(),
                                    group -> new ArrayList<>())
                            .add(row(named.getKey(), result));
                });
        return Html.all(groups.entrySet().stream()
                .map(group -> Html.of(
                        "<tbody><tr><th colspan=\"4\">{}</th></tr>{}</tbody>",
                        group.getKey(),
                        Html.all(group.getValue().stream()))));
    }

    private static Html row(String name, FileResult result) {
        Failure reason = result.outcome().failure() != null
                ? result.outcome().failure()
                : result.outcome().skip();
        return Html.of(
                "<tr><td>{}</td><td><a href=\"{}.html\">{}</a>{}</td><td>{}</td><td><code>{}</code></td></tr>",
                verdict(result),
                name,
                result.title(),
                reason == null ? Html.NONE : Html.of("<br><small>{}</small>", reason.problem()),
                result.outcome().scenario().clause(),
                result.fileName());
    }

    private static Html coverage(Chart chart, Coverage coverage) {
        List<Chart.Transition> untaken = coverage.untaken(chart);
        int all = chart.transitions().size();
        return Html.of(
                "<section data-chart=\"{}\"><h3>{}: {} of {} <meter value=\"{}\" max=\"{}\"></meter></h3><figure>{}</figure><ul>{}</ul></section>",
                chart.name(),
                chart.name(),
                all - untaken.size(),
                all,
                all - untaken.size(),
                all,
                new Html(coverage.picture(chart)),
                Html.all(untaken.stream()
                        .map(transition -> Html.of(
                                "<li>Not taken: <code>{}</code> in <code>{}</code>{}</li>",
                                String.join(", ", transition.triggers()),
                                transition.source(),
                                transition.guard() == null ? "" : " if " + transition.guard()))));
    }
}
