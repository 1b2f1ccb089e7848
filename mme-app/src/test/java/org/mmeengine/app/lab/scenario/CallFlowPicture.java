package org.mmeengine.app.lab.scenario;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.mmeengine.app.json.Durations;
import org.mmeengine.app.lab.scenario.CallFlow.Entry;
import org.mmeengine.app.lab.scenario.CallFlow.Style;

/** Draws a {@link CallFlow} as SVG. Text is measured by counting characters, so no installed font changes a picture. */
final class CallFlowPicture {
    private static final String BLUE = "#1d4ed8";
    private static final String GREEN = "#0b6b57";
    private static final String GREY = "#616e7c";
    private static final String BLACK = "#1f2933";
    private static final Pattern SHORT_LINE = Pattern.compile("\\(.*|\\S[^(]{0,17}(?= |$)");
    private static final int ROW = 26;
    private static final int BOX_ROW = 21;
    private static final int LINE = 14;

    private final StringBuilder svg = new StringBuilder();
    private final CallFlow flow;
    private final List<Entry> entries;
    private final int[] x;
    private final int[] y;
    /** The row of each message that crosses another, with the row of that other. */
    private final Map<Integer, Integer> crossed = new HashMap<>();

    private CallFlowPicture(CallFlow flow) {
        this.flow = flow;
        entries = flow.entries;
        x = new int[flow.columns.size()];
        y = new int[entries.size()];
    }

    static String draw(CallFlow flow) {
        CallFlowPicture picture = new CallFlowPicture(flow);
        picture.placeColumns();
        picture.placeRows();
        return picture.draw();
    }

    /** Wide enough for DejaVu Sans, the widest usual stand-in for Arial. */
    private static int width(String text) {
        return text.length() * 13 / 2 + 16;
    }

    private int headWidth(int column) {
        return width(flow.columns.get(column)) + 16;
    }

    private void placeColumns() {
        x[0] = 40 + headWidth(0) / 2;
        for (int column = 1; column < x.length; column++) {
            int gap = (headWidth(column - 1) + headWidth(column)) / 2 + 6;
            for (Entry entry : entries) {
                if (Math.min(entry.from(), entry.to()) == column - 1 && Math.max(entry.from(), entry.to()) == column) {
                    gap = Math.max(gap, width(entry.text()) + 14);
                }
            }
            x[column] = x[column - 1] + gap;
        }
    }

    private void placeRows() {
        for (int row = 0, lastMessage = 0; row < y.length; row++) {
            if (entries.get(row).style() == Style.MESSAGE) {
                lastMessage = row;
            } else if (entries.get(row).style() == Style.CROSSING_MESSAGE) {
                crossed.put(row, lastMessage);
                crossed.put(lastMessage, row);
            }
        }
        int at = 62;
        for (int row = 0; row < y.length; row++) {
            Entry entry = entries.get(row);
            at += crossed.containsKey(row) ? 2 * ROW : entry.from() == entry.to() ? BOX_ROW : ROW;
            y[row] = at;
            at += entry.style() == Style.REMARK ? 4 : 0;
        }
    }

    private String draw() {
        int width = x[x.length - 1] + headWidth(x.length - 1) / 2 + 12;
        int bottom = y[y.length - 1] + 16;
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' role='img' width='%1$d' height='%2$d' viewBox='0 0 %1$d %2$d' font-family='Arial,Helvetica,sans-serif' font-size='12'>",
                width, bottom + 34);
        add("<rect width='100%%' height='100%%' fill='#fff'/>");
        add("<text x='12' y='22' font-size='14' font-weight='700' fill='%s'>%s</text>", BLACK, flow.title);
        for (int column = 0; column < x.length; column++) {
            add("<path d='M%d 60V%d' stroke='#cbd2d9'/>", x[column], bottom);
            add("<g font-weight='700'>");
            String name = flow.columns.get(column);
            box(x[column], 49, headWidth(column), 26, name.startsWith("Engine") ? "#dbe6fb" : "#f0f2f4", BLACK, name);
            add("</g>");
        }
        Duration shown = Duration.ZERO;
        for (int row = 0; row < y.length; row++) {
            if (!entries.get(row).time().equals(shown)) {
                shown = entries.get(row).time();
                text(12, y[row] + 4, "start", BLACK, Durations.format(shown));
            }
            entry(row);
        }
        legend(bottom + 18);
        return svg + "</svg>\n";
    }

    private void entry(int row) {
        Entry entry = entries.get(row);
        int from = x[entry.from()];
        int to = x[entry.to()];
        if (entry.style() == Style.STATE) {
            state(from, y[row], entry.text());
        } else if (entry.style() == Style.REMARK) {
            box(from, y[row], width(entry.text()), 18, "#fff", GREY, entry.text());
        } else if (crossed.containsKey(row)) {
            // The engine's ends keep the order of the run. The peer sees the two messages the other way round.
            int other = y[crossed.get(row)];
            crossing(from, Math.min(y[row], other), to, Math.max(y[row], other), entry.text());
        } else {
            arrow(from, y[row], to, y[row], entry.style());
            // A long arrow has its label at its tail, on white that hides any column there.
            int middle = Math.abs(entry.to() - entry.from()) == 1
                    ? (from + to) / 2
                    : from + Integer.signum(to - from) * width(entry.text()) / 2;
            add(
                    "<rect x='%d' y='%d' width='%d' height='14' fill='#fff'/>",
                    middle - width(entry.text()) / 2 + 4, y[row] - 18, width(entry.text()) - 8);
            text(middle, y[row] - 5, "middle", colour(entry.style()), entry.text());
        }
    }

    /** A slanting arrow, with its label in short lines over its tail. */
    private void crossing(int from, int top, int to, int bottom, String label) {
        arrow(from, top, to, bottom, Style.MESSAGE);
        List<String> lines =
                SHORT_LINE.matcher(label).results().map(MatchResult::group).toList();
        for (int i = 0; i < lines.size(); i++) {
            int baseline = top - 4 - (lines.size() - 1 - i) * LINE;
            text(from + (to > from ? 6 : -6), baseline, to > from ? "start" : "end", BLUE, lines.get(i));
        }
    }

    private void legend(int middle) {
        int left = key(12, middle, Style.MESSAGE, "Message on Sv or S101");
        left = key(left, middle, Style.COMMAND_OR_EVENT, "Command or event");
        left = key(left, middle, Style.OUTSIDE, "Outside the engine, and not part of the run");
        if (entries.stream().anyMatch(entry -> entry.style() == Style.STATE)) {
            state(left + 60, middle, "State entered");
        }
    }

    /** Draws one item of the legend, and returns where the next begins. */
    private int key(int left, int middle, Style style, String meaning) {
        arrow(left, middle, left + 36, middle, style);
        text(left + 42, middle + 4, "start", colour(style), meaning);
        return left + 50 + width(meaning);
    }

    private static String colour(Style style) {
        return switch (style) {
            case COMMAND_OR_EVENT -> GREEN;
            case OUTSIDE -> GREY;
            default -> BLUE;
        };
    }

    private void arrow(int fromX, int fromY, int toX, int toY, Style style) {
        String stroke =
                switch (style) {
                    case COMMAND_OR_EVENT -> " stroke-dasharray='5 3'";
                    case OUTSIDE -> "";
                    default -> " stroke-width='1.8'";
                };
        add("<path d='M%d %dL%d %d' stroke='%s'%s/>", fromX, fromY, toX, toY, colour(style), stroke);
        add(
                "<path d='M0 0l-8 -4v8z' transform='translate(%d %d) rotate(%.0f)' fill='%s'/>",
                toX, toY, Math.toDegrees(Math.atan2(toY - fromY, toX - fromX)), colour(style));
    }

    private void state(int middleX, int middleY, String name) {
        box(middleX, middleY, 110, 17, "#eef3fc", "#3e5c8a", name);
    }

    private void box(int middleX, int middleY, int width, int height, String fill, String colour, String label) {
        add(
                "<rect x='%d' y='%d' width='%d' height='%d' rx='5' fill='%s' stroke='%s'/>",
                middleX - width / 2, middleY - height / 2, width, height, fill, colour);
        text(middleX, middleY + 4, "middle", colour, label);
    }

    private void text(int at, int baseline, String anchor, String colour, String text) {
        add("<text x='%d' y='%d' text-anchor='%s' fill='%s'>%s</text>", at, baseline, anchor, colour, text);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
