package org.mmeengine.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mmeengine.Samples;
import org.mmeengine.api.StateStore;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Bytes;
import org.mmeengine.rig.PeerMessages;
import org.mmeengine.rig.Rig;
import org.mmeengine.testkit.InMemoryStateStore;

/** A store that refuses to write: nothing leaves, new work is refused, and the calls go on when it works again. */
class FailingStoreTest {
    private final InMemoryStateStore disk = new InMemoryStateStore();
    private boolean full;

    private final Rig rig = new Rig(engine -> engine.stateStore(new StateStore() {
        @Override
        public boolean open() {
            return disk.open();
        }

        @Override
        public void read(long firstKey, long lastKey, BiConsumer<Long, Bytes> reader) {
            disk.read(firstKey, lastKey, reader);
        }

        @Override
        public void clear() {
            disk.clear();
        }

        @Override
        public void write(List<Change> changes) throws IOException {
            if (full) {
                throw new IOException("the disk is full");
            }
            disk.write(changes);
        }

        @Override
        public void close() {}
    }));

    @Test
    void aCompletionWaitsForTheDiskAndNoTimerJudgesItMeanwhile() {
        rig.submit(Samples.start().build());
        rig.msc.answer(PeerMessages.accept());
        rig.seconds(1);
        rig.events();
        full = true;

        assertThat(rig.msc.request(PeerMessages.complete(rig.msc))).isNull();
        rig.seconds(20);

        assertThat(rig.events()).isEmpty();
        assertThat(rig.offer(Samples.ue(1), Samples.start().build()))
                .hasMessage("the store cannot be written to: the disk is full");
        assertThat(rig.engine.inspect().join().admitting()).isFalse();
        assertThat(rig.msc.request(MessageType.ECHO_REQUEST.builder().with(Ies.RECOVERY, 5)))
                .isNotNull();

        full = false;
        rig.seconds(0.25);

        assertThat(rig.eventTypes()).containsExactly("srvcc-completed");
        assertThat(rig.msc
                        .last(MessageType.PS_TO_CS_COMPLETE_ACKNOWLEDGE)
                        .require(Ies.CAUSE)
                        .value())
                .isEqualTo(16);
        assertThat(rig.engine.inspect().join().admitting()).isTrue();
        rig.close();
    }

    @ParameterizedTest
    @ValueSource(doubles = {9.9, 11, 40})
    void aTimerDoesNotCountTheTimeForWhichItsMessageWasHeldBack(double outage) {
        rig.submit(Samples.start().build());
        full = true;
        rig.msc.answer(PeerMessages.accept());
        rig.seconds(outage);
        full = false;
        rig.seconds(9);

        assertThat(rig.msc.causeFor(PeerMessages.complete(rig.msc))).isEqualTo(16);
        assertThat(rig.eventTypes()).containsExactly("srvcc-prepared", "srvcc-completed");
        rig.close();
    }

    @Test
    void theStoreDoesNotGrowUnderSteadyLoad() {
        List<Integer> sizes = new ArrayList<>();
        for (int i = 1; i <= 600; i++) {
            rig.submit(Samples.start().build());
            rig.msc.answer(PeerMessages.accept());
            rig.msc.request(PeerMessages.complete(rig.msc));
            rig.seconds(0.5);
            if (i % 200 == 0) {
                sizes.add(disk.records().size());
            }
        }

        assertThat(sizes).containsOnly(sizes.get(0));
        rig.close();
    }
}
