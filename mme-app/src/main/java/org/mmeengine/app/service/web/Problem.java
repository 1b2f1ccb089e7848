package org.mmeengine.app.service.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.app.service.events.EventGapException;
import org.mmeengine.app.service.events.ReaderLimitException;
import org.mmeengine.model.InvalidFieldException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;

/** A refusal, as an RFC 9457 problem. */
public final class Problem extends RuntimeException {
    private static final long serialVersionUID = 1;
    static final Duration TIMEOUT = Duration.ofSeconds(10);

    private final HttpStatus status;
    private final ObjectNode body;
    private volatile byte @Nullable [] sent;

    Problem(HttpStatus status, String detail) {
        super(detail, null, false, false);
        this.status = status;
        body = JsonNodeFactory.instance
                .objectNode()
                .put("type", "about:blank")
                .put("title", status.getReasonPhrase())
                .put("status", status.value())
                .put("detail", detail);
    }

    /** Waits for the engine on the request's own thread, so that no HTTP work is ever done on the engine's. */
    public static <T extends @Nullable Object> T orAnswer(CompletableFuture<T> answer) {
        try {
            return answer.orTimeout(TIMEOUT.toSeconds(), TimeUnit.SECONDS).join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof CommandRefusedException refusal) {
                throw of(refusal);
            }
            throw e.getCause() instanceof TimeoutException ? unanswered() : e;
        }
    }

    static Problem unanswered() {
        return new Problem(HttpStatus.GATEWAY_TIMEOUT, "the engine has not answered, and may yet act on this request");
    }

    public static Problem of(InvalidFieldException invalid) {
        return new Problem(HttpStatus.BAD_REQUEST, requireNonNull(invalid.getMessage())).with("field", invalid.field());
    }

    public static Problem of(CommandRefusedException refusal) {
        HttpStatus status =
                switch (refusal.kind()) {
                    case INVALID -> HttpStatus.BAD_REQUEST;
                    case NOT_FOUND -> HttpStatus.NOT_FOUND;
                    case WRONG_STATE -> HttpStatus.CONFLICT;
                    case KEY_REUSED -> HttpStatus.UNPROCESSABLE_ENTITY;
                    case OVERLOADED -> HttpStatus.TOO_MANY_REQUESTS;
                    case UNAVAILABLE -> HttpStatus.SERVICE_UNAVAILABLE;
                };
        return new Problem(status, requireNonNull(refusal.getMessage()))
                .with("field", refusal.field())
                .with("state", refusal.state());
    }

    static Problem of(EventGapException gap) {
        return new Problem(HttpStatus.GONE, requireNonNull(gap.getMessage()))
                .with("reason", gap.reason())
                .with("oldestId", gap.oldestId());
    }

    Problem with(String member, @Nullable Object value) {
        if (value != null) {
            body.putPOJO(member, value);
        }
        return this;
    }

    public String json() {
        return body.toString();
    }

    /** Sends it whatever the request's Accept says, as that may be for an event stream. */
    void send(HttpServletResponse response) throws IOException {
        response.setStatus(status.value());
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        if (status == HttpStatus.TOO_MANY_REQUESTS || status == HttpStatus.SERVICE_UNAVAILABLE) {
            response.setHeader(HttpHeaders.RETRY_AFTER, "1");
        } else if (status == HttpStatus.UNAUTHORIZED) {
            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
        }
        byte[] octets = sent;
        if (octets == null) {
            octets = json().getBytes(UTF_8);
            sent = octets;
        }
        response.getOutputStream().write(octets);
    }

    @RestControllerAdvice
    static final class Handler {
        @ExceptionHandler
        void refused(Problem problem, HttpServletResponse response) throws IOException {
            problem.send(response);
        }

        @ExceptionHandler
        void gap(EventGapException e, HttpServletResponse response) throws IOException {
            of(e).send(response);
        }

        @ExceptionHandler
        void notTaken(CommandRefusedException e, HttpServletResponse response) throws IOException {
            of(e).send(response);
        }

        @ExceptionHandler
        void full(ReaderLimitException e, HttpServletResponse response) throws IOException {
            new Problem(HttpStatus.CONFLICT, requireNonNull(e.getMessage()))
                    .with("field", "consumer")
                    .send(response);
        }

        @ExceptionHandler
        void invalid(InvalidFieldException e, HttpServletResponse response) throws IOException {
            of(e).send(response);
        }
    }
}
