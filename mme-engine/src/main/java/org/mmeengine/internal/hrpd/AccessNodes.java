package org.mmeengine.internal.hrpd;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.AccessNode;
import org.mmeengine.api.PeerView;
import org.mmeengine.internal.gtp.Peers;
import org.mmeengine.internal.gtp.Retry;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.InvalidFieldException;

/** The configured access nodes. Each HRPD sector has exactly one (TS 23.402 9.3.1): the longest matching prefix wins. */
final class AccessNodes {
    private record Route(String prefix, Endpoint accessNode) {}

    private final Peers peers;
    private final Retry retry;
    private List<Route> routes = List.of();
    private Set<Endpoint> configured = Set.of();

    /** For each node that was removed and still has sessions, the routes that held until then. */
    private final Map<Endpoint, List<Route>> removed = new LinkedHashMap<>();

    AccessNodes(Peers peers, Retry retry) {
        this.peers = peers;
        this.retry = retry;
    }

    void configure(List<AccessNode> accessNodes) {
        List<Route> next = new ArrayList<>();
        Set<Endpoint> before = configured;
        configured = new LinkedHashSet<>();
        for (AccessNode node : accessNodes) {
            if (configured.add(node.address())) {
                peers.list(node.address(), retry);
                peers.name(node.address(), node.name());
            }
            for (String prefix : node.sectors().isEmpty() ? List.of("") : node.sectors()) {
                next.add(new Route(prefix.toLowerCase(Locale.ROOT), node.address()));
            }
        }
        next.sort(Comparator.comparingInt(route -> -route.prefix.length()));
        for (Endpoint node : before) {
            peers.unlist(node);
            removed.put(node, routes);
        }
        routes = next;
        forgetUnused();
    }

    private void forgetUnused() {
        removed.keySet().removeIf(node -> configured.contains(node) || peers.get(node) == null);
    }

    /** A session at a removed node stays there while the UE is in what were that node's sectors. */
    Endpoint of(Bytes sectorId, @Nullable Endpoint present) {
        String sector = sectorId.toString();
        if (present != null && present.equals(route(removed.getOrDefault(present, List.of()), sector))) {
            return present;
        }
        Endpoint node = route(routes, sector);
        if (node == null && present != null && !configured.contains(present)) {
            // It was removed before a restart.
            return present;
        }
        if (node == null) {
            throw new InvalidFieldException("sectorId", "belongs to no configured access node");
        }
        return node;
    }

    private static @Nullable Endpoint route(List<Route> routes, String sector) {
        for (Route route : routes) {
            if (sector.startsWith(route.prefix)) {
                return route.accessNode;
            }
        }
        return null;
    }

    List<PeerView> views() {
        forgetUnused();
        return Stream.concat(configured.stream(), removed.keySet().stream())
                .map(node -> peers.view(node, "access-node", null, false))
                .toList();
    }
}
