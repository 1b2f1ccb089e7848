package org.mmeengine.app.scenario;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.mmeengine.api.AccessNode;
import org.mmeengine.api.Limits;
import org.mmeengine.api.Msc;
import org.mmeengine.api.S101Settings;
import org.mmeengine.api.SvSettings;
import org.mmeengine.app.json.JsonReader;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.json.Shape;
import org.mmeengine.internal.check.Names;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.InvalidFieldException;
import org.mmeengine.model.Subnet;

/** Reads an MME's settings, under the names that the service has for them. */
final class SettingsReader {
    private static final String TRUSTED_NETWORKS = "mme.trusted-networks";
    private static final Map<Class<?>, String> PREFIXES =
            Map.of(SvSettings.class, "mme.sv.", S101Settings.class, "mme.s101.", Limits.class, "mme.limits.");

    /** Addresses and peers are not among them: they come from the scenario's nodes. */
    static final Map<String, Shape> SETTINGS = settings();

    private final FieldReader fields;
    private final Entry mme;
    private final Map<String, Entry> given = new HashMap<>();

    /** The MME's {@code own} settings override the {@code shared} ones. */
    SettingsReader(FieldReader fields, Entry mme, Entry shared, Entry own) {
        this.fields = fields;
        this.mme = mme;
        given.putAll(shared.keys(SETTINGS.keySet()).entries());
        given.putAll(own.keys(SETTINGS.keySet()).entries());
    }

    private static Map<String, Shape> settings() {
        Map<String, Shape> settings = new TreeMap<>();
        PREFIXES.forEach((group, prefix) -> FieldReader.fieldsOf(group, "bind", "mscs", "accessNodes")
                .forEach((field, shape) -> settings.put(prefix + Names.kebab(field), shape)));
        settings.put(TRUSTED_NETWORKS, new Shape.ListOf(Shape.of(Subnet.class)));
        return Collections.unmodifiableMap(settings);
    }

    Node.Engine engine(Endpoint bind, List<Msc> mscs, List<AccessNode> accessNodes) {
        List<Subnet> trusted = new ArrayList<>();
        value(TRUSTED_NETWORKS).ifPresent(list -> list.forEach(subnet -> trusted.add(Subnet.parse(subnet.asText()))));
        return new Node.Engine(
                mme.name(),
                group(SvSettings.class, Map.of("bind", bind, "mscs", mscs)),
                group(S101Settings.class, Map.of("bind", bind, "accessNodes", accessNodes)),
                group(Limits.class, Map.of()),
                List.copyOf(trusted));
    }

    private Optional<JsonNode> value(String setting) {
        return Optional.ofNullable(given.get(setting))
                .map(entry -> fields.read(entry, requireNonNull(SETTINGS.get(setting)), JsonWriter.WITH_KEYS));
    }

    private <T> T group(Class<T> type, Map<String, Object> fromNodes) {
        String prefix = PREFIXES.get(type);
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        fromNodes.forEach((field, value) -> json.set(field, JsonWriter.WITH_KEYS.write(value)));
        FieldReader.fieldsOf(type)
                .keySet()
                .forEach(field -> value(prefix + Names.kebab(field)).ifPresent(value -> json.set(field, value)));
        try {
            return JsonReader.FROM_TEXT.read(json, type, "");
        } catch (InvalidFieldException e) {
            String setting = prefix + Names.kebab(e.field());
            throw new ScenarioException(given.getOrDefault(setting, mme).line(), setting + " " + e.problem());
        }
    }
}
