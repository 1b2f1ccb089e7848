package org.mmeengine;

import static java.util.Objects.requireNonNull;

import io.github.resilience4j.circuitbreaker.CircuitBreakerRegistry;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.Command;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.DnsResolver;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.EngineView;
import org.mmeengine.api.Envelope;
import org.mmeengine.api.Event;
import org.mmeengine.api.EventBuffer;
import org.mmeengine.api.Limits;
import org.mmeengine.api.MscSelector;
import org.mmeengine.api.OnStoreFailure;
import org.mmeengine.api.PeerSettings;
import org.mmeengine.api.PeerView;
import org.mmeengine.api.RestartCounterStore;
import org.mmeengine.api.S101Settings;
import org.mmeengine.api.Selection;
import org.mmeengine.api.StateStore;
import org.mmeengine.api.Submission;
import org.mmeengine.api.SvSettings;
import org.mmeengine.api.UeView;
import org.mmeengine.internal.chart.Chart;
import org.mmeengine.internal.check.Check;
import org.mmeengine.internal.engine.Config;
import org.mmeengine.internal.engine.Core;
import org.mmeengine.internal.engine.Gateway;
import org.mmeengine.internal.engine.Lifecycle;
import org.mmeengine.internal.engine.StateConfig;
import org.mmeengine.internal.gtp.GtpNode;
import org.mmeengine.internal.store.postgres.PostgresConfig;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.Subnet;
import org.mmeengine.model.UeId;
import org.mmeengine.time.VirtualTime;
import org.mmeengine.transport.Transport;
import org.mmeengine.transport.UdpTransport;

/**
 * The MME's side of Sv and S101. The host gives it {@link Command}s and gets {@link Event}s.
 *
 * <p>Every method may be called from any thread, a listener included, and only {@link #close} blocks. The futures
 * complete on the engine's own thread, so what is chained to them must not block either.
 */
public final class MmeEngine implements AutoCloseable {

    private static final int LARGEST_PAGE = 1000;

    private final List<Consumer<? super Envelope>> listeners;
    private final Lifecycle lifecycle;
    private final Config config;
    private final Core core;
    private final boolean onVirtualTime;

    private final Gateway gateway;
    private volatile PeerSettings peerSettings;

    /** A listener that takes the event out of its envelope. */
    private record Bare(Consumer<? super Event> listener) implements Consumer<Envelope> {
        @Override
        public void accept(Envelope envelope) {
            listener.accept(envelope.event());
        }
    }

    /** Changes a builder. A Spring host's beans of this type do so in their order, after the settings and the other beans. */
    @FunctionalInterface
    public interface Customizer {
        /** Called once, before {@link Builder#build}. */
        void customize(Builder builder);
    }

    /** A builder with neither interface on. */
    public static Builder builder() {
        return new Builder();
    }

    private MmeEngine(Builder settings) {
        Transport transport = settings.transport != null ? settings.transport : new UdpTransport();
        onVirtualTime = transport.loop() instanceof VirtualTime;
        listeners = new CopyOnWriteArrayList<>(settings.listeners);
        config = settings.config();
        lifecycle = new Lifecycle(config, transport, settings.transport == null, settings.state(), listeners);
        core = lifecycle.core;
        gateway = lifecycle.gateway;
        peerSettings = config.peers();
        if (settings.standby) {
            lifecycle.standBy();
        } else {
            lifecycle.start();
        }
    }

    /**
     * Gives the engine a command. Commands from one thread are taken in order.
     *
     * @return completes once the engine has taken it, or with a {@link CommandRefusedException} if nothing came of it
     */
    public CompletableFuture<@Nullable Void> submit(UeId ue, Command command) {
        return gateway.submit(
                new Submission(requireNonNull(ue, "ue"), requireNonNull(command, "command"), null, null, null),
                true,
                attempt -> null);
    }

    /**
     * As {@link #submit(UeId, Command)}, for a command that is bound to an attempt or has an idempotency key.
     * One UE's commands keep their order. But an emergency or priority call, or a command for a procedure in progress,
     * goes ahead of a queue of other UEs' commands.
     *
     * @return the id of the attempt that the command opened or reached, if any
     */
    public CompletableFuture<Optional<String>> submit(Submission submission) {
        return gateway.submit(requireNonNull(submission, "submission"), false, Optional::ofNullable);
    }

    /** Adds a listener, as {@link Builder#listener} does. It gets the events from now on. The first listener of an engine
     * that has resumed from its store also gets those since the start. */
    public void addListener(Consumer<? super Event> listener) {
        addEnvelopeListener(new Bare(requireNonNull(listener, "listener")));
    }

    /** Removes a listener. It may still get the event that is being delivered. */
    public void removeListener(Consumer<? super Event> listener) {
        listeners.remove(new Bare(listener));
    }

    /** As {@link #addListener}, for one that gets each event with its id, time and attempt. */
    public void addEnvelopeListener(Consumer<? super Envelope> listener) {
        listeners.add(requireNonNull(listener, "listener"));
        core.context.events().listenerAdded();
    }

    /** As {@link #removeListener}. */
    public void removeEnvelopeListener(Consumer<? super Envelope> listener) {
        listeners.remove(listener);
    }

    /**
     * Stores how far a reader of the {@link EventBuffer} has come, for the next run. Without a store it does nothing.
     *
     * @param id the last event that it has confirmed, or null to forget the reader
     */
    public CompletableFuture<@Nullable Void> keepPlace(String reader, @Nullable Long id) {
        requireNonNull(reader, "reader");
        return core.context.journal().isOn()
                ? gateway.change(() -> core.context.events().stored().keepPlace(reader, id))
                : CompletableFuture.completedFuture(null);
    }

    /** The UE's procedures, or nothing if the engine holds none. */
    public CompletableFuture<Optional<UeView>> view(UeId ue) {
        return gateway.askStored(() -> core.view(ue));
    }

    /**
     * A page of the UEs that the engine holds, in their order. Paging gives each UE once, while others come and go.
     *
     * @param after the last UE of the page before, or null for the first page
     * @param limit 1 to 1,000; a shorter page is the last
     */
    public CompletableFuture<List<UeView>> views(@Nullable UeId after, int limit) {
        Check.range(limit, 1, LARGEST_PAGE, "limit");
        return gateway.askStored(() -> core.views(after, limit));
    }

    /** The MSCs and access nodes. */
    public CompletableFuture<List<PeerView>> peers() {
        return gateway.ask(core::peers);
    }

    /**
     * Changes the peers, all or nothing. Calls and sessions at a removed peer run to their end, and a peer that stays keeps
     * its path, breaker and drain.
     *
     * @throws org.mmeengine.model.InvalidFieldException if the engine could not have started with these
     */
    public CompletableFuture<@Nullable Void> setPeers(PeerSettings peers) {
        config.check(peers);
        DnsResolver resolver = config.resolverFor(peers.dns());
        return gateway.act(() -> {
            core.setPeers(peers, resolver);
            peerSettings = peers;
        });
    }

    /** The peers as the builder, or else the latest {@link #setPeers}, gave them. */
    public PeerSettings peerSettings() {
        return peerSettings;
    }

    /**
     * Tells the engine that the state which it took from its store is old, as one from a backup is. Event ids leap ahead, so
     * that none is used twice, and the {@link EventBuffer} starts afresh. The restored sessions that are at rest end, each with
     * its event. If the engine then holds no UE, it raises the restart counter. Attempts in progress go on.
     *
     * @return completes when the buffer has started afresh. Nothing is done if the engine started empty, or was told before
     */
    public CompletableFuture<@Nullable Void> discardState() {
        CompletableFuture<@Nullable Void> reopened = new CompletableFuture<>();
        return gateway.act(() -> core.discardState(reopened)).thenCompose(begun -> reopened);
    }

    /** The MSCs that a handover of this UE would get, and why. It may ask DNS, and starts no call. */
    public CompletableFuture<Selection> explainSelection(UeId ue, SrvccTarget target) {
        CompletableFuture<Selection> answer = new CompletableFuture<>();
        return gateway.act(() -> core.explain(ue, target, answer::complete)).thenCompose(asked -> answer);
    }

    /** Counts of all that the engine holds. */
    public CompletableFuture<EngineView> inspect() {
        return gateway.ask(core::inspect);
    }

    /** Keeps new handovers from an MSC. Those in progress go on. An unknown MSC is refused as not found. */
    public CompletableFuture<@Nullable Void> drainMsc(Endpoint msc) {
        return gateway.change(() -> core.setDrained(msc, true));
    }

    /** Lets a drained MSC take handovers again. */
    public CompletableFuture<@Nullable Void> resumeMsc(Endpoint msc) {
        return gateway.change(() -> core.setDrained(msc, false));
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

    /** Completes when the engine serves: at once, unless it is a {@linkplain Builder#standby standby}. It fails if that start does. */
    public CompletableFuture<@Nullable Void> activated() {
        return lifecycle.activated.copy();
    }

    /** Completes, with the reason, if the engine has lost its address or its store to another. It has then closed without a word. */
    public CompletableFuture<String> fenced() {
        return lifecycle.fenced.copy();
    }

    /** Whether a standby waits to take over, as their {@linkplain Builder#storeUrl database} has said within the last seconds. */
    public boolean hasStandby() {
        return lifecycle.hasStandby();
    }

    /** Whether its transport runs on {@link VirtualTime}, so that nothing ends while a thread only waits. */
    public boolean isOnVirtualTime() {
        return onVirtualTime;
    }

    /** The restart counter of this run (TS 23.007 18). A standby has none yet, and gives 0. */
    public int restartCounter() {
        return core.restartCounter;
    }

    /**
     * Ends every open procedure with its event, and frees the sockets, the state folder and the transport if the engine
     * made it. It waits up to 10 seconds for the listeners to get those events, unless a listener is the caller.
     *
     * <p>A durable engine ends nothing: its sessions and open procedures stay in the store for the next start. If its
     * store is behind and cannot catch up, it ends them as a plain engine does.
     */
    @Override
    public void close() {
        lifecycle.close();
    }

    /** The settings of an engine. Give it at least one of {@link #sv} and {@link #s101}. */
    public static final class Builder {
        private final List<Consumer<? super Envelope>> listeners = new ArrayList<>();
        private final List<EngineObserver> observers = new ArrayList<>();
        private @Nullable SvSettings sv;
        private @Nullable S101Settings s101;
        private @Nullable Transport transport;
        private @Nullable MscSelector mscSelector;
        private @Nullable EventBuffer eventBuffer;
        private @Nullable Path stateDir;
        private @Nullable RestartCounterStore counter;
        private @Nullable StateStore store;
        private @Nullable String storeUrl;
        private @Nullable String storeUser;
        private @Nullable String storePassword;
        private @Nullable String storeName;
        private boolean durable;
        private boolean standby;
        private @Nullable Integer restartCounter;
        private OnStoreFailure onStoreFailure = OnStoreFailure.CONTINUE;
        private Duration storeStallTimeout = Duration.ofSeconds(1);
        private @Nullable DnsResolver dnsResolver;
        private @Nullable CircuitBreakerRegistry breakers;
        private @Nullable Integer dscp;
        private Duration echoInterval = Duration.ofMinutes(1);
        private ChartRuntime runtime = ChartRuntime.AUTO;
        private Limits limits = Limits.builder().build();
        private List<Subnet> trustedNetworks = List.of();

        /** Tests put a faulty chart here. */
        Function<String, Chart> charts = Chart::bundled;

        private Builder() {}

        private Config config() {
            return new Config(
                    sv,
                    s101,
                    limits,
                    trustedNetworks,
                    echoInterval,
                    dscp,
                    runtime,
                    charts,
                    mscSelector,
                    dnsResolver,
                    eventBuffer,
                    observers,
                    breakers != null ? breakers : CircuitBreakerRegistry.ofDefaults());
        }

        private StateConfig state() {
            return new StateConfig(
                    durable,
                    stateDir,
                    store,
                    postgres(),
                    standby,
                    counter,
                    restartCounter,
                    onStoreFailure,
                    storeStallTimeout);
        }

        private @Nullable PostgresConfig postgres() {
            return storeUrl == null ? null : PostgresConfig.of(storeUrl, storeUser, storePassword, storeName, sv, s101);
        }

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
            listeners.add(new Bare(requireNonNull(listener)));
            return this;
        }

        /** As {@link #listener}, for one that gets each event with its id, time and attempt. */
        public Builder envelopeListener(Consumer<? super Envelope> listener) {
            listeners.add(requireNonNull(listener));
            return this;
        }

        /** Gives the events to this buffer too, and refuses new procedures before its readers would miss one. */
        public Builder eventBuffer(EventBuffer buffer) {
            eventBuffer = requireNonNull(buffer);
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

        /** What runs the charts; {@link ChartRuntime#AUTO} by default. */
        public Builder runtime(ChartRuntime runtime) {
            this.runtime = requireNonNull(runtime);
            return this;
        }

        /**
         * Keeps the restart counter in this folder, which no other engine may use. With neither this nor a {@link
         * #restartCounterStore} the counter is random, and peers may miss a restart.
         */
        public Builder stateDir(Path folder) {
            stateDir = requireNonNull(folder);
            counter = null;
            return this;
        }

        /**
         * Keeps sessions, open attempts and untold events across restarts, in an SQLite file in the {@link #stateDir}. It
         * needs {@code org.xerial:sqlite-jdbc}. Give the listeners to the builder, so that they get what was stored.
         */
        public Builder durable(boolean durable) {
            this.durable = durable;
            return this;
        }

        /** Makes the engine {@linkplain #durable durable} on the host's own store, which the engine closes. */
        public Builder stateStore(StateStore store) {
            this.store = requireNonNull(store);
            return durable(true);
        }

        /**
         * Makes the engine {@linkplain #durable durable} on PostgreSQL, where it makes its own tables. It needs {@code
         * org.postgresql:postgresql}, and no state folder.
         *
         * @param url such as {@code jdbc:postgresql://127.0.0.1:5432/mme}
         */
        public Builder storeUrl(String url) {
            storeUrl = requireNonNull(url);
            return this;
        }

        /** The user for the {@link #storeUrl}. */
        public Builder storeUser(String user) {
            storeUser = requireNonNull(user);
            return this;
        }

        /** The password for the {@link #storeUrl}. */
        public Builder storePassword(String password) {
            storePassword = requireNonNull(password);
            return this;
        }

        /** Which engine's state in the {@link #storeUrl} this is, as a pool may share a database; the Sv socket by default. */
        public Builder storeName(String name) {
            storeName = requireNonNull(name);
            return this;
        }

        /**
         * Makes the engine wait until this machine has its addresses and their ports are free. Only then does it open its store and
         * serve; until then it refuses commands. If an address goes, it is {@linkplain MmeEngine#fenced fenced}.
         */
        public Builder standby(boolean standby) {
            this.standby = standby;
            return this;
        }

        /** What a durable engine does while its store fails or hangs; {@link OnStoreFailure#CONTINUE} by default. */
        public Builder onStoreFailure(OnStoreFailure policy) {
            onStoreFailure = requireNonNull(policy);
            return this;
        }

        /** How long output may wait for a write before the store counts as failed; 1 s. */
        public Builder storeStallTimeout(Duration timeout) {
            Check.timer(timeout, "store.stallTimeout");
            storeStallTimeout = timeout;
            return this;
        }

        /** The restart counter to start with, 0 to 255, when neither the state folder nor the store knows an earlier one. */
        public Builder restartCounter(int first) {
            Check.range(first, 0, 255, "restartCounter");
            restartCounter = first;
            return this;
        }

        /** Keeps the restart counter in the host's own store, in place of a {@link #stateDir}. */
        public Builder restartCounterStore(RestartCounterStore store) {
            counter = requireNonNull(store);
            return this;
        }

        /** Takes requests from these networks too, beside the configured peers and the addresses that they announce. */
        public Builder trustedNetworks(List<Subnet> networks) {
            trustedNetworks = List.copyOf(networks);
            return this;
        }

        /** Gives all that the sockets send this Differentiated Services Code Point, 0 to 63. */
        public Builder dscp(int dscp) {
            Check.range(dscp, 0, 63, "dscp");
            this.dscp = dscp;
            return this;
        }

        /** The time between Echo Requests to a peer; 60 s. Less is for labs, as TS 23.007 20 forbids it. */
        public Builder echoInterval(Duration interval) {
            Check.timer(interval, "echoInterval");
            echoInterval = interval;
            return this;
        }

        /** Asks this, and not the servers of {@link SvSettings#dns}. Without one, DNS needs {@code dnsjava:dnsjava}. */
        public Builder dnsResolver(DnsResolver resolver) {
            dnsResolver = requireNonNull(resolver);
            return this;
        }

        /**
         * Keeps the MSCs' breakers in this registry, each under the name {@code msc-} and its address. One that the registry has
         * already is used as it is. By default the engine has a registry of its own.
         */
        public Builder circuitBreakers(CircuitBreakerRegistry registry) {
            breakers = requireNonNull(registry);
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
         * Binds the sockets, raises the restart counter or takes back the stored state, and starts the engine.
         *
         * @throws UncheckedIOException if a socket cannot be bound, or the restart counter or the store cannot be kept
         */
        public MmeEngine build() {
            Check.that(sv != null || s101 != null, "sv", "or s101 is required");
            boolean onPostgres = postgres() != null;
            Check.that(!onPostgres || store == null, "store.url", "cannot stand beside the host's own StateStore");
            Check.that(
                    !durable || onPostgres || store != null || stateDir != null,
                    "stateDir",
                    "is required for a durable engine");
            return new MmeEngine(this);
        }
    }
}
