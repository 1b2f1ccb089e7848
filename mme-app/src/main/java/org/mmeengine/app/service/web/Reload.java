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
import org.mmeengine.app.service.access.AuditLog;
import org.mmeengine.app.service.access.Caller;
import org.mmeengine.app.service.access.ServerCertificates;
import org.mmeengine.app.service.access.Tokens;
import org.mmeengine.app.service.settings.ApiToken;
import org.mmeengine.app.service.settings.SettingsFile;
import org.mmeengine.app.service.settings.SimulatedPeers;
import org.mmeengine.app.service.settings.StartFailures;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.InvalidFieldException;
import org.springframework.boot.ApplicationArguments;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RestController;

/** Reads the settings again and takes their peers, tokens and certificates, all or nothing. Each try leaves one log line. */
@RestController
public final class Reload {
    private final MmeEngine engine;
    private final Tokens tokens;
    private final ServerCertificates certificates;
    private final AuditLog audit;
    private final List<String> flags;
    private final SettingsFile atStart;
    private final boolean simulatesMsc;
    private final boolean simulatesAccessNode;
    private PeerSettings current;

    Reload(
            MmeEngine engine,
            Tokens tokens,
            ServerCertificates certificates,
            AuditLog audit,
            ConfigurableApplicationContext context,
            ApplicationArguments arguments) {
        this.engine = engine;
        this.tokens = tokens;
        this.certificates = certificates;
        this.audit = audit;
        flags = List.of(arguments.getSourceArgs());
        atStart = SettingsFile.of(context);
        current = atStart.peers();
        simulatesMsc = SimulatedPeers.plays("MSC", context.getEnvironment());
        simulatesAccessNode = SimulatedPeers.plays("access node", context.getEnvironment());
    }

    @PostMapping("/api/v1/reload")
    public synchronized Map<String, List<String>> reload(@RequestAttribute Caller caller) {
        try {
            SettingsFile file = read();
            PeerSettings next = peers(file.peers());
            // First, as it alone can still refuse.
            EngineAnswers.await(engine.setPeers(next));
            List<String> changes = changes(current, next);
            current = next;
            changes.addAll(changes(tokens.all(), file.tokens(), ApiToken::name, token -> "token " + token));
            tokens.replace(file.tokens());
            changes.addAll(certificates.replace(file.tls()));
            audit.change(
                    caller,
                    "The settings are reloaded: " + (changes.isEmpty() ? "no change" : String.join("; ", changes)));
            return Map.of("changes", changes);
        } catch (InvalidFieldException e) {
            throw logged(caller, new Problem(HttpStatus.BAD_REQUEST, String.valueOf(e.getMessage())));
        } catch (CommandRefusedException e) {
            throw logged(caller, Problem.of(e));
        } catch (Problem refusal) {
            throw logged(caller, refusal);
        }
    }

    private Problem logged(Caller caller, Problem refusal) {
        audit.refusal(
                caller,
                "The settings are not reloaded: "
                        + String.valueOf(refusal.getBody().getDetail()).replaceAll("\\R", "; "));
        return refusal;
    }

    private SettingsFile read() {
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
        if (file.tokens().isEmpty() && !tokens.isEmpty()) {
            throw new Problem(
                    HttpStatus.BAD_REQUEST,
                    "no token would be left, and the API would be open; restart if you mean that, or see mme.api.tokens");
        }
        return file;
    }

    private PeerSettings peers(PeerSettings given) {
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
        changes.addAll(changes(old.mscs(), next.mscs(), Msc::address, msc -> shown("MSC", msc.address(), msc.name())));
        changes.addAll(changes(
                old.accessNodes(),
                next.accessNodes(),
                AccessNode::address,
                node -> shown("access node", node.address(), node.name())));
        if (!Objects.equals(old.dns(), next.dns())) {
            changes.add("changed mme.sv.dns");
        }
        if (!old.trustedNetworks().equals(next.trustedNetworks())) {
            changes.add("changed mme.trusted-networks");
        }
        return changes;
    }

    private static <T> List<String> changes(
            List<T> old, List<T> next, Function<T, Object> identity, Function<T, String> shown) {
        List<Object> before = old.stream().map(identity).toList();
        List<Object> after = next.stream().map(identity).toList();
        List<String> changes = new ArrayList<>();
        next.stream()
                .filter(entry -> !old.contains(entry))
                .forEach(entry -> changes.add(
                        (before.contains(identity.apply(entry)) ? "changed " : "added ") + shown.apply(entry)));
        old.stream()
                .filter(entry -> !after.contains(identity.apply(entry)))
                .forEach(entry -> changes.add("removed " + shown.apply(entry)));
        return changes;
    }

    private static String shown(String role, Endpoint address, @Nullable String name) {
        return role + " " + address + (name == null ? "" : " (" + name + ")");
    }
}
