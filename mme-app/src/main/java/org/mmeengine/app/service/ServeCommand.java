package org.mmeengine.app.service;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.app.service.settings.DryRun;
import org.mmeengine.app.service.settings.StartFailures;
import org.mmeengine.app.service.web.Reload;
import org.mmeengine.internal.check.Check;
import org.springframework.boot.ExitCodeGenerator;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.core.NestedExceptionUtils;
import picocli.CommandLine;

@CommandLine.Command(
        name = "serve",
        description =
                "Runs the engine on UDP behind an HTTP API, until it gets SIGTERM or SIGINT. SIGHUP reloads its peers, tokens and certificate.",
        customSynopsis = "mme serve [--simulate-peers] [--check] [--SETTING=VALUE...]",
        footer = {
            "",
            "Some settings (docs/settings.md has all):",
            "  --server.port=8080",
            "  --mme.sv.bind=127.0.0.1:2123",
            "  '--mme.sv.mscs[0].address=127.0.0.2:2123'",
            "  --spring.config.location=FILE.yaml"
        })
public final class ServeCommand implements Callable<Integer> {
    /** Boot takes any flag, so one such as {@code --port=9090} would be ignored. */
    private static final Pattern SETTING =
            Pattern.compile("--((mme|server|spring|management|logging)\\.[^=]+|debug|trace)=.*", Pattern.DOTALL);

    @CommandLine.Option(
            names = "--simulate-peers",
            description = "Adds a simulated MSC and HRPD access node on loopback, where none is configured.")
    boolean simulatePeers;

    @CommandLine.Option(
            names = "--check",
            description = "Only tests the settings. It opens no socket and does not touch the state.")
    boolean check;

    /** For the launcher, which archives the classes that a start loads. */
    @CommandLine.Option(names = "--stop-when-ready", hidden = true)
    boolean stopWhenReady;

    @CommandLine.Unmatched
    List<String> settings = new ArrayList<>();

    @CommandLine.Spec
    CommandLine.Model.@Nullable CommandSpec spec;

    @Override
    public Integer call() {
        for (String setting : settings) {
            Check.that(
                    SETTING.matcher(setting).matches(),
                    Vocabulary.shortened(setting.split("=", 2)[0]),
                    "is neither --simulate-peers nor a setting with its value, such as --server.port=8080");
        }
        ConfigurableApplicationContext service;
        try {
            if (check) {
                DryRun.check(settings)
                        .forEach(requireNonNull(spec).commandLine().getOut()::println);
                return CommandLine.ExitCode.OK;
            }
            CompletableFuture<Reload> reload = new CompletableFuture<>();
            SighupHandler.reloads(reload);
            service = ServiceApplication.start(simulatePeers, settings);
            reload.complete(service.getBean(Reload.class));
        } catch (RuntimeException e) {
            requireNonNull(spec).commandLine().getErr().println("mme serve: " + StartFailures.explain(e, settings));
            return NestedExceptionUtils.getMostSpecificCause(e) instanceof ExitCodeGenerator mayPass
                    ? mayPass.getExitCode()
                    : CommandLine.ExitCode.USAGE;
        }
        if (stopWhenReady) {
            service.close();
            return CommandLine.ExitCode.OK;
        }
        return awaitEnd(service);
    }

    /** An engine that is fenced, or cannot take over, ends the process. Its supervisor then starts it again as the standby. */
    @SuppressWarnings("FutureReturnValueIgnored") // each only completes the status
    private static int awaitEnd(ConfigurableApplicationContext service) {
        CompletableFuture<Integer> status = new CompletableFuture<>();
        service.addApplicationListener(
                (ApplicationListener<ContextClosedEvent>) closed -> status.complete(CommandLine.ExitCode.OK));
        MmeEngine engine = service.getBean(MmeEngine.class);
        engine.activated()
                .thenCompose(active -> engine.fenced())
                .whenComplete((reason, failure) -> status.complete(CommandLine.ExitCode.SOFTWARE));
        return status.join();
    }
}
