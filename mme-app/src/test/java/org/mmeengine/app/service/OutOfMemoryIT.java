package org.mmeengine.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.app.Programs;
import org.mmeengine.model.UeId;

/** The service as both launchers start it, in a heap that its events will fill. */
@Timeout(120)
@Tag("deep")
class OutOfMemoryIT {
    @Test
    void aFullHeapEndsTheProcess(@TempDir Path folder) throws Exception {
        Programs.find("sh");
        String launcher = "java=$0 jar=target/mme.jar; . src/launcher/serve.sh; serve '' \"$@\"";
        try (PackagedService service = new PackagedService(
                List.of("sh", "-c", launcher, PackagedService.JAVA), "-Xmx64m", folder, "--simulate-peers")) {
            Api api = service.api();
            UeId ue = Api.newUe();
            String uplink =
                    "{\"sectorId\": \"" + "00".repeat(16) + "\", \"container\": \"" + "ab".repeat(60_000) + "\"}";
            assertThatThrownBy(() -> {
                        for (int i = 0; i < 5000; i++) {
                            api.post(ue, "hrpd-uplink", uplink);
                        }
                    })
                    .isInstanceOf(IOException.class);
            service.awaitExit();
            assertThat(service.process.exitValue()).isEqualTo(3);
            assertThat(service.process.getInputStream()).asString(UTF_8).contains("OutOfMemoryError");
        }
    }
}
