package org.mmeengine.app.service.endurance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.mmeengine.app.service.Api;
import org.mmeengine.model.UeId;

/** A host that keeps the contract over a bad connection: it has a key for each command, and a named reader. */
final class RetryingHost {
    final AtomicInteger overloads = new AtomicInteger();
    final AtomicInteger stalls = new AtomicInteger();
    final AtomicInteger restarts = new AtomicInteger();

    private final Api api;
    private final Random random;
    private final ConcurrentSkipListMap<Long, JsonNode> events = new ConcurrentSkipListMap<>();
    private final Map<String, BlockingQueue<JsonNode>> byUe = new ConcurrentHashMap<>();
    private long place;
    private volatile Consumer<JsonNode> listener =
            event -> queue(event.path("ue").asText()).add(event);

    RetryingHost(String url, long seed, String... headers) {
        api = new Api(url, headers);
        random = new Random(seed);
    }

    /** Sends it until an answer comes that is about the request itself. */
    private Api.Answer retry(Callable<Api.Answer> request) throws Exception {
        while (true) {
            try {
                Api.Answer answer = request.call();
                // The server answers 400, with no problem in it, to a request that the proxy has cut short.
                boolean cutShort =
                        answer.status() == 400 && !answer.contentType().contains("json");
                if (answer.status() != 429 && answer.status() < 503 && !cutShort) {
                    return answer;
                }
                overloads.addAndGet(answer.status() == 429 ? 1 : 0);
                Thread.sleep(100);
            } catch (IOException cut) {
                Thread.sleep(random.nextInt(200));
            }
        }
    }

    JsonNode get(String path) throws Exception {
        Api.Answer answer = retry(() -> api.get(path));
        assertThat(answer.status()).as("%s: %s", path, answer.text()).isEqualTo(200);
        return answer.json();
    }

    /** Now and then it forgets the answer, as a host does that restarts, and must get the same one again. */
    Api.Answer command(UeId ue, String command, String body) throws Exception {
        String key = UUID.randomUUID().toString();
        Callable<Api.Answer> request = () -> api.send(
                "POST",
                "/api/v1/ues/" + ue + "/" + command,
                HttpRequest.BodyPublishers.ofString(body),
                "Content-Type",
                "application/json",
                "Idempotency-Key",
                key);
        Api.Answer answer = retry(request);
        if (random.nextInt(10) == 0) {
            assertThat(retry(request))
                    .as("the answer to a repeated %s", command)
                    .isEqualTo(answer);
        }
        return answer;
    }

    /** Makes the reader. */
    void begin() throws Exception {
        place = get("/api/v1/events?consumer=host&after=latest").get("lastId").asLong();
    }

    /** Reads one batch. Once in so many it first stalls, and as often it restarts and asks the service for its place. */
    void read(int period) throws Exception {
        if (random.nextInt(period) == 0) {
            stalls.incrementAndGet();
            Thread.sleep(random.nextInt(1000));
        }
        boolean restarted = random.nextInt(period) == 0;
        restarts.addAndGet(restarted ? 1 : 0);
        for (JsonNode event : get("/api/v1/events?consumer=host&wait=200ms" + (restarted ? "" : "&after=" + place))
                .get("events")) {
            long id = event.get("id").asLong();
            if (id > place) {
                assertThat(id).as("the id after %d", place).isEqualTo(++place);
                events.put(id, event);
                listener.accept(event);
            } else if (!event.get("type").asText().equals("cs-to-ps-request-expired")) {
                assertThat(event).as("an event that is told again").isEqualTo(events.get(id));
            }
        }
    }

    /** Gives new events to this, in place of {@link #next}. */
    void listen(Consumer<JsonNode> instead) {
        listener = instead;
    }

    private BlockingQueue<JsonNode> queue(String ue) {
        return byUe.computeIfAbsent(ue, key -> new LinkedBlockingQueue<>());
    }

    /** The UE's next event, or null if none comes soon. */
    JsonNode next(UeId ue) throws InterruptedException {
        return queue(ue.toString()).poll(200, TimeUnit.MILLISECONDS);
    }

    List<JsonNode> events() {
        return List.copyOf(events.values());
    }
}
