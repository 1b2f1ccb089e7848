package org.mmeengine.app.lab.scenario.read;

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
import org.mmeengine.internal.codec.HandoverIndicator;
import org.mmeengine.internal.codec.Ie;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.KeySet;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;

/** The values of the fields that a step leaves out. Files depend on them, so they never change. */
final class Defaults {
    private static final JsonNode BY_TYPE = load("defaults.json");

    /** A field that the file gives, and the defaults that cannot stand beside it. */
    private static final Map<String, List<String>> CONFLICTING_DEFAULTS = Map.of(
            "ck", List.of("kasme", "nasDownlinkCount"),
            "utranSecurity", List.of("security"));

    private final Profile profile;

    Defaults(Profile profile) {
        this.profile = profile;
    }

    static ObjectNode load(String resource) {
        try (InputStream in = Defaults.class.getResourceAsStream(resource)) {
            return (ObjectNode) new ObjectMapper().readTree(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    ObjectNode command(String type, UeId ue, ObjectNode given) {
        ObjectNode fields = resolved(BY_TYPE.path(type));
        if (type.equals("start-srvcc")) {
            JsonNode target = given.path("target");
            if (target.has("cellId") || target.has("rncId")) {
                putTarget(fields, "target", target.has("cellId") ? "geran" : "utran");
            }
            if (ue.mei() != null) {
                fields.put("emergency", true).remove(List.of("security", "msisdn", "stnSr"));
            } else if (given.path("emergency").asBoolean()) {
                fields.set("mei", profile.value("$mei"));
            }
        } else if (given.path("handoverRequired").asBoolean()) {
            fields.set("container", profile.value("$containers.hrpdHandover"));
        }
        return merge(fields, given);
    }

    /** Each radio has its own target and container. */
    private void putTarget(ObjectNode fields, String name, String radio) {
        fields.set(name, profile.value("$targets." + radio));
        fields.set("container", profile.value("$containers." + radio));
    }

    private void completeRequest(ObjectNode fields, UeId ue, ObjectNode given) {
        boolean geran = given.hasNonNull("targetCell")
                || (!given.hasNonNull("targetRnc") && profile.value("$target").has("cellId"));
        putTarget(fields, geran ? "targetCell" : "targetRnc", geran ? "geran" : "utran");
        ObjectNode context = fields.withObjectProperty("mmContext")
                .put("classmark3", profile.value("$classmark3").asText());
        if (ue.mei() != null) {
            String none = KeySet.ZERO_128.reveal().toString();
            context.put("eksi", KeySet.NO_KEY).put("ck", none).put("ik", none);
            fields.remove(List.of("msisdn", "stnSr")).putObject("flags").put("emergency", true);
        }
    }

    /** {@code teid} is a fresh one, for a message that announces the sender's. */
    ObjectNode message(MessageType type, UeId ue, Endpoint sender, boolean fromMme, long teid, ObjectNode given) {
        JsonNode cause = given.path("cause");
        boolean rejects = (cause.isObject() ? cause.path("value") : cause).asInt() >= Cause.CONTEXT_NOT_FOUND.value();
        JsonNode ofMme = BY_TYPE.path("from a scripted MME").path(type.label());
        ObjectNode fields = rejects
                ? JsonNodeFactory.instance.objectNode()
                : resolved(fromMme && ofMme.isObject() ? ofMme : BY_TYPE.path(type.label()));
        if (type == (fromMme ? MessageType.PS_TO_CS_REQUEST : MessageType.CS_TO_PS_REQUEST)) {
            fields.put(Ies.ADDRESS.name(), sender.address().toString());
        }
        if (fromMme && type == MessageType.PS_TO_CS_REQUEST) {
            completeRequest(fields, ue, given);
        } else if (fromMme
                && type == MessageType.DIRECT_TRANSFER_REQUEST
                && given.path("handoverIndicator").asInt() == HandoverIndicator.REQUIRED.value()) {
            fields.set("container", profile.value("$containers.hrpdHandover"));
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

    /** A copy, with the profile's values in place of their names. */
    private ObjectNode resolved(JsonNode defaults) {
        ObjectNode fields = JsonNodeFactory.instance.objectNode();
        defaults.properties().forEach(field -> {
            JsonNode value = field.getValue();
            JsonNode real = value.isObject()
                    ? resolved(value)
                    : value.asText().startsWith("$") ? profile.value(value.asText()) : value;
            if (!real.isMissingNode()) {
                fields.set(field.getKey(), real);
            }
        });
        return fields;
    }

    private static ObjectNode merge(ObjectNode defaults, ObjectNode given) {
        given.fieldNames()
                .forEachRemaining(name -> defaults.remove(CONFLICTING_DEFAULTS.getOrDefault(name, List.of())));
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
