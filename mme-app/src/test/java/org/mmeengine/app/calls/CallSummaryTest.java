package org.mmeengine.app.calls;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CallSummaryTest {
    private static final Instant NIGHT = Instant.parse("2026-03-01T22:00:00Z");
    private static final CallResult UNKNOWN_TARGET = new CallResult(CallOutcome.REJECTED, null, 94, 5);
    private static final CallResult LOST = CallResult.of(CallOutcome.NO_COMPLETION);

    private final CallSummary summary = new CallSummary(List.of(Dimension.PEER));

    private static CallRow call(int second, String peer, int lac, CallResult result, String... failedPeers) {
        Instant time = NIGHT.plusSeconds(second);
        return new CallRow(
                "id" + second,
                time,
                "ps-to-cs",
                "normal",
                "imsi-00101" + second,
                "mme",
                peer,
                List.of(failedPeers),
                lac,
                result,
                Duration.ofMillis(1 + second % 100),
                null,
                0,
                () -> List.of(new CallStep(time, "mme", peer, "PS to CS Request", peer, peer)));
    }

    private List<String> findings() {
        return summary.findings().stream().map(Finding::text).toList();
    }

    @Test
    void aFindingNamesTheNarrowestGroup() {
        for (int i = 0; i < 900; i++) {
            int lac = 4101 + i / 3 % 3;
            summary.add(
                    call(i, "msc-" + i % 3, lac, i % 3 == 0 && lac == 4103 ? UNKNOWN_TARGET : CallResult.COMPLETED));
        }
        assertThat(findings())
                .containsExactly(
                        "All 100 calls to LAC 4103 at msc-0 were rejected with 94/5 (Unknown target ID). Its other LACs succeed.");
        JsonNode json = SummaryJson.of(summary, List.of());
        assertThat(json.get("outcomes")).hasToString("{\"completed\":800,\"rejected\":100}");
        assertThat(json.get("responseMillis")).hasToString("{\"p50\":50,\"p95\":95,\"p99\":99}");
        assertThat(json.at("/findings/0").toString())
                .contains("\"peer\":\"msc-0\",\"lac\":4103", "\"example\":\"imsi-001016\"");
    }

    @Test
    void twoBadLacsAreTwoFindings() {
        for (int i = 0; i < 900; i++) {
            int lac = i / 2 % 3;
            summary.add(call(i, "msc-" + i % 2, lac, i % 2 == 0 && lac > 0 ? UNKNOWN_TARGET : CallResult.COMPLETED));
        }
        assertThat(summary.findings())
                .extracting(finding -> finding.group().get(Dimension.LAC))
                .containsExactlyInAnyOrder(1, 2);
    }

    @Test
    void chanceAloneGivesNoFinding() {
        for (int seed = 0; seed < 100; seed++) {
            Random random = new Random(seed);
            CallSummary even = new CallSummary(List.of());
            for (int i = 0; i < 1000; i++) {
                boolean fails = random.nextInt(100) <= seed % 20;
                even.add(call(i, "msc-" + random.nextInt(4), random.nextInt(30), fails ? LOST : CallResult.COMPLETED));
            }
            assertThat(even.findings()).as("seed " + seed).isEmpty();
        }
    }

    @Test
    void aPeerIsNotBlamedForFailuresThatAnotherNeverLetHappen() {
        for (int i = 0; i < 2000; i++) {
            summary.add(
                    i % 2 == 0
                            ? call(i, "a", 1, UNKNOWN_TARGET)
                            : call(i, "b", 1, i % 20 == 1 ? LOST : CallResult.COMPLETED));
        }
        assertThat(summary.findings()).extracting(Finding::outcome).containsExactly("rejected");
    }

    @Test
    void anOutageIsToldWithItsTime() {
        for (int i = 0; i < 3600; i++) {
            summary.add(call(i, "msc-" + i % 2, 1, i / 600 == 2 ? LOST : CallResult.COMPLETED));
        }
        assertThat(findings())
                .containsExactly(
                        "600 of 3,600 calls (16.7%) were accepted but never completed. All of these began from 2026-03-01 22:20:00 to 22:30:00 UTC.");
    }

    @Test
    void anMscThatCallsLeaveIsNamedThoughTheyAllSucceed() {
        IntStream.range(0, 10).forEach(i -> summary.add(call(i, "b", 1, CallResult.COMPLETED, "a")));
        assertThat(findings())
                .containsExactly("10 of 10 calls that tried a (100.0%) failed there and went on to another MSC.");
    }

    @Test
    void callsPastTheLimitOfGroupsStillCount() {
        IntStream.range(0, CallSummary.MAX_GROUPS + 7).forEach(i -> summary.add(call(i, "msc-" + i, i, LOST)));
        assertThat(summary.total().calls()).isEqualTo(CallSummary.MAX_GROUPS + 7);
        assertThat(SummaryText.of(summary, List.of(), SummaryText.ONE_SCREEN))
                .contains("leaves out 7 calls")
                .hasLineCount(20);
    }

    @Test
    void textStaysTextInEachForm() {
        CallRow call = call(0, "=1+1,\"<script>\u001b[2J", 1, LOST);
        summary.add(call);
        assertThat(SummaryCsv.line(call)).contains(",\"'=1+1,\"\"<script>");
        assertThat(SummaryCsv.groups(summary)).contains("\r\n\"'=1+1,");
        assertThat(SummaryText.of(summary, List.of(), 10) + SummaryText.ladder(call) + SummaryText.line(call))
                .contains("<script>?[2J")
                .doesNotContain("\u001b");
        assertThat(SummaryPage.of("<script>", List.of("<script>"), summary, List.of()))
                .contains("&lt;script&gt;", "id=\"call-0\"")
                .doesNotContain("<script");
    }

    @Test
    void noCallsAreASummaryToo() {
        assertThat(SummaryText.of(summary, List.of(), 10)).isEqualTo("0 calls\n");
        assertThat(SummaryJson.of(summary, List.of()).get("groups")).isEmpty();
        assertThat(SummaryPage.of("Night", List.of(), summary, List.of())).contains("0 calls");
    }
}
