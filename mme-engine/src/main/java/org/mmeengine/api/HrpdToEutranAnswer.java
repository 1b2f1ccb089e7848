package org.mmeengine.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.PrivateExtension;

/**
 * Tunnel an E-UTRAN message back to the UE of an {@link HrpdToEutranTransfer}.
 *
 * @param container the E-UTRAN message for the UE, whole and with no length before it: 1 to 64,000 octets
 * @param handoverStatus sent as HO Ready or HO Failure; a failure ends the procedure
 * @param privateExtensions vendors' data for the Direct Transfer Request
 */
@WithBuilder
public record HrpdToEutranAnswer(
        Bytes container, @Nullable HandoverStatus handoverStatus, List<PrivateExtension> privateExtensions)
        implements Command {
    public HrpdToEutranAnswer {
        privateExtensions = Check.list(privateExtensions, "privateExtensions");
        Check.that(Check.required(container, "container").length() > 0, "container", "must not be empty");
        Payload.check(container.length(), privateExtensions);
    }

    /** A builder with nothing set. */
    public static HrpdToEutranAnswerBuilder builder() {
        return HrpdToEutranAnswerBuilder.builder();
    }
}
