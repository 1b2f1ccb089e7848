package org.mmeengine.app.service.web;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.mmeengine.api.CommandRefusedException;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.ErrorResponseException;

/** A refusal, which {@link ProblemHandler} sends as an RFC 9457 problem. */
public final class Problem extends ErrorResponseException {
    private static final long serialVersionUID = 1;

    Problem(HttpStatus status, String detail) {
        super(status, ProblemDetail.forStatusAndDetail(status, detail), null);
    }

    static Problem of(CommandRefusedException refusal) {
        return new Problem(status(refusal.kind()), requireNonNull(refusal.getMessage()))
                .with("field", refusal.field())
                .with("state", refusal.state());
    }

    private static HttpStatus status(CommandRefusedException.Kind kind) {
        return switch (kind) {
            case INVALID -> HttpStatus.BAD_REQUEST;
            case NOT_FOUND -> HttpStatus.NOT_FOUND;
            case WRONG_STATE -> HttpStatus.CONFLICT;
            case KEY_REUSED -> HttpStatus.UNPROCESSABLE_CONTENT;
            case OVERLOADED -> HttpStatus.TOO_MANY_REQUESTS;
            case UNAVAILABLE -> HttpStatus.SERVICE_UNAVAILABLE;
        };
    }

    Problem with(String member, @Nullable Object value) {
        if (value != null) {
            getBody().setProperty(member, value);
        }
        return this;
    }

    /** Refusals must stay cheap under overload. */
    @Override
    public synchronized Throwable fillInStackTrace() {
        return this;
    }
}
