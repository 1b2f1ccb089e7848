package org.mmeengine.app.lab.scenario.run.driver;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.app.json.Durations;
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.UeId;

/** An MME behind the HTTP API of {@code mme serve}. It follows no redirect and uses no proxy, as commands hold keys. */
public final class HttpDriver implements MmeDriver {
    private static final int MAX_OCTETS = 8 << 20;
    private static final int MAX_OLD_BATCHES = 100;
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Longer than a long poll, and than a slow answer of the service itself. */
    private static final Duration TIMEOUT = Duration.ofSeconds(12);

    private static final Map<Integer, CommandRefusedException.Kind> REFUSALS = Map.of(
            400, CommandRefusedException.Kind.INVALID,
            404, CommandRefusedException.Kind.NOT_FOUND,
            409, CommandRefusedException.Kind.WRONG_STATE,
            429, CommandRefusedException.Kind.OVERLOADED,
            503, CommandRefusedException.Kind.UNAVAILABLE);

    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private final String base;
    private final @Nullable String token;

    /** The id of the latest event that was read. */
    private long latest;

    private record Answer(int status, JsonNode body) {
        String detail() {
            String detail = body.path("detail")
                    .asText()
                    .replaceAll("\\p{XDigit}{32,}", "...")
                    .replaceAll("\\p{C}", "?");
            return "HTTP " + status
                    + (detail.isEmpty() ? "" : ": " + detail.substring(0, Math.min(detail.length(), 300)));
        }
    }

    /**
     * Finds out where the events stand now.
     *
     * @throws IOException if the API is not there, or does not let us in */
    public HttpDriver(URI url, @Nullable String token) throws IOException {
        Check.that(
                url.toString().matches("(?i)https?://[^?#@]+") && url.getHost() != null && url.getPort() <= 65_535,
                "--host",
                "must be a URL such as http://127.0.0.1:8080");
        Check.that(token == null || token.matches("[!-~]+"), "MME_API_TOKEN", "must be printable ASCII without spaces");
        base = url.toString().replaceFirst("(/api/v1)?/*$", "") + "/api/v1/";
        this.token = token;
        skipOldEvents();
    }

    @Override
    public @Nullable Refusal give(UeId ue, String type, JsonNode fields) throws IOException {
        Answer answer = ask(request("ues/" + ue + "/" + type)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(fields.toString())));
        if (answer.status() / 100 == 2) {
            return null;
        }
        if (!REFUSALS.containsKey(answer.status())) {
            throw failed(answer);
        }
        return new Refusal(
                REFUSALS.get(answer.status()),
                answer.body().path("field").textValue(),
                answer.body().path("state").textValue(),
                answer.detail());
    }

    @Override
    public boolean isVisible() {
        return true;
    }

    @Override
    public JsonNode ue(UeId ue) throws IOException {
        return view("ues/" + ue);
    }

    @Override
    public Stream<JsonNode> peers() throws IOException {
        return view("peers").path("peers").valueStream();
    }

    /** Empty for what is not found. */
    private JsonNode view(String path) throws IOException {
        Answer answer = ask(request(path));
        if (answer.status() != 200 && answer.status() != 404) {
            throw failed(answer);
        }
        return answer.body();
    }

    private IOException failed(Answer answer) {
        return new IOException(base + " answered " + answer.detail()
                + (answer.status() == 401 ? "; put its token in MME_API_TOKEN" : ""));
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(base + path)).header("Accept", "application/json");
        return token == null ? request : request.header("Authorization", "Bearer " + token);
    }

    /** The client's own timeout would cover the headers alone. */
    private Answer ask(HttpRequest.Builder request) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        CompletableFuture<Integer> status = new CompletableFuture<>();
        CompletableFuture<HttpResponse<Void>> sent =
                client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArrayConsumer(part -> {
                    if (body.size() > MAX_OCTETS) {
                        status.completeExceptionally(new IOException("its answer is over 8 MiB"));
                    } else {
                        part.ifPresent(body::writeBytes);
                    }
                }));
        var unused = sent.whenComplete((response, failure) -> {
            if (failure == null) {
                status.complete(response.statusCode());
            } else {
                status.completeExceptionally(failure);
            }
        });
        try {
            return new Answer(status.get(TIMEOUT.toSeconds(), TimeUnit.SECONDS), parse(body.toByteArray()));
        } catch (ExecutionException e) {
            Throwable cause = requireNonNull(e.getCause());
            throw new IOException(
                    base + " cannot be reached: "
                            + (cause instanceof ConnectException
                                    ? "no connection"
                                    : Vocabulary.shortened(String.valueOf(cause.getMessage()))),
                    e);
        } catch (TimeoutException e) {
            throw new IOException(base + " did not answer in " + Durations.format(TIMEOUT), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted", e);
        } finally {
            sent.cancel(true);
        }
    }

    private static JsonNode parse(byte[] body) {
        try {
            return JSON.readTree(body);
        } catch (IOException notJson) {
            return JSON.missingNode();
        }
    }

    /** Hands on the events that are new, each once and in order, and returns how many there were. */
    private int read(String wait, Consumer<ObjectNode> reader) throws IOException {
        long after;
        synchronized (this) {
            after = latest;
        }
        Answer answer = ask(request("events?after=" + after + wait));
        if (answer.status() != 200) {
            throw failed(answer);
        }
        JsonNode events = answer.body().path("events");
        if (!events.isArray()) {
            throw new IOException(base + " is not the API of mme serve: it has no list of events");
        }
        synchronized (this) {
            for (JsonNode event : events) {
                if (event instanceof ObjectNode fields && event.path("id").asLong() > latest) {
                    latest = event.path("id").asLong();
                    reader.accept(fields);
                }
            }
        }
        return events.size();
    }

    private void skipOldEvents() throws IOException {
        int batches = 0;
        while (read("", event -> {}) > 0 && batches < MAX_OLD_BATCHES) {
            batches++;
        }
    }

    @Override
    public EventFeed follow(Consumer<ObjectNode> reader, Consumer<IOException> onLoss) {
        return new Events(reader, onLoss);
    }

    /** Reads on a thread of its own. */
    private final class Events implements EventFeed {
        private final Consumer<ObjectNode> reader;
        private final Consumer<IOException> onLoss;
        private final Thread thread = new Thread(this::poll, "mme-host-events");

        private Events(Consumer<ObjectNode> reader, Consumer<IOException> onLoss) {
            this.reader = reader;
            this.onLoss = onLoss;
            try {
                skipOldEvents();
                thread.setDaemon(true);
                thread.start();
            } catch (IOException e) {
                onLoss.accept(e);
            }
        }

        private void poll() {
            try {
                while (!thread.isInterrupted()) {
                    read("&wait=1s", reader);
                }
            } catch (IOException e) {
                if (!thread.isInterrupted()) {
                    onLoss.accept(e);
                }
            }
        }

        @Override
        public void catchUp() {
            try {
                read("", reader);
            } catch (IOException e) {
                onLoss.accept(e);
            }
        }

        @Override
        public void close() {
            thread.interrupt();
            try {
                thread.join();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
