package org.mmeengine.app.lab;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mmeengine.transport.Datagram;

/** The output of {@code mme decode}, written as it comes: trees, or one JSON array with a message on each line. */
final class Listing implements AutoCloseable {
    private final PrintWriter out;
    private final boolean json;
    private long messages;
    private long bad;

    Listing(PrintWriter out, boolean json) {
        this.out = out;
        this.json = json;
    }

    void add(byte[] datagram) {
        add(datagram, JsonNodeFactory.instance.objectNode(), List.of());
    }

    void add(Capture.Packet packet) {
        Datagram datagram = packet.datagram();
        ObjectNode origin = JsonNodeFactory.instance
                .objectNode()
                .put("frame", packet.frame())
                .put("time", datagram.time().toString())
                .put("from", datagram.from().toString())
                .put("to", datagram.to().toString());
        String heading =
                "Frame " + packet.frame() + ", " + datagram.time() + ", " + datagram.from() + " > " + datagram.to();
        int missing = packet.length() - datagram.payload().length();
        if (missing > 0) {
            origin.put("octetsNotCaptured", missing);
            heading += ", the last " + missing + " octets were not captured";
        }
        add(datagram.payload().toArray(), origin, List.of(heading));
    }

    private void add(byte[] datagram, ObjectNode origin, List<String> heading) {
        for (Explanation message : Explanation.of(datagram)) {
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

    long messages() {
        return messages;
    }

    long bad() {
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
