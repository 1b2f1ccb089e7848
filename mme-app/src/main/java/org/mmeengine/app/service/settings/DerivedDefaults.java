package org.mmeengine.app.service.settings;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.InvalidFieldException;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.core.env.MapPropertySource;

/** The service's defaults that follow from other settings, so that one bind address is all a second service needs. */
public final class DerivedDefaults {
    private static final List<String> BINDS = List.of("mme.sv.bind", "mme.s101.bind");
    private static final String DEFAULT_BIND = "127.0.0.1:2123";

    private DerivedDefaults() {}

    public static void addTo(ConfigurableEnvironment environment) {
        String bind = binds(environment).findFirst().orElse(DEFAULT_BIND);
        Map<String, Object> defaults = new HashMap<>();
        BINDS.forEach(name -> defaults.put(name, bind));
        // Port 0 is a new endpoint each time, of which no peer holds a restart counter.
        endpoint(bind)
                .filter(endpoint -> endpoint.port() != 0)
                .map(endpoint -> stateDir(environment, endpoint))
                // PostgreSQL needs no folder, so a read-only machine goes without.
                .filter(folder -> environment.getProperty("mme.store.url", "").isBlank()
                        || canMake(Path.of(folder).toAbsolutePath()))
                .ifPresent(folder -> defaults.put("mme.state-dir", folder));
        environment.getPropertySources().addLast(new MapPropertySource("derived defaults", defaults));
        Check.that(binds(environment).findAny().isPresent(), "mme.sv.bind", "and mme.s101.bind must not both be empty");
    }

    private static boolean canMake(Path folder) {
        Path parent = folder.getParent();
        return (Files.exists(folder) || parent == null) ? Files.isWritable(folder) : canMake(parent);
    }

    private static Stream<String> binds(Environment environment) {
        return BINDS.stream().map(name -> environment.getProperty(name, "")).filter(bind -> !bind.isBlank());
    }

    /** Empty for a value that the engine will refuse, with the better message. */
    static Optional<Endpoint> endpoint(String bind) {
        try {
            return Optional.of(Endpoint.parse(bind.strip()));
        } catch (InvalidFieldException e) {
            return Optional.empty();
        }
    }

    /** By the XDG Base Directory Specification. */
    private static String stateDir(Environment environment, Endpoint bind) {
        String stateHome = environment.getProperty("XDG_STATE_HOME", "");
        Path home = stateHome.isEmpty()
                ? Path.of(environment.getProperty("HOME", System.getProperty("user.home")), ".local", "state")
                : Path.of(stateHome);
        return home.resolve("mme")
                .resolve((bind.address() + "_" + bind.port()).replace(':', '-'))
                .toString();
    }
}
