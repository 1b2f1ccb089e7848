package org.mmeengine.app.service.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.Submission;
import org.mmeengine.model.InvalidFieldException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.actuate.metrics.http.Outcome;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;

/**
 * {@code POST /api/v1/ues/{ue}/{command}}. Each handover takes this route, so it is served in front of Spring MVC, and
 * holds no thread while the engine works. Every other request goes on down the chain.
 */
@SuppressWarnings("serial") // no filter is ever serialized
public final class CommandRoute extends HttpFilter {
    public static final String PATTERN = "/api/v1/ues/{ue}/{command}";

    private static final Logger LOG = LoggerFactory.getLogger(CommandRoute.class);
    private static final String REQUESTS = "http.server.requests";
    private static final String PREFIX = "/api/v1/ues/";

    private final MmeEngine engine;
    private final AccessFilter access;
    private final RequestThreads threads;
    private final MeterRegistry registry;
    private final Map<Integer, Timer> timers = new ConcurrentHashMap<>();

    /** One for each of the engine's limits, as under overload most answers are these. */
    private final Map<String, Problem> atLimit = new ConcurrentHashMap<>();

    CommandRoute(MmeEngine engine, AccessFilter access, RequestThreads threads, MeterRegistry registry) {
        this.engine = engine;
        this.access = access;
        this.threads = threads;
        this.registry = registry;
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        String path = requireNonNullElse(request.getPathInfo(), request.getServletPath());
        int slash = path.lastIndexOf('/');
        boolean isCommand =
                path.startsWith(PREFIX) && path.indexOf('/', PREFIX.length() + 1) == slash && slash < path.length() - 1;
        if (!isCommand || access.screen(request, response) != null) {
            RequestThreads.stepAside();
            chain.doFilter(request, response);
        } else if (request.getMethod().equals("POST")) {
            post(request, response, path.substring(PREFIX.length(), slash), path.substring(slash + 1));
        } else {
            response.setHeader(HttpHeaders.ALLOW, "POST");
            if (!request.getMethod().equals("OPTIONS")) {
                new Problem(HttpStatus.METHOD_NOT_ALLOWED, "a command needs POST").send(response);
            }
        }
    }

    private void post(HttpServletRequest request, HttpServletResponse response, String ue, String command)
            throws IOException {
        long start = System.nanoTime();
        try {
            Submission submission = CommandRequest.read(request, ue, command, JsonBody.read(request));
            new Answer(submission, response, start).await(engine.submit(submission), request);
            return;
        } catch (InvalidFieldException invalid) {
            Problem.of(invalid).send(response);
        } catch (Problem refusal) {
            refusal.send(response);
        } catch (IOException bodyNeverCame) {
            // Tomcat has chosen the status, if anyone is left to read it.
        }
        count(response.getStatus(), start);
    }

    /** An attempt's id has nothing that JSON escapes. */
    static byte[] accepted(Optional<String> attempt) {
        return attempt.map(id -> "{\"attempt\":\"" + id + "\"}").orElse("{}").getBytes(UTF_8);
    }

    /** As Spring Boot counts the other routes. */
    private void count(int status, long start) {
        timers.computeIfAbsent(status, this::timer).record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
    }

    private Timer timer(int status) {
        return Timer.builder(REQUESTS)
                .tags("method", "POST", "uri", PATTERN, "error", "none", "exception", "none")
                .tags(
                        "status",
                        String.valueOf(status),
                        "outcome",
                        Outcome.forStatus(status).name())
                .register(registry);
    }

    /** Answers once: for the engine or, if that is silent, by itself. Once it is over, Tomcat uses the response for another. */
    private final class Answer implements AsyncListener {
        private final Submission submission;
        private final HttpServletResponse response;
        private final long start;
        private @Nullable AsyncContext waiting;
        private boolean over;

        Answer(Submission submission, HttpServletResponse response, long start) {
            this.submission = submission;
            this.response = response;
            this.start = start;
        }

        /** Unlike {@code whenComplete}, {@code handle} wraps no refusal in an exception with a stack trace. */
        @SuppressWarnings("FutureReturnValueIgnored") // the callback is all that is wanted
        void await(CompletableFuture<Optional<String>> result, HttpServletRequest request) {
            boolean later = !result.isDone();
            if (later) {
                waiting = request.startAsync();
                waiting.setTimeout(Problem.TIMEOUT.toMillis());
                waiting.addListener(this);
            }
            result.handle((attempt, failure) -> {
                if (later) {
                    threads.executeFirst(() -> give(attempt, failure));
                } else {
                    give(attempt, failure);
                }
                return null;
            });
        }

        private synchronized void give(Optional<String> attempt, @Nullable Throwable failure) {
            if (over) {
                return;
            }
            over = true;
            try {
                if (failure == null) {
                    accept(attempt);
                } else {
                    refuse(failure);
                }
                count(response.getStatus(), start);
            } catch (IOException hostHasGone) {
                // With an idempotency key it can ask again.
            } finally {
                if (waiting != null) {
                    waiting.complete();
                }
            }
        }

        private void accept(Optional<String> attempt) throws IOException {
            response.setStatus(HttpStatus.ACCEPTED.value());
            response.setContentType(MediaType.APPLICATION_JSON_VALUE);
            response.getOutputStream().write(accepted(attempt));
        }

        private void refuse(Throwable failure) throws IOException {
            Problem problem;
            if (failure instanceof CommandRefusedException refusal) {
                problem = refusal.kind() == CommandRefusedException.Kind.OVERLOADED
                        ? atLimit.computeIfAbsent(requireNonNull(refusal.getMessage()), limit -> Problem.of(refusal))
                        : Problem.of(refusal);
            } else if (failure instanceof Problem own) {
                problem = own;
            } else {
                LOG.error("The engine failed on {}", submission.command().type(), failure);
                problem = new Problem(HttpStatus.INTERNAL_SERVER_ERROR, "the engine failed; see the service's log");
            }
            problem.send(response);
        }

        @Override
        public void onTimeout(AsyncEvent event) {
            give(Optional.empty(), Problem.unanswered());
        }

        @Override
        public synchronized void onError(AsyncEvent event) {
            if (!over) {
                over = true;
                event.getAsyncContext().complete();
            }
        }

        @Override
        public synchronized void onComplete(AsyncEvent event) {
            over = true;
        }

        @Override
        public void onStartAsync(AsyncEvent event) {}
    }
}
