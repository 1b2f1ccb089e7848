package org.mmeengine.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.HrpdUplink;
import org.mmeengine.app.service.events.EventCursor;
import org.mmeengine.app.service.events.EventLog;
import org.mmeengine.app.service.events.Position;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.UeId;
import org.springframework.context.ConfigurableApplicationContext;
import reactor.core.scheduler.Schedulers;

/** The service with simulated peers, in this JVM and on free ports. */
public record LocalService(ConfigurableApplicationContext context) implements AutoCloseable {
    /** With port 0 there is no state folder. The commands' own logging keeps the other tests of this JVM quiet. */
    private static final List<String> USUAL = List.of(
            "--server.port=0",
            "--mme.sv.bind=127.0.0.1:0",
            "--mme.runtime=compiled",
            "--mme.shutdown-timeout=0s",
            "--logging.config=classpath:logback.xml");

    /** The usual flags, with these in place of those of the same name. */
    public static List<String> flags(String... own) {
        Map<String, String> byName = new LinkedHashMap<>();
        Stream.concat(USUAL.stream(), Stream.of(own)).forEach(flag -> byName.put(flag.split("=", 2)[0], flag));
        return List.copyOf(byName.values());
    }

    public static LocalService start(String... own) {
        return new LocalService(ServiceApplication.start(true, flags(own)));
    }

    public int port() {
        return context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
    }

    public Api api(String... headers) {
        return new Api("http://127.0.0.1:" + port(), headers);
    }

    public String msc() {
        return context.getEnvironment().getRequiredProperty("mme.sv.mscs[0].address");
    }

    /** Makes the access node send so many downlinks of this size to one UE, and waits for the last event. */
    public UeId downlinks(int count, int octets) throws InterruptedException {
        UeId ue = Api.newUe();
        EventLog log = context.getBean(EventLog.class);
        HrpdUplink uplink = HrpdUplink.builder()
                .sectorId(Bytes.of(new byte[16]))
                .container(Bytes.of(new byte[octets]))
                .build();
        EventCursor cursor = log.cursor(Position.Mark.LATEST, ue);
        for (int sent = 0, heard = 0; heard < count; ) {
            // A few at a time, which the sockets' buffers hold.
            for (; sent < count && sent - heard < (octets < 1000 ? 20 : 1); sent++) {
                context.getBean(MmeEngine.class).submit(ue, uplink).join();
            }
            List<?> events =
                    cursor.await(Duration.ofSeconds(20), Schedulers.single()).block();
            assertThat(events).isNotEmpty();
            heard += events.size();
        }
        return ue;
    }

    @Override
    public void close() {
        context.close();
    }
}
