package org.mmeengine.internal.dns;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.mmeengine.api.DnsResolver;
import org.mmeengine.api.Msc;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;

/** One pass of S-NAPTR from a name down to addresses (TS 29.303 4.1.2, C.1), over what the cache has so far. */
final class Walk {
    private static final int DEEPEST_CHAIN = 8;
    private static final int MAX_NAMES = 256;
    private static final int MAX_MSCS = 256;

    final Branch tree;
    final Set<RecordCache.Entry> used = new LinkedHashSet<>();
    final List<Msc> mscs = new ArrayList<>();

    /** What is wrong with the records. */
    final Set<String> flaws = new LinkedHashSet<>();

    /** Whether an answer is still to come. */
    boolean waits;

    /** Whether DNS is down for some of the names. */
    boolean failing;

    private boolean cacheWasFull;
    private final int changesSeen;
    private final RecordCache cache;
    private final DnsResolver.Type addresses;
    private final Predicate<Endpoint> reachable;

    Walk(RecordCache cache, String name, DnsResolver.Type addresses, Predicate<Endpoint> reachable) {
        this.cache = cache;
        this.addresses = addresses;
        this.reachable = reachable;
        tree = new Branch(0, 0, null, naptrs(name, 1));
        changesSeen = used.stream().mapToInt(entry -> entry.changes).sum();
    }

    /** Whether a record that it passed has changed since. */
    boolean isOutdated() {
        return cacheWasFull || used.stream().mapToInt(entry -> entry.changes).sum() != changesSeen;
    }

    private <T> List<T> records(String name, DnsResolver.Type type, Class<T> kind) {
        if (used.size() >= MAX_NAMES) {
            flaws.add("it leads to more than " + MAX_NAMES + " names");
            return List.of();
        }
        RecordCache.Entry entry = cache.get(new RecordCache.Question(plain(name), type));
        if (entry == null) {
            cacheWasFull = true;
            failing = true;
            return List.of();
        }
        if (!used.add(entry) && type != addresses) {
            flaws.add(plain(name) + " is reached twice, as in a loop");
            return List.of();
        }
        waits |= entry.records == null;
        failing |= entry.failing;
        return entry.records == null
                ? List.of()
                : entry.records.stream()
                        .filter(kind::isInstance)
                        .map(kind::cast)
                        .toList();
    }

    /** Fit for a log line too, whatever the resolver has let through. */
    private static String plain(String name) {
        return name.substring(0, Math.min(name.length(), 254))
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\.$", "")
                .replaceAll("[^!-~]", "?");
    }

    private List<Branch> naptrs(String name, int depth) {
        List<Branch> branches = new ArrayList<>();
        records(name, DnsResolver.Type.NAPTR, DnsResolver.Naptr.class).stream()
                .filter(Walk::isForSv)
                .sorted(Comparator.comparingInt(DnsResolver.Naptr::order)
                        .thenComparingInt(DnsResolver.Naptr::preference)
                        .thenComparing(DnsResolver.Naptr::replacement))
                .forEach(
                        naptr -> add(branches, naptr.order(), 0xffff - naptr.preference(), follow(naptr, name, depth)));
        return branches;
    }

    private static void add(List<Branch> branches, int rank, int weight, List<Branch> below) {
        if (!below.isEmpty()) {
            branches.add(new Branch(rank, weight & 0xffff, null, below));
        }
    }

    /** One service and any number of protocols. A record on the way may leave the field empty, and then stands for all (RFC 3958 6.5). */
    private static boolean isForSv(DnsResolver.Naptr naptr) {
        List<String> parts = List.of(naptr.service().toLowerCase(Locale.ROOT).split(":", -1));
        return naptr.service().isEmpty()
                ? naptr.flags().isEmpty()
                : parts.get(0).equals("x-3gpp-msc") && parts.contains("x-sv");
    }

    private List<Branch> follow(DnsResolver.Naptr naptr, String owner, int depth) {
        String next = naptr.replacement();
        if (!naptr.regexp().isEmpty() || plain(next).isEmpty()) {
            flaws.add(plain(owner) + " has a record with a regexp or no replacement");
        } else if (naptr.flags().equalsIgnoreCase("a")) {
            return host(next, Endpoint.GTP_PORT);
        } else if (naptr.flags().equalsIgnoreCase("s")) {
            return servers(next);
        } else if (!naptr.flags().isEmpty()) {
            flaws.add(plain(owner) + " has a record with a flag other than a, s or none");
        } else if (depth == DEEPEST_CHAIN) {
            flaws.add("it has a chain of more than " + DEEPEST_CHAIN + " NAPTR records");
        } else {
            return naptrs(next, depth + 1);
        }
        return List.of();
    }

    private List<Branch> servers(String name) {
        List<Branch> branches = new ArrayList<>();
        records(name, DnsResolver.Type.SRV, DnsResolver.Srv.class).stream()
                .filter(srv -> !plain(srv.target()).isEmpty())
                .sorted(Comparator.comparingInt(DnsResolver.Srv::priority).thenComparing(DnsResolver.Srv::target))
                .forEach(srv -> add(branches, srv.priority(), srv.weight(), host(srv.target(), srv.port() & 0xffff)));
        return branches;
    }

    private List<Branch> host(String name, int port) {
        List<Branch> branches = new ArrayList<>();
        for (DnsResolver.Address record : records(name, addresses, DnsResolver.Address.class)) {
            Endpoint endpoint = new Endpoint(record.address(), port);
            if (mscs.size() == MAX_MSCS) {
                flaws.add("it leads to more than " + MAX_MSCS + " MSCs");
            } else if (!reachable.test(endpoint) || isGroup(record.address())) {
                flaws.add(plain(name) + " is at " + endpoint + ", which cannot be sent to");
            } else {
                Msc msc = Msc.builder().address(endpoint).name(plain(name)).build();
                mscs.add(msc);
                branches.add(new Branch(0, 0, msc, List.of()));
            }
        }
        return branches;
    }

    /** Multicast or broadcast. */
    private static boolean isGroup(IpAddress address) {
        return (address.toArray()[0] & 0xff) >= (address.isV6() ? 255 : 224);
    }
}
