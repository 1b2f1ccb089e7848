package com.example;

import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.CommandRefusedException;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.test.context.bean.override.mockito.MockitoBean;

@SpringBootTest
class MockedEngineTest {
    @MockitoBean
    MmeEngine engine;

    @MockitoBean
    Enodebs enodebs;

    @Test
    void aRefusalFailsThePreparation(@Autowired SrvccHandovers handovers) {
        var refusal = new CommandRefusedException(CommandRefusedException.Kind.UNAVAILABLE, null, "shutting down");
        when(engine.submit(any(), any())).thenReturn(CompletableFuture.failedFuture(refusal));

        handovers.handoverRequired(Host.UE, Host.TO_UTRAN);

        verify(enodebs).handoverPreparationFailure(Host.UE.id(), SrvccHandovers.FAILURE_IN_TARGET);
    }
}
