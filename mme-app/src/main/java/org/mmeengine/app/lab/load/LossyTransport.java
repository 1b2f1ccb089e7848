package org.mmeengine.app.lab.load;

import java.util.SplittableRandom;
import org.mmeengine.model.Endpoint;
import org.mmeengine.transport.ForwardingTransport;
import org.mmeengine.transport.Transport;

/** A transport that loses some of what it is given to send. */
final class LossyTransport extends ForwardingTransport {
    private final double loss;

    private LossyTransport(Transport inner, double loss) {
        super(inner);
        this.loss = loss;
    }

    static Transport around(Transport inner, double loss) {
        return loss == 0 ? inner : new LossyTransport(inner, loss);
    }

    @Override
    public Port bind(Endpoint local, Receiver receiver) {
        SplittableRandom random = new SplittableRandom();
        return new ForwardingPort(super.bind(local, receiver)) {
            @Override
            public void send(Endpoint to, byte[] payload) {
                if (random.nextDouble() >= loss) {
                    super.send(to, payload);
                }
            }
        };
    }
}
