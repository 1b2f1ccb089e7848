package org.mmeengine.autoconfigure;

import org.mmeengine.api.Envelope;
import org.mmeengine.api.Event;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.PayloadApplicationEvent;
import org.springframework.context.event.SimpleApplicationEventMulticaster;

/**
 * Gives an event of the engine to every listener, although an earlier one throws: the next may be the one that sends the
 * Handover Command. The application's other events go as with Spring's default.
 */
final class IsolatingMulticaster extends SimpleApplicationEventMulticaster {
    private static final Logger LOG = LoggerFactory.getLogger(IsolatingMulticaster.class);

    IsolatingMulticaster(BeanFactory factory) {
        super(factory);
    }

    @Override
    protected void invokeListener(ApplicationListener<?> listener, ApplicationEvent published) {
        try {
            super.invokeListener(listener, published);
        } catch (RuntimeException | Error fault) {
            Object payload = published instanceof PayloadApplicationEvent<?> carrier ? carrier.getPayload() : published;
            if (!((payload instanceof Envelope envelope ? envelope.event() : payload) instanceof Event event)) {
                throw fault;
            }
            LOG.error("A listener threw on {}", event.type(), fault);
        }
    }
}
