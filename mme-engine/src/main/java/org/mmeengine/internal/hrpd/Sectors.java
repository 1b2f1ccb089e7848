package org.mmeengine.internal.hrpd;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.mmeengine.api.AccessNode;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.InvalidFieldException;

/** Maps each HRPD sector to exactly one access node (TS 23.402 9.3.1): the longest matching prefix wins. */
final class Sectors {
    private record Route(String prefix, Endpoint accessNode) {}

    private final List<Route> routes = new ArrayList<>();

    Sectors(List<AccessNode> accessNodes) {
        for (AccessNode node : accessNodes) {
            for (String prefix : node.sectors().isEmpty() ? List.of("") : node.sectors()) {
                routes.add(new Route(prefix.toLowerCase(Locale.ROOT), node.address()));
            }
        }
        routes.sort(Comparator.comparingInt(route -> -route.prefix.length()));
    }

    Endpoint accessNodeOf(Bytes sectorId) {
        String sector = sectorId.toString();
        for (Route route : routes) {
            if (sector.startsWith(route.prefix)) {
                return route.accessNode;
            }
        }
        throw new InvalidFieldException("sectorId", "belongs to no configured access node");
    }
}
