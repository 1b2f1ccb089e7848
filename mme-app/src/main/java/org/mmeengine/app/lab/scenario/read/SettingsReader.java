package org.mmeengine.app.lab.scenario.read;

import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.mmeengine.api.AccessNode;
import org.mmeengine.api.BreakerSettings;
import org.mmeengine.api.DnsSettings;
import org.mmeengine.api.Limits;
import org.mmeengine.api.Msc;
import org.mmeengine.api.S101Settings;
import org.mmeengine.api.SvSettings;
import org.mmeengine.app.json.Shape;
import org.mmeengine.app.lab.scenario.Node;
import org.mmeengine.internal.check.Names;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.InvalidFieldException;
import org.mmeengine.model.Subnet;

/** Reads an MME's settings, under the names that the service has for them. */
final class SettingsReader {
    private static final String DURABLE = "mme.durable";
    private static final String TRUSTED_NETWORKS = "mme.trusted-networks";
    static final Map<Class<?>, String> PREFIXES = Map.of(
            SvSettings.class,
            "mme.sv.",
            DnsSettings.class,
            "mme.sv.dns.",
            BreakerSettings.class,
            "mme.sv.breaker.",
            S101Settings.class,
            "mme.s101.",
            Limits.class,
            "mme.limits.");

    /** Addresses, peers and name servers are not among them: the scenario's nodes and zone take their place. */
    static final Map<String, Shape> SETTINGS = settings();

    private final FieldReader fields;
    private final YamlValue mme;
    private final Map<String, YamlValue> given = new HashMap<>();

    /** The MME's {@code own} settings override the {@code shared} ones. */
    SettingsReader(FieldReader fields, YamlValue mme, YamlValue shared, YamlValue own) {
        this.fields = fields;
        this.mme = mme;
        given.putAll(entries(shared));
        given.putAll(entries(own));
    }

    /** A name without its prefix is likelier cut short than misspelt. */
    private static Map<String, YamlValue> entries(YamlValue section) {
        Map<String, YamlValue> entries = section.entries();
        for (YamlValue entry : List.copyOf(entries.values())) {
            String meant = SETTINGS.keySet().stream()
                    .filter(name -> name.endsWith("." + Names.kebab(entry.name())))
                    .sorted(Comparator.reverseOrder())
                    .collect(Collectors.joining(" or "));
            if (!meant.isEmpty()) {
                section.errors().add(entry.error("needs its full name; did you mean " + meant + "?"));
                entries.remove(entry.name());
            }
        }
        return section.keys(entries, SETTINGS.keySet()).entries();
    }

    private static Map<String, Shape> settings() {
        Map<String, Shape> settings = new TreeMap<>();
        PREFIXES.forEach((group, prefix) -> FieldReader.fieldsOf(
                        group, "bind", "mscs", "accessNodes", "dns", "breaker", "servers")
                .forEach((field, shape) -> settings.put(prefix + Names.kebab(field), shape)));
        settings.put(DURABLE, Shape.of(Boolean.class));
        settings.put(TRUSTED_NETWORKS, new Shape.ListOf(Shape.of(Subnet.class)));
        return Collections.unmodifiableMap(settings);
    }

    Node.Engine engine(Endpoint bind, List<Msc> mscs, List<AccessNode> accessNodes, boolean hasZone) {
        if (!hasZone) {
            given.values().stream()
                    .filter(setting -> setting.name().startsWith("mme.sv.dns."))
                    .forEach(setting -> mme.errors().add(setting.error("needs a zone at the top of the file")));
        }
        DnsSettings dns =
                hasZone ? group(DnsSettings.class, () -> DnsSettings.builder().build()) : null;
        List<YamlValue> trusted = Optional.ofNullable(given.get(TRUSTED_NETWORKS))
                .map(YamlValue::items)
                .orElse(List.of());
        return new Node.Engine(
                mme.name(),
                group(
                        SvSettings.class,
                        () -> fields.assignment()
                                .profile()
                                .sv()
                                .bind(bind)
                                .mscs(mscs)
                                .dns(dns)
                                .breaker(group(
                                        BreakerSettings.class,
                                        () -> BreakerSettings.builder().build()))
                                .build()),
                group(
                        S101Settings.class,
                        () -> fields.assignment()
                                .profile()
                                .s101()
                                .bind(bind)
                                .accessNodes(accessNodes)
                                .build()),
                group(Limits.class, () -> Limits.builder().build()),
                trusted.stream()
                        .flatMap(subnet -> subnet.errors().attempt(() -> fields.value(subnet, Subnet.class)).stream())
                        .toList(),
                new YamlValue.Keys(mme, given).or(DURABLE, Boolean.class, false));
    }

    private <T> T group(Class<T> type, Supplier<T> byDefault) {
        String prefix = PREFIXES.get(type);
        while (true) {
            try {
                return fields.change(
                        type, byDefault.get(), field -> Optional.ofNullable(given.get(prefix + Names.kebab(field))));
            } catch (InvalidFieldException e) {
                String setting = prefix + Names.kebab(e.field());
                YamlValue refused = given.remove(setting);
                ScenarioException mistake =
                        new ScenarioException(requireNonNullElse(refused, mme).line(), setting + " " + e.problem());
                if (refused == null) {
                    throw mistake;
                }
                mme.errors().add(mistake);
            }
        }
    }
}
