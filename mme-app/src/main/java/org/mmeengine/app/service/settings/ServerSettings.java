package org.mmeengine.app.service.settings;

import java.net.InetAddress;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.InvalidFieldException;
import org.springframework.boot.actuate.autoconfigure.web.server.ManagementPortType;
import org.springframework.boot.autoconfigure.web.ServerProperties;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.UnboundConfigurationPropertiesException;
import org.springframework.boot.context.properties.bind.handler.NoUnboundElementsBindHandler;
import org.springframework.boot.context.properties.source.UnboundElementsSourceFilter;
import org.springframework.core.env.Environment;

/** Boot passes over a misspelt {@code server.*} setting, which could leave the service on another port or without TLS. */
final class ServerSettings {
    /** Boot reads this one past its {@link ServerProperties}. */
    private static final String READ_ELSEWHERE = "server.servlet.encoding.enabled";

    private ServerSettings() {}

    /** Runs before any socket is opened. */
    static void checkAccess(Environment environment) {
        Binder settings = Binder.get(environment);
        boolean onLoopback = settings.bind("server.address", InetAddress.class)
                .map(InetAddress::isLoopbackAddress)
                .orElse(false);
        Check.that(
                onLoopback
                        || !settings.bind("mme.api.token", String.class)
                                .orElse("")
                                .isBlank(),
                "mme.api.token",
                "is required, as server.address is not loopback");
        Check.that(
                ManagementPortType.get(environment) != ManagementPortType.DIFFERENT,
                "management.server.port",
                "must not be set, as the access rules cover server.port alone");
    }

    static void check(Environment environment) {
        BindHandler strict = new NoUnboundElementsBindHandler(BindHandler.DEFAULT, new UnboundElementsSourceFilter());
        try {
            Binder.get(environment).bind("server", Bindable.of(ServerProperties.class), strict);
        } catch (BindException e) {
            if (!(e.getCause() instanceof UnboundConfigurationPropertiesException unknown)) {
                throw e;
            }
            unknown.getUnboundProperties().stream()
                    .filter(property -> !property.getValue().toString().isBlank()) // as these bind to nothing
                    .map(property -> property.getName().toString())
                    .filter(name -> !name.equals(READ_ELSEWHERE))
                    .findFirst()
                    .ifPresent(name -> {
                        throw new InvalidFieldException(name, "is not a setting of Spring Boot's server");
                    });
        }
    }
}
