package org.mmeengine.app.calls;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The summary as one HTML file, which has no script and needs no network. */
public final class SummaryPage {
    private static final int MAX_ROWS = 200;
    private static final int MAX_LADDERS = 50;
    private static final int MAX_FRAMES = 20;

    /** The calls whose ladders the page shows, with their steps, in the order of first mention. */
    private final Map<CallRow, List<CallStep>> examples = new LinkedHashMap<>();

    private SummaryPage() {}

    /**
     * Writes {@code index.html} into the folder, and returns that file.
     *
     * @param notes sentences about the source, such as what it could not show
     */
    public static Path write(
            Path folder, String title, List<String> notes, CallSummary summary, List<Violation> violations)
            throws IOException {

        return Files.writeString(Html.folder(folder).resolve("index.html"), of(title, notes, summary, violations));
    }

    public static String of(String title, List<String> notes, CallSummary summary, List<Violation> violations) {
        SummaryPage page = new SummaryPage();
        Html body = Html.of(
                "<h1>{}</h1><p class=\"headline\">{}</p>\n{}\n{}\n{}\n{}\n{}",
                title,
                summary.headline(),
                Html.all(notes.stream().map(note -> Html.of("<p class=\"note\">{}</p>", note))),
                page.findings(summary.findings()),
                page.violations(violations),
                summary.total().calls() == 0 ? Html.NONE : page.figures(summary),
                page.ladders());
        return Html.page(title, Html.style(SummaryPage.class, "summary.css"), body);
    }

    private Html findings(List<Finding> findings) {
        return findings.isEmpty()
                ? Html.of("<h2>Findings</h2><p>No group of calls stands out.</p>")
                : list(
                        "Findings",
                        findings.stream().map(finding -> Html.of("{} {}", finding.text(), example(finding.example()))));
    }

    private Html violations(List<Violation> violations) {
        return violations.isEmpty()
                ? Html.NONE
                : list(
                        "Violations",
                        violations.stream()
                                .map(violation -> Html.of(
                                        "<b>{}</b> {} ({}): {}, at frame {}. {}",
                                        violation.sender(),
                                        violation.text(),
                                        violation.clause(),
                                        Figures.count(violation.count(), "time"),
                                        violation.places(MAX_FRAMES),
                                        example(violation.example()))));
    }

    private static Html list(String heading, Stream<Html> items) {
        return Html.of("<h2>{}</h2><ul>{}</ul>", heading, Html.all(items.map(item -> Html.of("<li>{}</li>", item))));
    }

    private Html figures(CallSummary summary) {
        List<CallSummary.Sample> endings = summary.endings();
        return Html.of(
                "<h2>Success over time</h2>{}\n<h2>Response times</h2>{}\n<h2>Calls by {}</h2>{}<p class=\"note\">{}</p>\n{}",
                SummaryCharts.successOverTime(summary.timeline()),
                SummaryCharts.responseTimes(summary.total().responseMicros()),
                summary.by().stream().map(Dimension::toString).collect(joining(", ")),
                table(SummaryTable.groups(summary, MAX_ROWS), null),
                SummaryTable.omittedGroups(summary, MAX_ROWS),
                endings.isEmpty()
                        ? Html.NONE
                        : Html.of(
                                "<h2>Calls that did not complete</h2>{}",
                                table(
                                        SummaryTable.endings(summary, MAX_ROWS),
                                        row -> link(endings.get(row).example()))));
    }

    /** {@code lastCell} may give the last cell of each row, in place of its text. */
    private static Html table(SummaryTable table, @Nullable IntFunction<Html> lastCell) {
        int columns = table.heads().size();
        IntFunction<String> kind = column -> table.figures().contains(column) ? "figure" : "text";
        IntFunction<Html> cells = row -> Html.all(IntStream.range(0, columns)
                .mapToObj(column -> Html.of(
                        "<td class=\"{}\">{}</td>",
                        kind.apply(column),
                        lastCell != null && column == columns - 1
                                ? lastCell.apply(row)
                                : table.rows().get(row).get(column))));
        return Html.of(
                "<div class=\"scroll\"><table><thead><tr>{}</tr></thead><tbody>{}</tbody></table></div>",
                Html.all(IntStream.range(0, columns)
                        .mapToObj(column -> Html.of(
                                "<th class=\"{}\">{}</th>",
                                kind.apply(column),
                                table.heads().get(column)))),
                Html.all(IntStream.range(0, table.rows().size())
                        .mapToObj(row -> Html.of("<tr>{}</tr>", cells.apply(row)))));
    }

    private Html example(@Nullable CallRow call) {
        return call == null ? Html.NONE : Html.of("Example: {}", link(call));
    }

    /** A link to the call's ladder, if it has one and there is room for it. */
    private Html link(CallRow call) {
        if (examples.size() < MAX_LADDERS && !examples.containsKey(call)) {
            List<CallStep> steps = call.ladder().get();
            if (!steps.isEmpty()) {
                examples.put(call, steps);
            }
        }
        int number = List.copyOf(examples.keySet()).indexOf(call);
        return number < 0 ? Html.of("{}", call.name()) : Html.of("<a href=\"#call-{}\">{}</a>", number, call.name());
    }

    private Html ladders() {
        List<Html> sections = new ArrayList<>();
        examples.forEach((call, steps) -> sections.add(Html.of(
                "<section id=\"call-{}\"><h3>{}: {}</h3><p class=\"note\">{}, {} UTC{}</p>{}</section>",
                sections.size(),
                call.name(),
                call.ending(),
                call.procedure(),
                Figures.time(call.started()),
                call.lac() == null ? "" : ", LAC " + call.lac(),
                ladder(call, steps))));
        return sections.isEmpty() ? Html.NONE : Html.of("<h2>Example calls</h2>{}", Html.all(sections.stream()));
    }

    private static Html ladder(CallRow call, List<CallStep> steps) {
        List<String> nodes = SummaryText.nodes(call, steps);
        return Html.of(
                "<div class=\"scroll\"><div class=\"ladder\" style=\"--nodes:{}\"><header>{}</header>{}</div></div>",
                nodes.size(),
                Html.all(nodes.stream()
                        .map(node -> Html.of("<b>{}{}</b>", node.equals(call.mme()) ? "MME " : "", node))),
                Html.all(steps.stream().map(step -> {
                    int from = nodes.indexOf(step.from());
                    int to = nodes.indexOf(step.to());
                    return Html.of(
                            "<div style=\"--at:{};--span:{}\"><time>{}</time><p class=\"{}\">{}<small>{}</small>{}</p></div>",
                            Math.min(from, to),
                            Math.max(1, Math.abs(to - from)),
                            Figures.secondsBetween(call.started(), step.time()),
                            (to < from ? "left" : "right") + (step.fault() == null ? "" : " fault"),
                            step.message(),
                            step.detail(),
                            step.fault() == null ? Html.NONE : Html.of("<strong>{}</strong>", step.fault()));
                })));
    }
}
