package org.mmeengine.api;

import java.util.List;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.PrivateExtension;

/**
 * The eNodeB has reserved the radio for a {@link CsToPsRequested}.
 *
 * @param container the target to source container
 * @param privateExtensions for the CS to PS Response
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
