package org.mmeengine.app.service;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.context.ConfigurableApplicationContext;

/** The service with simulated peers, in this JVM and on free ports. */
record LocalService(ConfigurableApplicationContext context) implements AutoCloseable {
    /** With port 0 there is no state folder. The commands' own logging keeps the other tests of this JVM quiet. */
    private static final List<String> USUAL = List.of(
            "--server.port=0",
            "--mme.sv.bind=127.0.0.1:0",
            "--mme.runtime=compiled",
            "--mme.shutdown-timeout=0s",
            "--logging.config=classpath:logback.xml");

    /** The usual flags, with these in place of those of the same name. */
    static List<String> flags(String... own) {
        Map<String, String> byName = new LinkedHashMap<>();
        Stream.concat(USUAL.stream(), Stream.of(own)).forEach(flag -> byName.put(flag.split("=", 2)[0], flag));
        return List.copyOf(byName.values());
    }

    static LocalService start(String... own) {
        return new LocalService(ServiceApplication.start(true, flags(own)));
    }

    int port() {
        return context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
    }

    Api api(String... headers) {
        return new Api("http://127.0.0.1:" + port(), headers);
    }

    String msc() {
        return context.getEnvironment().getRequiredProperty("mme.sv.mscs[0].address");
    }

    @Override
    public void close() {
        context.close();
    }
}
