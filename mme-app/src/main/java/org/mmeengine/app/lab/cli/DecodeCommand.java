package org.mmeengine.app.lab.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.lab.capture.Capture;
import org.mmeengine.app.lab.capture.TrafficFilter;
import org.mmeengine.app.lab.decode.DecodeOutput;
import org.mmeengine.app.lab.decode.HexText;
import picocli.CommandLine;

/** {@code mme decode}. */
@CommandLine.Command(
        name = "decode",
        description = "Explains Sv and S101 messages, given as hex or in a pcap or pcapng file. Keys are hidden.")
public final class DecodeCommand implements Callable<Integer> {
    private static final int GZIP_MAGIC = 0x1f8b;

    @CommandLine.Spec
    private CommandLine.Model.@Nullable CommandSpec spec;

    @CommandLine.Parameters(
            arity = "1..*",
            paramLabel = "HEX|FILE|-",
            hideParamSyntax = true,
            description = "Hex, a file of hex, a capture, or - for standard input.")
    private List<String> words = List.of();

    @CommandLine.Option(names = "--json", description = "Print a JSON array in place of trees.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        CommandLine command = requireNonNull(spec).commandLine();
        String input = String.join(" ", words);
        DecodeOutput listing = new DecodeOutput(command.getOut(), json);
        Capture.Summary capture = null;
        try (listing) {
            if (input.equals("-")) {
                capture = decode("standard input", System.in, listing);
            } else if (new File(input).exists()) {
                // Unlike a channel's stream, this one can read a pipe.
                try (InputStream in = new FileInputStream(input)) {
                    capture = decode(input, in, listing);
                }
            } else {
                listing.addPasted(hex(input));
            }
        }
        if (capture != null) {
            command.getErr()
                    .println("frames: " + capture.frames() + ", Sv and S101 messages: " + listing.messages() + ", bad: "
                            + listing.bad());
            if (!capture.unknownLinkTypes().isEmpty()) {
                throw new IOException("frames of link type " + capture.unknownLinkTypes()
                        + " were passed over: only Ethernet, loopback, raw IP and Linux SLL can be read");
            }
        }
        return listing.bad() == 0 ? 0 : 1;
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

    /** Returns null for hex. */
    private static Capture.@Nullable Summary decode(String name, InputStream stream, DecodeOutput listing)
            throws IOException {
        try {
            InputStream in = new BufferedInputStream(stream);
            if (Capture.magic(in) >>> 16 == GZIP_MAGIC) {
                in = new BufferedInputStream(new GZIPInputStream(in));
            }
            if (!Capture.startsWith(Capture.magic(in))) {
                listing.addPasted(HexText.read(in));
                return null;
            }
            TrafficFilter filter = new TrafficFilter();
            return Capture.read(in, packet -> {
                if (filter.accepts(packet)) {
                    listing.add(packet);
                }
            });
        } catch (IOException e) {
            throw new IOException(name + ": " + requireNonNullElse(e.getMessage(), "it is cut short"), e);
        }
    }
}
