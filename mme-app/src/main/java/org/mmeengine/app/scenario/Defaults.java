package org.mmeengine.app.scenario;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Ie;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;

/** The values of the fields that a step leaves out. Files depend on them, so they never change. */
final class Defaults {
    static final UeId UE = UeId.parse("imsi-001010123456789");

    private static final JsonNode BY_TYPE = load();

    /** A field that the file gives, and the defaults that cannot stand beside it. */
    private static final Map<String, List<String>> DISPLACED = Map.of(
            "cellId", List.of("rncId"),
            "ck", List.of("kasme", "nasDownlinkCount"),
            "utranSecurity", List.of("security"));

    private Defaults() {}

    private static JsonNode load() {
        try (InputStream in = Defaults.class.getResourceAsStream("defaults.json")) {
            return new ObjectMapper().readTree(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static ObjectNode command(String type, UeId ue, ObjectNode given) {
        ObjectNode fields = of(type);
        if (type.equals("start-srvcc") && ue.mei() != null) {
            fields.put("emergency", true).remove(List.of("security", "msisdn", "stnSr"));
        } else if (type.equals("start-srvcc") && given.path("emergency").asBoolean()) {
            fields.put("mei", "490154203237518");
        }
        return merge(fields, given);
    }

    /** {@code teid} is a fresh one, for a message that announces the sender's. */
    static ObjectNode message(MessageType type, UeId ue, Endpoint sender, long teid, ObjectNode given) {
        JsonNode cause = given.path("cause");
        boolean rejects = (cause.isObject() ? cause.path("value") : cause).asInt() >= Cause.CONTEXT_NOT_FOUND.value();
        ObjectNode fields = rejects ? JsonNodeFactory.instance.objectNode() : of(type.label());
        if (type == MessageType.CS_TO_PS_REQUEST) {
            fields.put(Ies.ADDRESS.name(), sender.address().toString());
        }
        Set<String> ies = FieldReader.fieldsOf(type).keySet();
        Map<Ie<?>, Optional<?>> tracked = Map.of(
                Ies.IMSI, Optional.ofNullable(ue.imsi()),
                Ies.SESSION_ID, Optional.ofNullable(ue.imsi()),
                Ies.MEI, Optional.ofNullable(ue.mei()),
                Ies.SESSION_ID2, Optional.ofNullable(ue.mei()),
                Ies.TEID_C, rejects ? Optional.empty() : Optional.of(teid));
        tracked.forEach((ie, value) -> value.filter(any -> ies.contains(ie.name()))
                .ifPresent(known -> fields.put(ie.name(), known.toString())));
        return merge(fields, given);
    }

    private static ObjectNode of(String type) {
        return BY_TYPE.get(type) instanceof ObjectNode fields
                ? fields.deepCopy()
                : JsonNodeFactory.instance.objectNode();
    }

    private static ObjectNode merge(ObjectNode defaults, ObjectNode given) {
        given.fieldNames().forEachRemaining(name -> defaults.remove(DISPLACED.getOrDefault(name, List.of())));
        given.properties()
                .forEach(field -> defaults.set(
                        field.getKey(),
                        defaults.get(field.getKey()) instanceof ObjectNode inner
                                        && field.getValue() instanceof ObjectNode part
                                ? merge(inner, part)
                                : field.getValue()));
        return defaults;
    }
}
