package org.mmeengine.app.lab.scenario.read;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mmeengine.api.AccessNode;
import org.mmeengine.api.Msc;
import org.mmeengine.api.MscBuilder;
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.app.lab.scenario.Node;
import org.mmeengine.app.lab.scenario.Scenario;
import org.mmeengine.app.lab.scenario.ScenarioStep;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Endpoint;
import org.mmeengine.testkit.AccessNodeBehaviour;
import org.mmeengine.testkit.MscBehaviour;

/** Reads the MMEs and peers of a scenario, and gives each an address. */
final class NodeReader {
    static final Pattern NAME = Pattern.compile("[a-z][a-z0-9-]{0,19}");
    static final List<String> MME_KEYS = List.of("address", "settings", "scripted", "answers");

    /** Beside these, a peer has the fields of its entry in the MME's settings. */
    static final List<String> PEER_KEYS = List.of("automatic", "configured", "answersEcho", "answers");

    static final List<MessageType> ANSWERABLE = Stream.of(MessageType.values())
            .filter(type ->
                    type.reply() != null && (type.isS101() || type.label().endsWith("notification")))
            .toList();

    private static final int MAX_NODES_PER_KIND = 32;
    private static final Set<String> RESERVED = Set.of(Scenario.HOST, Scenario.SGW, Scenario.HSGW);

    private final Map<String, Endpoint> addresses = new LinkedHashMap<>();
    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final Set<String> mmeNames = new LinkedHashSet<>();
    private final List<ScenarioStep> prelude = new ArrayList<>();
    private final NodeAssignment assignment;
    private final boolean hasZone;
    private final FieldReader fields;

    NodeReader(YamlValue.Keys file, NodeAssignment assignment) {
        this.assignment = assignment;
        fields = new FieldReader(addresses, assignment, false);
        YamlValue declared = file.map("mmes");
        List<YamlValue> mmes = place(declared.isNull() ? List.of(declared.empty("mme")) : members(declared), 0);
        declared.require(!mmes.isEmpty(), "must name at least one MME");
        List<YamlValue> mscs = place(members(file.map("mscs")), 1);
        List<YamlValue> accessNodes = place(members(file.map("accessNodes")), 2);

        hasZone = file.optional("zone").isPresent();
        file.read("zone", zone -> new ScenarioStep.Zone(zone.line(), ZoneReader.read(zone, fields)))
                .ifPresent(prelude::add);
        List<Msc> configuredMscs = peers(
                mscs,
                Msc.class,
                address -> MscBuilder.builder(Msc.at(address))
                        .release(assignment.profile().release())
                        .build(),
                this::automaticMsc);
        List<AccessNode> configuredNodes =
                peers(accessNodes, AccessNode.class, AccessNode::at, this::automaticAccessNode);
        for (YamlValue mme : mmes) {
            mmeNames.add(mme.name());
            YamlValue.Keys keys = mme.keys(MME_KEYS);
            YamlValue shared = file.map("settings");
            if (keys.or("scripted", Boolean.class, false)) {
                keys.exclude("are for the engine, and a scripted MME has none", "settings");
                nodes.put(mme.name(), scripted(mme, keys));
            } else {
                keys.exclude("is for a scripted node", "answers");
                nodes.put(
                        mme.name(),
                        new SettingsReader(fields, mme, shared, keys.map("settings"))
                                .engine(addressOf(mme), configuredMscs, configuredNodes, hasZone));
                leaveUnmet(mme, shared);
                leaveUnmet(mme, file.map("zone"));
                leaveUnmet(mme, keys.map("settings"));
                if (isExternal(mme.name())) {
                    notePremises(mme, List.of(shared, keys.map("settings")), mscs, accessNodes);
                }
            }
        }
    }

    private Node scripted(YamlValue node, YamlValue.Keys keys) {
        List<MessageType> answers = keys.list("answers", item -> {
            MessageType type = ArrowReader.message(item);
            item.require(ANSWERABLE.contains(type), "takes only requests whose reply needs nothing but a cause");
            return type;
        });
        return new Node.Scripted(
                node.name(),
                addressOf(node),
                isMme(node.name()),
                keys.or("answersEcho", Boolean.class, true),
                Set.copyOf(answers));
    }

    /** In the order of their declaration: MMEs, MSCs, access nodes. */
    List<Node> all() {
        return addresses.keySet().stream()
                .map(name -> isExternal(name) ? new Node.External(get(name)) : get(name))
                .toList();
    }

    boolean isExternal(String name) {
        return assignment.external().contains(name);
    }

    boolean isMme(String name) {
        return mmeNames.contains(name);
    }

    boolean hasZone() {
        return hasZone;
    }

    /** The steps before the first: the zone, and what the file says about real nodes that we cannot bring about. */
    List<ScenarioStep> prelude() {
        return prelude;
    }

    /** What the operator of a real MME would have to set up for this file. */
    private void notePremises(
            YamlValue mme, List<YamlValue> settings, List<YamlValue> mscs, List<YamlValue> accessNodes) {
        List<String> needs = new ArrayList<>();
        settings.forEach(section -> section.entries().values().forEach(setting -> needs.add(option(setting))));
        if (hasZone) {
            needs.add("the file's DNS zone");
        }
        if (mme.entries().containsKey("address")) {
            needs.add("the file's address");
        }
        for (List<YamlValue> peers : List.of(mscs, accessNodes)) {
            for (YamlValue peer : peers) {
                String options = peer.entries().values().stream()
                        .filter(entry -> !entry.name().equals("automatic")
                                && !entry.name().equals("answers"))
                        .map(NodeReader::option)
                        .collect(Collectors.joining(", "));
                if (peers.size() > 1 || !options.isEmpty()) {
                    needs.add("the peer " + peer.name() + (options.isEmpty() ? "" : " {" + options + "}"));
                }
            }
        }
        if (!needs.isEmpty()) {
            prelude.add(
                    new ScenarioStep.Premise(mme.line(), String.join(", ", needs) + " at the real node " + mme.name()));
        }
    }

    private static String option(YamlValue entry) {
        return Vocabulary.shortened(entry.name() + (entry.isText() ? ": " + entry.text() : ""));
    }

    private void leaveUnmet(YamlValue node, YamlValue wish) {
        if (isExternal(node.name()) && wish.isMap()) {
            prelude.add(new ScenarioStep.Unchecked(
                    wish.line(), wish.name() + " cannot be applied to the real node " + node.name()));
        }
    }

    /** As the file declares it. */
    Node get(String name) {
        return requireNonNull(nodes.get(name));
    }

    List<String> names(Class<? extends Node> kind) {
        return addresses.keySet().stream()
                .map(this::get)
                .filter(kind::isInstance)
                .map(Node::name)
                .toList();
    }

    FieldReader fields() {
        return fields;
    }

    /** A list of names, or names with their options. */
    private static List<YamlValue> members(YamlValue section) {
        List<YamlValue> members = section.isList()
                ? section.items().stream().map(item -> item.empty(item.text())).toList()
                : List.copyOf(section.entries().values());
        section.require(members.size() <= MAX_NODES_PER_KIND, "may have at most " + MAX_NODES_PER_KIND + " entries");
        return members;
    }

    private List<YamlValue> place(List<YamlValue> members, int subnet) {
        List<YamlValue> placed = new ArrayList<>();
        for (YamlValue member : members) {
            ErrorCollector errors = member.errors();
            errors.check(() -> member.require(
                    NAME.matcher(member.name()).matches(),
                    "must be up to 20 small letters, digits and hyphens, starting with a letter"));
            if (RESERVED.contains(member.name()) || addresses.containsKey(member.name())) {
                errors.add(member.error("is taken; choose another name"));
                continue;
            }
            Endpoint byDefault = Endpoint.parse("127.0." + subnet + "." + (placed.size() + 1));
            addresses.put(
                    member.name(),
                    errors.attempt(() -> address(member, byDefault)).orElse(byDefault));
            placed.add(member.isMap() ? member : member.empty(member.name()));
        }
        return placed;
    }

    private Endpoint address(YamlValue member, Endpoint byDefault) {
        YamlValue given = member.entries().get("address");
        Endpoint written = given == null ? byDefault : given.as(Endpoint.class);
        member.require(!written.address().isWildcard() && written.port() != 0, "needs a real address and port");
        Function<String, Endpoint> real = assignment.addresses();
        Endpoint address = real == null ? written : real.apply(member.name());
        member.require(!addresses.containsValue(address), "has the address of another node");
        return address;
    }

    private Endpoint addressOf(YamlValue member) {
        return requireNonNull(addresses.get(member.name()));
    }

    /** Makes the peers' nodes, and returns the settings of those that the MMEs know. */
    private <S> List<S> peers(
            List<YamlValue> members,
            Class<S> setting,
            Function<String, S> byDefault,
            BiFunction<YamlValue, YamlValue, Node> automatic) {
        List<S> configured = new ArrayList<>();
        for (YamlValue peer : members) {
            YamlValue.Keys keys =
                    peer.keys(Stream.concat(PEER_KEYS.stream(), FieldReader.fieldsOf(setting).keySet().stream())
                            .toList());
            YamlValue how = keys.map("automatic");
            nodes.put(peer.name(), scripted(peer, keys));
            if (how.isMap() || keys.or("automatic", Boolean.class, false)) {
                peer.errors().check(() -> {
                    keys.exclude("is for a scripted peer; an automatic one always answers", "answersEcho", "answers");
                    nodes.put(peer.name(), automatic.apply(peer, how.isMap() ? how : how.empty(how.name())));
                });
                leaveUnmet(peer, how);
            }
            boolean known = keys.or("configured", Boolean.class, true);
            peer.errors()
                    .attempt(() -> peer.checked(() -> fields.change(
                            setting,
                            byDefault.apply(addressOf(peer).toString()),
                            key -> keys.optional(key).filter(entry -> !key.equals("address")))))
                    .filter(entry -> known)
                    .ifPresent(configured::add);
        }
        return configured;
    }

    private Node automaticMsc(YamlValue peer, YamlValue how) {
        return new Node.AutomaticMsc(
                peer.name(),
                addressOf(peer),
                behaviour(how, MscBehaviour.class, MscBehaviour.builder().build()));
    }

    private Node automaticAccessNode(YamlValue peer, YamlValue how) {
        return new Node.AutomaticAccessNode(
                peer.name(),
                addressOf(peer),
                behaviour(
                        how,
                        AccessNodeBehaviour.class,
                        AccessNodeBehaviour.builder().build()));
    }

    private <B> B behaviour(YamlValue how, Class<B> type, B byDefault) {
        return how.checked(() -> fields.on(type == AccessNodeBehaviour.class)
                .change(type, byDefault, how.keys(FieldReader.fieldsOf(type).keySet())::optional));
    }
}
