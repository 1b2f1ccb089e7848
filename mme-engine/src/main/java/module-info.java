/** The MME's side of Sv and S101. Start at {@link org.mmeengine.MmeEngine}. */
@SuppressWarnings("requires-transitive-automatic") // the builder takes a CircuitBreakerRegistry
module org.mmeengine {
    requires transitive org.jspecify;
    requires transitive io.github.resilience4j.circuitbreaker;
    requires io.github.resilience4j.core;
    requires io.github.resilience4j.ratelimiter;
    requires io.netty.buffer;
    requires io.netty.common;
    requires io.netty.transport;
    requires io.netty.transport.classes.epoll;
    requires it.unimi.dsi.fastutil.core;
    requires java.xml;
    requires jdk.unsupported; // for Netty 4.1, which cannot ask for it
    requires org.reactivestreams;
    requires org.slf4j;
    requires reactor.core;
    requires spring.beans;
    requires spring.context;
    requires spring.core;
    requires spring.messaging;
    requires spring.statemachine.core;
    requires static io.github.resilience4j.micrometer;
    requires static io.soabase.recordbuilder.core;
    requires static java.compiler;
    requires static java.sql;
    requires static micrometer.core;
    requires static micrometer.observation;
    requires static org.dnsjava;
    requires static spring.boot;
    requires static spring.boot.actuator;
    requires static spring.boot.autoconfigure;
    requires static spring.boot.health;

    exports org.mmeengine;
    exports org.mmeengine.api;
    exports org.mmeengine.model;
    exports org.mmeengine.testkit;
    exports org.mmeengine.time;
    exports org.mmeengine.transport;

    opens org.mmeengine.autoconfigure;
}
