package org.mmeengine.app.lab.bench;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.lab.load.Exchange;
import org.mmeengine.app.lab.load.LoadNetwork;
import org.mmeengine.testkit.MscBehaviour;
import org.mmeengine.testkit.SimulatedMsc;

/** The service in another process, with a host that posts each handover and reads its outcome from a stream. */
final class ServiceExchange implements Exchange {
    private static final ByteBuf START = Unpooled.wrappedBuffer(JsonWriter.WITH_KEYS.command(EngineExchange.START));
    private static final ByteBuf EMERGENCY =
            Unpooled.wrappedBuffer(JsonWriter.WITH_KEYS.command(EngineExchange.EMERGENCY));
    private static final String COMPLETED = "\"type\":\"srvcc-completed\",\"ue\":\"imsi-";
    private static final String FAILED = "\"type\":\"srvcc-failed\",\"ue\":\"imsi-";
    private static final int IMSI_DIGITS = 15;

    final ServiceProcess service;
    private final SimulatedMsc msc;
    private final LoadHttpClient host;
    private final Finish finish;
    private final AtomicLong imsis = new AtomicLong(999_990_000_000_000L);
    private final Map<Long, Handover> inFlight = new ConcurrentHashMap<>();

    private record Handover(long planned, boolean emergency, Finish finish) {}

    ServiceExchange(LoadNetwork network, List<String> launcher, List<String> settings, Finish finish) {
        this.finish = finish;
        msc = SimulatedMsc.start(network.peers, LoadNetwork.ANY_PORT)
                .behave(MscBehaviour.builder().completeAfter(Duration.ZERO).build());
        try {
            service = new ServiceProcess(launcher, settings, msc.endpoint());
        } catch (IOException e) {
            network.close();
            throw new UncheckedIOException(e.getMessage(), e);
        }
        host = new LoadHttpClient(service.address, this::read);
    }

    @Override
    public void start(long planned, boolean emergency) {
        start(new Handover(planned, emergency, finish));
    }

    /** Runs one handover by itself. */
    Duration timeOne() {
        CompletableFuture<Duration> time = new CompletableFuture<>();
        start(new Handover(System.nanoTime(), false, (planned, emergency, end) -> {
            if (end == End.COMPLETED) {
                time.complete(Duration.ofNanos(System.nanoTime() - planned));
            } else {
                time.completeExceptionally(new IllegalStateException("a handover by itself did not complete"));
            }
        }));
        return time.orTimeout(1, TimeUnit.MINUTES).join();
    }

    private void start(Handover handover) {
        long imsi = imsis.getAndIncrement();
        inFlight.put(imsi, handover);
        host.post(
                "/api/v1/ues/imsi-" + imsi + "/start-srvcc",
                handover.emergency() ? EMERGENCY : START,
                handover.emergency(),
                status -> {
                    if (status != 202) {
                        end(imsi, status == 429 ? End.REFUSED : End.FAILED);
                    }
                });
    }

    private void read(String line) {
        for (String outcome : List.of(COMPLETED, FAILED)) {
            int digits = line.indexOf(outcome) + outcome.length();
            if (digits >= outcome.length()) {
                end(Long.parseLong(line, digits, digits + IMSI_DIGITS, 10), End.of(outcome.equals(COMPLETED)));
                return;
            }
        }
    }

    private void end(long imsi, End end) {
        Handover handover = inFlight.remove(imsi);
        if (handover != null) {
            handover.finish().finished(handover.planned(), handover.emergency(), end);
        }
    }

    @Override
    public void close() {
        service.close();
        host.close();
        msc.close();
    }
}
