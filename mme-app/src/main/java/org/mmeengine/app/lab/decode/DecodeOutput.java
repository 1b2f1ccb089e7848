package org.mmeengine.app.lab.decode;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mmeengine.app.lab.capture.Capture;
import org.mmeengine.app.lab.capture.DatagramFinder;
import org.mmeengine.app.lab.capture.FrameCounts;
import org.mmeengine.app.lab.capture.MessageStart;
import org.mmeengine.app.lab.capture.PastedFrame;
import org.mmeengine.transport.Datagram;

/** The output of {@code mme decode}, written as it comes: trees, or one JSON array with a message on each line. */
public final class DecodeOutput implements AutoCloseable {
    private final PrintWriter out;
    private final boolean json;
    private long messages;
    private long bad;

    public DecodeOutput(PrintWriter out, boolean json) {
        this.out = out;
        this.json = json;
    }

    /** Adds messages, and whole frames. Those have no time, and are taken for Sv or S101 whatever their port. */
    public void addPasted(List<byte[]> pieces) throws IOException {
        DatagramFinder datagrams = new DatagramFinder(packet -> add(packet, false), new FrameCounts());
        long frames = 0;
        for (byte[] piece : pieces) {
            PastedFrame frame = MessageStart.messageLength(piece, 0) == piece.length
                    ? null
                    : PastedFrame.at(piece, 0, piece.length, frames + 1);
            if (frame == null) {
                add(Explanation.of(piece), JsonNodeFactory.instance.objectNode(), List.of());
            } else {
                frames++;
                datagrams.add(frame.packet());
            }
        }
        datagrams.finish();
        if (messages == 0) {
            throw new IOException("the hex is an IP packet, and no UDP datagram starts in it");
        }
    }

    public void add(Capture.Packet packet) {
        add(packet, true);
    }

    private void add(Capture.Packet packet, boolean timed) {
        Datagram datagram = packet.datagram();
        ObjectNode origin = JsonNodeFactory.instance.objectNode().put("frame", packet.frame());
        if (!packet.file().isEmpty()) {
            origin.put("file", packet.file());
        }
        if (timed) {
            origin.put("time", datagram.time().toString());
        }
        origin.put("from", datagram.from().toString()).put("to", datagram.to().toString());
        String heading = "Frame " + packet.frame() + (packet.file().isEmpty() ? "" : " of " + packet.file()) + ", "
                + (timed ? datagram.time() + ", " : "") + datagram.from() + " > " + datagram.to();
        byte[] payload = datagram.payload().toArray();
        int missing = packet.length() - payload.length;
        if (missing > 0) {
            origin.put("octetsNotCaptured", missing);
            heading += ", the last " + missing + " octets were not captured";
        }
        add(missing > 0 ? Explanation.ofStart(payload) : Explanation.of(payload), origin, List.of(heading));
    }

    private void add(List<Explanation> datagram, ObjectNode origin, List<String> heading) {
        for (Explanation message : datagram) {
            if (json) {
                out.print((messages == 0 ? "[\n" : ",\n") + origin.deepCopy().setAll(message.json()));
            } else {
                String text =
                        Stream.concat(heading.stream(), message.tree().stream()).collect(Collectors.joining("\n"));
                out.print((messages == 0 ? "" : "\n") + text + "\n");
            }
            out.flush();
            messages++;
            bad += message.isValid() ? 0 : 1;
        }
    }

    public long messages() {
        return messages;
    }

    public long bad() {
        return bad;
    }

    /** The JSON is whole even when the input was not. */
    @Override
    public void close() {
        if (json) {
            out.print(messages == 0 ? "[]\n" : "\n]\n");
        }
        out.flush();
    }
}
