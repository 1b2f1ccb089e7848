package org.mmeengine.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.app.Cli;
import org.mmeengine.app.service.settings.DerivedDefaults;
import org.mmeengine.app.service.settings.SettingsFile;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;

@Timeout(60)
public class StartTest {
    public static void assertStops(String message, String... flags) {
        Cli serve = Cli.run(Stream.concat(Stream.of("serve"), LocalService.flags(flags).stream())
                .toArray(String[]::new));
        assertThat(serve.status()).isEqualTo(2);
        assertThat(serve.err())
                .startsWith("mme serve: " + message)
                .hasLineCount(1)
                .doesNotContain("s3cret");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --port=9090                  | --port is neither --simulate-peers nor a setting
            --server.prot=8081           | server.prot is not a setting
            --server.ssl.certifcate=a    | server.ssl.certifcate is not a setting
            --server.netty.idle=1s       | server.netty.idle is not a setting
            --server.shutdown=soon       | server.shutdown is not valid: there is no value soon
            --server.address=0.0.0.0     | mme.api.token is required, as server.address is not loopback
            --server.address=            | mme.api.token is required
            --management.server.port=65537   | management.server.port must not be set
            --mme.api.tokn=s3cret        | mme.api.tokn is not a setting; did you mean mme.api.token?
            --mme.api.token=s3cret s3cret| mme.api.token must be ASCII with no spaces
            --mme.api.token=${UNSET}     | mme.api.token names a variable that is not set
            --mme.state-dir=~/st         | mme.state-dir starts with ~
            --mme.sv.mscs[1].address=::1 | mme.sv.mscs[1].address follows a gap
            --spring.config.location=no.yaml | the settings file no.yaml does not exist
            """)
    void aBadSettingIsExplainedInOneLine(String flag, String message) {
        // The TCP port is out of range, so that not even a broken check could open a socket beyond loopback.
        assertStops(message, "--server.port=65536", flag);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {name: a, token: s3cret}                           | [0].role is required
            {name: a, role: root, token: s3cret}               | [0].role must be monitor or operator or host
            {role: host, token: s3cret}                        | [0].name must be
            {name: a, role: host}                              | [0].token or token-file is required
            {name: a, role: host, token-file: s3cret}          | [0].token-file names no file
            {name: a, role: host, token-file: pom.xml}         | [0].token-file has more than 4096 octets
            {name: a, role: host, token: s3cret}, {name: b, role: monitor, token: s3cret} | [1] has the same secret as a
            {name: a, role: host, token: s3cret}, {name: a, role: host, token: other}     | [1] has the name of another
            """)
    void aBadTokenIsNamedAndNotQuoted(String tokens, String message, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("mme.yaml"), "mme.api.tokens: [" + tokens + "]");
        assertThat(Cli.run("serve", "--check", "--spring.config.location=" + file)
                        .err())
                .startsWith("mme serve: mme.api.tokens" + message)
                .doesNotContain("s3cret");
    }

    /** Each underscore stands for a no-break space. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mme:/__api:/____token: s3cret                   | 2
            mme:/  api:/  __token: s3cret                   | 3
            mme:/  api:/    token:_s3cret                   | 3
            mme:/  durable: false/__# a comment/  dscp: 1   | 3
            """)
    void pastedSpacesAreRefusedWithTheirLine(String yaml, int line, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("mme.yaml"), yaml.replace('/', '\n').replace('_', '\u00a0'));
        assertThat(Cli.run("serve", "--check", "--spring.config.location=" + file)
                        .err())
                .matches("mme serve: line " + line + " of .* has a no-break or invisible space.*\\R")
                .doesNotContain("s3cret");
    }

    @Test
    void leadingZerosMakeNoNumberOctal(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("mme.yaml"), """
                \uFEFFmme.sv.mscs: [{address: 127.0.0.2, priority: 010, weight: 0x10}]
                mme.sv.mscs[1]: {name: "süd", address: 127.0.0.3, priority: &low 0100, weight: *low} # a\u00a0note
                """);
        assertThat(SettingsFile.read(List.of("--spring.config.location=" + file))
                        .peers()
                        .mscs())
                .extracting(msc -> msc.priority() + " " + msc.weight())
                .containsExactly("10 16", "100 100");
    }

    @Test
    void aBadTcpPortIsNamed() {
        assertStops("server.port is not valid", "--server.port=abc");
        assertStops(
                "the HTTP server cannot start: port out of range:65536 (see server.address and server.port)",
                "--server.port=65536");
    }

    @Test
    void aMissingKeyStoreIsNamed() {
        assertStops("the HTTP server cannot start: cannot read none.p12", "--server.ssl.key-store=none.p12");
    }

    @Test
    void brokenYamlIsExplainedWithoutQuotingIt(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("mme.yaml"), "mme:\n  api:\n    token: s3cret: x\n");
        assertStops("line 3 of the settings file is not YAML", "--spring.config.location=" + file);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            'sv: {t3: 2s}'                | sv.t3 is not a setting; did you mean mme.sv.t3? In YAML
            'api: {token: s3cret}'        | api.token is not a setting; did you mean mme.api.token? In YAML
            'mmme: {limits: {rate: 5}}'   | mmme.limits.rate is not a setting; did you mean mme.limits.rate?
            'mme: {sv: {t3: 1s, t3: 2s}}' | t3 is given twice in the settings file, on line 1
            """)
    void aMisplacedKeyInAFileIsNamedWithItsMend(String yaml, String message, @TempDir Path folder) throws IOException {
        assertStops(message, "--spring.config.location=" + Files.writeString(folder.resolve("mme.yaml"), yaml));
    }

    @ParameterizedTest
    @CsvSource({"mme.sv.t3,1s", "mme.api.token,s3cret", "server.max-http-request-header-size,8KB"})
    void aFlagThatIsGivenTwiceIsSaidToBe(String setting, String value) {
        String flag = "--" + setting + "=" + value;
        assertThat(Cli.run("serve", "--logging.config=classpath:logback.xml", "--server.port=65536", flag, flag)
                        .err())
                .isEqualToIgnoringNewLines("mme serve: " + setting + " is given twice; give it once");
    }

    @Test
    void aTakenPortIsExplainedInOneLine(@TempDir Path state) throws IOException {
        try (ServerSocket tcp = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                DatagramSocket udp = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            assertStops("TCP port " + tcp.getLocalPort() + " is in use", "--server.port=" + tcp.getLocalPort());
            String bind = "127.0.0.1:" + udp.getLocalPort();
            assertStops("cannot bind UDP " + bind, "--mme.sv.bind=" + bind, "--mme.state-dir=" + state);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                           |            | 127.0.0.1:2123 | 127.0.0.1:2123 | /state/mme/127.0.0.1_2123
            127.0.0.1:3000 |            | 127.0.0.1:3000 | 127.0.0.1:3000 | /state/mme/127.0.0.1_3000
                           | [::1]:3000 | [::1]:3000     | [::1]:3000     | /state/mme/--1_3000
            ''             |            | ''             | 127.0.0.1:2123 | /state/mme/127.0.0.1_2123
            127.0.0.1:0    | 127.0.0.4  | 127.0.0.1:0    | 127.0.0.4      |
            """)
    void oneBindDecidesTheOtherAndTheStateFolder(
            String givenSv, String givenS101, String sv, String s101, String stateDir) {
        Map<String, Object> given = new HashMap<>(Map.of("XDG_STATE_HOME", "/state"));
        given.put("mme.sv.bind", givenSv);
        given.put("mme.s101.bind", givenS101);
        StandardEnvironment environment = new StandardEnvironment();
        environment.getPropertySources().addFirst(new MapPropertySource("given", given));
        DerivedDefaults.addTo(environment);
        assertThat(Stream.of("mme.sv.bind", "mme.s101.bind", "mme.state-dir").map(environment::getProperty))
                .containsExactly(sv, s101, stateDir);
    }
}
