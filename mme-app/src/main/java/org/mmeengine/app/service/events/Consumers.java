package org.mmeengine.app.service.events;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.app.json.Durations;
import org.mmeengine.app.service.settings.ApiProperties;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.UeId;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/** Lets readers into the {@link EventLog}, and looks after those with a name: it stores their places, times their silence and shows their lag. */
public final class Consumers implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Consumers.class);
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

    /** A reader gets the events that are stored already, however the disk is doing. */
    private static final Duration STORE_TIMEOUT = Duration.ofSeconds(1);

    /** How long a request waits, just after a start, until the log has the stored events. */
    private static final Duration RESTORE_TIMEOUT = Duration.ofSeconds(30);

    private final EventLog log;
    private final MmeEngine engine;
    private final Duration timeout;
    private final MultiGauge lag;
    private final MultiGauge live;
    private final ScheduledExecutorService timer;
    private CompletableFuture<?> discarding = CompletableFuture.completedFuture(null);

    @SuppressWarnings("FutureReturnValueIgnored") // the timer runs until it is closed
    Consumers(EventLog log, MmeEngine engine, ApiProperties api, MeterRegistry registry) {
        this.log = log;
        this.engine = engine;
        timeout = api.consumerTimeout();
        lag = MultiGauge.builder("mme.consumer.lag")
                .baseUnit("events")
                .description("Events after a named reader's last confirmation")
                .register(registry);
        live = MultiGauge.builder("mme.consumer.live")
                .description("1 while a named reader holds events back, 0 once it has been silent for too long")
                .register(registry);
        engine.activated().thenRun(this::startAfresh);
        CustomizableThreadFactory threads = new CustomizableThreadFactory("mme-consumers-");
        threads.setDaemon(true);
        timer = Executors.newSingleThreadScheduledExecutor(threads);
        // Silence is counted in ticks and not by the clock, so that a pause of this process is no reader's fault.
        Duration tick = Duration.ofMillis(Math.max(1, Math.min(1000, timeout.toMillis() / 10)));
        timer.scheduleWithFixedDelay(() -> pass(tick), tick.toMillis(), tick.toMillis(), TimeUnit.MILLISECONDS);
    }

    public static String name(String text, String field) {
        Check.that(
                NAME.matcher(text).matches(),
                field,
                "must be 1 to 64 letters, digits, dots, hyphens and underscores, and begin with a letter or digit");
        return text;
    }

    public void pass(Duration time) {
        for (Reader.View silent : log.pass(time, timeout)) {
            LOG.warn(
                    "The reader {} has been silent for {} with {} events unconfirmed, and no longer holds them back",
                    silent.name(),
                    Durations.format(timeout),
                    silent.lag());
        }
    }

    /** For a request to read. A confirmation that the store does not take is stored with the next. */
    public Mono<EventCursor> open(@Nullable String name, Position position, @Nullable UeId ue, Scheduler thread) {
        return ready(name, position, thread).then(Mono.defer(() -> {
            EventCursor cursor = name == null ? log.cursor(position, ue) : enter(name, position, ue);
            return cursor.reader == null
                    ? Mono.just(cursor)
                    : store(cursor.reader, thread).onErrorComplete().thenReturn(cursor);
        }));
    }

    public Mono<Void> confirm(String name, Position position, Scheduler thread) {
        return ready(name, position, thread)
                .then(Mono.defer(() -> store(requireNonNull(enter(name, position, null).reader), thread)));
    }

    /** Completes when the log can judge the position, which may be among the stored events. */
    private Mono<Void> ready(@Nullable String name, Position position, Scheduler thread) {
        long lastStored = log.lastStoredId();
        Mono<Void> restored = Mono.defer(() -> log.awaitEventAfter(lastStored - 1, null))
                .publishOn(thread)
                .repeat(() -> !log.has(lastStored))
                .then();
        return Mono.fromFuture(discardIfOld(name, position), true)
                .onErrorComplete()
                .then(restored)
                .timeout(RESTORE_TIMEOUT, Mono.empty(), thread);
    }

    /** No reader gets events while an old state is being discarded, as their ids may have been used before. */
    private synchronized CompletableFuture<?> discardIfOld(@Nullable String name, Position position) {
        if (position instanceof Position.After after && log.showsOldState(name, after.id(), Instant.now())) {
            LOG.warn(
                    "A reader has the event {}, which is past the stored ones. So the state is old, as after a restore from a backup",
                    after.id());
            discarding = engine.discardState().thenRun(this::startAfresh);
        }
        return discarding;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the next start stores the origin again
    private void startAfresh() {
        engine.keepPlace(EventLog.ORIGIN, log.origin());
        showGauges();
    }

    private EventCursor enter(String name, Position position, @Nullable UeId ue) {
        boolean known = log.reader(name) != null;
        EventCursor cursor = log.visit(name, position, ue);
        if (!known) {
            LOG.info("The reader {} is new", name);
            showGauges();
        }
        return cursor;
    }

    /** One at a time, so that the engine gets a reader's places in order, and none after it was forgotten. */
    @SuppressWarnings("FutureReturnValueIgnored") // the store takes places in order, so the last answers for both
    private synchronized Mono<Void> store(Reader reader, Scheduler thread) {
        Long place = log.unstoredPlace(reader);
        if (place == null) {
            return Mono.empty();
        }
        if (reader.firstCounted > place + 1) {
            engine.keepPlace(EventLog.COUNTED + reader.name, reader.firstCounted);
        }
        return stored(engine.keepPlace(reader.name, place), thread).doOnSuccess(done -> log.stored(reader, place));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // as above
    public synchronized Mono<Void> forget(String name, Scheduler thread) {
        Reader reader = log.reader(name);
        if (reader == null) {
            throw new CommandRefusedException(CommandRefusedException.Kind.NOT_FOUND, null, "no reader has this name");
        }
        reader.leaving = true;
        engine.keepPlace(EventLog.COUNTED + name, null);
        return stored(engine.keepPlace(name, null), thread)
                .doOnSuccess(done -> {
                    log.forget(name);
                    LOG.info("The reader {} is forgotten", name);
                    showGauges();
                })
                .doFinally(end -> stay(reader));
    }

    private synchronized void stay(Reader reader) {
        reader.leaving = false;
    }

    private static Mono<Void> stored(CompletableFuture<@Nullable Void> write, Scheduler thread) {
        return Mono.fromFuture(write, true)
                .publishOn(thread)
                .timeout(STORE_TIMEOUT, thread)
                .onErrorMap(storeFailsOrIsClosed -> new CommandRefusedException(
                        CommandRefusedException.Kind.UNAVAILABLE, null, "the store has not taken this; send it again"));
    }

    private synchronized void showGauges() {
        lag.register(rows(Reader.View::lag));
        live.register(rows(reader -> reader.live() ? 1 : 0));
    }

    private List<MultiGauge.Row<?>> rows(ToDoubleFunction<Reader.View> value) {
        return log.readers().stream()
                .map(Reader.View::name)
                .<MultiGauge.Row<?>>map(name -> MultiGauge.Row.of(
                        Tags.of("consumer", name),
                        () -> log.readers().stream()
                                .filter(reader -> reader.name().equals(name))
                                .mapToDouble(value)
                                .sum()))
                .toList();
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}
