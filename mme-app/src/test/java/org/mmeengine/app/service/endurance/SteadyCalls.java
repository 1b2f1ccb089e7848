package org.mmeengine.app.service.endurance;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.mmeengine.app.service.Api;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.UeId;
import org.mmeengine.testkit.SimulatedMsc;

/** SRVCCs at a fixed rate, whatever becomes of them. A UE arrives half a second after its host has heard of the command. */
final class SteadyCalls {
    private static final int ARRIVAL_MILLIS = 500;

    /** Calls queue at the host while all of these wait. */
    private static final int CONNECTIONS = 12;

    final AtomicInteger completed = new AtomicInteger();

    private final AtomicInteger ended = new AtomicInteger();
    private final RetryingHost host;
    private final PeerLedger ledger;
    private final SimulatedMsc msc;
    private final ThreadPoolExecutor threads =
            new ThreadPoolExecutor(CONNECTIONS, CONNECTIONS, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final Queue<Future<?>> work = new ConcurrentLinkedQueue<>();
    private final Map<UeId, String> attempts = new ConcurrentHashMap<>();
    private final Future<?> reader;
    private Future<?> starter;
    private volatile boolean reading = true;

    SteadyCalls(RetryingHost host, PeerLedger ledger, SimulatedMsc msc) throws Exception {
        this.host = host;
        this.ledger = ledger;
        this.msc = msc;
        host.listen(this::hear);
        host.begin();
        reader = threads.submit(() -> {
            while (reading) {
                host.read(Integer.MAX_VALUE);
            }
            return null;
        });
    }

    void start(int perSecond) {
        starter = timer.scheduleAtFixedRate(
                () -> work.add(threads.submit(this::call)), 0, 1_000_000 / perSecond, TimeUnit.MICROSECONDS);
    }

    private Object call() throws Exception {
        UeId ue = Api.newUe();
        Api.Answer answer = host.command(ue, "start-srvcc", Api.START);
        assertThat(answer.status()).as(answer.text()).isEqualTo(202);
        attempts.put(ue, answer.json().get("attempt").asText());
        return null;
    }

    private void hear(JsonNode event) {
        String type = event.get("type").asText();
        if (type.equals("srvcc-prepared")) {
            UeId ue = UeId.parse(event.get("ue").asText());
            work.add(timer.schedule(() -> msc.ueArrives(ue), ARRIVAL_MILLIS, TimeUnit.MILLISECONDS));
        } else if (isOutcome(type)) {
            completed.addAndGet(type.equals("srvcc-completed") ? 1 : 0);
            ended.incrementAndGet();
        }
    }

    private static boolean isOutcome(String type) {
        return type.matches("srvcc-(completed|cancelled|failed)");
    }

    /** Whether the calls that queued during a failure have been sent. */
    boolean keepsUp() {
        return threads.getQueue().isEmpty();
    }

    void failEarly() throws Exception {
        if (reader.isDone()) {
            reader.get();
        }
        while (!work.isEmpty() && work.peek().isDone()) {
            work.remove().get();
        }
    }

    /** Stops new calls and waits for the others. Then it holds each outcome against the MSC's side, and counts the endings. */
    Map<String, Integer> finish() throws Exception {
        starter.cancel(false);
        timer.submit(() -> {}).get();
        for (long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
                !work.isEmpty() || ended.get() < attempts.size(); ) {
            assertThat(end - System.nanoTime())
                    .as("the time left for %d outcomes", attempts.size() - ended.get())
                    .isPositive();
            failEarly();
            Thread.sleep(10);
        }
        Map<String, List<JsonNode>> outcomes = host.events().stream()
                .filter(event -> isOutcome(event.get("type").asText()))
                .collect(groupingBy(event -> event.get("ue").asText()));
        assertThat(outcomes.size()).as("UEs with an outcome").isEqualTo(attempts.size());
        Map<String, Integer> endings = new TreeMap<>();
        attempts.forEach(
                (ue, attempt) -> endings.merge(ending(ue, attempt, outcomes.get(ue.toString())), 1, Integer::sum));
        assertThat(msc.problems()).isEmpty();
        return endings;
    }

    private String ending(UeId ue, String attempt, List<JsonNode> outcomes) {
        String what = ue + ", whose MSC saw " + ledger.saw(ue) + ", ended in " + outcomes;
        assertThat(outcomes).as(what).hasSize(1);
        JsonNode outcome = outcomes.get(0);
        assertThat(outcome.get("attempt").asText()).as(what).isEqualTo(attempt);
        assertThat(ledger.saw(ue, MessageType.PS_TO_CS_REQUEST)).as(what).hasSizeLessThan(2);
        boolean arrived =
                !ledger.saw(ue, MessageType.PS_TO_CS_COMPLETE_NOTIFICATION).isEmpty();
        if (outcome.get("type").asText().equals("srvcc-completed")) {
            assertThat(arrived).as(what).isTrue();
            return "completed";
        }
        assertThat(ledger.saw(ue, MessageType.PS_TO_CS_COMPLETE_ACKNOWLEDGE))
                .as(what)
                .noneMatch(answer -> answer.require(Ies.CAUSE).value() == 16);
        return outcome.path("reason").asText() + (arrived ? ", though the UE arrived" : " before the UE moved");
    }

    void stopReading() throws Exception {
        reading = false;
        reader.get();
    }
}
