package org.mmeengine.transport;

import static java.util.Objects.requireNonNull;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Shows each datagram of another transport to a recorder, such as a {@link PcapWriter}, on the loop. A datagram between
 * two of its own sockets is shown once, when it is sent.
 */
public final class RecordingTransport extends ForwardingTransport implements Transport {
    private static final Logger LOG = LoggerFactory.getLogger(RecordingTransport.class);

    private final Consumer<Datagram> recorder;
    private final Set<Endpoint> own = ConcurrentHashMap.newKeySet();
    private boolean warned;

    /** Closing this closes {@code inner}, but not the recorder. */
    public RecordingTransport(Transport inner, Consumer<Datagram> recorder) {
        super(inner);
        this.recorder = recorder;
    }

    @Override
    public Port bind(Endpoint wanted, Receiver receiver) {
        AtomicReference<Endpoint> bound = new AtomicReference<>(wanted);
        Port port = super.bind(wanted, (from, payload) -> {
            if (!own.contains(from)) {
                show(from, requireNonNull(bound.get()), payload);
            }
            receiver.receive(from, payload);
        });
        Endpoint local = port.local();
        bound.set(local);
        own.add(local);
        return new ForwardingPort(port) {

            @Override
            public void send(Endpoint to, byte[] payload) {
                show(local, to, payload);
                port.send(to, payload);
            }

            @Override
            public void close() {
                port.close();
                own.remove(local);
            }
        };
    }

    /** A full disk must not drop calls. */
    private void show(Endpoint from, Endpoint to, byte[] payload) {
        try {
            recorder.accept(new Datagram(loop().now(), from, to, Bytes.of(payload)));
        } catch (RuntimeException e) {
            if (!warned) {
                warned = true;
                LOG.error("The recorder failed, and the recording has gaps from here on", e);
            }
        }
    }
}
