package org.mmeengine.app.lab.scenario.report;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;
import org.mmeengine.transport.Datagram;
import org.mmeengine.transport.PcapWriter;

/** Writes runs to a pcap file that only its owner can read. */
public final class Captures implements Closeable {
    private static final int GRE = 47;

    private final PcapWriter writer;
    private Instant latest = Instant.EPOCH;

    public Captures(Path file) throws IOException {
        writer = PcapWriter.create(file);
    }

    /** Virtual time starts afresh in each run, so a run is moved to a second after the one before it. */
    public void add(RunResult outcome) {
        if (outcome.capture().isEmpty()) {
            return;
        }
        Instant first = outcome.capture().get(0).datagram().time();
        Duration shift = first.isAfter(latest)
                ? Duration.ZERO
                : Duration.between(first, latest).plusSeconds(1);
        for (RunResult.Packet packet : outcome.capture()) {
            Datagram datagram = packet.datagram();
            latest = datagram.time().plus(shift);
            if (packet.gre()) {
                writer.writeIp(latest, datagram.from().address(), datagram.to().address(), GRE, datagram.payload());
            } else {
                writer.accept(new Datagram(latest, datagram.from(), datagram.to(), datagram.payload()));
            }
        }
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }
}
