package org.mmeengine.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.lang.reflect.Parameter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** Makes the tables of docs/settings.md from Spring Boot's configuration metadata, which holds the settings' Javadoc. */
class SettingsPageTest {
    private static final Pattern LIST_OF_RECORDS = Pattern.compile("java\\.util\\.List<(org\\.mmeengine\\..+)>");

    private final SortedMap<String, List<String>> rows = new TreeMap<>();

    @Test
    void thePageHasEverySettingWithItsDefaultAndItsDescription() throws Exception {
        for (Path module : List.of(Path.of("../mme-engine"), Path.of("."))) {
            Path metadata = module.resolve("target/classes/META-INF/spring-configuration-metadata.json");
            for (JsonNode setting : Api.JSON.readTree(metadata.toFile()).get("properties")) {
                String name = setting.get("name").asText();
                add(
                        name,
                        setting.path("defaultValue").asText(),
                        setting.path("description").asText());
                Matcher list = LIST_OF_RECORDS.matcher(setting.get("type").asText());
                if (list.matches()) {
                    addEntry(name + "[i].", Class.forName(list.group(1)), module);
                }
            }
        }
        GeneratedTables.assertCurrent(
                Path.of("../docs/settings.md"), List.of("Setting", "Default", "Description"), rows);
    }

    private void add(String name, String fallback, String description) {
        assertThat(description).as("the Javadoc of %s", name).isNotBlank();
        rows.put(
                name,
                List.of(
                        fallback.isEmpty() ? "" : "`" + fallback + "`",
                        description.replaceAll("\\b(mme|server)\\.[a-z0-9.-]*[a-z]", "`$0`")));
    }

    /** The metadata says nothing of a list's entries, so their Javadoc is read from the source. */
    private void addEntry(String prefix, Class<?> entry, Path module) throws IOException {
        String source = Files.readString(
                module.resolve("src/main/java/" + entry.getNestHost().getName().replace('.', '/') + ".java"));
        int declaration = source.indexOf("record " + entry.getSimpleName() + "(");
        String javadoc = source.substring(source.lastIndexOf("/**", declaration), declaration)
                .replaceAll("\\s*\\R\\s*\\*\\s*", " ");
        for (Parameter field : entry.getDeclaredConstructors()[0].getParameters()) {
            Matcher text = Pattern.compile("@param " + field.getName() + " (.*?) (@param |/\\s)")
                    .matcher(javadoc);
            DefaultValue fallback = field.getAnnotation(DefaultValue.class);
            add(
                    prefix + DataObjectPropertyName.toDashedForm(field.getName()),
                    fallback == null ? "" : String.join(",", fallback.value()),
                    text.find() ? text.group(1) : "");
        }
    }
}
