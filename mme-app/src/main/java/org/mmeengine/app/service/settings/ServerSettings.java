package org.mmeengine.app.service.settings;

import java.net.InetAddress;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.InvalidFieldException;
import org.springframework.boot.actuate.autoconfigure.web.server.ManagementPortType;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.UnboundConfigurationPropertiesException;
import org.springframework.boot.context.properties.bind.handler.NoUnboundElementsBindHandler;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.boot.context.properties.source.UnboundElementsSourceFilter;
import org.springframework.boot.reactor.netty.autoconfigure.NettyServerProperties;
import org.springframework.boot.web.server.autoconfigure.ServerProperties;
import org.springframework.core.env.Environment;

/** Checks the HTTP server's settings. Boot passes over a misspelt one, which could leave the service on another port or without TLS. */
public final class ServerSettings {
    /** The settings of servlet containers and of their error page, which release 1.1.0 took. */
    private static final Pattern OBSOLETE = Pattern.compile("server\\.(tomcat|jetty|undertow|servlet|error)\\..+");

    /** Those of them that {@code defaults.properties} carries over. */
    private static final List<ConfigurationPropertyName> CARRIED_OVER = Stream.of(
                    "server.servlet.context-path",
                    "server.tomcat.connection-timeout",
                    "server.tomcat.keep-alive-timeout",
                    "server.tomcat.max-keep-alive-requests")
            .map(ConfigurationPropertyName::of)
            .toList();

    private ServerSettings() {}

    /** Runs before any socket is opened. */
    static void check(Environment environment) {
        unbound(environment, "server", ServerProperties.class)
                .filter(name -> !OBSOLETE.matcher(name.toString()).matches()
                        && !name.toString().startsWith("server.netty."))
                .findFirst()
                .ifPresent(ServerSettings::refuse);
        unbound(environment, "server.netty", NettyServerProperties.class)
                .findFirst()
                .ifPresent(ServerSettings::refuse);
        checkAccess(environment);
    }

    private static void refuse(ConfigurationPropertyName name) {
        throw new InvalidFieldException(name.toString(), "is not a setting of Spring Boot's server");
    }

    /** One for each given setting that no longer applies. */
    public static List<String> warnings(Environment environment) {
        return StreamSupport.stream(
                        ConfigurationPropertySources.get(environment).spliterator(), false)
                .flatMap(source ->
                        source instanceof IterableConfigurationPropertySource names ? names.stream() : Stream.empty())
                .filter(name -> OBSOLETE.matcher(name.toString()).matches())
                .filter(name ->
                        CARRIED_OVER.stream().noneMatch(kept -> letters(kept).equals(letters(name))))
                .distinct()
                .map(name -> name + " has no effect, as the HTTP server is Netty; remove it")
                .toList();
    }

    /** A variable has a dot where a key has a hyphen. */
    private static String letters(ConfigurationPropertyName name) {
        return name.toString().replaceAll("[-.]", "");
    }

    private static Stream<ConfigurationPropertyName> unbound(Environment environment, String prefix, Class<?> type) {
        BindHandler strict = new NoUnboundElementsBindHandler(BindHandler.DEFAULT, new UnboundElementsSourceFilter());
        try {
            Binder.get(environment).bind(prefix, Bindable.of(type), strict);
            return Stream.empty();
        } catch (BindException e) {
            if (!(e.getCause() instanceof UnboundConfigurationPropertiesException unknown)) {
                throw e;
            }
            return unknown.getUnboundProperties().stream()
                    .filter(property -> !property.getValue().toString().isBlank()) // as these bind to nothing
                    .map(property -> property.getName());
        }
    }

    private static void checkAccess(Environment environment) {
        Binder settings = Binder.get(environment);
        boolean onLoopback = settings.bind("server.address", InetAddress.class)
                .map(InetAddress::isLoopbackAddress)
                .orElseGet(() -> false);
        boolean hasToken = Stream.of("mme.api.token", "mme.api.tokens[0].token", "mme.api.tokens[0].token-file")
                .anyMatch(name ->
                        !settings.bind(name, String.class).orElseGet(() -> "").isBlank());
        Check.that(
                onLoopback || hasToken,
                "mme.api.token",
                "is required, as server.address is not loopback; or give mme.api.tokens");
        Check.that(
                ManagementPortType.get(environment) != ManagementPortType.DIFFERENT,
                "management.server.port",
                "must not be set, as the access rules cover server.port alone");
    }
}
