package org.mmeengine.internal.gtp;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.FailureReason;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Ie;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.model.PrivateExtension;

/**
 * How a request, or any other wait for a peer, came out.
 *
 * @param message the reply, if a valid one came
 * @param failure null if the peer accepted
 */
public record Result(@Nullable Message message, @Nullable FailureReason failure) {
    public static final Result TIMEOUT = failed(FailureReason.TIMEOUT);

    public static Result failed(FailureReason reason) {
        return new Result(null, reason);
    }

    /** On Sv only cause 16 accepts (TS 29.280 5.2.3); on S101 so do 17 and 18 (TS 29.276 7.5.3). */
    static Result of(Message reply) {
        Cause cause = reply.get(Ies.CAUSE);
        boolean accepted = cause == null
                || cause.is(Cause.ACCEPTED)
                || (reply.type().isS101() && cause.value() > Cause.ACCEPTED.value() && !cause.rejects());
        return new Result(reply, accepted ? null : FailureReason.REJECTED);
    }

    public boolean accepted() {
        return failure == null;
    }

    /** Why it failed. */
    public FailureReason reason() {
        return requireNonNull(failure);
    }

    public <T> @Nullable T get(Ie<T> ie) {
        return message == null ? null : message.get(ie);
    }

    public @Nullable Integer cause() {
        Cause cause = get(Ies.CAUSE);
        return cause == null ? null : cause.value();
    }

    public List<PrivateExtension> extensions() {
        return message == null ? List.of() : message.extensions();
    }
}
