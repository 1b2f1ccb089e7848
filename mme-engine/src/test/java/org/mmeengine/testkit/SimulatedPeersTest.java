package org.mmeengine.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mmeengine.MmeEngine;
import org.mmeengine.Samples;
import org.mmeengine.api.AcceptCsToPs;
import org.mmeengine.api.AccessNode;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.CompleteCsToPs;
import org.mmeengine.api.EpsSecurity;
import org.mmeengine.api.HrpdForwardingReady;
import org.mmeengine.api.HrpdUplink;
import org.mmeengine.api.Msc;
import org.mmeengine.api.PeerView;
import org.mmeengine.api.RedirectHrpd;
import org.mmeengine.api.S101Settings;
import org.mmeengine.api.StartSrvcc;
import org.mmeengine.api.SvSettings;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Mei;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.UeId;
import org.mmeengine.rig.PeerMessages;
import org.mmeengine.testkit.ReceivedMessage.CsToPsCompletion;
import org.mmeengine.testkit.ReceivedMessage.CsToPsResponse;
import org.mmeengine.testkit.ReceivedMessage.DirectTransfer;
import org.mmeengine.testkit.ReceivedMessage.MmContext;
import org.mmeengine.testkit.ReceivedMessage.S101Notification;
import org.mmeengine.testkit.ReceivedMessage.SrvccAcknowledge;
import org.mmeengine.testkit.ReceivedMessage.SrvccCancel;
import org.mmeengine.testkit.ReceivedMessage.SrvccRequest;
import org.mmeengine.transport.InMemoryNetwork;

class SimulatedPeersTest {
    private static final UeId UE = UeId.parse("imsi-001010123456789");

    private final InMemoryNetwork network = new InMemoryNetwork(1);
    private final SimulatedMsc msc = SimulatedMsc.start(network, Endpoint.parse("127.0.0.2"));
    private final SimulatedAccessNode accessNode = SimulatedAccessNode.start(network, Endpoint.parse("127.0.0.3"));
    private final List<String> events = new ArrayList<>();

    private MmeEngine engine(ChartRuntime runtime) {
        return MmeEngine.builder()
                .transport(network)
                .runtime(runtime)
                .sv(SvSettings.builder().mscs(List.of(Msc.at("127.0.0.2"))).build())
                .s101(S101Settings.builder()
                        .accessNodes(List.of(AccessNode.at("127.0.0.3")))
                        .build())
                .listener(event -> events.add(event.type()))
                .build();
    }

    @ParameterizedTest
    @EnumSource
    void theMscCompletesAHandover(ChartRuntime runtime) {
        try (MmeEngine engine = engine(runtime)) {
            engine.submit(UE, Samples.start().build()).join();
            network.loop().advance(Duration.ofSeconds(1));
            assertThat(events).containsExactly("srvcc-prepared", "srvcc-completed");
            assertThat(msc.problems()).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource
    void theAccessNodeAnswersForwardsAndCompletes(ChartRuntime runtime) {
        try (MmeEngine engine = engine(runtime)) {
            engine.submit(UE, Samples.uplink().build()).join();
            engine.submit(UE, Samples.handoverRequired().build()).join();
            network.loop().advance(Duration.ofMillis(1));
            engine.submit(UE, new HrpdForwardingReady()).join();
            network.loop().advance(Duration.ofSeconds(6));
            assertThat(events)
                    .containsExactly(
                            "hrpd-downlink",
                            "hrpd-forwarding-requested",
                            "hrpd-downlink",
                            "hrpd-handover-completed",
                            "hrpd-release-due");
            assertThat(accessNode.problems()).isEmpty();
        }
    }

    @Test
    void theMscShowsEachFieldOfARequestOnceHoweverOftenItCame() {
        network.duplication(1);
        StartSrvcc start = Samples.start()
                .security(EpsSecurity.ofKeys(3, PeerMessages.CK, PeerMessages.IK))
                .mei(Mei.parse("490154203237510"))
                .ics(true)
                .anchorPlmn(Plmn.parse("310-410"))
                .build();
        try (MmeEngine engine = engine(ChartRuntime.COMPILED)) {
            engine.submit(UE, start).join();
            network.loop().advance(Duration.ofSeconds(1));
        }
        MmContext context = new MmContext(
                3,
                PeerMessages.CK,
                PeerMessages.IK,
                null,
                null,
                start.classmark2(),
                start.classmark3(),
                start.codecs());
        assertThat(msc.received(ReceivedMessage.class))
                .containsExactly(
                        new SrvccRequest(
                                UE,
                                start.target(),
                                start.container(),
                                context,
                                start.msisdn(),
                                start.stnSr(),
                                start.mei(),
                                false,
                                true,
                                false,
                                null,
                                start.anchorPlmn(),
                                null,
                                List.of()),
                        new SrvccAcknowledge(UE, 16, List.of()));
    }

    @Test
    void theMscShowsTheHostsSideOfACsToPsHandover() {
        try (MmeEngine engine = engine(ChartRuntime.COMPILED)) {
            msc.startCsToPs(engine.svEndpoint().orElseThrow(), UE);
            network.loop().advance(Duration.ofMillis(1));
            engine.submit(
                            UE,
                            AcceptCsToPs.builder().container(Samples.CONTAINER).build())
                    .join();
            network.loop().advance(Duration.ofMillis(1));
            engine.submit(UE, CompleteCsToPs.builder().build()).join();
            network.loop().advance(Duration.ofMillis(1));
        }
        assertThat(msc.received(ReceivedMessage.class))
                .containsExactly(
                        new CsToPsResponse(UE, 16, null, Samples.CONTAINER, List.of()),
                        new CsToPsCompletion(UE, null, List.of()));
    }

    @Test
    void theAccessNodeShowsTransfersAndNotifications() {
        HrpdUplink uplink = Samples.handoverRequired().roundTripDelay(7).build();
        try (MmeEngine engine = engine(ChartRuntime.COMPILED)) {
            engine.submit(UE, uplink).join();
            engine.submit(
                            Samples.ue(2),
                            RedirectHrpd.builder()
                                    .accessNode(accessNode.endpoint())
                                    .build())
                    .join();
            network.loop().advance(Duration.ofMillis(1));
        }
        assertThat(accessNode.received(ReceivedMessage.class))
                .containsExactly(
                        new DirectTransfer(
                                UE,
                                Samples.SECTOR,
                                Samples.CONTAINER,
                                "HO Required",
                                uplink.pdns(),
                                7,
                                null,
                                List.of()),
                        new S101Notification(Samples.ue(2), "Redirection", List.of()));
    }

    @Test
    void silentPeersAnswerEchoAloneAndShowWhatTheyLeftUnanswered() {
        msc.behave(MscBehaviour.builder().silent(true).build());
        accessNode.behave(AccessNodeBehaviour.builder().silent(true).build());
        try (MmeEngine engine = engine(ChartRuntime.COMPILED)) {
            engine.submit(UE, Samples.start().build()).join();
            engine.submit(Samples.ue(2), Samples.uplink().build()).join();
            network.loop().advance(Duration.ofMinutes(5));
            assertThat(events).containsExactlyInAnyOrder("srvcc-failed", "hrpd-transfer-failed");
            assertThat(engine.peers().join()).extracting(PeerView::path).containsExactly("up", "up");
        }
        assertThat(msc.received(SrvccRequest.class)).hasSize(1);
        assertThat(msc.received(SrvccCancel.class)).extracting(SrvccCancel::ue).containsExactly(UE);
        assertThat(accessNode.received(DirectTransfer.class)).hasSize(1);
    }

    @Test
    void onlyTheLatestThousandMessagesAreKept() {
        try (MmeEngine engine = engine(ChartRuntime.COMPILED)) {
            for (int ue = 1; ue <= 1001; ue++) {
                engine.submit(Samples.ue(ue), Samples.uplink().build()).join();
                network.loop().advance(Duration.ofMillis(1));
            }
        }
        assertThat(accessNode.received(DirectTransfer.class))
                .hasSize(1000)
                .first()
                .returns(Samples.ue(2), DirectTransfer::ue);
    }
}
