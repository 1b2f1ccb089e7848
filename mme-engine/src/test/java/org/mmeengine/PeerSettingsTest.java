package org.mmeengine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mmeengine.rig.PeerMessages.accept;
import static org.mmeengine.rig.PeerMessages.complete;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.api.AccessNode;
import org.mmeengine.api.Msc;
import org.mmeengine.api.MscBuilder;
import org.mmeengine.api.PeerSettings;
import org.mmeengine.api.PeerSettingsBuilder;
import org.mmeengine.api.PeerView;
import org.mmeengine.api.S101Settings;
import org.mmeengine.api.Selection;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.InvalidFieldException;
import org.mmeengine.model.Subnet;
import org.mmeengine.model.UeId;
import org.mmeengine.rig.Crashes;
import org.mmeengine.rig.PeerMessages;
import org.mmeengine.rig.Rig;

/** Peers that change while the engine runs, and the IMSI hash. */
class PeerSettingsTest {
    private static final Msc FIRST = Msc.at("127.0.0.2");
    private static final Msc SECOND = Msc.at("127.0.0.4");

    private Rig rig = new Rig();

    @AfterEach
    void promisesHold() {
        rig.close();
    }

    private void set(PeerSettingsBuilder peers) {
        rig.engine.setPeers(peers.build()).join();
        rig.seconds(0);
    }

    private List<Endpoint> listed() {
        return rig.engine.peers().join().stream().map(PeerView::peer).toList();
    }

    @Test
    void aCallAtARemovedMscRunsToItsEnd() {
        rig.submit(Samples.start().build());

        set(PeerSettings.builder().mscs(List.of(SECOND)));
        rig.submit(Samples.ue(1), Samples.start().build());
        rig.msc.answer(accept());

        assertThat(rig.msc2.take()).hasSize(1);
        assertThat(listed()).containsExactly(rig.msc.endpoint, rig.msc2.endpoint);
        assertThat(rig.msc.causeFor(complete(rig.msc))).isEqualTo(16);
        assertThat(listed()).containsExactly(rig.msc2.endpoint);
    }

    @Test
    void aSessionAtARemovedAccessNodeStaysThere() {
        rig.submit(Samples.uplink().build());

        set(PeerSettings.builder().accessNodes(List.of(AccessNode.at("127.0.0.5"))));
        rig.submit(Samples.handoverRequired().build());
        rig.submit(Samples.ue(1), Samples.uplink().build());

        assertThat(rig.accessNode.take()).hasSize(2);
        assertThat(rig.accessNode2.take()).hasSize(1);
        assertThat(rig.accessNode.causeFor(PeerMessages.hoComplete())).isEqualTo(18);
        assertThat(listed()).containsExactly(rig.accessNode2.endpoint);
    }

    @Test
    void aSessionWhoseNodeIsNoLongerConfiguredGoesOnAfterARestart() {
        List<MmeEngine.Builder> settings = new ArrayList<>();
        rig = Rig.durable(settings::add);
        rig.submit(Samples.uplink().build());
        settings.get(0).s101(S101Settings.builder().build());
        rig.crash(Crashes.Point.NOW);

        rig.submit(Samples.uplink().build());

        assertThat(rig.accessNode.take()).hasSize(2);
    }

    @Test
    void aPeerThatStaysKeepsItsPathBreakerAndDrain() {
        IntStream.range(0, 5)
                .forEach(i -> rig.submit(Samples.ue(i), Samples.start().build()));
        rig.seconds(4);
        rig.engine.drainMsc(rig.msc.endpoint).join();

        set(PeerSettings.builder()
                .mscs(List.of(MscBuilder.builder(FIRST).weight(7).name("north").build())));

        assertThat(rig.engine.peers().join())
                .containsExactly(new PeerView(rig.msc.endpoint, "msc", "up", 5, "open", true, "north"));
    }

    @Test
    void trustFollowsTheNetworks() {
        set(PeerSettings.builder().trustedNetworks(List.of(Subnet.parse("127.0.0.4/32"))));
        rig.msc.request(PeerMessages.csToPs());
        assertThat(rig.events()).isEmpty();

        rig.msc2.request(PeerMessages.csToPs());
        assertThat(rig.eventTypes()).containsExactly("cs-to-ps-requested");
    }

    @Test
    void settingsThatCouldNotStartChangeNothing() {
        assertThatThrownBy(() -> set(
                        PeerSettings.builder().mscs(List.of(SECOND)).accessNodes(List.of(AccessNode.at("[::1]:2123")))))
                .isInstanceOf(InvalidFieldException.class)
                .hasMessageContaining("accessNodes");

        assertThat(listed()).containsExactly(rig.msc.endpoint, rig.accessNode.endpoint);
    }

    /** The hash of the first UE is 678. One with no IMSI, or whose hash no MSC has, goes by priority alone. */
    @ParameterizedTest
    @CsvSource({
        "imsi-001010123456789, 500-678, 127.0.0.4",
        "imsi-001010123456789, 678, 127.0.0.4",
        "imsi-001010123456789, 679-999, 127.0.0.2",
        "imsi-001010123454999, 500-999, 127.0.0.2",
        "imei-490154203237510, 500-999, 127.0.0.2"
    })
    void theImsiHashComesBeforePriority(String ue, String secondsHash, String chosen) {
        set(PeerSettings.builder()
                .mscs(List.of(
                        MscBuilder.builder(FIRST).imsiHash(List.of("0-499")).build(),
                        MscBuilder.builder(SECOND)
                                .priority(1)
                                .imsiHash(List.of(secondsHash))
                                .build())));

        Selection selection = rig.engine
                .explainSelection(UeId.parse(ue), Samples.start().build().target())
                .join();

        assertThat(selection.mscs())
                .hasSize(2)
                .first()
                .extracting(Selection.Candidate::peer)
                .isEqualTo(Endpoint.parse(chosen));
        assertThat(rig.states()).isEmpty();
    }

    @Test
    void echoKeepsToItsInterval() {
        rig = new Rig(engine -> engine.echoInterval(Duration.ofSeconds(5)));
        rig.msc.answersEcho = false;

        rig.seconds(8);

        assertThat(rig.eventTypes()).containsExactly("path-down");
    }

    @Test
    void aHostNameGivesAnAddressOfOurVersion() {
        assertThat(Endpoint.lookUp("localhost:2200", Rig.MME.address())).isEqualTo(Endpoint.parse("127.0.0.1:2200"));
        assertThatThrownBy(() -> Endpoint.lookUp("127.0.0.300", Rig.MME.address()))
                .isInstanceOf(InvalidFieldException.class)
                .hasMessageContaining("must be an IPv4 or IPv6 address");
    }
}
