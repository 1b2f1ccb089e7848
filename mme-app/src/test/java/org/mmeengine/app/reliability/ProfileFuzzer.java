package org.mmeengine.app.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import org.mmeengine.app.lab.scenario.read.Profile;
import org.mmeengine.app.lab.scenario.read.ScenarioException;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.model.Endpoint;

/** A profile is refused with a message, or else it makes a Request that can be sent and decoded. */
public final class ProfileFuzzer {
    private ProfileFuzzer() {}

    public static void fuzzerTestOneInput(byte[] file) {
        Allocation.within(256, () -> {
            try {
                byte[] request = Profile.read(file)
                        .psToCsRequest(Endpoint.parse("127.0.0.1"))
                        .build(1)
                        .encode();
                assertThat(((Decoded.Parsed) Decoder.decode(request)).fault()).isNull();
            } catch (ScenarioException refused) {
                assertThat(refused.all())
                        .isNotEmpty()
                        .allSatisfy(each -> assertThat(each).message().isNotBlank());
            }
        });
    }
}
