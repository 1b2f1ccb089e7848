package org.mmeengine;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.Command;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.EngineView;
import org.mmeengine.api.Event;
import org.mmeengine.api.Limits;
import org.mmeengine.api.MscSelector;
import org.mmeengine.api.PeerView;
import org.mmeengine.api.RestartCounterStore;
import org.mmeengine.api.S101Settings;
import org.mmeengine.api.SvSettings;
import org.mmeengine.api.UeView;
import org.mmeengine.internal.chart.Chart;
import org.mmeengine.internal.check.Check;
import org.mmeengine.internal.gtp.GtpNode;
import org.mmeengine.internal.gtp.RestartCounterFile;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Subnet;
import org.mmeengine.model.UeId;
import org.mmeengine.time.Loop;
import org.mmeengine.transport.Transport;
import org.mmeengine.transport.UdpTransport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The MME's side of Sv and S101. The host gives it {@link Command}s and gets {@link Event}s.
 *
 * <p>Every method may be called from any thread, a listener included, and only {@link #close} blocks. The futures
 * complete on the engine's own thread, so what is chained to them must not block either.
 */
public final class MmeEngine implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(MmeEngine.class);
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final List<Consumer<? super Event>> listeners;
    private final @Nullable Transport ownTransport;
    private final Loop loop;
    private final Core core;
    private final RestartCounterStore store;
    private final int restartCounter;
    private final Gateway gateway;
    private final CompletableFuture<@Nullable Void> closed = new CompletableFuture<>();

    /** A builder with neither interface on. */
    public static Builder builder() {
        return new Builder();
    }

    private MmeEngine(Builder settings) {
        Transport transport = settings.transport != null ? settings.transport : new UdpTransport();
        ownTransport = settings.transport == null ? transport : null;
        loop = transport.loop();
        listeners = new CopyOnWriteArrayList<>(settings.listeners);
        store = settings.store != null
                ? settings.store.get()
                : () -> transport.random().nextInt(256);
        core = new Core(settings, transport, listeners);
        gateway = new Gateway(core, settings.limits.commandQueue());
        try {
            // In this order, a start that fails for a taken port does not count as a restart.
            core.nodes().forEach(GtpNode::bind);
            restartCounter = store.raise() & 0xff;
        } catch (IOException e) {
            close();
            throw new UncheckedIOException("cannot keep the restart counter: " + describe(e), e);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        await(gateway.act(() -> core.nodes().forEach(node -> node.start(restartCounter))));
    }

    /** The JDK's own file errors give only the path as their message. */
    private static @Nullable String describe(IOException e) {
        return e instanceof FileSystemException ? e.toString() : e.getMessage();
    }

    /**
     * Gives the engine a command. Commands from one thread are taken in order.
     *
     * @return completes once the engine has taken it, or with a {@link CommandRefusedException} if nothing came of it
     */
    public CompletableFuture<@Nullable Void> submit(UeId ue, Command command) {
        return gateway.submit(requireNonNull(ue, "ue"), requireNonNull(command, "command"));
    }

    /** Adds a listener, as {@link Builder#listener} does. It gets the events from now on. */
    public void addListener(Consumer<? super Event> listener) {
        listeners.add(requireNonNull(listener, "listener"));
    }

    /** Removes a listener. It may still get the event that is being delivered. */
    public void removeListener(Consumer<? super Event> listener) {
        listeners.remove(listener);
    }

    /** The UE's procedures, or nothing if the engine holds none. */
    public CompletableFuture<Optional<UeView>> view(UeId ue) {
        return gateway.ask(() -> core.view(ue));
    }

    /** The MSCs and access nodes. */
    public CompletableFuture<List<PeerView>> peers() {
        return gateway.ask(core::peers);
    }

    /** Counts of all that the engine holds. */
    public CompletableFuture<EngineView> inspect() {
        return gateway.ask(core::inspect);
    }

    /** Keeps new handovers from an MSC. Those in progress go on. An unknown MSC is refused as not found. */
    public CompletableFuture<@Nullable Void> drainMsc(Endpoint msc) {
        return gateway.act(() -> core.setDrained(msc, true));
    }

    /** Lets a drained MSC take handovers again. */
    public CompletableFuture<@Nullable Void> resumeMsc(Endpoint msc) {
        return gateway.act(() -> core.setDrained(msc, false));
    }

    /**
     * Refuses new procedures from now on, as the first step of a shutdown.
     *
     * @return completes when those in progress have ended; UEs that are only pre-registered do not count
     */
    public CompletableFuture<@Nullable Void> drain() {
        return gateway.act(core::drain).thenCompose(draining -> core.idle);
    }

    /** The Sv socket, with its real port; empty if Sv is off. */
    public Optional<Endpoint> svEndpoint() {
        return Optional.ofNullable(core.svNode).map(GtpNode::local);
    }

    /** The S101 socket, with its real port; empty if S101 is off. */
    public Optional<Endpoint> s101Endpoint() {
        return Optional.ofNullable(core.s101Node).map(GtpNode::local);
    }

    /** The restart counter of this run (TS 23.007 18). */
    public int restartCounter() {
        return restartCounter;
    }

    /**
     * Ends every open procedure with its event, and frees the sockets, the state folder and the transport if the engine
     * made it. It waits up to 10 seconds for the listeners to get those events, unless a listener is the caller.
     */
    @Override
    public void close() {
        if (gateway.shut()) {
            boolean fromInside = loop.ownsCaller();
            try {
                loop.execute(() -> {
                    core.close();
                    closeStore();
                    loop.sideline().execute(() -> {
                        closed.complete(null);
                        if (fromInside && ownTransport != null) {
                            ownTransport.close();
                        }
                    });
                });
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

    private void closeStore() {
        try {
            store.close();
        } catch (IOException | RuntimeException e) {
            LOG.warn("The restart counter's store did not close", e);
        }
    }

    private void await(CompletableFuture<?> future) {
        try {
            if (!loop.ownsCaller()) {
                future.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | TimeoutException e) {
            LOG.warn("Stopped waiting for the engine's thread or a listener", e);
        }
    }

    /** The settings of an engine. Give it at least one of {@link #sv} and {@link #s101}. */
    public static final class Builder {
        final List<Consumer<? super Event>> listeners = new ArrayList<>();
        final List<EngineObserver> observers = new ArrayList<>();

        @Nullable
        SvSettings sv;

        @Nullable
        S101Settings s101;

        @Nullable
        Transport transport;

        @Nullable
        MscSelector mscSelector;

        @Nullable
        Supplier<RestartCounterStore> store;

        ChartRuntime runtime = ChartRuntime.SPRING;
        Limits limits = Limits.builder().build();
        List<Subnet> trustedNetworks = List.of();

        /** Tests put a faulty chart here. */
        Function<String, Chart> charts = Chart::bundled;

        private Builder() {}

        /** Turns Sv on. */
        public Builder sv(SvSettings settings) {
            sv = requireNonNull(settings);
            return this;
        }

        /** Turns S101 on. With the same {@code bind} as Sv, the two share a socket. */
        public Builder s101(S101Settings settings) {
            s101 = requireNonNull(settings);
            return this;
        }

        /**
         * Adds a listener. All listeners get all events, in order, on one thread that is not the engine's. One that is
         * slow delays the others and in the end stops new procedures; what it throws is logged.
         */
        public Builder listener(Consumer<? super Event> listener) {
            listeners.add(requireNonNull(listener));
            return this;
        }

        /** Adds an observer, for metrics and traces. */
        public Builder observer(EngineObserver observer) {
            observers.add(requireNonNull(observer));
            return this;
        }

        /** Runs on this transport, which the caller closes after the engine. By default the engine has its own UDP. */
        public Builder transport(Transport transport) {
            this.transport = requireNonNull(transport);
            return this;
        }

        /** What runs the charts; {@link ChartRuntime#SPRING} by default. */
        public Builder runtime(ChartRuntime runtime) {
            this.runtime = requireNonNull(runtime);
            return this;
        }

        /**
         * Keeps the restart counter in this folder, which no other engine may use. With neither this nor a {@link
         * #restartCounterStore} the counter is random, and peers may miss a restart.
         */
        public Builder stateDir(Path folder) {
            requireNonNull(folder);
            store = () -> new RestartCounterFile(folder);
            return this;
        }

        /** Keeps the restart counter in the host's own store, in place of a {@link #stateDir}. */
        public Builder restartCounterStore(RestartCounterStore store) {
            requireNonNull(store);
            this.store = () -> store;
            return this;
        }

        /** Takes requests from these networks too, beside the configured peers and the addresses that they announce. */
        public Builder trustedNetworks(List<Subnet> networks) {
            trustedNetworks = List.copyOf(networks);
            return this;
        }

        /** The bounds on what the engine takes on. */
        public Builder limits(Limits limits) {
            this.limits = requireNonNull(limits);
            return this;
        }

        /** Finds the MSCs for each handover, in place of {@link SvSettings#mscs}. */
        public Builder mscSelector(MscSelector selector) {
            mscSelector = requireNonNull(selector);
            return this;
        }

        /**
         * Binds the sockets, raises the restart counter and starts the engine.
         *
         * @throws UncheckedIOException if a socket cannot be bound, or the restart counter cannot be kept
         */
        public MmeEngine build() {
            Check.that(sv != null || s101 != null, "sv", "or s101 is required");
            return new MmeEngine(this);
        }
    }
}
