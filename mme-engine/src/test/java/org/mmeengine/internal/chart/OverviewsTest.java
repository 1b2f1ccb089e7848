package org.mmeengine.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.mmeengine.Listings;
import org.w3c.dom.Element;

class OverviewsTest {
    private static final String CHARTS = "org.mmeengine.internal.chart.Chart#BUNDLED";

    @ParameterizedTest
    @FieldSource(CHARTS)
    void theCheckedInOverviewIsCurrentAndFitsOneScreen(String name) throws Exception {
        Path file = Path.of("../statecharts/overviews", name + ".svg");
        Listings.assertCurrent(file, OverviewPicture.draw(Overview.of(Chart.bundled(name))));

        Element svg = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(file.toFile())
                .getDocumentElement();
        assertThat(Integer.parseInt(svg.getAttribute("width"))).isLessThanOrEqualTo(1200);
        assertThat(Integer.parseInt(svg.getAttribute("height"))).isLessThanOrEqualTo(800);
    }

    @ParameterizedTest
    @FieldSource(CHARTS)
    void theArrowsReachEveryBoxAndEveryEnding(String name) {
        Overview overview = Overview.of(Chart.bundled(name));

        assertThat(reached(overview, overview.initial()))
                .containsAll(overview.states())
                .containsAll(overview.chart().states().stream()
                        .filter(Chart.State::isFinal)
                        .toList());
    }

    @ParameterizedTest
    @FieldSource(CHARTS)
    void theArrowsLeadFromEveryBoxToAnEnding(String name) {
        Overview overview = Overview.of(Chart.bundled(name));

        assertThat(overview.states())
                .allSatisfy(state -> assertThat(reached(overview, state)).anyMatch(Chart.State::isFinal));
    }

    private static Set<Chart.State> reached(Overview overview, Chart.State from) {
        Set<Chart.State> reached = new HashSet<>(overview.lineage(from.id()));
        for (boolean grew = true; grew; ) {
            grew = reached.addAll(overview.transitions().stream()
                    .filter(arrow -> reached.contains(overview.chart().state(arrow.source())))
                    .flatMap(arrow -> overview.lineage(arrow.target()).stream())
                    .toList());
        }
        return reached;
    }
}
