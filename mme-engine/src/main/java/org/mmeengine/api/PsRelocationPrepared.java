package org.mmeengine.api;

import java.util.List;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Bytes;

/**
 * CS + PS: the SGSN accepted the Forward Relocation Request.
 *
 * @param container the target to source container in the SGSN's Forward Relocation Response: its value alone, up to
 *     64,000 octets
 */
public record PsRelocationPrepared(Bytes container) implements Command {
    public PsRelocationPrepared {
        Payload.check(Check.required(container, "container").length(), List.of());
    }
}
