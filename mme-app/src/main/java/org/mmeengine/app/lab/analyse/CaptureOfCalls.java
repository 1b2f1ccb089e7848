package org.mmeengine.app.lab.analyse;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.lab.capture.Capture;
import org.mmeengine.app.lab.capture.TimeOrder;
import org.mmeengine.transport.PcapWriter;

/** Writes the datagrams of some calls in order of time. An old file stays until there is something to replace it with. */
public final class CaptureOfCalls implements Closeable {
    private final Path file;
    private final TimeOrder order = new TimeOrder(this::write);
    private @Nullable PcapWriter pcap;

    public CaptureOfCalls(Path file) {
        this.file = file;
    }

    public void add(TrackedCall call) {
        call.packets().forEach(order::add);
    }

    /** With no call, it writes a capture that is empty. */
    public void finish() {
        order.finish();
        try {
            open().close();
        } catch (IOException e) {
            throw named(e);
        }
    }

    private void write(Capture.Packet packet) {
        try {
            open().accept(packet.datagram());
        } catch (IOException e) {
            throw named(e);
        } catch (UncheckedIOException e) {
            throw named(requireNonNull(e.getCause()));
        }
    }

    private PcapWriter open() throws IOException {
        if (pcap == null) {
            pcap = PcapWriter.create(file);
        }
        return pcap;
    }

    private UncheckedIOException named(IOException e) {
        return new UncheckedIOException(file + ": " + e.getMessage(), e);
    }

    @Override
    public void close() throws IOException {
        if (pcap != null) {
            pcap.close();
        }
    }
}
