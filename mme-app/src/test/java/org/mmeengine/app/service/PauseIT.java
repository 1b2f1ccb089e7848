package org.mmeengine.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.app.Programs;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;
import org.mmeengine.testkit.MscBehaviour;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.transport.UdpTransport;

/** The packaged service, stopped with SIGSTOP across its deadline while the MSC's completion waits in its socket. */
@Tag("deep")
class PauseIT {
    @Test
    void aCompletionThatCameInTimeCountsHoweverLateItIsRead(@TempDir Path state) throws Exception {
        UeId ue = Api.newUe();
        try (UdpTransport udp = new UdpTransport();
                SimulatedMsc msc = SimulatedMsc.start(udp, Endpoint.parse("127.0.0.1:0"))
                        .behave(MscBehaviour.builder().completeAfter(null).build());
                PackagedService service = new PackagedService(
                        state, "--mme.sv.mscs[0].address=" + msc.endpoint(), "--mme.sv.complete-timeout=2s")) {
            Api api = service.api();
            String pid = String.valueOf(service.process.pid());
            api.command(ue, "start-srvcc", Api.START);
            api.expect(ue, "srvcc-prepared");

            Programs.output("sh", "-c", "kill -STOP " + pid);
            msc.ueArrives(ue);
            CompletableFuture<Void> deadlinePassed = new CompletableFuture<>();
            udp.loop().execute(() -> udp.loop().schedule(Duration.ofMillis(2200), () -> deadlinePassed.complete(null)));
            deadlinePassed.join();
            Programs.output("sh", "-c", "kill -CONT " + pid);

            api.expect(ue, "srvcc-completed");
            assertThat(msc.problems()).isEmpty();
        }
    }
}
