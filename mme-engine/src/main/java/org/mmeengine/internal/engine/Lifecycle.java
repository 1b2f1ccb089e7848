package org.mmeengine.internal.engine;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.Envelope;
import org.mmeengine.internal.gtp.GtpNode;
import org.mmeengine.time.Loop;
import org.mmeengine.transport.Transport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts an engine's parts in their order, and closes them in the reverse, whichever thread asks and however far the start came. */
public final class Lifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(Core.LOGGER);
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final Duration STORE_TIMEOUT = Duration.ofSeconds(5);

    public final Core core;
    public final Gateway gateway;

    /** Completes when it serves. */
    public final CompletableFuture<@Nullable Void> activated = new CompletableFuture<>();

    /** Completes, with the reason, when it has given way to another engine. */
    public final CompletableFuture<String> fenced = new CompletableFuture<>();

    private final Config config;
    private final AddressWatch addresses;
    private final Loop loop;
    private final @Nullable Transport ownTransport;
    private final PersistentState state;
    private final CompletableFuture<@Nullable Void> closed = new CompletableFuture<>();

    /** It closes the transport only if that is its own. */
    public Lifecycle(
            Config config,
            Transport transport,
            boolean ownsTransport,
            StateConfig stateConfig,
            List<Consumer<? super Envelope>> listeners) {
        this.config = config;
        loop = transport.loop();
        ownTransport = ownsTransport ? transport : null;
        state = new PersistentState(loop, stateConfig, transport.random());
        try {
            core = new Core(config, transport, state, listeners);
        } catch (RuntimeException e) {
            if (ownsTransport) {
                transport.close();
            }
            throw e;
        }
        gateway = new Gateway(core, config.limits().commandQueue());
        addresses = new AddressWatch(
                transport,
                core.context.loop(),
                core.nodes().stream().map(node -> node.local().address()).toList());
        state.onTakeover(() -> loop.execute(() -> fence("another engine has taken its store over")));
    }

    /** Starts once the addresses are here and their ports are free, and gives way when an address goes. */
    public void standBy() {
        try {
            state.standBy();
        } catch (IOException e) {
            close();
            throw stateFailure(e);
        }
        awaitAddresses();
    }

    public boolean hasStandby() {
        return state.hasStandby();
    }

    private void awaitAddresses() {
        addresses.when(
                true,
                () -> loop.storage().execute(() -> {
                    try {
                        core.nodes().forEach(GtpNode::bind);
                    } catch (UncheckedIOException portIsTaken) {
                        awaitAddresses();
                        return;
                    }
                    try {
                        start();
                        addresses.when(false, () -> fence("its address has left this machine"));
                    } catch (RuntimeException e) {
                        LOG.error("The standby could not take over: {}", e.getMessage());
                        activated.completeExceptionally(e);
                    }
                }));
    }

    private void fence(String reason) {
        if (!core.isClosed()) {
            LOG.error("The engine falls silent, as {}", reason);
            state.journal.abandon();
            core.nodes().forEach(GtpNode::stopReading);
            close();
            fenced.complete(reason);
        }
    }

    public void start() {
        try {
            // In this order, a start that fails for a taken port does not count as a restart.
            core.nodes().forEach(GtpNode::bind);
            if (config.dscp() != null) {
                int dscp = config.dscp();
                core.nodes().forEach(node -> node.mark(dscp));
            }
            core.restartCounter = openState();
            CompletableFuture<@Nullable Void> started = gateway.act(core::start);
            if (!loop.ownsCaller()) {
                started.join();
            }
            var unused = started.thenRun(() -> activated.complete(null));

        } catch (RuntimeException e) {
            close();
            if (!(e instanceof CompletionException && e.getCause() instanceof RuntimeException onLoop)) {
                throw e;
            }
            throw onLoop instanceof UncheckedIOException io ? stateFailure(requireNonNull(io.getCause())) : onLoop;
        }
    }

    private int openState() {
        try {
            return state.open();
        } catch (IOException e) {
            throw stateFailure(e);
        } catch (UncheckedIOException e) {
            throw stateFailure(requireNonNull(e.getCause()));
        }
    }

    /** The JDK's own file errors give only the path as their message. */
    private UncheckedIOException stateFailure(IOException e) {
        return new UncheckedIOException(
                "cannot keep the " + (state.journal.isOn() ? "state" : "restart counter") + ": "
                        + (e instanceof FileSystemException ? e : e.getMessage()),
                e);
    }

    public void close() {
        if (gateway.shut()) {
            boolean fromInside = loop.ownsCaller();
            try {
                loop.execute(() -> core.close(() -> {
                    gateway.refuseUnstored();
                    loop.sideline().execute(() -> {
                        closeStore();
                        closed.complete(null);
                        if (fromInside && ownTransport != null) {
                            ownTransport.close();
                        }
                    });
                }));
            } catch (RejectedExecutionException loopHasEnded) {
                closeStore();
                closed.complete(null);
            }
        }
        await(closed);
        if (ownTransport != null && !loop.ownsCaller()) {
            ownTransport.close();
        }
    }

    /** On a thread of the store's, as the store may hang. The folder is freed in any case. */
    private void closeStore() {
        FutureTask<@Nullable Void> closing = new FutureTask<>(() -> {
            try (Closeable store = state::closeStore) {
                core.context.events().stored().close();
            }
            return null;
        });
        try (RestartCounter counter = state.counter) {
            try {
                loop.spareStorage().execute(closing);
            } catch (RejectedExecutionException loopHasEnded) {
                closing.run();
            }
            closing.get(STORE_TIMEOUT.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException | ExecutionException | TimeoutException | RuntimeException e) {
            closing.cancel(true);
            LOG.warn("The state was not closed in order", e);
        }
    }

    private void await(CompletableFuture<?> future) {
        try {
            if (!loop.ownsCaller()) {
                future.get(TIMEOUT.toSeconds(), TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | TimeoutException e) {
            LOG.warn("Stopped waiting for the engine's thread or a listener", e);
        }
    }
}
