package org.mmeengine.app.service.web;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.AccessNode;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.Msc;
import org.mmeengine.api.PeerSettings;
import org.mmeengine.app.service.settings.SettingsFile;
import org.mmeengine.app.service.settings.SimulatedPeers;
import org.mmeengine.app.service.settings.StartFailures;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.InvalidFieldException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.ApplicationArguments;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Reads the settings again and gives the engine their peers, all or nothing. Each try leaves one log line. */
@RestController
public final class Reload {
    private static final Logger LOG = LoggerFactory.getLogger(Reload.class);

    private final MmeEngine engine;
    private final List<String> flags;
    private final SettingsFile atStart;
    private final boolean simulatesMsc;
    private final boolean simulatesAccessNode;
    private PeerSettings current;

    Reload(MmeEngine engine, ConfigurableApplicationContext context, ApplicationArguments arguments) {
        this.engine = engine;
        flags = List.of(arguments.getSourceArgs());
        atStart = SettingsFile.of(context);
        current = atStart.peers();
        simulatesMsc = SimulatedPeers.plays("MSC", context.getEnvironment());
        simulatesAccessNode = SimulatedPeers.plays("access node", context.getEnvironment());
    }

    @PostMapping("/api/v1/reload")
    public synchronized Map<String, List<String>> reload() {
        try {
            PeerSettings next = read();
            EngineAnswers.await(engine.setPeers(next));
            List<String> changes = changes(current, next);
            current = next;
            LOG.info("The settings are reloaded: {}", changes.isEmpty() ? "no change" : String.join("; ", changes));
            return Map.of("changes", changes);
        } catch (InvalidFieldException e) {
            throw logged(new Problem(HttpStatus.BAD_REQUEST, String.valueOf(e.getMessage())));
        } catch (CommandRefusedException e) {
            throw logged(Problem.of(e));
        } catch (Problem refusal) {
            throw logged(refusal);
        }
    }

    private static Problem logged(Problem refusal) {
        LOG.warn(
                "The settings are not reloaded: {}",
                String.valueOf(refusal.getBody().getDetail()).replaceAll("\\R", "; "));
        return refusal;
    }

    private PeerSettings read() {
        SettingsFile file;
        try {
            file = SettingsFile.read(flags);
        } catch (RuntimeException e) {
            throw new Problem(HttpStatus.BAD_REQUEST, StartFailures.explain(e, flags));
        }
        List<String> fixed = atStart.fixedThatDiffer(file);
        if (!fixed.isEmpty()) {
            throw new Problem(
                            HttpStatus.BAD_REQUEST,
                            String.join(", ", fixed)
                                    + " can change only by a restart; restart, or undo that and reload")
                    .with("needsRestart", fixed);
        }
        PeerSettings given = file.peers();
        PeerSettings next = new PeerSettings(
                simulatesMsc && given.mscs().isEmpty() ? atStart.peers().mscs() : given.mscs(),
                given.dns(),
                simulatesAccessNode && given.accessNodes().isEmpty()
                        ? atStart.peers().accessNodes()
                        : given.accessNodes(),
                given.trustedNetworks());
        if (given.equals(PeerSettings.builder().build()) && !next.equals(current)) {
            throw new Problem(
                    HttpStatus.BAD_REQUEST,
                    "no peer would be left, as if the file were empty; see mme.sv.mscs and mme.s101.access-nodes");
        }
        return next;
    }

    private static List<String> changes(PeerSettings old, PeerSettings next) {
        List<String> changes = new ArrayList<>();
        changes.addAll(changes("MSC", old.mscs(), next.mscs(), Msc::address, Msc::name));
        changes.addAll(
                changes("access node", old.accessNodes(), next.accessNodes(), AccessNode::address, AccessNode::name));
        if (!Objects.equals(old.dns(), next.dns())) {
            changes.add("changed mme.sv.dns");
        }
        if (!old.trustedNetworks().equals(next.trustedNetworks())) {
            changes.add("changed mme.trusted-networks");
        }
        return changes;
    }

    private static <P> List<String> changes(
            String role, List<P> old, List<P> next, Function<P, Endpoint> address, Function<P, @Nullable String> name) {
        Function<P, String> shown = peer -> {
            String given = name.apply(peer);
            return role + " " + address.apply(peer) + (given == null ? "" : " (" + given + ")");
        };
        List<Endpoint> before = old.stream().map(address).toList();
        List<Endpoint> after = next.stream().map(address).toList();
        List<String> changes = new ArrayList<>();
        next.stream()
                .filter(peer -> !old.contains(peer))
                .forEach(peer -> changes.add(
                        (before.contains(address.apply(peer)) ? "changed " : "added ") + shown.apply(peer)));
        old.stream()
                .filter(peer -> !after.contains(address.apply(peer)))
                .forEach(peer -> changes.add("removed " + shown.apply(peer)));
        return changes;
    }
}
