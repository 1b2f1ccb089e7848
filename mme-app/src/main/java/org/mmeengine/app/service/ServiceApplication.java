package org.mmeengine.app.service;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.mmeengine.MmeEngine;
import org.mmeengine.transport.Transport;
import org.mmeengine.transport.UdpTransport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.web.ServerProperties;
import org.springframework.boot.autoconfigure.web.servlet.error.ErrorMvcAutoConfiguration;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.web.embedded.tomcat.TomcatProtocolHandlerCustomizer;
import org.springframework.boot.web.server.Ssl;
import org.springframework.boot.web.servlet.DelegatingFilterProxyRegistrationBean;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.event.EventListener;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.support.PropertiesLoaderUtils;

/** The service. Its engine comes from the library's auto-configuration, as that of any Boot application does. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration(exclude = ErrorMvcAutoConfiguration.class)
@EnableConfigurationProperties(ApiProperties.class)
@Import({
    AccessFilter.class,
    CommandRoute.class,
    ConsumerRoutes.class,
    Consumers.class,
    EventLog.class,
    EventRoutes.class,
    MetricHelp.class,
    OpenApi.class,
    PeerRoutes.class,
    Problem.Handler.class,
    RecordBeans.class,
    Reload.class,
    SelectionRoute.class,
    SystemdNotice.class,
    UeRoutes.class
})
final class ServiceApplication {
    private static final Logger LOG = LoggerFactory.getLogger(ServiceApplication.class);

    static ConfigurableApplicationContext start(boolean simulatePeers, List<String> settings) {
        SpringApplication application = of(ServiceApplication.class);
        if (simulatePeers) {
            application.addInitializers((GenericApplicationContext context) -> SimulatedPeers.addTo(context));
        }
        return run(application, ServiceLogging.class.getName(), settings);
    }

    /** An application of these beans, with the service's defaults and its checks of the settings. */
    static SpringApplication of(Class<?> beans) {
        SpringApplication application = new SpringApplication(beans);
        // Boot would look for it on the stack, where a reload has none, and derives settings from it.
        application.setMainApplicationClass(ServiceApplication.class);
        try {
            // Not in application.properties, which spring.config.location would replace, loopback default and all.
            application.setDefaultProperties(PropertiesLoaderUtils.loadProperties(
                    new ClassPathResource("defaults.properties", ServiceApplication.class)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        application.addInitializers((GenericApplicationContext context) -> {
            ServerSettings.check(context.getEnvironment());
            AccessFilter.checkSettings(context.getEnvironment());
            DerivedDefaults.addTo(context.getEnvironment());
        });
        return application;
    }

    static ConfigurableApplicationContext run(SpringApplication application, String logging, List<String> settings) {
        System.setProperty(LoggingSystem.SYSTEM_PROPERTY, logging);
        try {
            return application.run(settings.toArray(String[]::new));
        } finally {
            System.clearProperty(LoggingSystem.SYSTEM_PROPERTY);
        }
    }

    @Bean
    Transport transport() {
        return new UdpTransport();
    }

    /** By name, so that the engine is not started as a part of Tomcat, which would take the blame for its failures. */
    @Bean
    DelegatingFilterProxyRegistrationBean commandsFirst() {
        DelegatingFilterProxyRegistrationBean filter =
                new DelegatingFilterProxyRegistrationBean(CommandRoute.class.getName());
        filter.setOrder(Ordered.HIGHEST_PRECEDENCE);
        return filter;
    }

    @Bean
    RequestThreads requestThreads(ServerProperties server) {
        ServerProperties.Tomcat.Threads threads = server.getTomcat().getThreads();
        return new RequestThreads(
                Math.max(1, Runtime.getRuntime().availableProcessors() / 2),
                Math.max(1, threads.getMax()),
                threads.getMinSpare(),
                threads.getMaxQueueCapacity());
    }

    @Bean
    TomcatProtocolHandlerCustomizer<?> onRequestThreads(RequestThreads threads) {
        return protocol -> protocol.setExecutor(threads);
    }

    @EventListener
    void announce(ApplicationReadyEvent ready) {
        MmeEngine engine = ready.getApplicationContext().getBean(MmeEngine.class);
        Environment settings = ready.getApplicationContext().getEnvironment();
        String address = settings.getProperty("server.address", "");
        boolean tls = Ssl.isEnabled(
                ready.getApplicationContext().getBean(ServerProperties.class).getSsl());
        LOG.info(
                "Ready on {}://{}:{}/ with Sv {}, S101 {} and restart counter {}",
                tls ? "https" : "http",
                address.isEmpty()
                        ? "0.0.0.0"
                        : address.contains(":") && !address.startsWith("[") ? "[" + address + "]" : address,
                settings.getProperty("local.server.port"),
                engine.svEndpoint().map(bound -> "on " + bound).orElse("off"),
                engine.s101Endpoint().map(bound -> "on " + bound).orElse("off"),
                engine.restartCounter());
    }
}
