package org.mmeengine.app.lab.scenario.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.S101Settings;
import org.mmeengine.api.S101SettingsBuilder;
import org.mmeengine.api.SvSettings;
import org.mmeengine.api.SvSettingsBuilder;
import org.mmeengine.app.json.JsonReader;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.json.MessageJson;
import org.mmeengine.app.json.Shape;
import org.mmeengine.internal.check.Check;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Mei;
import org.mmeengine.model.Msisdn;
import org.mmeengine.model.Pdn;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.StnSr;
import org.mmeengine.model.TargetId;

/** A lab's own values, which take the place of our defaults. docs/lab.md gives the file's format. */
public final class Profile {
    static final int VERSION = 1;
    static final String IMSI = "001010123456789";

    private static final ObjectNode DEFAULT_VALUES = Defaults.load("profile.json");
    private static final Duration DEFAULT_PATIENCE = Duration.ofSeconds(3);
    private static final Duration ARRIVAL = Duration.ofSeconds(10);
    private static final Imsis DEFAULT_IMSIS = new Imsis(List.of(Imsis.Range.parse(IMSI + "-001010124456788")));
    private static final List<String> OTHER_KEYS =
            List.of("version", "release", "patience", "ueArrivesWithin", "t3", "imsis");

    /** What holds without a file. */
    public static final Profile DEFAULT =
            new Profile(11, DEFAULT_PATIENCE, ARRIVAL, null, DEFAULT_IMSIS, JsonNodeFactory.instance.objectNode());

    private final int release;
    private final Duration patience;
    private final Duration ueArrivesWithin;
    private final @Nullable Duration t3;
    private final Imsis imsis;
    private final ObjectNode values = DEFAULT_VALUES.deepCopy();

    /** The keys that hold fields of messages. */
    record Values(
            @Nullable Mei mei,
            @Nullable Msisdn msisdn,
            @Nullable StnSr stnSr,
            @Nullable Bytes classmark2,
            @Nullable Bytes classmark3,
            @Nullable Bytes codecs,
            @Nullable Targets targets,
            @Nullable Containers containers,
            List<Pdn> pdns) {
        Values {
            checkLength(classmark2, 255, "classmark2");
            checkLength(classmark3, 255, "classmark3");
            checkLength(codecs, 255, "codecs");
            Check.that(pdns.size() <= 15, "pdns", "may have at most 15 entries");
        }
    }

    record Targets(
            @Nullable SrvccTarget utran,
            @Nullable SrvccTarget geran,
            @Nullable TargetId eutran,
            @Nullable Bytes hrpd) {
        Targets {
            Check.that(utran == null || utran.rncId() != null, "utran", "needs an rncId in place of its cellId");
            Check.that(geran == null || geran.cellId() != null, "geran", "needs a cellId in place of its rncId");
            Check.octets(hrpd == null ? 16 : hrpd.length(), 16, 16, "hrpd");
        }
    }

    record Containers(
            @Nullable Bytes utran,
            @Nullable Bytes geran,
            @Nullable Bytes eutran,
            @Nullable Bytes hrpd,
            @Nullable Bytes hrpdHandover) {
        private static final int MAX_OCTETS = 16_384;

        Containers {
            checkLength(utran, MAX_OCTETS, "utran");
            checkLength(geran, MAX_OCTETS, "geran");
            checkLength(eutran, MAX_OCTETS, "eutran");
            checkLength(hrpd, MAX_OCTETS, "hrpd");
            checkLength(hrpdHandover, MAX_OCTETS, "hrpdHandover");
        }
    }

    private static void checkLength(@Nullable Bytes octets, int most, String field) {
        Check.octets(octets == null ? 1 : octets.length(), 1, most, field);
    }

    private Profile(
            int release,
            Duration patience,
            Duration ueArrivesWithin,
            @Nullable Duration t3,
            Imsis imsis,
            ObjectNode given) {
        this.t3 = t3;
        this.release = release;
        this.patience = patience;
        this.ueArrivesWithin = ueArrivesWithin;
        this.imsis = imsis;
        given.properties().forEach(field -> {
            if (field.getValue() instanceof ObjectNode group) {
                values.withObjectProperty(field.getKey()).setAll(group);
            } else {
                values.set(field.getKey(), field.getValue());
            }
        });
        String radio =
                given.path("targets").has("geran") && !given.path("targets").has("utran") ? "geran" : "utran";
        values.set("target", values.path("targets").get(radio));
        values.set("container", values.path("containers").get(radio));
    }

    /**
     * Reads a file in any Unicode encoding.
     *
     * @throws ScenarioException with all that is wrong with it
     */
    public static Profile read(byte[] octets) {
        YamlValue root = YamlFile.read(octets, "a profile needs at least version: 1");
        return root.errors().whole(() -> read(root));
    }

    private static Profile read(YamlValue root) {
        YamlFile.checkVersion(root, VERSION);
        Map<String, Shape> shapes = FieldReader.fieldsOf(Values.class);
        YamlValue.Keys keys = root.keys(
                Stream.concat(OTHER_KEYS.stream(), shapes.keySet().stream()).toList());
        ObjectNode given = JsonNodeFactory.instance.objectNode();
        FieldReader fields = new FieldReader(Map.of(), NodeAssignment.SIMULATED, false);
        // One attempt for both, so that a field that could not be read is not reported as missing too.
        Optional<Values> values = root.errors().attempt(() -> {
            shapes.forEach((key, shape) -> keys.read(key, entry -> fields.read(entry, shape, JsonWriter.WITH_KEYS))
                    .ifPresent(value -> given.set(key, value)));
            return root.made(given, json -> JsonReader.FROM_TEXT.read(json, Values.class, ""));
        });
        return new Profile(
                keys.read("release", Profile::readRelease).orElse(11),
                keys.read("patience", Profile::period).orElse(DEFAULT_PATIENCE),
                keys.read("ueArrivesWithin", Profile::period).orElse(ARRIVAL),
                keys.read("t3", Profile::period).orElse(null),
                keys.read("imsis", Profile::readImsis).orElse(DEFAULT_IMSIS),
                values.map(read -> (ObjectNode) JsonWriter.WITH_KEYS.write(read))
                        .orElse(given));
    }

    /** One IMSI or range needs no brackets. */
    private static Imsis readImsis(YamlValue entry) {
        List<YamlValue> items = entry.isList() ? entry.items() : List.of(entry);
        List<Imsis.Range> ranges = items.stream()
                .flatMap(item ->
                        item.errors().attempt(() -> item.checked(() -> Imsis.Range.parse(item.text()))).stream())
                .toList();
        return ranges.size() < items.size() ? DEFAULT_IMSIS : entry.checked(() -> new Imsis(ranges));
    }

    /** Sv and S101 have not changed since Release 11. */
    private static int readRelease(YamlValue entry) {
        long release = entry.number(8, 99);
        entry.require(release == 8 || release >= 11, "must be 8, or 11 or later; give 8 for a node of Release 9 or 10");
        return (int) Math.min(release, 11);
    }

    private static Duration period(YamlValue entry) {
        Duration wait = entry.as(Duration.class);
        entry.require(wait.toMillis() >= 1 && wait.toMillis() <= 600_000, "must be 1ms to 10m");
        return wait;
    }

    /** 8 or 11. */
    public int release() {
        return release;
    }

    /** How long a real node may take to answer. */
    public Duration patience() {
        return patience;
    }

    /** How long a UE may take to reach the target. */
    public Duration ueArrivesWithin() {
        return ueArrivesWithin;
    }

    /** After how long the node repeats a request; null if the profile does not say. */
    public @Nullable Duration t3() {
        return t3;
    }

    /** The IE of a PS to CS Request that names the target of an ordinary call. */
    String targetIe() {
        return (values.path("target").has("cellId") ? Ies.TARGET_CELL : Ies.TARGET_RNC).name();
    }

    /** What the requests hold, but for the containers and the UE's capabilities. */
    public JsonNode summary() {
        return values.deepCopy().retain("msisdn", "stnSr", "mei", "targets");
    }

    public Mei mei() {
        return JsonReader.FROM_TEXT.read(value("$mei"), Mei.class, "mei");
    }

    public Imsis imsis() {
        return imsis;
    }

    /** The PS to CS Request of an ordinary call from this MME. The caller sets the IMSI and the TEID-C. */
    public Message.Builder psToCsRequest(Endpoint mme) {
        MessageType type = MessageType.PS_TO_CS_REQUEST;
        ObjectNode json =
                new Defaults(this).message(type, imsis.get(0), mme, true, 1, JsonNodeFactory.instance.objectNode());
        return MessageJson.read(json, type.builder(), JsonReader.FROM_TEXT);
    }

    /** The value that a name such as {@code $targets.geran} stands for; a missing node if there is none. */
    JsonNode value(String name) {
        return values.at("/" + name.substring(1).replace('.', '/')).deepCopy();
    }

    List<String> names() {
        return values.properties().stream()
                .flatMap(field -> Set.of("targets", "containers").contains(field.getKey())
                        ? field.getValue().propertyStream().map(part -> field.getKey() + "." + part.getKey())
                        : Stream.of(field.getKey()))
                .map(name -> "$" + name)
                .toList();
    }

    /** The engine must not give up on a slow node before the lab does. */
    SvSettingsBuilder sv() {
        SvSettingsBuilder sv = SvSettings.builder();
        if (patience.compareTo(DEFAULT_PATIENCE) > 0) {
            sv.t3(patience.dividedBy(3).truncatedTo(ChronoUnit.MILLIS));
        }
        return ueArrivesWithin.compareTo(ARRIVAL) > 0 ? sv.completeTimeout(ueArrivesWithin) : sv;
    }

    S101SettingsBuilder s101() {
        S101SettingsBuilder s101 = S101Settings.builder();
        if (patience.compareTo(DEFAULT_PATIENCE) > 0) {
            s101.t3(patience);
        }
        return ueArrivesWithin.compareTo(ARRIVAL) > 0 ? s101.handoverTimeout(ueArrivesWithin) : s101;
    }
}
