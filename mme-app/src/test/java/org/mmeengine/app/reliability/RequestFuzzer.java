package org.mmeengine.app.reliability;

import org.mmeengine.app.service.web.RequestInputs;

/** What a host sends may be refused with the field at fault, and in no other way. */
public final class RequestFuzzer {
    private RequestFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        Allocation.within(32, () -> RequestInputs.readAsEach(input));
    }
}
