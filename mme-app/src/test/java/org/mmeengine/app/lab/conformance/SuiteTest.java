package org.mmeengine.app.lab.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mmeengine.app.json.JsonReader;
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.app.lab.peer.Fault;
import org.mmeengine.app.lab.peer.Oddity;
import org.mmeengine.app.lab.scenario.Scenario;
import org.mmeengine.app.lab.scenario.read.Profile;
import org.mmeengine.app.lab.scenario.report.CheckedNode;
import org.mmeengine.app.lab.scenario.report.FileResult;
import org.mmeengine.app.lab.scenario.report.ReportFolder;
import org.mmeengine.app.lab.scenario.report.TextReport;
import org.mmeengine.app.lab.scenario.run.real.LabRunner;
import org.mmeengine.app.lab.scenario.run.real.Prerequisites;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.testkit.AccessNodeBehaviour;
import org.mmeengine.testkit.MscBehaviour;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.transport.Datagram;
import org.mmeengine.transport.RecordingTransport;
import org.mmeengine.transport.Transport;

class SuiteTest {
    /** For each fault, the checks that are there to catch it. */
    private static final String CATCHES = """
            NO_ECHO                  msc/01 hrpd/01 mme/01 msc/03 hrpd/03 mme/03
            NO_RECOVERY              msc/01 hrpd/01 mme/01
            UNSTEADY_RECOVERY        msc/02 hrpd/02 mme/02
            NEEDLESS_TEID            msc/01 hrpd/05 hrpd/10 hrpd/11 hrpd/12 mme/50 mme/53
            WRONG_TEID               msc/05 msc/10 msc/14 mme/10 mme/12 mme/13 mme/14 mme/34
            WRONG_SEQUENCE           msc/10 hrpd/10 mme/05
            WRONG_IMSI               msc/14 hrpd/10 hrpd/11 mme/50
            NO_VERSION_NOT_SUPPORTED msc/06 hrpd/06 mme/06
            ANSWERS_DISCARDS         msc/07 msc/08 msc/09 hrpd/07 hrpd/08 hrpd/09 mme/07 mme/08 mme/09
            STRICT                   msc/04 msc/50 msc/51 msc/52 msc/53 msc/54 msc/55 hrpd/04 hrpd/50 hrpd/52 hrpd/54
            STRICT                   hrpd/55 mme/04 mme/23 mme/24 mme/25 mme/26
            VAGUE_CAUSE              msc/30 msc/34 msc/40 msc/41 hrpd/31 hrpd/40 mme/21 mme/35
            NO_OFFENDING_IE          msc/30 msc/31 msc/32 msc/33 msc/35 msc/36 msc/42 msc/43 hrpd/30 hrpd/32 hrpd/42
            NO_OFFENDING_IE          mme/22 mme/35 mme/36 mme/37 mme/38 mme/39 mme/51
            ACCEPTS_UNKNOWN          msc/05 mme/05 mme/30
            REJECTS_REPEATS          msc/20 msc/21 hrpd/20 mme/20
            NO_CANCEL_BY_IMSI        msc/13 mme/33
            NO_CANCEL_BY_TEID        msc/12 mme/32
            NO_ACKNOWLEDGE           msc/12 hrpd/05 mme/14 mme/15
            NO_CONTAINER             msc/10 msc/11 hrpd/13 mme/10 mme/11 mme/31 mme/52
            NO_SECTOR                mme/54
            NO_INDICATOR             hrpd/14 mme/54
            REPEATS_REQUESTS         msc/16 hrpd/15 mme/17 mme/55
            RENUMBERS_REPEATS        msc/15 mme/16
            IGNORES_REPLIES          msc/16 hrpd/15 mme/17 mme/55
            ANSWERS_UNKNOWN_TYPE     msc/08 hrpd/08 mme/08
            NO_OFFENDING_IE          msc/34 hrpd/31
            WRONG_TARGET             mme/10
            SESSION_ID_LAST          hrpd/10 mme/52
            NO_PDNS                  mme/54
            COMPLETES_CANCELLED      msc/17
            ONE_TEID                 msc/18 mme/18
            NO_EMERGENCY             msc/60 msc/61 mme/60
            """;

    private final VirtualLab lab = new VirtualLab();
    private final List<FileResult> results = new ArrayList<>();

    private SuiteRun checks;
    private boolean emergency;

    @AfterEach
    void close() {
        lab.close();
    }

    private SuiteRun.Contact run(Suite suite, boolean ueArrives) throws IOException {
        try (LabRunner runner = lab.runner(suite.node())) {
            checks = new SuiteRun(suite, runner);
            return checks.run(new Prerequisites(lab.profile, ueArrives), emergency, results::add);
        }
    }

    private List<String> that(RunResult.Verdict verdict) {
        return results.stream()
                .filter(result -> result.outcome().verdict() == verdict)
                .map(FileResult::file)
                .toList();
    }

    private String report() {
        return results.stream()
                .filter(result -> !result.outcome().passed())
                .map(result -> TextReport.of(result, result.file(), true))
                .collect(Collectors.joining());
    }

    static Stream<Arguments> catches() {
        return CATCHES.lines()
                .map(line -> line.split(" +"))
                .flatMap(row -> Stream.of(row).skip(1).map(check -> Arguments.of(check, Fault.valueOf(row[0]))));
    }

    @ParameterizedTest
    @CsvSource({"MSC,25", "HRPD,15", "MME,25"})
    void aSoundNodePassesEveryCheckInUnder30Seconds(Suite suite, int least) throws IOException {
        lab.start(suite);
        emergency = true;

        assertThat(run(suite, true)).isEqualTo(SuiteRun.Contact.KEPT);

        assertThat(report()).isEmpty();
        assertThat(results.size()).isGreaterThanOrEqualTo(least);
        assertThat(Duration.ofNanos(lab.network.loop().nanoTime())).isLessThan(Duration.ofSeconds(25));
        assertThat(checks.isConclusive()).isTrue();
        List<String> earlier = new ArrayList<>(
                List.of(Scenario.UE_ARRIVES, Scenario.RELEASE_11, Scenario.TWO_IMSIS, Scenario.EMERGENCY));
        for (FileResult result : results) {
            Scenario check = result.outcome().scenario();
            assertThat(check.isCheck()).as(result.file()).isTrue();
            assertThat(check.clause()).matches("TS 2\\d\\.\\d{3} \\d.*");
            assertThat(earlier).as(result.file()).containsAll(check.needs());
            assertThat(result.outcome().unchecked()).as(result.file()).isEmpty();
            assertThat(CATCHES).as("a fault for it").contains(result.file().replaceFirst("-.*", ""));
            earlier.add(result.file().replaceAll(".*/|\\.yaml", ""));
        }
    }

    @ParameterizedTest(name = "{0} catches {1}")
    @MethodSource("catches")
    void eachCheckCatchesAFault(String check, Fault fault) throws IOException {
        String[] parts = check.split("/", -1);
        Suite suite = Suite.valueOf(parts[0].toUpperCase(Locale.ROOT));
        lab.start(suite, fault);
        byte[] file = FILES.get(suite).entrySet().stream()
                .filter(each -> each.getKey().startsWith(parts[1]))
                .findFirst()
                .orElseThrow()
                .getValue();

        RunResult outcome = lab.run(suite.node(), file);

        assertThat(outcome.verdict())
                .as(() -> TextReport.of(new FileResult(check, outcome, Duration.ZERO), check, true))
                .isEqualTo(RunResult.Verdict.FAILED);
    }

    private static final Map<Suite, Map<String, byte[]>> FILES = new EnumMap<>(Suite.class);

    @BeforeAll
    static void readFiles() throws IOException {
        for (Suite suite : Suite.values()) {
            FILES.put(suite, suite.files());
        }
    }

    @Test
    void anMscWhoseUeNeverArrivesIsLeftWithNoCall() throws IOException {
        SimulatedMsc msc = lab.msc(Fault.NO_CANCEL_BY_IMSI)
                .behave(MscBehaviour.builder().completeAfter(null).build());

        run(Suite.MSC, false);

        assertThat(that(RunResult.Verdict.FAILED)).containsExactly("msc/13-cancel-with-teid-0.yaml");
        assertThat(that(RunResult.Verdict.SKIPPED)).hasSize(3).allMatch(file -> file.contains("complete"));
        List<Datagram> heard = new ArrayList<>();
        new RecordingTransport(lab.network, heard::add).bind(VirtualLab.OURS, (from, payload) -> {});
        IntStream.range(0, results.size())
                .forEach(ue -> msc.ueArrives(lab.profile.imsis().get(ue)));
        lab.network.loop().advance(Duration.ofSeconds(1));
        assertThat(heard).as("Complete Notifications of calls that were left").isEmpty();
    }

    @Test
    void aCompletionThatCrossesTheCancelOnlySkips() throws IOException {
        lab.msc().behave(MscBehaviour.builder().completeAfter(Duration.ZERO).build());

        run(Suite.MSC, true);

        assertThat(that(RunResult.Verdict.FAILED)).as(this::report).isEmpty();
        assertThat(report()).contains("ps-to-cs-complete-notification came first");
    }

    @Test
    void anMscThatIsSlowOrRejectsEveryCallBreaksNoClause() throws IOException {
        SimulatedMsc msc = lab.msc()
                .behave(MscBehaviour.builder()
                        .responseDelay(Duration.ofMillis(2500))
                        .build());
        run(Suite.MSC, true);
        assertThat(report()).isEmpty();

        msc.behave(MscBehaviour.builder().rejectCause(73).build());
        run(Suite.MSC, true);
        assertThat(that(RunResult.Verdict.FAILED)).as(this::report).isEmpty();
        assertThat(that(RunResult.Verdict.SKIPPED)).contains("msc/10-request.yaml", "msc/50-unknown-ie.yaml");
        assertThat(checks.isConclusive()).isFalse();
    }

    @ParameterizedTest
    @EnumSource(Suite.class)
    void oneImsiIsEnoughAndNoOtherIsUsed(Suite suite) throws IOException {
        lab.profile = Profile.read("imsis: [262019876543210]".getBytes(UTF_8));
        lab.start(suite);

        run(suite, true);

        assertThat(that(RunResult.Verdict.FAILED)).isEmpty();
        assertThat(that(RunResult.Verdict.SKIPPED)).allMatch(file -> file.contains("two-calls"));
        assertThat(lab.wire).noneMatch(datagram -> datagram.payload().toString().contains("00010121436587f9"));
    }

    @Test
    void withoutAHostTheMmesOwnProceduresAreSkipped() throws IOException {
        lab.mme();
        lab.driver = null;

        run(Suite.MME, false);

        assertThat(that(RunResult.Verdict.FAILED)).isEmpty();
        assertThat(that(RunResult.Verdict.PASSED)).contains("mme/35-cs-to-ps-no-container.yaml");
        assertThat(report()).contains("start-srvcc needs --host or --on-command");
    }

    @Test
    void theMmeIsLeftWithNothing() throws IOException {
        lab.mme(Fault.NO_OFFENDING_IE, Fault.NO_SECTOR);

        run(Suite.MME, false);

        assertThat(that(RunResult.Verdict.FAILED)).isNotEmpty();
        assertThat(lab.engine.inspect().join().states().values().stream().flatMap(states -> states.values().stream()))
                .allMatch(count -> count == 0);
    }

    @Test
    void silenceEndsTheSuiteAfterTwoProbes() throws IOException {
        assertThat(run(Suite.MSC, true)).isEqualTo(SuiteRun.Contact.NONE);

        assertThat(that(RunResult.Verdict.FAILED)).containsExactly("msc/01-echo.yaml");
        assertThat(Duration.ofNanos(lab.network.loop().nanoTime())).isEqualTo(Duration.ofSeconds(6));
    }

    @Test
    void rubbishIsNamedAndEndsTheSuiteAsQuickly() throws IOException {
        Transport.Port[] node = new Transport.Port[1];
        node[0] = lab.network.bind(VirtualLab.REAL, (from, payload) -> node[0].send(from, "hello".getBytes(UTF_8)));

        assertThat(run(Suite.MSC, true)).isEqualTo(SuiteRun.Contact.LOST);

        assertThat(results.get(0).outcome().failure().actual())
                .isEqualTo("only an unreadable datagram: GTP version 3, not 2");
        assertThat(that(RunResult.Verdict.PASSED)).isEmpty();
    }

    @Test
    void aNodeThatDiesInACheckWhereItMayBeSilentStillFails() throws IOException {
        lab.mme();

        lab.driver = (ue, type, fields) -> {
            lab.engine.close();
            return null;
        };

        assertThat(run(Suite.MME, false)).isEqualTo(SuiteRun.Contact.LOST);

        assertThat(that(RunResult.Verdict.FAILED)).containsExactly("mme/10-request.yaml");
    }

    @Test
    void chatterChangesNoVerdict() throws IOException {
        lab.msc();
        Transport.Port otherPort =
                lab.network.bind(new Endpoint(VirtualLab.REAL.address(), 40_000), (from, payload) -> {});
        // An Echo Request, a GTPv1 Echo Request, a Response to nothing, and the Complete Notification of another MME's
        // call.
        List<String> chatter = List.of(
                "40010009 12345600 0300010001",
                "32010004 00000000 00010000",
                "481a0013 11223344 7ffff000 020002005e00 3800010007",
                "481b0014 11223344 00000900 01000800 62029178563412f0");
        new Runnable() {
            @Override
            public void run() {
                chatter.forEach(hex -> otherPort.send(
                        VirtualLab.OURS, Bytes.parse(hex.replace(" ", "")).toArray()));
                lab.network.loop().schedule(Duration.ofMillis(10), this);
            }
        }.run();

        run(Suite.MSC, true);

        assertThat(report()).isEmpty();
    }

    static Stream<Arguments> oddities() {
        return Stream.of(Suite.values())
                .flatMap(suite -> Stream.of(Oddity.values()).map(oddity -> Arguments.of(suite, oddity)));
    }

    @Tag("deep")
    @ParameterizedTest
    @MethodSource("oddities")
    void noLawfulOddityFailsACheck(Suite suite, Oddity oddity) throws IOException {
        lab.oddities = Set.of(oddity);
        if (oddity == Oddity.RELEASE_8) {
            lab.profile = Profile.read("release: 8".getBytes(UTF_8));
        } else if (oddity == Oddity.STANDARD_PORT) {
            lab.binds = node -> Endpoint.parse("127.0.9.2:40000");
        }
        lab.start(suite);
        emergency = true;

        assertThat(run(suite, true)).isEqualTo(SuiteRun.Contact.KEPT);

        assertThat(that(RunResult.Verdict.FAILED)).as(this::report).isEmpty();
        assertThat(report()).contains(HINTS.getOrDefault(suite + " " + oddity, ""));
        assertThat(that(RunResult.Verdict.PASSED))
                .as(this::report)
                .hasSizeGreaterThanOrEqualTo(oddity == Oddity.SLOW ? 4 : 15);
    }

    /** What a skip names, where a limit of ours is in the way. */
    private static final Map<String, String> HINTS = Map.of(
            "MSC SECOND_ADDRESS", "--follow-announced",
            "MME SECOND_ADDRESS", "--follow-announced",
            "MSC STANDARD_PORT", "--bind",
            "MSC SLOW", "came after 3500ms; give a longer patience");

    @ParameterizedTest
    @EnumSource(names = {"MSC", "MME"})
    void aSecondAddressPassesEveryCheckOnceItIsFollowed(Suite suite) throws IOException {
        lab.oddities = Set.of(Oddity.SECOND_ADDRESS);
        lab.followsAnnounced = true;
        lab.start(suite);

        run(suite, true);

        assertThat(that(RunResult.Verdict.FAILED)).as(this::report).isEmpty();
        assertThat(report()).doesNotContain("--follow-announced");
    }

    @Test
    void theCauseOfRelease8FailsALaterNode() throws IOException {
        lab.oddities = Set.of(Oddity.RELEASE_8);
        lab.msc();

        run(Suite.MSC, true);

        assertThat(that(RunResult.Verdict.FAILED)).containsExactly("msc/33-no-stn-sr.yaml");
    }

    @Test
    void aRejectionOfUnknownIesAloneFailsWhateverItsCause() throws IOException {
        lab.msc(Fault.REJECTS_UNKNOWN_IES);

        run(Suite.MSC, true);

        assertThat(that(RunResult.Verdict.FAILED)).contains("msc/50-unknown-ie.yaml", "msc/54-private-extension.yaml");
        assertThat(report()).contains("rejected this request 6 times");
    }

    @Test
    void anMmeThatAcceptsCsToPsByItselfNeedsNoHost() throws IOException {
        lab.mme();
        lab.driver = null;
        lab.network.loop().schedule(Duration.ofMillis(50), () -> {
            var unused = lab.engine.submit(
                    lab.profile.imsis().get(0),
                    JsonReader.FROM_TEXT.read(
                            JsonNodeFactory.instance.objectNode().put("container", "0a"),
                            Vocabulary.COMMANDS.get("accept-cs-to-ps"),
                            ""));
        });

        assertThat(lab.run("mme", FILES.get(Suite.MME).get("31-cs-to-ps.yaml")).verdict())
                .isEqualTo(RunResult.Verdict.PASSED);
    }

    @Test
    void noEmergencyCallIsMadeUnlessAskedFor() throws IOException {
        lab.msc();

        run(Suite.MSC, true);

        assertThat(lab.sent(MessageType.PS_TO_CS_REQUEST))
                .isNotEmpty()
                .noneMatch(request -> request.has(Ies.SV_FLAGS)
                        && request.require(Ies.SV_FLAGS).emergency());
    }

    @Test
    void theWaitForARepeatFollowsTheNodesT3() throws IOException {
        lab.mme();

        run(Suite.MME, true);

        assertThat(results.stream()
                        .flatMap(result -> result.outcome().met().stream())
                        .map(RunResult.Met::expected))
                .as("on Sv its T3 of 1 s was seen, and on S101 none")
                .contains("no repeat for 1500ms", "no repeat for 5s");
    }

    @Test
    void aFaultThatNoCheckLooksAtBreaksARuleOnce() throws IOException {
        lab.accessNode(Fault.REPEATS_REQUESTS)
                .behave(AccessNodeBehaviour.builder()
                        .responseDelay(Duration.ofMillis(600))
                        .handoverFails(true)
                        .build());

        run(Suite.HRPD, false);

        assertThat(that(RunResult.Verdict.FAILED)).containsExactly("hrpd/rule-repeated-direct-transfer");
    }

    @Test
    void theReportHasOneSectionForAFaultWithItsArrowMarked(@TempDir Path folder) throws IOException {
        lab.msc(Fault.NO_OFFENDING_IE);
        run(Suite.MSC, true);

        Path page = new ReportFolder(folder)
                .write(results, "t", "h", new CheckedNode("MSC server", "mme 9", lab.profile, List.of(), true));

        assertThat(Files.readString(page))
                .contains(
                        "<h2>1 failure</h2>",
                        "mme 9",
                        "TS 29.280 V11.5.0",
                        "cause 70 (Mandatory IE missing)",
                        "52 (Source to Target Transparent Container)",
                        "The same shows in")
                .containsPattern(
                        "left culprit\"><summary[^>]*><b>ps-to-cs-response</b> <small>TEID 0x\\p{XDigit}{8}, sequence 0x");
    }
}
