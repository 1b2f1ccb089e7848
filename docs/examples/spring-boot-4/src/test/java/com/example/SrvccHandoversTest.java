package com.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoInteractions;
import static org.mockito.Mockito.verifyNoMoreInteractions;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.UeId;
import org.mmeengine.testkit.MscBehaviour;
import org.mmeengine.testkit.ReceivedMessage.SrvccCancel;
import org.mmeengine.testkit.ReceivedMessage.SrvccRequest;

class SrvccHandoversTest extends OnVirtualTime {
    private static final UeId UE = UeId.parse("imsi-001010123456789");

    @Test
    void theMscGetsWhatS1apNasAndTheHssGave() {
        startHandover(Duration.ZERO);

        SrvccRequest request = msc.received(SrvccRequest.class).get(0);
        assertThat(request.ue()).isEqualTo(UE);
        assertThat(request.target()).isEqualTo(SrvccTarget.utran(Plmn.parse("310-410"), 4660, 2748));
        assertThat(request.msisdn()).hasToString("15550100123");
        assertThat(request.stnSr()).hasToString("155501009999");
        assertThat(request.mmContext().classmark2()).hasToString("5758a6");
    }

    @Test
    void theUeIsCommandedAndThenReleased() {
        startHandover(Duration.ZERO);
        verify(enodebs).handoverCommand(UE, Host.hex("0a0b0c0d0e"), 1);
        verifyNoMoreInteractions(enodebs);

        network.loop().advance(Duration.ofSeconds(1));
        verify(enodebs).ueContextReleaseCommand(UE);
    }

    @Test
    void aSilentMscFailsThePreparation() {
        msc.behave(MscBehaviour.builder().silent(true).build());
        startHandover(Duration.ofMinutes(1));

        verify(enodebs).handoverPreparationFailure(eq(UE), anyInt());
        verifyNoMoreInteractions(enodebs);
    }

    @Test
    void aCancelReachesTheMscAndIsAcknowledged() {
        msc.behave(MscBehaviour.builder().responseDelay(Duration.ofMillis(200)).build());
        startHandover(Duration.ofMillis(100));
        handovers.handoverCancel(UE);
        network.loop().advance(Duration.ofMinutes(1));

        assertThat(msc.received(SrvccCancel.class)).hasSize(1);
        verify(enodebs).handoverCancelAcknowledge(UE);
        verifyNoMoreInteractions(enodebs);
    }

    @Test
    void aDetachClearsTheCallAtTheMscAndTellsNoEnodeb() {
        msc.behave(MscBehaviour.builder().responseDelay(Duration.ofMillis(200)).build());
        startHandover(Duration.ofMillis(100));
        handovers.detach(UE);
        network.loop().advance(Duration.ofMinutes(1));

        assertThat(msc.received(SrvccCancel.class)).hasSize(1);
        verifyNoInteractions(enodebs);
    }
}
