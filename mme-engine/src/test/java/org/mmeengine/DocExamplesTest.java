package org.mmeengine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mmeengine.model.Endpoint;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.transport.UdpTransport;

/** Compiles and runs each Java block of the manual, with free ports in place of 2123 and a simulated MSC. */
@Timeout(120)
class DocExamplesTest {
    private static final Pattern BLOCK = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);
    private static final String IMPORTS = Stream.of(
                    "java.nio.file",
                    "java.time",
                    "java.util",
                    "java.util.concurrent",
                    "org.mmeengine",
                    "org.mmeengine.api",
                    "org.mmeengine.model",
                    "org.mmeengine.testkit",
                    "org.mmeengine.transport")
            .map(name -> "import " + name + ".*;")
            .collect(Collectors.joining());

    @ParameterizedTest
    @ValueSource(strings = {"../README.md", "../docs/embedding.md"})
    void theBlocksOfAPageRunInOrderAndCompleteAHandover(Path page, @TempDir Path folder) throws Exception {
        String code = BLOCK.matcher(Files.readString(page))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
        try (UdpTransport transport = new UdpTransport();
                SimulatedMsc msc = SimulatedMsc.start(transport, Endpoint.parse("127.0.0.1:0"))) {
            code = code.replace("127.0.0.2:2123", msc.endpoint().toString())
                    .replace("127.0.0.1:2123", "127.0.0.1:0")
                    .replace("Path.of(", "folder.resolve(")
                    .replace("System.out", "out");
            Path source = Files.writeString(
                    folder.resolve("Example.java"),
                    IMPORTS
                            + "public class Example { public static void run(Path folder, java.io.PrintStream out) throws Exception {\n"
                            + code + "} }");
            StringWriter errors = new StringWriter();
            int status = ToolProvider.findFirst("javac")
                    .orElseThrow()
                    .run(
                            new PrintWriter(errors),
                            new PrintWriter(errors),
                            "-proc:none",
                            "-cp",
                            System.getProperty("java.class.path"),
                            source.toString());
            assertThat(status).as(errors.toString()).isZero();

            ByteArrayOutputStream printed = new ByteArrayOutputStream();
            try (URLClassLoader loader =
                    new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
                loader.loadClass("Example")
                        .getMethod("run", Path.class, PrintStream.class)
                        .invoke(null, folder, new PrintStream(printed, true, UTF_8));
            }
            assertThat(printed.toString(UTF_8)).contains("srvcc-completed");
        }
    }
}
