package org.mmeengine.app.lab.scenario.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mmeengine.api.StartSrvcc;
import org.mmeengine.app.json.JsonReader;
import org.mmeengine.app.lab.scenario.Bundled;
import org.mmeengine.app.lab.scenario.Scenario;
import org.mmeengine.app.lab.scenario.ScenarioStep;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.SrvccTarget;

class ScenarioReaderTest {
    private static final String KEY = "000102030405060708090a0b0c0d0e0f";

    private static ScenarioException refusal(String text) {
        return catchThrowableOfType(ScenarioException.class, () -> Bundled.read(text));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            title: x;stepz: []                                                      | 2 | 'stepz' is unknown; did you mean steps?
            title: x                                                                | 1 | steps is required
            title: x;title: y                                                       | 2 | title is given twice
            - wait: 1s                                                              | 1 | the file must have the form
            `# nothing`                                                             | 1 | the file is empty
            version: 2;later: key                                                   | 1 | version 2 needs a later release of mme; this one reads version 1
            steps:;- wait: 1s;---;steps: []                                         | 3 | expected a single document
            steps:;- wait: [1s;- wait: 1s                                           | 3 | not valid YAML
            steps:;- wait: !!java.io.File x                                         | 2 | Global tag is not allowed
            steps: []                                                               | 1 | steps must have at least one step
            steps:;- wait: 5                                                        | 2 | wait must be a whole number with a unit
            steps:;- wait: 25h                                                      | 2 | wait must be at most 24h
            steps:;- silense: 1s                                                    | 2 | did you mean silence?
            steps:;- host > mme: release-ue                                         | 2 | did you mean host -> mme?
            steps:;- wait: 1s;  silence: 1s                                         | 3 | silence is a step of its own
            steps:;- host -> mme: start-srvc                                        | 2 | did you mean start-srvcc?
            steps:;- mme -> host: srvcc-faild                                       | 2 | did you mean srvcc-failed?
            steps:;- mme -> msc: ps-to-cs-request                                   | 2 | needs its peer declared
            mscs: [msc];steps:;- mme -> mcs: ps-to-cs-request                       | 3 | did you mean msc?
            mscs: [msc];steps:;- mme -> msc: ps-to-cs-reqest                        | 3 | did you mean ps-to-cs-request?
            mscs: [msc];steps:;- host -> msc: echo-request                          | 3 | must join an MME
            mscs: {msc: {automatic: true}};steps:;- mme -> msc: echo-request        | 3 | an automatic peer needs no steps
            steps:;- host -> mme: start-srvcc;  whith: {}                           | 3 | did you mean with?
            steps:;- host -> mme: start-srvcc;  with:;    target:;      lak: 1      | 5 | did you mean lac?
            steps:;- host -> mme: start-srvcc;  with:;    target:;      lac: 70000  | 5 | target.lac must be 0 to 65535
            steps:;- host -> mme: start-srvcc;  with: {container: 012}              | 3 | container must be hex
            steps:;- host -> mme: start-srvcc;  with: {ics: yes}                    | 3 | ics must be true or false
            steps:;- host -> mme: redirect-hrpd                                     | 2 | accessNode is required
            steps:;- mme -> host: srvcc-failed;  with: {reason: timeot}             | 3 | did you mean timeout?
            steps:;- mme -> host: srvcc-failed;  after: 1s;  within: 2s             | 4 | within cannot stand beside after
            steps:;- state: {srvcc-ps-to-cs: executng}                              | 2 | did you mean executing?
            mscs: [msc];steps:;- msc -> mme: echo-request;  with: {recovery: 256}   | 4 | recovery must be 0 to 255
            mscs: [msc];steps:;- msc -> mme: echo-request;  teid: 1                 | 4 | teid is only in the header of an Sv message
            mscs: [msc];steps:;- msc -> mme: echo-response;  follows: first         | 4 | 'first' is unknown
            mscs: [msc];steps:;- msc -> mme: raw                                    | 3 | hex is required
            settings:;  mme.sv.maxSends: 2;steps: [{wait: 1s}]                      | 2 | did you mean mme.sv.max-sends?
            settings:;  mme.sv.max-sends: 0;steps: [{wait: 1s}]                     | 2 | mme.sv.max-sends must be 1 to 20
            mscs:;  msc:;    release: 9;steps: [{wait: 1s}]                         | 3 | release must be 8, or 11 or later
            mscs: [host];steps: [{wait: 1s}]                                        | 1 | host is taken
            mscs: {msc: {address: mme}};steps: [{wait: 1s}]                         | 1 | must be an IPv4 or IPv6 address
            mscs: {msc: {address: 127.0.0.1}};steps: [{wait: 1s}]                   | 1 | has the address of another node
            remains: {hrpd-sessions: 1};steps: [{wait: 1s}]                         | 1 | did you mean hrpd-session?
            steps: &all;- repeat: 2;  steps: *all                                   | 1 | nested deeper than 20
            steps:;- repeat: 101;  steps: [{repeat: 100, steps: [{wait: 1s}]}]      | 3 | may have 10000 steps
            """)
    void aMistakeIsNamedWithItsLine(String row, int line, String message) {
        ScenarioException refusal = catchThrowableOfType(ScenarioException.class, () -> Bundled.readRow(row));
        assertThat(refusal).hasMessageContaining(message);
        assertThat(refusal.line()).isEqualTo(line);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{ck " + KEY + "}",
                "{ck: " + KEY + "0}",
                "{ck: [" + KEY + "}",
                "{ck: *" + KEY + "}",
                "{eksi: " + KEY + "}"
            })
    void anErrorDoesNotQuoteAKey(String security) {
        assertThat(refusal("steps: [{host -> mme: start-srvcc, with: {security: " + security + "}}]"))
                .hasMessageNotContaining(KEY.substring(8, 24))
                .hasNoCause();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            msc -> mme: ps-to-cs-cancel-acknowledge, with: {sti: true} | 'sti' is unknown; did you mean flags: {sti: true}?
            host -> mme: start-srvcc, with: {lac: 7}                   | 'lac' is unknown; did you mean target: {lac: 7}?
            host -> mme: start-srvcc, with: {kasme: 0a0b}              | 'kasme' is unknown; did you mean security: {kasme: ...}?
            host -> mme: start-srvcc, with: {correlationId: 1}         | 'correlationId' is unknown
            host -> mme: start-srvcc, with: {imei: 1}                  | 'imei' is unknown; did you mean mei?
            mme -> host: srvcc-prepard                                 | 'srvcc-prepard' is unknown; did you mean srvcc-prepared?
            host -> mme: uplink                                        | 'uplink' is unknown; did you mean hrpd-uplink?
            """)
    void onlyANameThatIsNearIsSuggested(String step, String message) {
        assertThat(refusal("mscs: [msc]\nsteps: [{" + step + "}]")).hasMessage(message);
    }

    @Test
    void aSettingIsFoundByItsNameInTheSpecification() {
        assertThat(refusal("settings: {mme.sv.n3: 2}\nsteps: [{wait: 1s}]"))
                .hasMessage("'mme.sv.n3' is unknown; did you mean mme.sv.max-sends?");
        assertThat(refusal("settings: {mme.s101.foo: 2}\nsteps: [{wait: 1s}]")).hasMessage("'mme.s101.foo' is unknown");
    }

    @Test
    void unquotedValuesKeepTheirText() {
        ScenarioStep.Give step = (ScenarioStep.Give) Bundled.read("""
                steps:
                  - host -> mme: start-srvcc
                    with: {container: 0102, codecs: 1e10, msisdn: 001010000000001, target: {lac: 010, rncId: 0x10}}
                """).steps().get(0);
        StartSrvcc command = JsonReader.FROM_TEXT.read(step.fields().get(), StartSrvcc.class, "");
        assertThat(command.container().toArray()).containsExactly(1, 2);
        assertThat(command.codecs().toArray()).containsExactly(0x1e, 0x10);
        assertThat(command.msisdn().digits()).isEqualTo("001010000000001");
        assertThat(command.target()).isEqualTo(SrvccTarget.utran(new Plmn("001", "01"), 10, 16));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void everyUnicodeEncodingAndLineEndIsRead(String encoding) {
        for (String mark : List.of("", "\uFEFF")) {
            for (String end : List.of("\n", "\r\n", "\r")) {
                String text = mark + String.join(end, "title: Übergabe", "steps:", "  - wait: 2s", "");
                Scenario scenario = ScenarioReader.read(text.getBytes(Charset.forName(encoding)));
                assertThat(scenario.title()).isEqualTo("Übergabe");
                assertThat(scenario.steps()).containsExactly(new ScenarioStep.Wait(3, Duration.ofSeconds(2), false));
            }
        }
    }

    @Test
    void aFileCopiedFromAWebPageIsRead() {
        Scenario scenario = Bundled.read("title:\nsteps:\n\u00a0\u00a0-\u00a0wait:\u00a02s");
        assertThat(scenario.title()).isEmpty();
        assertThat(scenario.steps()).containsExactly(new ScenarioStep.Wait(3, Duration.ofSeconds(2), false));
    }

    @Test
    void aMessageThatWouldNotBeReadAsWrittenIsRefused() {
        String extensions = "{enterpriseId: 1, value: 01}, ".repeat(33);
        assertThat(refusal("mscs: [msc]\nsteps: [{msc -> mme: echo-request, with: {privateExtensions: [" + extensions
                        + "]}}]"))
                .hasMessage("privateExtensions would not be read as it is written; to send a faulty message, use raw");
    }

    @Test
    void aCodePageIsNotGuessed() {
        byte[] file = "steps: [{wait: 1s}]\ntitle: Übergabe".getBytes(StandardCharsets.ISO_8859_1);
        ScenarioException refusal = catchThrowableOfType(ScenarioException.class, () -> ScenarioReader.read(file));
        assertThat(refusal).hasMessageContaining("save the file as UTF-8");
        assertThat(refusal.line()).isEqualTo(2);
    }

    @Test
    void sizeNestingAndAliasesAreLimited() {
        assertThat(refusal("#".repeat(ScenarioReader.MAX_OCTETS + 1))).hasMessageContaining("larger than 512 KiB");
        assertThat(refusal("steps: " + "[".repeat(100_000))).hasMessageContaining("20");
        assertThat(refusal("steps: [&a {wait: 1s}" + ", *a".repeat(101) + "]"))
                .hasMessageContaining("aliases")
                .hasMessageContaining("100");
        StringBuilder bomb = new StringBuilder("a0: &a0 " + "x".repeat(100));
        IntStream.range(1, 15)
                .forEach(i -> bomb.append("\na%d: &a%d [*a%d, *a%3$d, *a%3$d, *a%3$d]".formatted(i, i, i - 1)));
        assertThat(refusal(bomb.toString())).hasMessageContaining("larger than 1024 KiB");
    }

    @Test
    void aDamagedFileIsReadOrRefusedButNeverCrashesTheReader() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        int refused = 0;
        for (String file : Bundled.files()) {
            String text = Bundled.text(file);
            List<String> words = new ArrayList<>(
                    List.of("null", "{}", "[]", "-1", "0", "99999999999", "\"\\U99999999\"", "*a", "? ", "\t"));
            words.addAll(List.of(text.split("[\\s,]+", -1)));
            List<MatchResult> places = Pattern.compile("[\\w.-]+")
                    .matcher(text)
                    .region(text.indexOf("clause"), text.length())
                    .results()
                    .toList();
            for (int i = 0; i < 8; i++) {
                MatchResult place = places.get(random.nextInt(places.size()));
                String word = words.get(random.nextInt(i % 2 == 0 ? 10 : words.size()));
                refused +=
                        refusal(text.substring(0, place.start()) + word + text.substring(place.end())) == null ? 0 : 1;
            }
        }
        assertThat(refused).isPositive();
    }
}
