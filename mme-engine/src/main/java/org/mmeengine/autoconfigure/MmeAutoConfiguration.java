package org.mmeengine.autoconfigure;

import static org.springframework.context.support.AbstractApplicationContext.APPLICATION_EVENT_MULTICASTER_BEAN_NAME;

import io.github.resilience4j.circuitbreaker.CircuitBreakerRegistry;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.DnsResolver;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.EventBuffer;
import org.mmeengine.api.MscSelector;
import org.mmeengine.api.PeerSettings;
import org.mmeengine.api.RestartCounterStore;
import org.mmeengine.api.StateStore;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.store.postgres.PostgresConfig;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.InvalidFieldException;
import org.mmeengine.transport.Transport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.boot.context.properties.ConfigurationPropertiesBindHandlerAdvisor;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.AbstractBindHandler;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.convert.ConverterNotFoundException;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Gives an application an {@link MmeEngine} once it has a bind address, and the engine's events as its own. */
@AutoConfiguration
@EnableConfigurationProperties(MmeProperties.class)
final class MmeAutoConfiguration {
    private static final Logger LOG = LoggerFactory.getLogger(MmeAutoConfiguration.class);

    /** It runs even when the engine is off, which a misspelt bind may be the reason for. */
    @Bean
    static SettingsCheck mmeSettingsCheck(Environment environment) {
        return new SettingsCheck(environment);
    }

    /** YAML gives a group whose settings are all commented out an empty value, which Boot cannot bind to a record. */
    @Bean
    static ConfigurationPropertiesBindHandlerAdvisor mmeEmptyGroups() {
        return parent -> new AbstractBindHandler(parent) {
            @Override
            public @Nullable Object onFailure(
                    ConfigurationPropertyName name, Bindable<?> target, BindContext context, Exception error)
                    throws Exception {
                boolean emptyGroup = error instanceof ConverterNotFoundException
                        && name.toString().matches("mme\\.(sv|sv\\.dns|sv\\.breaker|s101|limits|store)");
                return emptyGroup ? null : super.onFailure(name, target, context, error);
            }
        };
    }

    @Bean
    static EventRelay mmeEventRelay(ApplicationContext context) {
        return new EventRelay(context);
    }

    /** Not a bean definition, which would clash with that of a library whose configuration is read later. */
    @Bean
    static BeanFactoryPostProcessor mmeEventMulticaster() {
        return factory -> {
            if (!factory.containsLocalBean(APPLICATION_EVENT_MULTICASTER_BEAN_NAME)) {
                factory.registerSingleton(APPLICATION_EVENT_MULTICASTER_BEAN_NAME, new IsolatingMulticaster(factory));
            }
        };
    }

    @Bean
    MscBreakers mmeBreakers(ObjectProvider<CircuitBreakerRegistry> hosts) {
        return new MscBreakers(hosts.getIfUnique(CircuitBreakerRegistry::ofDefaults));
    }

    @Bean
    @Conditional(OnBindAddress.class)
    @ConditionalOnMissingBean
    MmeEngine mmeEngine(
            MmeProperties properties,
            Environment environment,
            EventRelay relay,
            MscBreakers breakers,
            ObjectProvider<Transport> transport,
            ObjectProvider<MscSelector> selector,
            ObjectProvider<DnsResolver> resolver,
            ObjectProvider<RestartCounterStore> store,
            ObjectProvider<StateStore> stateStore,
            ObjectProvider<EventBuffer> eventBuffer,
            ObjectProvider<EngineObserver> observers,
            ObjectProvider<MmeEngine.Customizer> customizers) {
        HostNames hostNames = new HostNames(properties);
        MmeEngine.Builder builder = hostNames.settings().builder();
        builder.circuitBreakers(breakers.registry());
        transport.ifAvailable(builder::transport);
        selector.ifAvailable(builder::mscSelector);
        resolver.ifAvailable(builder::dnsResolver);
        store.ifAvailable(builder::restartCounterStore);
        eventBuffer.ifAvailable(builder::eventBuffer);
        if (properties.durable() || !environment.containsProperty("mme.durable")) {
            stateStore.ifAvailable(builder::stateStore);
        }
        observers.orderedStream().forEach(builder::observer);
        if (properties.sv().mscs().isEmpty()
                && properties.s101().accessNodes().isEmpty()
                && properties.trustedNetworks().isEmpty()
                && properties.sv().dns().servers().isEmpty()
                && selector.getIfAvailable() == null) {
            LOG.warn("No peer is set, so every handover will fail: see mme.sv.mscs and mme.s101.access-nodes");
        }
        try {
            customizers.orderedStream().forEach(customizer -> customizer.customize(builder));
            MmeEngine engine = relay.start(builder);
            hostNames.keepAsking(engine);
            return engine;
        } catch (UncheckedIOException e) {
            String problem = String.valueOf(e.getMessage());
            if (problem.contains("jdbc:postgresql:")) {
                problem += " (see mme.store.url, .user and .password)";
                throw e.getCause() instanceof ConnectException
                        ? new StartFailure.Temporary(problem)
                        : new StartFailure(problem);
            }
            if (problem.contains("org.sqlite.tmpdir")) {
                throw new StartFailure(problem);
            }
            throw new StartFailure(problem + " (see "
                    + (problem.startsWith("cannot bind") ? "mme.sv.bind and mme.s101.bind" : "mme.state-dir") + ")");
        } catch (InvalidFieldException e) {
            throw new StartFailure("mme." + Names.kebab(e.field()) + " " + e.problem());
        }
    }

    /** The peers that the settings name, for {@link MmeEngine#setPeers}. It is lazy, as it looks host names up and needs them all. */
    @Bean
    @Lazy
    @ConditionalOnMissingBean
    PeerSettings mmePeerSettings(MmeProperties properties) {
        return new EngineSettings(properties, Endpoint::lookUp, null).peers();
    }

    /** For the service's own tables beside the engine's. Ask for it only when {@code mme.store.url} is set. */
    @Bean
    @Lazy
    PostgresConfig mmePostgres(MmeProperties properties) {
        return new HostNames(properties).settings().postgres();
    }

    static final class OnBindAddress extends SpringBootCondition {
        @Override
        public ConditionOutcome getMatchOutcome(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return Stream.of("mme.sv.bind", "mme.s101.bind")
                    .filter(name ->
                            !context.getEnvironment().getProperty(name, "").isBlank())
                    .findFirst()
                    .map(name -> ConditionOutcome.match(name + " is set"))
                    .orElse(ConditionOutcome.noMatch("neither mme.sv.bind nor mme.s101.bind is set"));
        }
    }
}
