package org.mmeengine.app.lab.load;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.json.JsonReader;
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.InvalidFieldException;
import org.mmeengine.model.Mei;
import org.mmeengine.model.Msisdn;
import org.mmeengine.model.StnSr;

/** Reads subscribers from a CSV file as spreadsheets save it. docs/lab.md gives the format. */
public final class SubscriberFile {
    private static final int MAX_OCTETS = 64 << 20;

    /** The columns of a file with no heading. */
    private static final List<String> USUAL = List.of("imsi", "msisdn", "stnsr", "mei");

    private static final Map<String, String> ALIASES = Map.of("cmsisdn", "msisdn", "imei", "mei", "imeisv", "mei");

    private final String text;
    private final char separator;
    private int at;
    private int line = 1;

    private SubscriberFile(String text) {
        this.text = text;
        String first = text.lines()
                .filter(each -> !each.isBlank())
                .findFirst()
                .orElse("")
                .replaceAll("\"[^\"]*\"", "");
        separator = first.contains("\t") ? '\t' : first.contains(";") ? ';' : ',';
    }

    /**
     * Reads all of them, in the order of the file.
     *
     * @throws IOException with the line of the first mistake
     */
    public static List<Subscriber> read(Path file) throws IOException {
        Check.that(!Files.isDirectory(file), "--subscribers", "must be a file, not a folder");
        byte[] octets;
        try (InputStream in = Files.newInputStream(file)) {
            octets = in.readNBytes(MAX_OCTETS + 1);
        }
        Check.that(octets.length <= MAX_OCTETS, "--subscribers", "must have at most 64 MiB");
        // Only digits are used, so any code page reads as UTF-8.
        boolean utf16 = octets.length > 1 && (octets[0] & 0xfe) == 0xfe;
        String text = new String(octets, utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
        SubscriberFile reader =
                new SubscriberFile(text.replaceFirst("^\uFEFF+", "").replaceAll("\r\n?", "\n"));
        try {
            return reader.subscribers();
        } catch (InvalidFieldException e) {
            throw new IOException(
                    Vocabulary.shortened(String.valueOf(file.getFileName())) + ":" + reader.line + ": "
                            + e.getMessage(),
                    e);
        }
    }

    private List<Subscriber> subscribers() {
        Map<Imsi, Subscriber> all = new LinkedHashMap<>();
        List<String> columns = null;
        for (; at < text.length(); line++) {
            List<String> cells = row();
            if (cells.stream().allMatch(String::isEmpty) || cells.get(0).startsWith("sep=")) {
                continue;
            }
            if (columns == null) {
                columns = cells.stream().map(SubscriberFile::column).toList();
                if (columns.contains("imsi")) {
                    continue;
                }
                Check.that(cells.get(0).matches(".?[0-9].*"), "the heading", "must have a column named imsi");
                columns = USUAL;
            }
            Imsi imsi = value(columns, cells, "imsi", Imsi.class);
            Check.that(imsi != null, "imsi", "is empty");
            Subscriber subscriber = new Subscriber(
                    requireNonNull(imsi),
                    value(columns, cells, "msisdn", Msisdn.class),
                    value(columns, cells, "stnsr", StnSr.class),
                    value(columns, cells, "mei", Mei.class));
            Check.that(all.put(imsi, subscriber) == null, "imsi", "is in an earlier line too");
        }
        line = 1;
        Check.that(!all.isEmpty(), "the file", "has no subscriber");
        return List.copyOf(all.values());
    }

    private static String column(String heading) {
        String name = heading.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
        return ALIASES.getOrDefault(name, name);
    }

    /** A quoted cell may hold separators and line ends. Its quotes are dropped, as no number has any. */
    private List<String> row() {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        int lines = 0;
        while (at < text.length()) {
            char next = text.charAt(at++);
            if (next == '\n' && !quoted) {
                break;
            }
            lines += next == '\n' ? 1 : 0;
            if (next == '"') {
                quoted = !quoted;
            } else if (next == separator && !quoted) {
                cells.add(cell.toString().strip());
                cell.setLength(0);
            } else {
                cell.append(next);
            }
        }
        Check.that(!quoted, "a quote", "is never closed");
        line += lines;
        cells.add(cell.toString().strip());
        return cells;
    }

    private static <T> @Nullable T value(List<String> columns, List<String> cells, String column, Class<T> type) {
        int place = columns.indexOf(column);
        // A leading = or ' keeps a spreadsheet from dropping zeros.
        String digits =
                place < 0 || place >= cells.size() ? "" : cells.get(place).replaceAll("^[=']?\\+?|[ \u00a0-]", "");
        Check.that(
                !digits.matches("(?i)[0-9.,]+e\\+?[0-9]+"),
                column,
                "was rounded by the spreadsheet; format the column as text, and enter it again");
        return digits.isEmpty() ? null : JsonReader.FROM_TEXT.read(new TextNode(digits), type, column);
    }
}
