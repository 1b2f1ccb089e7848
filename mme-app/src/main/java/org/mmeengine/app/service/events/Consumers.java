package org.mmeengine.app.service.events;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.app.json.Durations;
import org.mmeengine.app.service.settings.ApiProperties;
import org.mmeengine.internal.check.Check;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/** Looks after the named readers of the {@link EventLog}: it stores their places, times their silence and shows their lag. */
public final class Consumers implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Consumers.class);
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

    /** A reader gets the events that are stored already, however the disk is doing. */
    private static final Duration STORE_TIMEOUT = Duration.ofSeconds(1);

    private final EventLog log;
    private final MmeEngine engine;
    private final Duration timeout;
    private final MultiGauge lag;
    private final MultiGauge live;
    private final ScheduledExecutorService timer;

    @SuppressWarnings(
            "FutureReturnValueIgnored") // the timer runs until it is closed, and the next start stores the origin again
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
        showGauges();
        engine.keepPlace(EventLog.ORIGIN, log.origin());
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
    public EventLog.Visit visit(String name, Position position) throws InterruptedException {
        EventLog.Visit visit = enter(name, position);
        store(visit.reader());
        return visit;
    }

    public void confirm(String name, Position position) throws InterruptedException {
        if (!store(enter(name, position).reader())) {
            throw unstored();
        }
    }

    private EventLog.Visit enter(String name, Position position) throws InterruptedException {
        boolean known = log.knows(name);
        EventLog.Visit visit = log.visit(name, position);
        if (!known) {
            LOG.info("The reader {} is new", name);
            showGauges();
        }
        return visit;
    }

    /** One at a time, so that the store sees a reader's places in order, and none after it was forgotten. */
    private synchronized boolean store(Reader reader) throws InterruptedException {
        Long place = log.unstoredPlace(reader);
        if (place != null) {
            if (!keep(reader.name, place)) {
                return false;
            }
            log.stored(reader, place);
        }
        return true;
    }

    private boolean keep(String name, @Nullable Long place) throws InterruptedException {
        try {
            engine.keepPlace(name, place).get(STORE_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
            return true;
        } catch (ExecutionException | TimeoutException storeFailsOrIsClosed) {
            return false;
        }
    }

    private static CommandRefusedException unstored() {
        return new CommandRefusedException(
                CommandRefusedException.Kind.UNAVAILABLE, null, "the store has not taken this; send it again");
    }

    public synchronized void forget(String name) throws InterruptedException {
        if (!log.knows(name)) {
            throw new CommandRefusedException(CommandRefusedException.Kind.NOT_FOUND, null, "no reader has this name");
        }
        if (!keep(name, null)) {
            throw unstored();
        }
        log.forget(name);
        LOG.info("The reader {} is forgotten", name);
        showGauges();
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
