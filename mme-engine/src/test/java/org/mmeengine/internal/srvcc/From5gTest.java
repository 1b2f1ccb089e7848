package org.mmeengine.internal.srvcc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mmeengine.Samples;
import org.mmeengine.api.Bearer;
import org.mmeengine.api.EpsSecurity;
import org.mmeengine.api.Milestone;
import org.mmeengine.api.StartSrvccBuilder;
import org.mmeengine.model.Key;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.rig.Rig;

class From5gTest {
    @Test
    void whatCannotComeFrom5gIsRefusedByName() {
        Map<String, StartSrvccBuilder> refused = Map.of(
                "target", Samples.start().target(SrvccTarget.geran(Plmn.parse("001-01"), 1, 1)),
                "psHandover", Samples.start().psHandover(true),
                "video", Samples.start().video(true),
                "bearers", Samples.start().bearers(List.of(Bearer.of(5, 1))));

        refused.forEach((field, start) -> assertThatThrownBy(start.from5g(true)::build)
                .hasFieldOrPropertyWithValue("field", field)
                .hasMessageContaining("5G"));
    }

    @Test
    void onlyACallFrom5gNeedsNoCount() {
        StartSrvccBuilder start =
                Samples.start().security(new EpsSecurity(1, Key.parse(Samples.KASME), null, null, null));

        assertThatThrownBy(start::build).hasMessage("security.nasDownlinkCount is required");
        try (Rig rig = new Rig()) {
            rig.submit(start.from5g(true).build());
            assertThat(rig.milestones).extracting(Milestone::variant).containsExactly("5g");
        }
    }
}
