package org.mmeengine.app.service.web;

import com.fasterxml.jackson.databind.JsonNode;
import io.netty.channel.ChannelOption;
import io.netty.handler.timeout.WriteTimeoutHandler;
import java.time.Duration;
import org.springframework.boot.reactor.netty.NettyServerCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.task.AsyncTaskExecutor;
import org.springframework.http.client.ReactorResourceFactory;
import org.springframework.web.reactive.config.BlockingExecutionConfigurer;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import reactor.netty.NettyPipeline;
import reactor.netty.resources.LoopResources;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.module.SimpleModule;

/** The filters and routes, on Spring WebFlux and Netty, where no thread waits for a slow client. */
@Configuration(proxyBeanMethods = false)
@Import({
    AccessFilter.class,
    AttemptRoutes.class,
    CommandRoutes.class,
    ConsoleRoutes.class,
    ConsumerRoutes.class,
    EventRoutes.class,
    LargeAnswerLimit.class,
    OpenApi.class,
    PeerRoutes.class,
    ProblemHandler.class,
    Reload.class,
    RequestBodies.class,
    Role.class,
    SelectionRoute.class,
    StatusRoute.class,
    TraceRoutes.class,
    UeRoutes.class
})
public final class WebBeans {
    /** A client that takes nothing for so long loses its connection. */
    private static final int WRITE_TIMEOUT_SECONDS = 20;

    /** The kernel would take megabytes for each client that does not read. This holds the events of one busy turn. */
    private static final int SEND_BUFFER_OCTETS = 512 << 10;

    /** Event loops that end with this service, and one that only accepts, so that a busy loop keeps no new connection out. */
    @Bean
    ReactorResourceFactory eventLoops() {
        // More would take the cores from the engine.
        int threads = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);
        ReactorResourceFactory loops = new ReactorResourceFactory();
        loops.setUseGlobalResources(false);
        loops.setLoopResourcesSupplier(() -> LoopResources.create("mme-http", 1, threads, true));
        loops.setShutdownQuietPeriod(Duration.ZERO);
        return loops;
    }

    @Bean
    NettyServerCustomizer connections() {
        return server -> server.childOption(ChannelOption.SO_SNDBUF, SEND_BUFFER_OCTETS)
                .doOnChannelInit((observer, channel, address) -> {
                    channel.pipeline().addFirst(new WriteTimeoutHandler(WRITE_TIMEOUT_SECONDS));
                    if (channel.pipeline().get(NettyPipeline.HttpTrafficHandler) != null) {
                        channel.pipeline()
                                .addBefore(NettyPipeline.HttpTrafficHandler, null, new RequestTargetEscaper());
                    }
                });
    }

    /** A route that returns a plain value may search or block, so it runs on Boot's pool and not on an event loop. */
    @Bean
    WebFluxConfigurer blockingRoutes(AsyncTaskExecutor pool) {
        return new WebFluxConfigurer() {
            @Override
            public void configureBlockingExecution(BlockingExecutionConfigurer routes) {
                routes.setExecutor(pool);
            }
        };
    }

    /** Spring writes with Jackson 3, and the {@code json} package makes trees of Jackson 2. */
    @Bean
    JacksonModule jsonTrees() {
        return new SimpleModule().addSerializer(JsonNode.class, new ValueSerializer<>() {
            @Override
            public void serialize(JsonNode tree, JsonGenerator out, SerializationContext context) {
                out.writeRawValue(tree.toString());
            }
        });
    }
}
