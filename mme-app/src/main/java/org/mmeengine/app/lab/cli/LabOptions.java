package org.mmeengine.app.lab.cli;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.lab.scenario.read.Profile;
import org.mmeengine.app.lab.scenario.run.LabPlan;
import org.mmeengine.app.lab.scenario.run.driver.HttpDriver;
import org.mmeengine.app.lab.scenario.run.driver.MmeDriver;
import org.mmeengine.app.lab.scenario.run.driver.ProgramDriver;
import org.mmeengine.app.lab.scenario.run.real.LabRunner;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Endpoint;
import picocli.CommandLine;

/** What {@code run --external} and {@code check} need to know about a lab. */
final class LabOptions {
    /** For a program to start, and for the clean-up after a signal. */
    private static final Duration GRACE = Duration.ofSeconds(15);

    @CommandLine.Option(
            names = "--host",
            paramLabel = "URL",
            description = "Give a real MME its commands through this HTTP API. A token is taken from MME_API_TOKEN.")
    private @Nullable URI host;

    @CommandLine.Option(
            names = "--on-command",
            paramLabel = "PROGRAM",
            description = "Or start this program for each command, which it reads as JSON on standard input.")
    private @Nullable String program;

    @CommandLine.Option(
            names = "--ue-arrives",
            description = "A UE, real or simulated, will reach the target of each handover.")
    boolean ueArrives;

    @CommandLine.Option(
            names = "--follow-announced",
            description = "Send a call's later requests to the address that the node announces, not to the named one.")
    private boolean followsAnnounced;

    boolean hasDriver() {
        return host != null || program != null;
    }

    /** {@code binds} has the sockets that the user chose, by node. */
    LabPlan plan(Map<String, Endpoint> external, Map<String, Endpoint> binds, boolean oneSocket, Profile profile)
            throws IOException {
        Check.that(host == null || program == null, "--host", "and --on-command exclude each other");
        Endpoint defaultBind = RealEndpoints.check(external.values(), binds.values());
        MmeDriver driver = host != null
                ? new HttpDriver(
                        host,
                        Optional.ofNullable(System.getenv("MME_API_TOKEN"))
                                .filter(token -> !token.isEmpty())
                                .orElse(null))
                : program != null
                        ? new ProgramDriver(program, profile.patience().plusSeconds(7))
                        : null;
        return new LabPlan(
                external, node -> binds.getOrDefault(node, defaultBind), oneSocket, profile, driver, followsAnnounced);
    }

    /** After Ctrl-C, the runner still cancels its calls. */
    static StopSignal stopping(LabRunner runner, Profile profile) {
        return new StopSignal(profile.patience().multipliedBy(2).plus(GRACE), runner::stop);
    }
}
