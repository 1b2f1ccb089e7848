package org.mmeengine.autoconfigure;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.Envelope;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ApplicationContextEvent;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.core.Ordered;

/**
 * Publishes the events of every engine bean to the application, bare and in their envelopes. It holds those that come
 * before the {@code @EventListener}s are registered, and ends the engines while listeners and web server still run.
 */
final class EventRelay
        implements Consumer<Envelope>, BeanPostProcessor, ApplicationListener<ApplicationContextEvent>, Ordered {
    private static final Logger LOG = LoggerFactory.getLogger(EventRelay.class);

    /** Past this the engine's listener thread waits, and the engine's own backlog limit takes over. */
    private static final int MAX_HELD = 10_000;

    private final ApplicationContext context;
    private final Set<MmeEngine> engines = ConcurrentHashMap.newKeySet();
    private final Queue<Envelope> held = new ArrayDeque<>();
    private volatile boolean open;

    EventRelay(ApplicationContext context) {
        this.context = context;
    }

    /** Builds an engine that has this as its listener from the start. */
    MmeEngine start(MmeEngine.Builder builder) {
        MmeEngine engine = builder.envelopeListener(this).build();
        engines.add(engine);
        return engine;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof MmeEngine usersOwn && engines.add(usersOwn)) {
            usersOwn.addEnvelopeListener(this);
        }
        return bean;
    }

    @Override
    public void accept(Envelope envelope) {
        if (open || !hold(envelope)) {
            publish(envelope);
        }
    }

    private void publish(Envelope envelope) {
        try {
            context.publishEvent(envelope.event());
        } finally {
            context.publishEvent(envelope);
        }
    }

    private synchronized boolean hold(Envelope envelope) {
        try {
            while (!open && held.size() >= MAX_HELD) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return !open && held.add(envelope);
    }

    /** The next held event. Only when there is none may later ones pass, so that the order is kept. */
    private synchronized @Nullable Envelope release() {
        Envelope next = held.poll();
        open = next == null;
        notifyAll();
        return next;
    }

    @Override
    public void onApplicationEvent(ApplicationContextEvent event) {
        if (!context.equals(event.getApplicationContext())) {
            return;
        }
        if (event instanceof ContextRefreshedEvent) {
            // An engine serves its peers unasked, so lazy initialization must not put it off.
            context.getBeansOfType(MmeEngine.class);
            publishHeld();
        } else if (event instanceof ContextClosedEvent && !engines.isEmpty()) {
            stop(context.getBean(MmeProperties.class).shutdownTimeout());
        }
    }

    private void publishHeld() {
        for (Envelope next = release(); next != null; next = release()) {
            try {
                publish(next);
            } catch (RuntimeException e) {
                LOG.error("A listener threw on {}", next.event().type(), e);
            }
        }
    }

    private void stop(Duration timeout) {
        LOG.info("Stopping: new procedures are refused, and running ones have {} ms to finish", timeout.toMillis());
        try {
            CompletableFuture.allOf(engines.stream().map(EventRelay::drain).toArray(CompletableFuture<?>[]::new))
                    .get(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            LOG.warn("mme.shutdown-timeout has passed: the procedures that still run are ended");
        } catch (ExecutionException e) {
            LOG.debug("An engine was closed already", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        engines.forEach(MmeEngine::close);
    }

    /** Nobody moves virtual time while this thread waits, and a host's mock gives no future. */
    private static CompletableFuture<?> drain(MmeEngine engine) {
        CompletableFuture<?> drained = engine.drain();
        return drained == null || engine.isOnVirtualTime() ? CompletableFuture.completedFuture(null) : drained;
    }

    /** Before the application's own listeners for the context's close, which can then count on having every event. */
    @Override
    public int getOrder() {
        return 0;
    }
}
