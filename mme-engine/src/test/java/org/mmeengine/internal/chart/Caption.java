package org.mmeengine.internal.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The lines of text on an arrow or in a box. They are broken by counting characters, so no installed font changes a picture. */
record Caption(List<Line> lines) {
    static final int LINE_HEIGHT = 16;

    private static final int CHARACTERS = 68;
    private static final int BRIEF_CHARACTERS = 38;
    private static final int TITLE_CHARACTERS = 22;

    /** The style is a class of the picture. */
    record Line(String style, String text) {}

    static Caption of(Map<String, String> words) {
        List<Line> lines = new ArrayList<>();
        wrap(lines, "on", String.join(", or ", items(words, "on")));
        items(words, "if").forEach(condition -> wrap(lines, "if", "if " + condition));
        items(words, "sends").forEach(message -> wrap(lines, "sends", "send " + message));
        items(words, "tells").forEach(event -> wrap(lines, "tells", "tell the host " + event));
        items(words, "note").forEach(note -> wrap(lines, "note", note));
        return new Caption(lines);
    }

    /** For an overview: the first of the things that may arrive, and none of the further events that depend on the case. */
    static Caption brief(Map<String, String> words) {
        List<Line> lines = new ArrayList<>();
        List<String> on = items(words, "on");
        wrap(lines, "on", on.get(0) + (on.size() > 1 ? ", or …" : ""), BRIEF_CHARACTERS);
        items(words, "if").forEach(condition -> wrap(lines, "if", "if " + condition, BRIEF_CHARACTERS));
        items(words, "sends").forEach(message -> wrap(lines, "sends", message, BRIEF_CHARACTERS));
        items(words, "tells").stream()
                .filter(event -> !event.contains("-due ("))
                .forEach(event -> wrap(lines, "tells", event, BRIEF_CHARACTERS));
        return new Caption(lines);
    }

    static Caption of(Chart.State state) {
        List<Line> lines = new ArrayList<>(List.of(new Line("name", state.id())));
        if (!state.isFinal()) {
            wrap(lines, "title", state.title(), TITLE_CHARACTERS);
        }
        return new Caption(lines);
    }

    private static List<String> items(Map<String, String> words, String kind) {
        return words.containsKey(kind) ? List.of(words.get(kind).split("; ")) : List.of();
    }

    private static void wrap(List<Line> lines, String style, String text) {
        wrap(lines, style, text, CHARACTERS);
    }

    private static void wrap(List<Line> lines, String style, String text, int characters) {
        int cut = text.length() <= characters ? -1 : text.lastIndexOf(' ', characters);
        lines.add(new Line(style, cut < 0 ? text : text.substring(0, cut)));
        if (cut >= 0) {
            wrap(lines, style, text.substring(cut + 1), characters);
        }
    }

    int height() {
        return lines.size() * LINE_HEIGHT;
    }
}
