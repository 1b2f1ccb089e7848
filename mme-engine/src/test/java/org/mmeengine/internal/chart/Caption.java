package org.mmeengine.internal.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The lines of text on an arrow. They are broken by counting characters, so no installed font changes a picture. */
record Caption(List<Line> lines) {
    static final int LINE_HEIGHT = 16;

    private static final int CHARACTERS = 68;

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

    private static List<String> items(Map<String, String> words, String kind) {
        return words.containsKey(kind) ? List.of(words.get(kind).split("; ")) : List.of();
    }

    private static void wrap(List<Line> lines, String style, String text) {
        int cut = text.length() <= CHARACTERS ? -1 : text.lastIndexOf(' ', CHARACTERS);
        lines.add(new Line(style, cut < 0 ? text : text.substring(0, cut)));
        if (cut >= 0) {
            wrap(lines, style, text.substring(cut + 1));
        }
    }

    int height() {
        return lines.size() * LINE_HEIGHT;
    }
}
