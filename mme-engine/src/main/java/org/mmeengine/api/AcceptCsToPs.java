package org.mmeengine.api;

import java.util.List;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.PrivateExtension;

/**
 * The eNodeB has reserved the radio for a {@link CsToPsRequested}.
 *
 * @param container the Target to Source Transparent Container of the S1AP Handover Request Acknowledge: its value
 *     alone, up to 64,000 octets
 * @param privateExtensions vendors' data for the CS to PS Response
 */
@WithBuilder
public record AcceptCsToPs(Bytes container, List<PrivateExtension> privateExtensions) implements Command {
    public AcceptCsToPs {
        privateExtensions = Check.list(privateExtensions, "privateExtensions");
        Payload.check(Check.required(container, "container").length(), privateExtensions);
    }

    /** A builder with nothing set. */
    public static AcceptCsToPsBuilder builder() {
        return AcceptCsToPsBuilder.builder();
    }
}
