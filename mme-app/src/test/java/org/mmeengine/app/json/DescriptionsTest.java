package org.mmeengine.app.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mmeengine.api.SrvccFailed;
import org.mmeengine.api.StartSrvcc;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Key;

class DescriptionsTest {
    private static final List<Class<?>> RECORDS = new ClassFileImporter()
            .importPackages("org.mmeengine.api", "org.mmeengine.model").stream()
                    .<Class<?>>map(JavaClass::reflect)
                    .filter(type -> type.isRecord() && Modifier.isPublic(type.getModifiers()))
                    .toList();

    private record Bare(int count, Bytes data) {}

    /** A field of octets must speak of them: how many there are, or which belong in it. */
    private static Stream<String> undescribed(Class<?> record) {
        return Stream.of(record.getRecordComponents())
                .filter(field -> !Descriptions.of(record, field.getName())
                        .matches(List.of(Bytes.class, Key.class).contains(field.getType()) ? ".*octets.*" : ".+"))
                .map(field -> record.getSimpleName() + "." + field.getName());
    }

    @Test
    void everyPublicRecordDescribesItselfAndEachOfItsFields() {
        assertThat(RECORDS)
                .contains(StartSrvcc.class)
                .noneMatch(record -> Descriptions.of(record).isEmpty());
        assertThat(RECORDS.stream().flatMap(DescriptionsTest::undescribed))
                .as("fields that need a @param, which for Bytes or a Key speaks of its octets")
                .isEmpty();
    }

    @Test
    void aFieldWithNoParamIsFound() {
        assertThat(undescribed(Bare.class)).containsExactly("Bare.count", "Bare.data");
    }

    @Test
    void javaNamesBecomeThoseOfJson() {
        assertThat(Descriptions.of(SrvccFailed.class, "afterCommand"))
                .isEqualTo("True when `srvcc-prepared` came before.");
        assertThat(ReferencePage.text()).doesNotContain("{@", "<code>", "<p>");
    }

    @Test
    void theReferencePageIsWhatTheRecordsGive() throws IOException {
        Path page = Path.of("../docs/reference.md");
        if (System.getProperty("update") != null) {
            Files.writeString(page, ReferencePage.text());
        }
        assertThat(page).as("to rewrite it, run this test with -Dupdate").hasContent(ReferencePage.text());
    }
}
