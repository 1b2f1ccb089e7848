package org.mmeengine.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class ChartPicturesTest {
    private static final String CHARTS = "org.mmeengine.internal.chart.Chart#BUNDLED";

    @ParameterizedTest
    @FieldSource(CHARTS)
    void theCheckedInPictureIsCurrent(String name) throws IOException {
        Path file = Path.of("../statecharts", name + ".svg");
        String picture = ChartPicture.draw(Chart.bundled(name));
        if (System.getProperty("update") != null) {
            Files.writeString(file, picture);
        }
        assertThat(Files.readString(file))
                .withFailMessage("%s is stale: run mvn test -pl mme-engine -Dtest=ChartPicturesTest -Dupdate", file)
                .isEqualTo(picture);
    }

    @ParameterizedTest
    @FieldSource(CHARTS)
    void everyStateAndTransitionHasOneGroupThatAPageCanMark(String name) throws Exception {
        Chart chart = Chart.bundled(name);
        Document svg = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(ChartPicture.draw(chart))));

        for (Chart.State state : chart.states()) {
            assertThat(find(
                            svg,
                            "count(//g[@class='state'][@data-state='" + state.id() + "']/text[@class='count'][.=''])"))
                    .as(state.id())
                    .isEqualTo("1");
        }
        for (Chart.Transition transition : chart.transitions()) {
            assertThat(find(svg, "//g[@data-transition='" + transition.index() + "']"))
                    .contains(Stream.of(transition.triggers(), transition.actions())
                            .flatMap(List::stream)
                            .toList())
                    .contains(Objects.toString(transition.guard(), ""));
        }
        assertThat(find(svg, "count(//@id)"))
                .as("ids, which would clash in one page")
                .isEqualTo("0");
    }

    private static String find(Document svg, String path) throws Exception {
        return XPathFactory.newDefaultInstance().newXPath().evaluate(path, svg);
    }
}
