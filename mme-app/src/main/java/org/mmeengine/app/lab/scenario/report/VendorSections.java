package org.mmeengine.app.lab.scenario.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mmeengine.app.calls.Figures;
import org.mmeengine.app.calls.Html;
import org.mmeengine.app.json.Durations;
import org.mmeengine.app.lab.scenario.Scenario;
import org.mmeengine.app.lab.scenario.read.Profile;
import org.mmeengine.app.lab.scenario.run.trace.Failure;
import org.mmeengine.app.lab.scenario.run.trace.InlineYaml;
import org.mmeengine.app.lab.scenario.run.trace.LadderRow;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;

/** The parts of a conformance report that let the node's vendor read it by itself: what was tested how, and each fault. */
final class VendorSections {
    private static final String SPECIFICATIONS =
            "3GPP TS 29.280 V11.5.0 (Sv), TS 29.276 V11.0.0 (S101), TS 29.274 V19.6.0 (GTPv2-C), TS 23.216 V18.0.0 (SRVCC), TS 23.007 V18.5.0 (restoration)";

    /** What every message must keep to, whichever check meets it, by a pattern for the problem. */
    private static final Map<String, String> GENERAL_RULES = Map.of(
            "teid differs",
                    "The header of an Sv message has the TEID that its receiver gave for the call. Only a Request, a Cancel and a rejection may have 0 (TS 29.280 5.2.1; TS 29.274 5.5.2).",
            "sequence differs", "A reply has the sequence number of its request (TS 29.274 7.6).",
            ".* sent a faulty .*",
                    "A message has every IE that its table requires, each well formed and in its place (TS 29.274 7.7.1).");

    private static final Pattern CAUSE = Pattern.compile("\\b(cause|value|srvccCause|offendingIe): ([0-9]{1,3})\\b");

    private VendorSections() {}

    static Html subject(CheckedNode subject) {
        Profile profile = subject.profile();
        return Html.of(
                "<dl class=\"subject\"><dt>Node</dt><dd>{}</dd><dt>Tester</dt><dd>{} {}</dd><dt>Profile</dt><dd>Release {}; a reply within {}; {} from {}<br>{}</dd><dt>Specifications</dt><dd>{}</dd></dl>"
                        + "<p>Each check sends the node a few messages and judges what comes back. A check is skipped when the node does something that it may do, or when the test set-up cannot show the answer.</p>{}",
                subject.node(),
                subject.tester(),
                String.join(" ", subject.options()),
                profile.release() == 8 ? "8" : "11 or later",
                Durations.format(profile.patience()),
                Figures.count(profile.imsis().size(), "IMSI"),
                profile.imsis().get(0),
                InlineYaml.of(profile.summary()),
                SPECIFICATIONS,
                subject.conclusive()
                        ? Html.NONE
                        : Html.of(
                                "<p class=\"skip\"><b>Inconclusive.</b> The node accepted no call or session, so most checks could show nothing.</p>"));
    }

    /** Checks that failed in the same way share a section. */
    static Html faults(Collection<FileResult> results) {
        List<List<FileResult>> faults = List.copyOf(results.stream()
                .filter(result -> result.outcome().failure() != null)
                .collect(Collectors.groupingBy(VendorSections::symptom, LinkedHashMap::new, Collectors.toList()))
                .values());
        return faults.isEmpty()
                ? Html.NONE
                : Html.of(
                        "<h2>{}</h2>{}<h2>All checks</h2>",
                        Figures.count(faults.size(), "failure"),
                        Html.all(IntStream.range(0, faults.size()).mapToObj(i -> fault(i + 1, faults.get(i)))));
    }

    private static List<String> symptom(FileResult result) {
        Failure failure = requireNonNull(result.outcome().failure());
        Optional<LadderRow.Arrow> arrow = culprit(result.outcome());
        JsonNode cause = arrow.map(found -> found.fields().path("cause")).orElse(MissingNode.getInstance());
        boolean aboutCause = failure.problem().matches("cause(\\.value)?[ ,].*");
        return List.of(
                failure.problem(),
                arrow.filter(any -> !failure.problem().startsWith("cause"))
                        .map(found -> found.name() + found.remark())
                        .orElse(""),
                aboutCause ? (cause.has("value") ? cause.get("value") : cause).asText() : "");
    }

    private static Optional<LadderRow.Arrow> culprit(RunResult outcome) {
        int row = requireNonNull(outcome.failure()).row();
        return row >= 0 && outcome.ladder().get(row) instanceof LadderRow.Arrow arrow
                ? Optional.of(arrow)
                : Optional.empty();
    }

    private static Html fault(int number, List<FileResult> checks) {
        FileResult first = checks.get(0);
        Failure failure = requireNonNull(first.outcome().failure());
        Scenario check = first.outcome().scenario();
        return Html.of(
                "<section class=\"fault\"><h3>{}. {} <small>{}</small></h3><h4>What {} requires</h4><p>{}. {} {}</p><h4>What the node did</h4>{}{}{}</section>",
                number,
                first.title(),
                first.file().replace(".yaml", ""),
                check.clause(),
                first.title(),
                check.purpose(),
                GENERAL_RULES.entrySet().stream()
                        .filter(rule -> failure.problem().matches(rule.getKey()))
                        .map(Map.Entry::getValue)
                        .collect(Collectors.joining()),
                deed(failure),
                HtmlLadder.of(first.outcome()),
                checks.size() == 1
                        ? Html.NONE
                        : Html.of(
                                "<h4>The same shows in</h4><ul>{}</ul>",
                                Html.all(checks.stream()
                                        .skip(1)
                                        .map(other -> Html.of(
                                                "<li>{} ({}). {}</li>",
                                                other.title(),
                                                other.outcome().scenario().clause(),
                                                other.outcome().scenario().purpose())))));
    }

    private static Html deed(Failure failure) {
        return Html.of(
                "<div class=\"failure\"><b>{}</b>{}</div>",
                failure.problem(),
                failure.expected().isEmpty()
                        ? Html.NONE
                        : Html.of(
                                "<dl><dt>expected</dt><dd>{}</dd><dt>came</dt><dd>{}</dd></dl>",
                                withNames(failure.expected()),
                                withNames(failure.actual())));
    }

    private static String withNames(String fields) {
        boolean s101 = fields.matches(".*(direct-transfer|notification)-re.*");
        return CAUSE.matcher(fields)
                .replaceAll(field -> Matcher.quoteReplacement(
                        field.group() + LadderLayout.nameOf(field.group(1), Integer.parseInt(field.group(2)), s101)));
    }
}
