package org.mmeengine.app.scenario;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mmeengine.api.AccessNode;
import org.mmeengine.api.Msc;
import org.mmeengine.model.Endpoint;
import org.mmeengine.testkit.AccessNodeBehaviour;
import org.mmeengine.testkit.MscBehaviour;

/** Reads the MMEs and peers of a scenario, and gives each an address. */
final class NodeReader {
    static final Pattern NAME = Pattern.compile("[a-z][a-z0-9-]{0,19}");
    static final List<String> MME_KEYS = List.of("address", "settings");

    /** Beside these, a peer has the fields of its entry in the MME's settings. */
    static final List<String> PEER_KEYS = List.of("automatic", "configured", "answersEcho");

    private static final int MOST_OF_A_KIND = 32;
    private static final Set<String> RESERVED = Set.of(Scenario.HOST, Scenario.SGW, Scenario.HSGW);

    private final Map<String, Endpoint> addresses = new LinkedHashMap<>();
    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final FieldReader fields = new FieldReader(addresses);

    NodeReader(Entry.Keys file) {
        Entry declared = file.map("mmes");
        List<Entry> mmes = place(declared.isNull() ? List.of(declared.empty("mme")) : members(declared), 0);
        declared.require(!mmes.isEmpty(), "must name at least one MME");
        List<Entry> mscs = place(members(file.map("mscs")), 1);
        List<Entry> accessNodes = place(members(file.map("accessNodes")), 2);

        List<Msc> configuredMscs = peers(mscs, Msc.class, Msc::at, this::automaticMsc);
        List<AccessNode> configuredNodes =
                peers(accessNodes, AccessNode.class, AccessNode::at, this::automaticAccessNode);
        for (Entry mme : mmes) {
            nodes.put(
                    mme.name(),
                    new SettingsReader(
                                    fields,
                                    mme,
                                    file.map("settings"),
                                    mme.keys(MME_KEYS).map("settings"))
                            .engine(addressOf(mme), configuredMscs, configuredNodes));
        }
    }

    /** In the order of their declaration: MMEs, MSCs, access nodes. */
    List<Node> all() {
        return addresses.keySet().stream().map(this::get).toList();
    }

    Node get(String name) {
        return requireNonNull(nodes.get(name));
    }

    List<String> names(Class<? extends Node> kind) {
        return all().stream().filter(kind::isInstance).map(Node::name).toList();
    }

    FieldReader fields() {
        return fields;
    }

    /** A list of names, or names with their options. */
    private static List<Entry> members(Entry section) {
        List<Entry> members = section.isList()
                ? section.items().stream().map(item -> item.empty(item.text())).toList()
                : List.copyOf(section.entries().values());
        section.require(members.size() <= MOST_OF_A_KIND, "may have at most " + MOST_OF_A_KIND + " entries");
        return members;
    }

    private List<Entry> place(List<Entry> members, int subnet) {
        int host = 0;
        for (Entry member : members) {
            member.require(
                    NAME.matcher(member.name()).matches(),
                    "must be up to 20 small letters, digits and hyphens, starting with a letter");
            member.require(
                    !RESERVED.contains(member.name()) && !addresses.containsKey(member.name()),
                    "is taken; choose another name");
            Entry given = member.entries().get("address");
            Endpoint usual = Endpoint.parse("127.0." + subnet + "." + ++host);
            Endpoint address = given == null ? usual : given.as(Endpoint.class);
            member.require(!address.address().isWildcard() && address.port() != 0, "needs a real address and port");
            member.require(!addresses.containsValue(address), "has the address of another node");
            addresses.put(member.name(), address);
        }
        return members;
    }

    private Endpoint addressOf(Entry member) {
        return requireNonNull(addresses.get(member.name()));
    }

    /** Makes the peers' nodes, and returns the settings of those that the MMEs know. */
    private <S> List<S> peers(
            List<Entry> members,
            Class<S> setting,
            Function<String, S> usual,
            BiFunction<Entry, Entry, Node> automatic) {
        List<S> configured = new ArrayList<>();
        for (Entry peer : members) {
            Entry.Keys keys =
                    peer.keys(Stream.concat(PEER_KEYS.stream(), FieldReader.fieldsOf(setting).keySet().stream())
                            .toList());
            Entry how = keys.map("automatic");
            if (how.isMap() || keys.or("automatic", Boolean.class, false)) {
                keys.exclude("is for a scripted peer; an automatic one always answers", "answersEcho");
                nodes.put(peer.name(), automatic.apply(peer, how.isMap() ? how : how.empty(how.name())));
            } else {
                nodes.put(
                        peer.name(),
                        new Node.Scripted(peer.name(), addressOf(peer), keys.or("answersEcho", Boolean.class, true)));
            }
            S entry = peer.checked(
                    () -> fields.change(setting, usual.apply(addressOf(peer).toString()), keys::optional));
            if (keys.or("configured", Boolean.class, true)) {
                configured.add(entry);
            }
        }
        return configured;
    }

    private Node automaticMsc(Entry peer, Entry how) {
        return new Node.AutomaticMsc(
                peer.name(),
                addressOf(peer),
                behaviour(how, MscBehaviour.class, MscBehaviour.builder().build()));
    }

    private Node automaticAccessNode(Entry peer, Entry how) {
        return new Node.AutomaticAccessNode(
                peer.name(),
                addressOf(peer),
                behaviour(
                        how,
                        AccessNodeBehaviour.class,
                        AccessNodeBehaviour.builder().build()));
    }

    private <B> B behaviour(Entry how, Class<B> type, B usual) {
        return how.checked(() ->
                fields.change(type, usual, how.keys(FieldReader.fieldsOf(type).keySet())::optional));
    }
}
