package org.mmeengine.app.lab.scenario.report;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mmeengine.app.calls.Html;
import org.mmeengine.app.lab.scenario.Node;
import org.mmeengine.app.lab.scenario.run.trace.Failure;
import org.mmeengine.app.lab.scenario.run.trace.InlineYaml;
import org.mmeengine.app.lab.scenario.run.trace.LadderRow;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.codec.Ies;

/** A ladder whose arrows open into their fields. The style sheet draws it from each row's column and span. */
final class HtmlLadder {
    private final LadderLayout ladder;

    private final boolean hasRealNodes;

    /** The place among the rows of the one at fault; negative if there is none. */
    private final int culprit;

    private HtmlLadder(LadderLayout ladder, RunResult outcome) {
        this.ladder = ladder;
        hasRealNodes = outcome.hasRealNodes();
        Failure failure = outcome.failure();
        culprit = failure == null || failure.row() < 0
                ? -1
                : (int) outcome.ladder().stream()
                        .limit(failure.row())
                        .filter(LadderLayout::isShown)
                        .count();
    }

    static Html of(RunResult outcome) {
        LadderLayout ladder = new LadderLayout(outcome);
        Map<String, String> addresses = outcome.scenario().nodes().stream()
                .collect(Collectors.toMap(Node::name, node -> node.address().toString()));
        return Html.of(
                "<div class=\"scroll\"><div class=\"ladder\" style=\"--columns:{}\"><div class=\"heads\">{}</div>\n{}</div></div>",
                ladder.columns.size(),
                Html.all(ladder.columns.stream()
                        .map(node -> Html.of(
                                "<span><b>{}</b><small>{}</small></span>", node, addresses.getOrDefault(node, "")))),
                Html.all(IntStream.range(0, ladder.rows.size()).mapToObj(new HtmlLadder(ladder, outcome)::row)));
    }

    private Html row(int place) {
        LadderRow row = ladder.rows.get(place);
        Html time = Html.of("<time>{}</time>", LadderLayout.seconds(row.time()));
        if (!(row instanceof LadderRow.Arrow arrow)) {
            return Html.of(
                    "<div class=\"row\" style=\"--at:{}\">{}<span class=\"{}\">{}</span></div>",
                    ladder.columns.indexOf(LadderLayout.node(row)),
                    time,
                    row instanceof LadderRow.Change ? "change" : "note",
                    ladder.text(row));
        }
        int from = ladder.columns.indexOf(arrow.from());
        int to = ladder.columns.indexOf(arrow.to());
        return Html.of(
                """
                <div class="row" style="--at:{};--span:{}">{}<details class="{} {}">\
                <summary title="{} to {}"><b>{}</b> <small>{}</small></summary>\
                <div class="fields"><p>{}</p>{}</div></details></div>""",
                Math.min(from, to),
                Math.abs(to - from),
                time,
                Names.of(arrow.kind()),
                (to > from ? "right" : "left") + (place == culprit ? " culprit" : ""),
                arrow.from(),
                arrow.to(),
                arrow.name(),
                hasRealNodes ? ladder.inFull(arrow) : ladder.brief(arrow),
                arrow.header().isEmpty() ? requireNonNullElse(arrow.ue(), "") : arrow.header(),
                fields(arrow.fields()));
    }

    /** A TEID is in hex, as in the header that will repeat it. */
    private static Html field(String name, JsonNode value) {
        return name.equals(Ies.TEID_C.name()) ? Html.of("{}", "0x%08x".formatted(value.asLong())) : fields(value);
    }

    private static Html fields(JsonNode value) {
        if (value.isObject()) {
            return Html.of(
                    "<dl>{}</dl>",
                    Html.all(value.properties().stream()
                            .map(field -> Html.of(
                                    "<dt>{}</dt><dd>{}</dd>",
                                    field.getKey(),
                                    field(field.getKey(), field.getValue())))));
        }
        return value.path(0).isObject()
                ? Html.all(value.valueStream().map(HtmlLadder::fields))
                : Html.of("{}", InlineYaml.of(value));
    }
}
