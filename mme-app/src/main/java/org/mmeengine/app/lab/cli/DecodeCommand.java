package org.mmeengine.app.lab.cli;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.lab.capture.Capture;
import org.mmeengine.app.lab.capture.CaptureFiles;
import org.mmeengine.app.lab.capture.CaptureStreams;
import org.mmeengine.app.lab.capture.FrameCounts;
import org.mmeengine.app.lab.capture.TrafficFilter;
import org.mmeengine.app.lab.decode.DecodeOutput;
import org.mmeengine.app.lab.decode.HexText;
import picocli.CommandLine;

/** {@code mme decode}. */
@CommandLine.Command(
        name = "decode",
        description = "Explains Sv and S101 messages, given as hex or in pcap or pcapng files. Keys are hidden.")
public final class DecodeCommand implements Callable<Integer> {
    private final FrameCounts counts = new FrameCounts();
    private final TrafficFilter filter = new TrafficFilter(counts);

    @CommandLine.Spec
    private CommandLine.Model.@Nullable CommandSpec spec;

    @CommandLine.Parameters(
            arity = "1..*",
            paramLabel = "HEX|FILE|-",
            hideParamSyntax = true,
            description = "Hex, files of hex, captures, or - for standard input.")
    private List<String> words = List.of();

    @CommandLine.Option(names = "--json", description = "Print a JSON array in place of trees.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        CommandLine command = requireNonNull(spec).commandLine();
        String input = String.join(" ", words);
        DecodeOutput listing = new DecodeOutput(command.getOut(), json);
        boolean captured = false;
        try (listing) {
            if (isFile(input)) {
                captured = decode(input, false, listing);
            } else if (words.stream().anyMatch(DecodeCommand::isFile) && !isHex(input)) {
                CaptureFiles.requireAll(words);
                for (String file : words) {
                    captured |= decode(file, true, listing);
                }
            } else {
                listing.addPasted(hex(input));
            }
        }
        if (captured) {
            command.getErr()
                    .println("frames: " + counts.frames() + ", Sv and S101 messages: " + listing.messages() + ", bad: "
                            + listing.bad());
            if (!counts.passedOver().isEmpty()) {
                command.getErr().println("passed over: " + counts.passedOver());
            }
            counts.requireKnownLinkTypes();
        }
        return listing.bad() == 0 ? 0 : 1;
    }

    private static boolean isFile(String word) {
        return word.equals("-") || new File(word).exists();
    }

    /** A file may happen to have the name of an octet. */
    private static boolean isHex(String input) {
        return input.chars().allMatch(c -> c == ' ' || c == '-' || HexFormat.isHexDigit(c));
    }

    private static List<byte[]> hex(String input) throws IOException {
        try {
            return HexText.parse(input);
        } catch (IOException e) {
            // Only what has a folder or an extension is quoted: hex may hold keys.
            boolean isName = input.matches("(?s).*(/|\\.[g-z]|\\.\\p{XDigit}+[g-z]).*") && !input.contains("//");
            throw new IOException(isName ? input + ": no such file" : "neither a file nor hex: " + e.getMessage(), e);
        }
    }

    /** Returns whether it was a capture. */
    private boolean decode(String file, boolean oneOfSeveral, DecodeOutput listing) throws IOException {
        try (InputStream in = CaptureStreams.open(file)) {
            if (!Capture.startsWith(Capture.magic(in))) {
                listing.addPasted(HexText.read(in));
                return false;
            }
            Capture.read(in, counts, packet -> {
                if (filter.accepts(packet)) {
                    listing.add(oneOfSeveral ? packet.in(file) : packet);
                }
            });
            return true;
        } catch (IOException e) {
            throw CaptureStreams.named(file, e);
        }
    }
}
