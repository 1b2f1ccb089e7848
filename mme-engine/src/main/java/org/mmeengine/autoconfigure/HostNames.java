package org.mmeengine.autoconfigure;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.PeerSettings;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets an engine start without the peers whose host names are not found, as when the name server boots later, and asks for them
 * until they are. It stops when somebody else changes the peers.
 */
final class HostNames {
    private static final Logger LOG = LoggerFactory.getLogger(HostNames.class);
    private static final Duration RETRY = Duration.ofSeconds(5);

    private final MmeProperties properties;
    private final BiFunction<String, IpAddress, Endpoint> lookUp;
    private final Executor later;
    private final List<String> unresolved = new ArrayList<>();

    /** A name that was found once keeps its address, as at any start. */
    private final Map<List<Object>, Endpoint> found = new HashMap<>();

    HostNames(MmeProperties properties) {
        this(properties, Endpoint::lookUp, CompletableFuture.delayedExecutor(RETRY.toSeconds(), TimeUnit.SECONDS));
    }

    HostNames(MmeProperties properties, BiFunction<String, IpAddress, Endpoint> lookUp, Executor later) {
        this.properties = properties;
        this.lookUp = lookUp;
        this.later = later;
    }

    EngineSettings settings() {
        unresolved.clear();
        return new EngineSettings(
                properties,
                (text, ours) -> found.computeIfAbsent(List.of(text, ours), key -> lookUp.apply(text, ours)),
                unresolved);
    }

    void keepAsking(MmeEngine engine) {
        if (!unresolved.isEmpty()) {
            LOG.warn(
                    "No host is found for {}. The engine serves without, and asks again every {} s",
                    unresolved,
                    RETRY.toSeconds());
            askLater(engine, engine.peerSettings());
        }
    }

    private void askLater(MmeEngine engine, PeerSettings ours) {
        later.execute(() -> {
            try {
                ask(engine, ours);
            } catch (RuntimeException e) {
                LOG.warn("Host names are no longer asked for: {}", e.getMessage());
            }
        });
    }

    private void ask(MmeEngine engine, PeerSettings ours) {
        PeerSettings next = settings().peers();
        if (!engine.peerSettings().equals(ours)
                || !engine.inspect().handle((view, closed) -> closed == null).join()) {
            return;
        }
        if (!next.equals(ours)) {
            engine.setPeers(next).join();
            LOG.info("A host name is found now, and its peer is in use");
        }
        if (!unresolved.isEmpty()) {
            askLater(engine, next);
        }
    }
}
