package org.mmeengine.app.lab.scenario.read;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.mmeengine.app.json.JsonReader;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.lab.scenario.ZoneRecord;

/** Reads the DNS records of a scenario. */
final class ZoneReader {
    private ZoneReader() {}

    /** Reads names with their records. The names come out as the engine asks for them. */
    static Map<String, List<ZoneRecord>> read(YamlValue zone, FieldReader fields) {
        Map<String, List<ZoneRecord>> names = new LinkedHashMap<>();
        zone.entries()
                .forEach((name, records) -> zone.errors().check(() -> {
                    records.require(name.matches("[\\w.-]{1,254}"), "is not a domain name");
                    List<ZoneRecord> all = records.items().stream()
                            .flatMap(item -> zone.errors().attempt(() -> record(item, fields)).stream())
                            .toList();
                    records.require(
                            names.put(name.toLowerCase(Locale.ROOT).replaceFirst("\\.$", ""), all) == null,
                            "is given twice");
                }));
        return names;
    }

    private static ZoneRecord record(YamlValue item, FieldReader fields) {
        return item.made(
                fields.read(item, FieldReader.fieldsOf(ZoneRecord.class), JsonWriter.WITH_KEYS),
                json -> JsonReader.FROM_TEXT.read(json, ZoneRecord.class, ""));
    }
}
