package org.mmeengine.app.service.web;

import org.springframework.boot.autoconfigure.web.ServerProperties;
import org.springframework.boot.web.embedded.tomcat.TomcatProtocolHandlerCustomizer;
import org.springframework.boot.web.servlet.DelegatingFilterProxyRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.Ordered;

/** The routes, and the server's own settings. */
@Configuration(proxyBeanMethods = false)
@Import({
    AccessFilter.class,
    AttemptRoutes.class,
    CommandRoute.class,
    ConsoleRoutes.class,
    ConsumerRoutes.class,
    EventRoutes.class,
    OpenApi.class,
    PeerRoutes.class,
    Problem.Handler.class,
    Reload.class,
    SelectionRoute.class,
    TraceRoutes.class,
    UeRoutes.class
})
public final class WebBeans {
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
}
