package org.mmeengine.internal.gtp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mmeengine.rig.PeerMessages.accept;
import static org.mmeengine.rig.PeerMessages.cancelCsToPs;
import static org.mmeengine.rig.PeerMessages.cancelled;
import static org.mmeengine.rig.PeerMessages.complete;
import static org.mmeengine.rig.PeerMessages.csToPs;
import static org.mmeengine.rig.PeerMessages.downlink;
import static org.mmeengine.rig.PeerMessages.hoComplete;
import static org.mmeengine.rig.PeerMessages.reply;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mmeengine.Samples;
import org.mmeengine.api.AcceptCsToPs;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.CompleteCsToPs;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.HrpdTransferFailed;
import org.mmeengine.api.Msc;
import org.mmeengine.api.RejectCsToPs;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.Subnet;
import org.mmeengine.rig.Rig;
import org.mmeengine.rig.ScriptedPeer;
import org.mmeengine.time.Loop;
import org.mmeengine.transport.Transport;

/** TS 29.274 7.6 and 4.2: sequence numbers, retransmission, duplicates, addresses and ports. */
class DeliveryTest {
    private Rig rig = new Rig();

    @AfterEach
    void promisesHold() {
        rig.close();
    }

    @Test
    void aRequestIsSentMaxSendsTimesWithTheSameBytesAtEachT3() {
        rig.submit(Samples.start().build());
        rig.seconds(0.999);
        assertThat(rig.msc.datagrams).hasSize(1);

        rig.seconds(2);
        assertThat(rig.msc.datagrams).hasSize(3).containsOnly(rig.msc.datagrams.get(0));
        assertThat(rig.events()).isEmpty();

        rig.seconds(0.001);
        assertThat(rig.eventTypes()).containsExactly("srvcc-failed");
    }

    @Test
    void aDirectTransferIsSentOnce() {
        rig.submit(Samples.uplink().build());
        rig.seconds(30);

        assertThat(rig.accessNode.datagrams).hasSize(1);
        assertThat(rig.events()).containsExactly(new HrpdTransferFailed(Rig.UE, FailureReason.TIMEOUT, null, null));
    }

    @Test
    void sequenceNumbersWrapTo0AndStillMatch() {
        rig = new Rig(engine -> {}, network -> new StartingAt(network, 0x7ffffc));

        List<Integer> numbers = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            rig.submit(Samples.start().build());
            numbers.add(rig.msc.last(MessageType.PS_TO_CS_REQUEST).sequence());
            rig.msc.answer(accept());
            rig.msc.request(complete(rig.msc));
        }
        rig.seconds(10);

        assertThat(numbers).containsExactly(0x7ffffe, 0x7fffff, 0);
        assertThat(rig.msc.datagrams).hasSize(6);
        assertThat(rig.eventTypes()).filteredOn("srvcc-completed"::equals).hasSize(3);
    }

    /** Each of its generators gives this number first, and then counts on. */
    private record StartingAt(Transport inner, long first) implements Transport {
        @Override
        public RandomGenerator random() {
            AtomicLong next = new AtomicLong(first);
            return () -> next.getAndIncrement() << 32;
        }

        @Override
        public Loop loop() {
            return inner.loop();
        }

        @Override
        public Transport.Port bind(Endpoint local, Transport.Receiver receiver) {
            return inner.bind(local, receiver);
        }

        @Override
        public void close() {}
    }

    @Test
    void twentyEchoRequestsWithOneNumberGetTwentyReplies() {
        IntStream.range(0, 20).forEach(i -> rig.msc.exchange("40010009 00000000 0300010005"));

        assertThat(rig.msc.take()).hasSize(20);
    }

    @Test
    void aReplyGoesToTheRequestsPortAndOurRequestsToTheConfiguredOne() {
        ScriptedPeer ephemeral = rig.peer("ephemeral", "127.0.0.2:40000");

        ephemeral.request(csToPs());
        rig.submit(new AcceptCsToPs(Samples.CONTAINER, null));
        rig.submit(CompleteCsToPs.builder().build());

        assertThat(ephemeral.take()).extracting(Message::type).containsExactly(MessageType.CS_TO_PS_RESPONSE);
        assertThat(rig.msc.take())
                .extracting(Message::type)
                .containsExactly(MessageType.CS_TO_PS_COMPLETE_NOTIFICATION);
    }

    @Test
    void aReplyFromAnotherAddressOrPortOrOfAnotherTypeDoesNotMatch() {
        rig.submit(Samples.start().build());
        int sequence = rig.msc.take().get(0).sequence();

        rig.accessNode.send(accept().build(sequence).encode());
        rig.peer("other port", "127.0.0.2:40000").send(accept().build(sequence).encode());
        rig.msc.send(cancelled(16, false).build(sequence).encode());

        assertThat(rig.events()).isEmpty();
        assertThat(rig.drops).hasSize(3).containsOnly("unexpected-reply");
    }

    @Test
    void repliesAreNeverSentAgainOnATimer() {
        rig.submit(Samples.start().build());
        rig.msc.answer(accept());
        rig.msc.request(complete(rig.msc));
        rig.msc.request(csToPs());
        rig.submit(new RejectCsToPs(SrvccCause.UNKNOWN_TARGET, null));
        rig.submit(Samples.uplink().build());
        rig.accessNode.request(downlink());
        rig.accessNode.request(hoComplete());

        rig.seconds(50);

        assertThat(rig.msc.take()).extracting(message -> message.type().code()).containsExactly(25, 28, 240);
        assertThat(rig.accessNode.take())
                .extracting(message -> message.type().code())
                .containsExactly(4, 5, 7);
    }

    @Test
    void aDuplicateGetsTheSameReplyAndNoSecondEventForTheWholeWindow() {
        rig.submit(Samples.uplink().build());
        rig.accessNode.answer(reply(MessageType.DIRECT_TRANSFER_RESPONSE, 16));
        rig.accessNode.request(downlink());

        rig.seconds(24.9);
        rig.accessNode.repeat();

        assertThat(rig.accessNode.datagrams.get(2)).isEqualTo(rig.accessNode.datagrams.get(1));
        assertThat(rig.eventTypes()).containsExactly("hrpd-downlink");
    }

    @Test
    void theSameNumberWithOtherContentOrFromAnotherPortOrAfterARestartIsANewRequest() {
        rig.submit(Samples.uplink().build());
        byte[] first = downlink().build(7).encode();

        rig.accessNode.send(first);
        rig.accessNode.send(
                downlink().with(Ies.S101_CONTAINER, Bytes.parse("ff")).build(7).encode());
        rig.peer("other port", "127.0.0.3:40000").send(first);
        rig.accessNode.restart();
        rig.submit(Samples.uplink().build());
        rig.accessNode.send(first);

        assertThat(rig.eventTypes()).filteredOn("hrpd-downlink"::equals).hasSize(4);
    }

    @Test
    void anAnnouncedAddressTakesOurRequestsAndIsTrustedWhileInUse() {
        rig.submit(Samples.start().build());
        rig.msc.answer(accept().with(Ies.ADDRESS, rig.msc2.endpoint.address()));
        rig.submit(CancelSrvcc.builder().build());
        assertThat(rig.msc2.take()).extracting(Message::teid).containsExactly(ScriptedPeer.TEID);

        assertThat(rig.msc2.causeFor(complete(rig.msc))).isEqualTo(16);
        rig.msc2.repeat();
        assertThat(rig.msc2.take()).hasSize(2);

        assertThat(rig.msc2.request(complete(rig.msc))).isNull();
        assertThat(rig.drops).containsExactly("stranger");
    }

    @Test
    void anAnnouncedAddressGetsThePortOfThePeerThatAnnouncedIt() {
        rig = new Rig(engine ->
                engine.sv(Rig.sv().mscs(List.of(Msc.at("127.0.0.6:3000"))).build()));
        ScriptedPeer configured = rig.peer("configured", "127.0.0.6:3000");
        ScriptedPeer announced = rig.peer("announced", "127.0.0.7:3000");

        rig.submit(Samples.start().build());
        configured.answer(accept().with(Ies.ADDRESS, announced.endpoint.address()));
        rig.submit(CancelSrvcc.builder().build());

        assertThat(announced.take())
                .extracting(Message::type)
                .containsExactly(MessageType.PS_TO_CS_CANCEL_NOTIFICATION);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.0.0.0", "2001:db8::1"})
    void anAnnouncedAddressThatCannotBeReachedIsPassedOver(String address) {
        rig.submit(Samples.start().build());
        rig.msc.answer(accept().with(Ies.ADDRESS, IpAddress.parse(address)));
        rig.submit(CancelSrvcc.builder().build());

        assertThat(rig.msc.last(MessageType.PS_TO_CS_CANCEL_NOTIFICATION)).isNotNull();
    }

    @Test
    void aStrangerGetsEchoAnsweredAndNothingElse() {
        rig.msc2.announce(1);
        rig.msc2.request(csToPs());
        rig.msc2.exchange("681b0008 00000000 00000100");

        assertThat(rig.msc2.take()).extracting(Message::type).containsExactly(MessageType.ECHO_RESPONSE);
        assertThat(rig.drops).containsExactly("stranger", "newer-version");
        assertThat(rig.tables().values()).containsOnly(0);
    }

    @Test
    void aTrustedNetworkIsNoStranger() {
        rig = new Rig(engine -> engine.trustedNetworks(List.of(Subnet.parse("127.0.0.4/31"))));

        rig.msc2.request(csToPs());

        assertThat(rig.eventTypes()).containsExactly("cs-to-ps-requested");
    }

    @Test
    void tablesDrainAfterThousandsOfUnfinishedProceduresAndSourcePorts() {
        for (int i = 0; i < 2000; i++) {
            rig.submit(Samples.ue(i), Samples.start().build());
            if (i % 2 == 0) {
                rig.msc.answer(accept());
                rig.peer("port", "127.0.0.2:" + (10_000 + i)).request(cancelCsToPs());
            }
        }
        assertThat(rig.tables())
                .containsEntry("teids", 2000)
                .containsEntry("duplicate-cache", 1000)
                .containsEntry("transactions", 1000);

        rig.seconds(41);

        assertThat(rig.tables().values()).containsOnly(0);
        assertThat(rig.network.loop().pendingTimers())
                .as("the next Echo of two peers, and the next step of a breaker")
                .isEqualTo(3);
    }
}
