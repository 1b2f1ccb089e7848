package org.mmeengine.internal.dns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mmeengine.rig.PeerMessages.accept;
import static org.mmeengine.rig.PeerMessages.complete;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.Samples;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.DnsResolver;
import org.mmeengine.api.DnsResolver.Address;
import org.mmeengine.api.DnsResolver.Data;
import org.mmeengine.api.DnsResolver.Naptr;
import org.mmeengine.api.DnsResolver.Srv;
import org.mmeengine.api.DnsSettings;
import org.mmeengine.api.DnsSettingsBuilder;
import org.mmeengine.api.Msc;
import org.mmeengine.api.PeerSettings;
import org.mmeengine.api.PeerView;
import org.mmeengine.api.ReleaseUe;
import org.mmeengine.api.Selection;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.reliability.Logs;
import org.mmeengine.rig.Crashes;
import org.mmeengine.rig.PeerMessages;
import org.mmeengine.rig.Rig;

/** MSCs from DNS, on virtual time. The configured MSC is at 127.0.0.2, and the zone's first at 127.0.0.4. */
class DnsSelectionTest {
    private static final String RAI = "rac00ff.lac1234.rac.epc.mnc001.mcc001.3gppnetwork.org";
    private static final String SV = "x-3gpp-msc:x-sv";
    private static final SrvccTarget TARGET = Samples.start().build().target();

    private final Map<String, List<Data>> zone = new HashMap<>(
            Map.of(RAI, List.of(naptr(10, 10, "A", "MSC.example.")), "msc.example", List.of(at("127.0.0.4"))));
    private final List<String> asked = new ArrayList<>();
    private Duration delay = Duration.ofMillis(10);
    private boolean down;
    private Rig rig = start(DnsSettings.builder());

    private Rig start(DnsSettingsBuilder dns) {
        return Rig.durable(engine -> engine.sv(Rig.sv().dns(dns.build()).build())
                .dnsResolver((name, type) -> {
                    asked.add(type + " " + name);
                    CompletableFuture<DnsResolver.Answer> answer = new CompletableFuture<>();
                    if (!down && !name.equals("silent.example")) {
                        rig.network
                                .loop()
                                .schedule(
                                        delay,
                                        () -> answer.complete(new DnsResolver.Answer(
                                                zone.getOrDefault(name, List.of()), Duration.ofSeconds(100))));
                    }
                    return answer;
                }));
    }

    private static Naptr naptr(int order, int preference, String flags, String replacement) {
        return new Naptr(order, preference, flags, SV, "", replacement);
    }

    private static Address at(String address) {
        return new Address(IpAddress.parse(address));
    }

    private Selection selection(SrvccTarget target) {
        CompletableFuture<Selection> answer = rig.engine.explainSelection(Rig.UE, target);
        if (!answer.isDone()) {
            rig.seconds(0.5);
        }
        return answer.getNow(null);
    }

    private List<String> order() {
        return selection(TARGET).mscs().stream()
                .map(msc -> msc.peer().toString().replaceAll("127.0.0.|:2123", ""))
                .toList();
    }

    private List<Endpoint> listed() {
        return rig.engine.peers().join().stream()
                .filter(peer -> peer.role().equals("msc"))
                .map(PeerView::peer)
                .toList();
    }

    @AfterEach
    void promisesHold() {
        rig.close();
    }

    @Test
    void callsShareOneQueryAndTheMscBecomesAnOrdinaryPeer() {
        rig.submit(Samples.ue(1), Samples.start().build());
        rig.submit(Samples.start().build());
        assertThat(rig.states()).containsExactly("srvcc-ps-to-cs:resolving", "srvcc-ps-to-cs:resolving");
        rig.seconds(0.02);
        rig.msc2.answer(accept());

        assertThat(rig.msc2.causeFor(complete(rig.msc2))).isEqualTo(16);
        assertThat(asked).containsExactly("NAPTR " + RAI, "A msc.example");
        assertThat(rig.engine.peers().join())
                .contains(new PeerView(rig.msc2.endpoint, "msc", "up", 5, "closed", false, "msc.example"));
        rig.engine.drainMsc(rig.msc2.endpoint).join();
        assertThat(order()).containsExactly("2");
        assertThat(selection(TARGET).passedOver())
                .containsExactly(new Selection.Candidate(rig.msc2.endpoint, "msc.example", "dns", "it is drained"));
    }

    /** The first three are the examples of TS 23.003's forms for this target. */
    @ParameterizedTest
    @CsvSource({
        "RAI,,2748,rac00ff.lac1234.rac",
        "LAI,,2748,lac1234.lac",
        "RNC,,2748,rnc0abc.rnc",
        "RAI,7,2748,rac0007.lac1234.rac",
        "RNC,,,rac00ff.lac1234.rac"
    })
    void theNameIsThatOfTheTarget(DnsSettings.Name kind, Integer rac, Integer rnc, String name) {
        rig = start(DnsSettings.builder().name(kind));

        assertThat(selection(new SrvccTarget(TARGET.plmn(), 4660, rnc, rnc == null ? 1 : null, rac))
                        .dnsName())
                .isEqualTo(name + ".epc.mnc001.mcc001.3gppnetwork.org");
    }

    @Test
    void theListIsTheDepthFirstWalkByOrderAndPriority() {
        zone.put(
                RAI,
                List.of(
                        naptr(30, 0, "a", "msc.example"),
                        naptr(20, 0, "", "chain.example"),
                        new Naptr(1, 0, "a", "x-3gpp-sgw:x-s5-gtp", "", "sgw.example"),
                        naptr(10, 0, "s", "pool.example")));
        zone.put("chain.example", List.of(new Naptr(1, 0, "a", "X-3GPP-MSC:x-other:X-SV", "", "c.example")));
        zone.put(
                "pool.example",
                List.of(new Srv(2, 0, 2123, "b.example"), new Srv(1, 0, 2200, "a.example"), new Srv(0, 0, 0, ".")));
        zone.putAll(Map.of(
                "a.example",
                List.of(at("127.0.0.11")),
                "b.example",
                List.of(at("127.0.0.12")),
                "c.example",
                List.of(at("127.0.0.13")),
                "sgw.example",
                List.of(at("127.0.0.14"))));

        assertThat(order()).containsExactly("11:2200", "12", "13", "4", "2");
    }

    /** TS 29.303 B.2: preference is a weight, and no sort key. */
    @ParameterizedTest
    @CsvSource({"10,20,0.5", "65435,65235,0.25", "65535,0,0"})
    void preferenceSharesTheLoad(int first, int second, double share) {
        zone.put(RAI, List.of(naptr(1, first, "a", "msc.example"), naptr(1, second, "a", "other.example")));
        zone.put("other.example", List.of(at("127.0.0.11")));

        long firsts =
                IntStream.range(0, 2000).filter(i -> order().get(0).equals("4")).count();

        assertThat(firsts / 2000.0).isCloseTo(share, within(0.04));
    }

    @Test
    void noRecordAndSilenceFallBackToTheConfiguredMsc() {
        SrvccTarget elsewhere = SrvccTarget.geran(TARGET.plmn(), 1, 1);
        assertThat(selection(elsewhere).dnsResult()).isEqualTo("no-record");
        assertThat(selection(elsewhere).mscs())
                .extracting(Selection.Candidate::source)
                .containsExactly("configured");
        assertThat(asked).as("a negative answer is kept too").hasSize(1);

        down = true;
        rig.submit(Samples.start().build());
        rig.seconds(0.499);
        assertThat(rig.msc.take()).isEmpty();
        rig.seconds(0.001);
        assertThat(rig.msc.take()).hasSize(1);
        rig.submit(Samples.ue(1), Samples.start().build());
        assertThat(rig.msc.take()).as("the next call does not wait").hasSize(1);
        assertThat(selection(TARGET).dnsResult()).isEqualTo("no-answer");
    }

    @Test
    void anAnswerThatMissesTheTimeoutServesTheNextCall() {
        delay = Duration.ofMillis(700);

        assertThat(order()).containsExactly("2");
        rig.seconds(2);
        assertThat(order()).containsExactly("4", "2");
    }

    @Test
    void recordsAreRefreshedAheadAndServedStaleWhileDnsIsDown() {
        rig.peer("moved", "127.0.0.11");
        order();
        zone.put("msc.example", List.of(at("127.0.0.11")));
        rig.seconds(79);
        assertThat(order()).containsExactly("4", "2");
        rig.seconds(2);
        assertThat(rig.engine.explainSelection(Rig.UE, TARGET)).isDone();
        assertThat(order()).containsExactly("11", "2");

        down = true;
        rig.seconds(1000);
        assertThat(selection(TARGET).dnsResult()).isEqualTo("stale");
        assertThat(order()).containsExactly("11", "2");
        down = false;
        rig.seconds(40);
        assertThat(selection(TARGET).dnsResult()).isEqualTo("found");
    }

    @Test
    void anMscIsForgottenOnceNoRecordAndNoCallNeedsIt() {
        order();
        rig.seconds(75);
        rig.submit(Samples.start().build());
        rig.msc2.answer(accept());
        zone.remove(RAI);
        rig.seconds(8);
        assertThat(order()).containsExactly("2");
        assertThat(listed()).contains(rig.msc2.endpoint);

        assertThat(rig.msc2.causeFor(complete(rig.msc2))).isEqualTo(16);

        assertThat(listed()).containsExactly(rig.msc.endpoint);
        assertThat(rig.msc2.request(PeerMessages.csToPs())).isNull();
        assertThat(rig.drops).containsExactly("stranger");
        rig.seconds(3700);
        assertThat(rig.tables()).containsEntry("dns-names", 0);
    }

    @Test
    void loopsBadRecordsAndHugeAnswersHarmNoCall() {
        List<Data> records = new ArrayList<>(List.of(
                naptr(1, 0, "", RAI),
                naptr(1, 0, "", "deep0"),
                naptr(1, 0, "u", "x.example"),
                new Naptr(1, 0, "a", SV, "!.*!x!", "."),
                naptr(1, 0, "a", "bad.example"),
                naptr(2, 0, "a", "msc.example")));
        IntStream.range(0, 1000).forEach(i -> {
            records.add(naptr(3, 0, "a", "host" + i));
            zone.put("host" + i, List.of(at("127.1." + i / 250 + "." + (1 + i % 250))));
            zone.put("deep" + i, List.of(naptr(1, 0, "", "deep" + (i + 1))));
        });
        zone.put(RAI, records);
        zone.put("bad.example", List.of(at("0.0.0.0"), at("224.0.0.1"), at("::1")));

        assertThat(order()).startsWith("4").hasSizeBetween(200, 257);
        assertThat(asked).hasSizeLessThan(300);
    }

    @ParameterizedTest
    @CsvSource({"cancel, srvcc-cancelled", "release, srvcc-cancelled", "crash, srvcc-failed"})
    void whateverEndsTheWaitGivesOneOutcomeAndSendsNothing(String end, String outcome) {
        rig.submit(Samples.start().build());
        if (end.equals("crash")) {
            rig.crash(Crashes.Point.NOW);
        } else {
            rig.submit(end.equals("cancel") ? CancelSrvcc.builder().build() : new ReleaseUe());
        }
        rig.seconds(10);

        assertThat(rig.eventTypes()).containsExactly(outcome);
        assertThat(rig.msc.take()).isEmpty();
        assertThat(rig.msc2.take()).isEmpty();
    }

    @Test
    void afterACrashItsMscsArePeersAgainWithoutACall() {
        order();
        rig.seconds(2);
        rig.crash(Crashes.Point.NOW);
        rig.msc2.restartQuietly(6);
        rig.seconds(3);

        rig.msc2.request(PeerMessages.csToPs());

        assertThat(rig.eventTypes()).containsExactly("peer-restarted", "cs-to-ps-requested");
    }

    @Test
    void aCallThatWaitsForDnsOutlivesItsBeingTurnedOff() {
        rig.submit(Samples.start().build());

        rig.engine
                .setPeers(PeerSettings.builder()
                        .mscs(List.of(Msc.at("127.0.0.2")))
                        .build())
                .join();
        rig.seconds(0);

        assertThat(rig.msc.take()).hasSize(1);
        assertThat(rig.tables()).containsEntry("dns-names", 0);
    }

    @Test
    void twoBranchesMayShareTheirNames() {
        zone.put(RAI, List.of(naptr(1, 1, "", "north"), naptr(1, 1, "", "south")));
        zone.put("north", List.of(naptr(1, 1, "s", "a"), naptr(2, 1, "s", "b")));
        zone.put("south", List.of(naptr(1, 1, "s", "b"), naptr(2, 1, "s", "a")));
        zone.put("a", List.of(new DnsResolver.Srv(1, 1, 2123, "msc.example")));
        zone.put("b", List.of(new DnsResolver.Srv(1, 1, 2123, "other.example")));
        zone.put("other.example", List.of(at("127.0.0.6")));

        assertThat(IntStream.range(0, 400)
                        .filter(draw -> order().get(0).equals("4"))
                        .count())
                .isBetween(160L, 240L);
        assertThat(selection(TARGET).dnsProblems()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
  a | x-3gpp-msc:x-sv | msc.example.zone | points to msc.example.zone, which has no A record
  s | x-3gpp-msc:x-sv | msc.example      | points to msc.example, which has no SRV record
  '' | x-3gpp-msc:x-sv | msc.example     | points to msc.example, which has no NAPTR record
  a | x-3gpp-msc:sv   | msc.example      | none for the service x-3gpp-msc:x-sv
  """)
    void aDeadEndIsNamed(String flag, String service, String replacement, String problem) {
        zone.put(RAI, List.of(new Naptr(1, 1, flag, service, "", replacement)));

        assertThat(Logs.during(this::order).toString()).contains(problem);
        assertThat(selection(TARGET).dnsProblems()).singleElement().asString().contains(problem);
    }

    @Test
    void aSilentBackupDoesNotHoldTheFirstChoice() {
        zone.put(RAI, List.of(naptr(1, 1, "a", "msc.example"), naptr(2, 1, "a", "silent.example")));
        rig.submit(Samples.start().build());
        rig.seconds(0.04);

        assertThat(rig.msc2.last(MessageType.PS_TO_CS_REQUEST)).isNotNull();
    }

    @Test
    void theRacOfACallFrom5gIsIgnored() {
        rig.submit(Samples.start()
                .from5g(true)
                .target(new SrvccTarget(TARGET.plmn(), 4660, 2748, null, 7))
                .build());

        assertThat(asked).containsExactly("NAPTR " + RAI);
    }
}
