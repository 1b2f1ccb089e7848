package org.mmeengine.app.lab.decode;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mmeengine.app.lab.capture.MessageStart;
import org.mmeengine.app.lab.capture.PastedFrame;

/** Reads hex as people paste it. Errors give a place and never quote digits, which may be a key's. */
public final class HexText {
    private static final int MAX_OCTETS = 4 << 20;
    private static final int MAX_HEADING_LINES = 4;
    private static final Pattern WORD = Pattern.compile("[^\\s\\p{Z}\\p{Cf}\\x1a:,;\"'{}\\[\\]\\\\-]+");
    private static final Pattern TERMINAL_COLOUR = Pattern.compile("\\e\\[[0-9;]*+[mK]");
    private static final Pattern COMMENT = Pattern.compile("(?s)(#|//).*");
    private static final Pattern PREFIX = Pattern.compile("0?[xX]");
    private static final Pattern HEX = Pattern.compile("[xX]?(?:0[xX]|\\p{XDigit})*+");

    /** A dump starts with offset 0, as no message of version 2 can, and so does each further frame in it. */
    private static final Pattern DUMP = Pattern.compile("[\\s\\p{Cf}]*+(?:0x)?0{4,8}:?\\h");

    /** A dump's offset, and up to 16 octets. Three spaces set its text column apart on a shorter line. */
    private static final Pattern DUMP_LINE = Pattern.compile(
            "([\\h\\p{Cf}]*+(?:0x)?\\p{XDigit}{4,8}+(?::|\\h|$)\\h*+)((?:\\h{0,2}\\p{XDigit}{2}){0,16})");

    private final StringBuilder digits = new StringBuilder();

    /** The octets at which a line starts, and the end. */
    private final BitSet lineBreaks = new BitSet();

    /** The octets at which a dump's offsets start again. */
    private final BitSet restarts = new BitSet();

    private HexText() {}

    /** The messages or frames of a file in UTF-8 or UTF-16. */
    public static List<byte[]> read(InputStream in) throws IOException {
        byte[] file = in.readNBytes(MAX_OCTETS + 1);
        if (file.length > MAX_OCTETS) {
            throw new IOException("it is no pcap or pcapng file, and hex is limited to 4 MiB");
        }
        int start = file.length < 2 ? -1 : ByteBuffer.wrap(file).getChar();
        boolean marked = start == 0xfeff || start == 0xfffe;
        return parse(new String(
                file, marked ? UTF_16 : (start & 0xff00) == 0 ? UTF_16BE : (start & 0xff) == 0 ? UTF_16LE : UTF_8));
    }

    public static List<byte[]> parse(String pasted) throws IOException {
        String text = TERMINAL_COLOUR.matcher(pasted).replaceAll("");
        HexText hex = new HexText();
        List<String> lines = text.lines().toList();
        boolean dump = false;
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if ((dump || hex.digits.isEmpty()) && startsDump(line)) {
                dump = true;
                hex.restarts.set(hex.digits.length() / 2);
            }
            Matcher words = WORD.matcher(COMMENT.matcher(line).replaceFirst(""));
            Matcher columns = DUMP_LINE.matcher(line);
            if (dump && columns.lookingAt()) {
                hex.addLine(words.region(columns.start(2), Math.min(columns.end(2), words.regionEnd())), i + 1);
            } else if (!((dump || hex.digits.isEmpty()) && isHeading(lines, i))) {
                hex.addLine(words, i + 1);
            }
        }
        if (hex.digits.isEmpty() || hex.digits.length() % 2 != 0) {
            throw new IOException(
                    hex.digits.isEmpty()
                            ? "there is no hex"
                            : "there is an odd number of hex digits, " + hex.digits.length());
        }
        return hex.messages();
    }

    private static boolean startsDump(String line) {
        return DUMP.matcher(line).lookingAt();
    }

    /** One of the few lines of text that tcpdump and tshark print above a frame. */
    private static boolean isHeading(List<String> lines, int at) {
        return WORD.matcher(lines.get(at))
                        .results()
                        .anyMatch(word -> !HEX.matcher(word.group()).matches())
                && lines.subList(at + 1, Math.min(lines.size(), at + 1 + MAX_HEADING_LINES)).stream()
                        .anyMatch(HexText::startsDump);
    }

    /** Only a line break may fall inside an octet. */
    private void addLine(Matcher words, int line) throws IOException {
        while (words.find()) {
            int column = words.start() + 1;
            Matcher hex = HEX.matcher(words.group());
            int end = hex.lookingAt() ? hex.end() : 0;
            if (end < words.group().length()) {
                throw new IOException("line " + line + ", column " + (column + end) + ": "
                        + name(words.group().codePointAt(end)) + " is not a hex digit");
            }
            String word = PREFIX.matcher(words.group()).replaceAll("");
            digits.append(word.length() == 1 && end > 1 ? "0" + word : word);
            if (digits.length() % 2 != 0 && words.find()) {
                throw new IOException("line " + line + ", column " + column + ": an octet needs two hex digits");
            }
        }
        if (digits.length() % 2 == 0) {
            lineBreaks.set(digits.length() / 2);
        }
    }

    private static String name(int character) {
        return character > ' ' && character <= '~' ? "'" + (char) character + "'" : "U+%04X".formatted(character);
    }

    private List<byte[]> messages() {
        byte[] octets = HexFormat.of().parseHex(digits);
        restarts.set(octets.length);
        List<byte[]> messages = new ArrayList<>();
        for (int start = 0, limit = 0, end; start < octets.length; start = end) {
            limit = limit > start ? limit : restarts.nextSetBit(start + 1);
            end = knownEnd(octets, start, limit);
            if (end < 0) {
                end = lineBreaks.nextSetBit(start + 1);
                while (end < limit && knownEnd(octets, end, limit) < 0) {
                    end = lineBreaks.nextSetBit(end + 1);
                }
            }
            messages.add(Arrays.copyOfRange(octets, start, end));
        }
        return messages;
    }

    /**
     * A message ends where its header says, if a line ends there. A frame ends with its dump, or else with the line in
     * which its packet does. For anything else this is -1, and it runs on to the next of these.
     */
    private int knownEnd(byte[] octets, int start, int limit) {
        int length = MessageStart.messageLength(octets, start);
        if (length >= 8 && lineBreaks.get(start + length)) {
            return start + length;
        }
        PastedFrame frame = PastedFrame.at(octets, start, limit, 0);
        if (frame == null) {
            return -1;
        }
        return restarts.get(start) || start + frame.length() >= limit
                ? limit
                : lineBreaks.nextSetBit(start + frame.length());
    }
}
