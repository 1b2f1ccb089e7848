package org.mmeengine.app.lab.scenario.read;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mmeengine.app.lab.scenario.Bundled;
import org.yaml.snakeyaml.Yaml;

class ScenarioSchemaTest {
    private static final Schema SCHEMA =
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(ScenarioSchema.text());

    /** Read as an editor does, with digits as numbers. */
    private static List<?> complaints(String yaml) {
        return SCHEMA.validate(new ObjectMapper().valueToTree(new Yaml().load(yaml)));
    }

    @Test
    void theFileIsWhatTheReadersTablesGive() throws IOException {
        Path file = Bundled.FOLDER.resolve("scenario.schema.json");
        if (Boolean.getBoolean("update")) {
            Files.writeString(file, ScenarioSchema.text());
        }
        assertThat(file).as("to rewrite it, run this test with -Dupdate").hasContent(ScenarioSchema.text());
    }

    @Test
    void everyBundledFileIsValid() throws IOException {
        for (String file : Bundled.files()) {
            assertThat(complaints(Bundled.text(file))).as(file).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "titel: x\nsteps: [{wait: 1s}]",
                "steps: [{wait: 1 second}]",
                "steps: [{host -> mme: srvcc-prepared}]",
                "steps: [{old -> host: start-srvcc}]",
                "steps: [{north -> mme: ps-to-cs-respons}]",
                "steps: [{host -> mme: start-srvcc, with: {target: {lak: 1}}}]",
                "steps: [{msc -> mme: ps-to-cs-response, with: {imsi: 1}}]",
                "steps: [{repeat: 2, steps: [{state: {hrpd-session: joining}}]}]",
                "settings: {mme.sv.t4: 1s}\nsteps: [{wait: 1s}]"
            })
    void aMistakeIsNotValid(String yaml) {
        assertThat(complaints(yaml)).isNotEmpty();
    }
}
