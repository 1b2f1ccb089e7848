package org.mmeengine.app.lab.scenario.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.reader.StreamReader;

/** Turns a file's octets into a YAML tree of bounded size. It makes no objects from it, so scalars keep their text. */
final class YamlFile {
    private static final int MAX_DEPTH = 20;
    private static final int MAX_ALIASES = 100;

    /** The characters that a file may grow to when its aliases and repeats are written out. */
    static final int MAX_EXPANDED_LENGTH = 2 * ScenarioReader.MAX_OCTETS;

    private YamlFile() {}

    /** {@code least} says what the file must have, if it has nothing. */
    static YamlValue read(byte[] file, String least) {
        if (file.length > ScenarioReader.MAX_OCTETS) {
            throw new ScenarioException(
                    1, "the file is larger than " + ScenarioReader.MAX_OCTETS / 1024 + " KiB; split it");
        }
        Node root = compose(decode(file));
        if (root == null) {
            throw new ScenarioException(1, "the file is empty; " + least);
        }
        size(root, 0);
        return new YamlValue("the file", YamlValue.lineOf(root), root, new ErrorCollector());
    }

    /** Call it first, as a later format may have keys that this one does not know. */
    static void checkVersion(YamlValue root, int latest) {
        YamlValue version = root.entries().get("version");
        if (version != null) {
            long number = version.number(1, Integer.MAX_VALUE);
            version.require(
                    number <= latest, number + " needs a later release of mme; this one reads version " + latest);
        }
    }

    private static String decode(byte[] file) {
        Charset charset = charset(file);
        CharBuffer decoded = CharBuffer.allocate(file.length);
        boolean broken = charset.newDecoder()
                .decode(ByteBuffer.wrap(file), decoded, true)
                .isError();
        String text = decoded.flip()
                .toString()
                .replaceFirst("^\uFEFF+", "")
                .replaceAll("\r\n?", "\n")
                // Text that is copied from a web page has no-break spaces.
                .replace('\u00a0', ' ');
        if (broken) {
            throw new ScenarioException(
                    lineAt(text, text.length()), "this line is not valid " + charset + "; save the file as UTF-8");
        }
        for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
            if (!StreamReader.isPrintable(text.codePointAt(at))) {
                throw new ScenarioException(
                        lineAt(text, at), "YAML does not allow the character U+%04X".formatted(text.codePointAt(at)));
            }
        }
        return text;
    }

    /** By the byte-order mark, or by the zeros around an ASCII first character (YAML 1.2, 5.2). */
    private static Charset charset(byte[] file) {
        String start = HexFormat.of().formatHex(file, 0, Math.min(4, file.length));
        if (start.matches("0000feff|000000..")) {
            return Charset.forName("UTF-32BE");
        }
        if (start.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        }
        if (start.matches("(feff|00..).*")) {
            return StandardCharsets.UTF_16BE;
        }
        return start.matches("(fffe|..00).*") ? StandardCharsets.UTF_16LE : UTF_8;
    }

    private static int lineAt(String text, int at) {
        return 1 + (int) text.chars().limit(at).filter(c -> c == '\n').count();
    }

    private static @Nullable Node compose(String text) {
        LoaderOptions options = new LoaderOptions();
        options.setNestingDepthLimit(MAX_DEPTH);
        options.setMaxAliasesForCollections(MAX_ALIASES);
        try {
            return new Yaml(options).compose(new StringReader(text));
        } catch (MarkedYAMLException e) {
            // Its own message quotes the line, which may hold a key.
            Mark start = e.getContextMark();
            Mark at = e.getProblemMark();
            String advice = String.valueOf(e.getProblem()).startsWith("mapping values are not allowed")
                    ? "; if the value has a colon, quote it, as in title: \"Cancel: too late\""
                    : "";
            String context = e.getContext() == null
                    ? ""
                    : e.getContext() + (start == null ? "" : " from line " + (start.getLine() + 1)) + ", ";
            throw new ScenarioException(
                    at == null ? 1 : at.getLine() + 1, "not valid YAML: " + context + e.getProblem() + advice);
        } catch (YAMLException | IllegalArgumentException | IndexOutOfBoundsException e) {
            // SnakeYAML lets the last two out for some escapes in quoted text.
            throw new ScenarioException(1, "the YAML cannot be read: " + e.getMessage());
        }
    }

    /** The characters of a node with its aliases written out. It stops at the limits. */
    static int size(Node node, int depth) {
        if (node instanceof ScalarNode scalar) {
            return scalar.getValue().length() + 1;
        }
        List<Node> children = node instanceof SequenceNode list
                ? list.getValue()
                : ((MappingNode) node)
                        .getValue().stream()
                                .flatMap(pair -> Stream.of(pair.getKeyNode(), pair.getValueNode()))
                                .toList();
        if (depth > MAX_DEPTH) {
            throw new ScenarioException(
                    YamlValue.lineOf(node),
                    "with its aliases written out, the file is nested deeper than " + MAX_DEPTH);
        }
        int size = 1;
        for (Node child : children) {
            size += size(child, depth + 1);
            if (size > MAX_EXPANDED_LENGTH) {
                throw new ScenarioException(
                        YamlValue.lineOf(node),
                        "with its aliases written out, the file is larger than " + MAX_EXPANDED_LENGTH / 1024 + " KiB");
            }
        }
        return size;
    }
}
