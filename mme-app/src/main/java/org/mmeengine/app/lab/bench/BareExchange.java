package org.mmeengine.app.lab.bench;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.mmeengine.app.lab.load.Exchange;
import org.mmeengine.app.lab.load.LoadNetwork;
import org.mmeengine.model.Endpoint;
import org.mmeengine.time.Loop;
import org.mmeengine.transport.Transport;

/**
 * The four datagrams of an SRVCC on the same sockets and threads, with no parsing and no state. Each carries the
 * handover's planned time where its TEID and sequence number would be, and its end reaches the listeners' thread.
 */
final class BareExchange implements Exchange {
    private static final int TYPE = 1;
    private static final int TIME = 4;

    private final Loop loop;
    private final Finish finish;
    private final byte[] request;
    private final byte[] response;
    private final byte[] notification;
    private final byte[] acknowledge;
    private final Transport.Port mme;
    private final Transport.Port msc;
    private final Endpoint mscEndpoint;
    private List<Long> ended = new ArrayList<>();

    BareExchange(LoadNetwork network, RecordedHandover recorded, Finish finish) {
        this.finish = finish;
        loop = network.mme.loop();
        request = recorded.datagrams().get(0);
        response = recorded.datagrams().get(1);
        notification = recorded.datagrams().get(2);
        acknowledge = recorded.datagrams().get(3);
        mme = network.mme.bind(LoadNetwork.ANY_PORT, this::atMme);
        msc = network.peers.bind(LoadNetwork.ANY_PORT, this::atMsc);
        mscEndpoint = msc.local();
    }

    private static byte[] stamped(byte[] datagram, long planned) {
        return ByteBuffer.wrap(datagram.clone()).putLong(TIME, planned).array();
    }

    @Override
    public void start(long planned, boolean emergency) {
        loop.execute(() -> mme.send(mscEndpoint, stamped(request, planned)));
    }

    private void atMsc(Endpoint from, byte[] datagram) {
        if (datagram[TYPE] == request[TYPE]) {
            long planned = ByteBuffer.wrap(datagram).getLong(TIME);
            msc.send(from, stamped(response, planned));
            msc.send(from, stamped(notification, planned));
        }
    }

    private void atMme(Endpoint from, byte[] datagram) {
        if (datagram[TYPE] == notification[TYPE]) {
            long planned = ByteBuffer.wrap(datagram).getLong(TIME);
            mme.send(from, stamped(acknowledge, planned));
            ended.add(planned);
            if (ended.size() == 1) {
                loop.execute(this::handOver);
            }
        }
    }

    /** In batches, as the engine does. */
    private void handOver() {
        List<Long> batch = ended;
        ended = new ArrayList<>();
        loop.sideline().execute(() -> batch.forEach(planned -> finish.finished(planned, false, End.COMPLETED)));
    }

    @Override
    public void close() {
        mme.close();
        msc.close();
    }
}
