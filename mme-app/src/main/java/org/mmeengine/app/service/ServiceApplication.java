package org.mmeengine.app.service;

import java.util.List;
import org.mmeengine.MmeEngine;
import org.mmeengine.app.service.access.AuditLog;
import org.mmeengine.app.service.access.ServerCertificates;
import org.mmeengine.app.service.access.Tokens;
import org.mmeengine.app.service.events.Consumers;
import org.mmeengine.app.service.events.EventLog;
import org.mmeengine.app.service.records.RecordBeans;
import org.mmeengine.app.service.settings.ApiProperties;
import org.mmeengine.app.service.settings.ServerSettings;
import org.mmeengine.app.service.settings.ServiceSettings;
import org.mmeengine.app.service.settings.SimulatedPeers;
import org.mmeengine.app.service.web.WebBeans;
import org.mmeengine.transport.Transport;
import org.mmeengine.transport.UdpTransport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.web.server.Ssl;
import org.springframework.boot.web.server.autoconfigure.ServerProperties;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.event.EventListener;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.Environment;

/** The service. Its engine comes from the library's auto-configuration, as that of any Boot application does. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@EnableConfigurationProperties(ApiProperties.class)
@Import({
    AliveFile.class,
    AuditLog.class,
    Consumers.class,
    EventLog.class,
    MetricHelp.class,
    RecordBeans.class,
    ServerCertificates.class,
    SystemdNotice.class,
    Tokens.class,
    WarmUp.class,
    WebBeans.class
})
final class ServiceApplication {
    private static final Logger LOG = LoggerFactory.getLogger(ServiceApplication.class);

    static ConfigurableApplicationContext start(boolean simulatePeers, List<String> settings) {
        SpringApplication application = ServiceSettings.application(ServiceApplication.class);
        if (simulatePeers) {
            application.addInitializers((GenericApplicationContext context) -> SimulatedPeers.addTo(context));
        }
        return application.run(settings.toArray(String[]::new));
    }

    @Bean
    Transport transport() {
        return new UdpTransport();
    }

    @EventListener
    void announce(ApplicationReadyEvent ready) {
        MmeEngine engine = ready.getApplicationContext().getBean(MmeEngine.class);
        Environment settings = ready.getApplicationContext().getEnvironment();
        ServerSettings.warnings(settings).forEach(LOG::warn);
        String address = settings.getProperty("server.address", "");
        boolean tls = Ssl.isEnabled(
                ready.getApplicationContext().getBean(ServerProperties.class).getSsl());
        boolean standby = settings.getProperty("mme.standby", Boolean.class, false);
        LOG.info(
                "Ready on {}://{}:{}/ with Sv {}, S101 {} and {}",
                tls ? "https" : "http",
                address.isEmpty()
                        ? "0.0.0.0"
                        : address.contains(":") && !address.startsWith("[") ? "[" + address + "]" : address,
                settings.getProperty("local.server.port"),
                engine.svEndpoint().map(bound -> "on " + bound).orElse("off"),
                engine.s101Endpoint().map(bound -> "on " + bound).orElse("off"),
                standby ? "the role of standby" : "restart counter " + engine.restartCounter());
        if (standby) {
            var unused = engine.activated()
                    .thenRun(() -> LOG.info("Active, with restart counter {}", engine.restartCounter()));
        }
    }
}
