package org.mmeengine.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.MmeEngine;
import org.mmeengine.app.Programs;
import org.mmeengine.transport.InMemoryNetwork;
import org.mmeengine.transport.Transport;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;

/** Holds the examples of the service in the manual and the README to the product. */
@Timeout(120)
@Tag("deep")
class ManualIT {
    private static final String VARYING = "(?<=\"id\":)[0-9]+|(?<=\"(time|attempt)\":)\"[^\"]+\"";

    private static List<String> blocks(String page, String language) throws IOException {
        List<String> blocks = Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(Path.of("..", page)))
                .results()
                .map(block -> block.group(1))
                .toList();
        assertThat(blocks).isNotEmpty();
        return blocks;
    }

    private static String run(String example, Api api, Path folder) throws Exception {
        return Programs.output(
                "sh",
                "-ec",
                "cd '" + folder + "'\ncurl() { '" + Programs.find("curl") + "' --fail --noproxy '*' \"$@\"; }\n"
                        + example.replace("http://127.0.0.1:8080", api.base));
    }

    @Test
    void theCurlOfTheReadmeCompletesAHandover(@TempDir Path folder) throws Exception {
        String example = blocks("README.md", "sh").stream()
                .filter(block -> block.startsWith("curl"))
                .findFirst()
                .orElseThrow();
        try (PackagedService service = new PackagedService(folder.resolve("state"), "--simulate-peers")) {
            run(example, service.api(), folder);

            assertThat(run(
                            "curl -sN http://127.0.0.1:8080/api/v1/events -H 'Accept: text/event-stream' | grep -m 1 -E 'srvcc-(completed|failed)'",
                            service.api(),
                            folder))
                    .contains("srvcc-completed");
        }
    }

    @Test
    void itsCurlExamplesRunAndGiveTheEventsThatItShows(@TempDir Path folder) throws Exception {
        try (PackagedService service = new PackagedService(folder.resolve("state"), "--simulate-peers")) {
            Api api = service.api();
            for (String example : blocks("docs/service.md", "sh")) {
                run(example, api, folder);
            }
            assertThat(api.get("/api/v1/events").text().replaceAll(VARYING, ""))
                    .startsWith(blocks("docs/service.md", "json").get(0).replaceAll(VARYING + "|\\s|]}", ""));
            assertThat(Files.size(folder.resolve("ue.pcap")))
                    .as("more than a pcap's header")
                    .isGreaterThan(24);
            assertThat(run(blocks("docs/metrics.md", "sh").get(0), api, folder)).contains("ps-to-cs");
        }
    }

    /** The example's addresses are not this test's to send to. */
    @EnableAutoConfiguration
    static final class OffTheNetwork {
        @Bean
        Transport transport() {
            return new InMemoryNetwork(1);
        }
    }

    @Test
    void itsYamlExampleStartsAnEngine(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("mme.yaml"), blocks("docs/settings.md", "yaml").get(0));
        try (ConfigurableApplicationContext context = new SpringApplicationBuilder(OffTheNetwork.class)
                .web(WebApplicationType.NONE)
                .run(
                        "--spring.config.location=" + file,
                        "--mme.s101.bind=127.0.0.1",
                        "--mme.state-dir=" + folder,
                        "--spring.main.banner-mode=off")) {
            assertThat(context.getBean(MmeEngine.class).peers().join())
                    .extracting(peer -> peer.peer().toString())
                    .containsExactly("127.0.0.2:2123", "127.0.0.4:2123", "127.0.0.3:2123");
        }
    }
}
