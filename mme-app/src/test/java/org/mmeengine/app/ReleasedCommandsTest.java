package org.mmeengine.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mmeengine.model.Endpoint;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.transport.UdpTransport;
import picocli.CommandLine;

/** A script that calls the commands of release 1.1.0 goes on working. {@code -Dupdate} leaves its files alone. */
class ReleasedCommandsTest {
    private static final Path FROZEN = Path.of("src/test/resources/release-1.1.0");

    /** A line for each fact about each flag of the command and of those below it. */
    private static List<String> flags(CommandLine command) {
        List<String> lines = new ArrayList<>();
        for (CommandLine.Model.ArgSpec argument : command.getCommandSpec().args()) {
            List<String> names = argument instanceof CommandLine.Model.OptionSpec option
                    ? List.of(option.names())
                    : List.of("argument");
            for (String name : names) {
                String flag = command.getCommandSpec().qualifiedName() + " " + name;
                lines.add(flag + " takes " + argument.arity() + (argument.required() ? ", required" : ""));
                lines.add(flag + " defaults to " + argument.defaultValueString().toLowerCase(Locale.ROOT));
                if (argument.completionCandidates() != null) {
                    argument.completionCandidates()
                            .forEach(value -> lines.add(flag + " may be " + value.toLowerCase(Locale.ROOT)));
                }
            }
        }
        command.getSubcommands().values().forEach(each -> lines.addAll(flags(each)));
        return lines;
    }

    @Test
    void itsFlagsAreAllThereWithTheirDefaultsAndNoNewOneIsRequired() throws IOException {
        List<String> released = Files.readAllLines(FROZEN.resolve("flags.txt"));
        List<String> today = flags(Mme.commandLine());
        // The one default that has changed, as for the setting mme.runtime.
        today.replaceAll(line -> line.replace("--runtime defaults to auto", "--runtime defaults to spring"));

        assertThat(today).containsAll(released);
        assertThat(today)
                .filteredOn(line -> line.endsWith(", required")
                        && released.contains(line.replaceFirst(" (-|argument).*", " --help takes 0")))
                .isNotEmpty()
                .isSubsetOf(released);
    }

    /** Each call in the file is followed by the JSON pointers of what it printed, indented. */
    static Stream<Arguments> calls() throws IOException {
        return Stream.of(Files.readString(FROZEN.resolve("json-fields.txt")).split("\n(?! )"))
                .map(call -> call.lines().map(String::strip).toList())
                .map(lines -> Arguments.of(lines.get(0), lines.subList(1, lines.size())));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("calls")
    void itsJsonFieldsAreAllThere(String call, List<String> fields) throws IOException {
        assumeTrue(
                !call.contains("--service") || "true".equals(System.getenv("CI")),
                "it starts the service twice, so only CI runs it");
        try (UdpTransport udp = new UdpTransport();
                SimulatedMsc msc = SimulatedMsc.start(udp, Endpoint.parse("127.0.0.1:0"))) {
            Cli run = Cli.run(call.replace("MSC", msc.endpoint().toString()).split(" "));
            JsonNode printed = new ObjectMapper().readTree(run.out());
            assertThat(fields)
                    .as(run.err())
                    .isNotEmpty()
                    .noneMatch(field -> printed.at(field).isMissingNode());
        }
    }
}
