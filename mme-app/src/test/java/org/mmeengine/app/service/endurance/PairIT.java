package org.mmeengine.app.service.endurance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.mmeengine.app.Programs;
import org.mmeengine.app.service.PackagedService;
import org.mmeengine.rig.PostgresServer;

/** Runs {@link PairRun} in namespaces of its own, which have no way out and end with it. docs/standby.md has the long form. */
@Tag("deep")
class PairIT {
    @Test
    void aPairKeepsItsCallsAndSessionsThroughFailures() throws Exception {
        List.of("keepalived", "ip", "unshare").forEach(Programs::find);
        PostgresServer.programs();
        List<String> command = new ArrayList<>();
        if (!System.getProperty("user.name").equals("root")) {
            assumeTrue("true".equals(System.getenv("CI")), "network namespaces need root");
            command.addAll(List.of("sudo", "--non-interactive"));
        }
        command.addAll(List.of("unshare", "--net", "--mount", "--pid", "--fork", "--kill-child", "--mount-proc"));
        // A shell is the first process there, as that must collect the orphans.
        command.addAll(List.of("sh", "-c", "\"$@\"; exit", "sh", PackagedService.JAVA, "-XX:TieredStopAtLevel=1"));
        // A connection to a dead machine gives no error, so a host needs a timeout.
        command.add("-Dapi.timeout-millis=1500");
        // With less, the HTTP client starts a thread for each answer.
        command.add("-Djava.util.concurrent.ForkJoinPool.common.parallelism=2");
        System.getProperties().stringPropertyNames().stream()
                .filter(name -> name.matches("pair\\..*|launcher"))
                .forEach(name -> command.add("-D" + name + "=" + System.getProperty(name)));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), PairRun.class.getName()));
        Process run = new ProcessBuilder(command).redirectErrorStream(true).start();
        run.inputReader(UTF_8).lines().forEach(System.out::println);

        assertThat(run.waitFor())
                .as("the exit status; the logs are in target/pair")
                .isZero();
    }
}
