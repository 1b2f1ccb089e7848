package org.mmeengine.internal.dns;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.DnsResolver;
import org.mmeengine.api.Msc;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;

/** One pass of S-NAPTR from a name down to addresses (TS 29.303 4.1.2, C.1), over what the cache has so far. */
final class Walk {
    private static final int DEEPEST_CHAIN = 8;

    private static final int MAX_NAMES = 256;

    /** Branches may share names, and so multiply. */
    private static final int MAX_BRANCHES = 4096;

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

    private int branchCount;
    private boolean cacheWasFull;
    private final int changesSeen;
    private final RecordCache cache;
    private final DnsResolver.Type addresses;
    private final Predicate<Endpoint> reachable;

    Walk(RecordCache cache, String name, DnsResolver.Type addresses, Predicate<Endpoint> reachable) {
        this.cache = cache;
        this.addresses = addresses;
        this.reachable = reachable;
        tree = new Branch(0, 0, null, naptrs(name, List.of()));
        changesSeen = used.stream().mapToInt(entry -> entry.changes).sum();
    }

    /** Whether a record that it passed has changed since. */
    boolean isOutdated() {
        return cacheWasFull || used.stream().mapToInt(entry -> entry.changes).sum() != changesSeen;
    }

    /** The branches that a name's records of one kind make. {@code owner} has the record that led here, if any. */
    private <T> List<Branch> ask(
            String name,
            @Nullable String owner,
            DnsResolver.Type type,
            Class<T> kind,
            Function<List<T>, List<Branch>> follow) {
        if (used.size() >= MAX_NAMES || ++branchCount > MAX_BRANCHES) {
            flaws.add("it leads to more than " + MAX_NAMES + " names or " + MAX_BRANCHES + " branches");
            return List.of();
        }
        RecordCache.Entry entry = cache.get(new RecordCache.Question(plain(name), type));
        if (entry == null) {
            cacheWasFull = true;
            failing = true;
            return List.of();
        }
        used.add(entry);
        failing |= entry.failing;
        if (entry.records == null) {
            waits = true;
            return List.of(Branch.AWAITED);
        }
        List<T> records =
                entry.records.stream().filter(kind::isInstance).map(kind::cast).toList();
        if (records.isEmpty() && !entry.failing && owner != null) {
            flaws.add(plain(owner) + " points to " + plain(name) + ", which has no " + type + " record");
        }
        return follow.apply(records);
    }

    /** Fit for a log line too, whatever the resolver has let through. */
    private static String plain(String name) {
        return name.substring(0, Math.min(name.length(), 254))
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\.$", "")
                .replaceAll("[^!-~]", "?");
    }

    /** A loop is a name among its own ancestors. One that two branches share is none. */
    private List<Branch> naptrs(String name, List<String> ancestors) {
        if (ancestors.contains(plain(name))) {
            flaws.add(plain(name) + " leads back to itself, in a loop");
            return List.of();
        }
        List<String> path =
                Stream.concat(ancestors.stream(), Stream.of(plain(name))).toList();
        String owner = ancestors.isEmpty() ? null : ancestors.get(ancestors.size() - 1);
        return ask(name, owner, DnsResolver.Type.NAPTR, DnsResolver.Naptr.class, records -> {
            if (records.stream().noneMatch(Walk::isForSv)
                    && (owner == null ? records.stream().anyMatch(Walk::isForAnMsc) : !records.isEmpty())) {
                flaws.add(plain(name) + " has NAPTR records, but none for the service x-3gpp-msc:x-sv");
            }
            List<Branch> branches = new ArrayList<>();
            records.stream()
                    .filter(Walk::isForSv)
                    .sorted(Comparator.comparingInt(DnsResolver.Naptr::order)
                            .thenComparingInt(DnsResolver.Naptr::preference)
                            .thenComparing(DnsResolver.Naptr::replacement))
                    .forEach(naptr ->
                            add(branches, naptr.order(), 0xffff - naptr.preference(), follow(naptr, name, path)));
            return branches;
        });
    }

    /** A target's own name also has the records of SGSNs and MMEs, which are no fault. */
    private static boolean isForAnMsc(DnsResolver.Naptr naptr) {
        return naptr.service().toLowerCase(Locale.ROOT).matches(".*(msc|sv).*");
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

    private List<Branch> follow(DnsResolver.Naptr naptr, String owner, List<String> path) {
        String next = naptr.replacement();
        if (!naptr.regexp().isEmpty() || plain(next).isEmpty()) {
            flaws.add(plain(owner) + " has a record with a regexp or no replacement");
        } else if (naptr.flags().equalsIgnoreCase("a")) {
            return host(next, owner, Endpoint.GTP_PORT);
        } else if (naptr.flags().equalsIgnoreCase("s")) {
            return servers(next, owner);
        } else if (!naptr.flags().isEmpty()) {
            flaws.add(plain(owner) + " has a record with a flag other than a, s or none");
        } else if (path.size() == DEEPEST_CHAIN) {
            flaws.add("it has a chain of more than " + DEEPEST_CHAIN + " NAPTR records");
        } else {
            return naptrs(next, path);
        }
        return List.of();
    }

    private List<Branch> servers(String name, String owner) {
        return ask(name, owner, DnsResolver.Type.SRV, DnsResolver.Srv.class, records -> {
            List<Branch> branches = new ArrayList<>();
            records.stream()
                    .filter(srv -> !plain(srv.target()).isEmpty())
                    .sorted(Comparator.comparingInt(DnsResolver.Srv::priority).thenComparing(DnsResolver.Srv::target))
                    .forEach(srv ->
                            add(branches, srv.priority(), srv.weight(), host(srv.target(), name, srv.port() & 0xffff)));
            return branches;
        });
    }

    private List<Branch> host(String name, String owner, int port) {
        return ask(name, owner, addresses, DnsResolver.Address.class, records -> mscsAt(name, port, records));
    }

    private List<Branch> mscsAt(String name, int port, List<DnsResolver.Address> records) {
        List<Branch> branches = new ArrayList<>();
        for (DnsResolver.Address record : records) {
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
