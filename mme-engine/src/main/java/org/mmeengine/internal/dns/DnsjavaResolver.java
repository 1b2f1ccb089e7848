package org.mmeengine.internal.dns;

import java.io.IOException;
import java.lang.reflect.Type;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.mmeengine.api.DnsResolver;
import org.mmeengine.api.DnsSettings;
import org.mmeengine.model.IpAddress;
import org.xbill.DNS.AAAARecord;
import org.xbill.DNS.ARecord;
import org.xbill.DNS.CNAMERecord;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.NAPTRRecord;
import org.xbill.DNS.Name;
import org.xbill.DNS.RRset;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.ResolverConfig;
import org.xbill.DNS.SOARecord;
import org.xbill.DNS.SRVRecord;
import org.xbill.DNS.Section;
import org.xbill.DNS.SimpleResolver;
import org.xbill.DNS.TextParseException;

/**
 * Asks real name servers through dnsjava, which brings EDNS0 and TCP for large answers. Its own timeouts are checked only
 * once a second, and it does not move on after SERVFAIL, so the turns between servers are taken here.
 */
final class DnsjavaResolver implements DnsResolver {
    private static final int MAX_ALIASES = 8;

    /** For a negative answer with no SOA record, which says nothing of its time. */
    private static final long SHORT_TTL = 5;

    /** The additional records of an answer serve the questions that follow it at once, and no others. */
    private static final long ADDITIONAL_LIFE_SECONDS = 1;

    /** Each server with EDNS, and then each without, for those that refuse or drop it (RFC 6891 7). */
    private final List<SimpleResolver> ways = new ArrayList<>();

    private final Map<org.xbill.DNS.Record, Message> additional = new ConcurrentHashMap<>();
    private final long turn;

    /** Sending opens a socket, which is no work for the loop. The thread ends when it is idle. */
    private final Executor thread =
            new ThreadPoolExecutor(0, 1, 10, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
                Thread daemon = new Thread(task, "mme-dns");
                daemon.setDaemon(true);
                return daemon;
            });

    /** The way that gave the last answer is tried first. */
    private volatile int favourite;

    DnsjavaResolver(DnsSettings settings) {
        if (settings.servers().isEmpty()) {
            ResolverConfig.refresh();
        }
        List<InetSocketAddress> servers = settings.servers().isEmpty()
                ? ResolverConfig.getCurrentConfig().servers()
                : settings.servers().stream()
                        .map(server -> new InetSocketAddress(server.address().toInetAddress(), server.port()))
                        .toList();
        for (boolean edns : List.of(true, false)) {
            for (InetSocketAddress server : servers) {
                SimpleResolver way = new SimpleResolver(server);
                way.setTimeout(Duration.ofSeconds(3));
                if (!edns) {
                    way.setEDNS(null);
                }
                if (settings.bind() != null) {
                    way.setLocalAddress(settings.bind().toInetAddress());
                }
                ways.add(way);
            }
        }
        turn = settings.timeout().toNanos() / (ways.size() + 1);
    }

    @Override
    public CompletionStage<Answer> lookUp(String name, Type type) {
        try {
            return lookUp(
                    Name.fromString(name, Name.root),
                    org.xbill.DNS.Type.value(type.name()),
                    MAX_ALIASES,
                    Long.MAX_VALUE);
        } catch (TextParseException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    private CompletableFuture<Answer> lookUp(Name name, int type, int aliasesLeft, long longestTtl) {
        org.xbill.DNS.Record question = org.xbill.DNS.Record.newRecord(name, type, DClass.IN);
        Message given = additional.remove(question);
        if (given != null) {
            return read(given, name, name, type, aliasesLeft, longestTtl);
        }
        Query query = new Query(question);
        thread.execute(() -> query.send(0));
        return query.response.thenCompose(response -> read(response, name, name, type, aliasesLeft, longestTtl));
    }

    /** Only those that the answer leads to are believed. */
    private void keepAdditional(Message response, List<org.xbill.DNS.Record> from, int depthLeft) {
        Set<Name> targets = from.stream()
                .map(record -> record instanceof NAPTRRecord || record instanceof SRVRecord
                        ? record.getAdditionalName()
                        : null)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        for (RRset set : depthLeft == 0 ? List.<RRset>of() : response.getSectionRRsets(Section.ADDITIONAL)) {
            org.xbill.DNS.Record question = org.xbill.DNS.Record.newRecord(set.getName(), set.getType(), DClass.IN);
            Message answer = new Message();
            set.rrs(false).forEach(record -> answer.addRecord(record, Section.ANSWER));
            if (targets.contains(set.getName()) && additional.putIfAbsent(question, answer) == null) {
                CompletableFuture.delayedExecutor(ADDITIONAL_LIFE_SECONDS, TimeUnit.SECONDS, thread)
                        .execute(() -> additional.remove(question));
                keepAdditional(response, set.rrs(false), depthLeft - 1);
            }
        }
    }

    /** Only records of the name that was asked for, or of its aliases, are believed. */
    private CompletableFuture<Answer> read(
            Message response, Name asked, Name owner, int type, int aliasesLeft, long longestTtl) {
        List<Data> found = new ArrayList<>();
        long ttl = longestTtl;
        for (org.xbill.DNS.Record record : response.getSection(Section.ANSWER)) {
            if (record.getName().equals(owner) && record instanceof CNAMERecord alias) {
                return aliasesLeft == 0
                        ? CompletableFuture.failedFuture(new IOException("more than " + MAX_ALIASES + " aliases"))
                        : read(
                                response,
                                asked,
                                alias.getTarget(),
                                type,
                                aliasesLeft - 1,
                                Math.min(ttl, alias.getTTL()));
            }
            if (record.getName().equals(owner) && record.getType() == type) {
                found.add(data(record));
                ttl = Math.min(ttl, record.getTTL());
            }
        }
        if (found.isEmpty() && !owner.equals(asked)) {
            return lookUp(owner, type, aliasesLeft, ttl);
        }
        return CompletableFuture.completedFuture(
                new Answer(found, Duration.ofSeconds(found.isEmpty() ? Math.min(ttl, negativeTtl(response)) : ttl)));
    }

    /** A server that does not recurse may only point to others, or say nothing at all, which is no word on the name (RFC 2308 2.2). */
    private static boolean isAnswer(Message message) {
        List<org.xbill.DNS.Record> authority = message.getSection(Section.AUTHORITY);
        boolean referral = message.getSection(Section.ANSWER).isEmpty()
                && authority.stream().noneMatch(SOARecord.class::isInstance)
                && !message.getHeader().getFlag(Flags.AA);
        return message.getRcode() == Rcode.NXDOMAIN || (message.getRcode() == Rcode.NOERROR && !referral);
    }

    /** RFC 2308 5. */
    private static long negativeTtl(Message response) {
        return response.getSection(Section.AUTHORITY).stream()
                .filter(SOARecord.class::isInstance)
                .map(soa -> Math.min(soa.getTTL(), ((SOARecord) soa).getMinimum()))
                .findFirst()
                .orElse(SHORT_TTL);
    }

    private static Data data(org.xbill.DNS.Record record) {
        if (record instanceof NAPTRRecord naptr) {
            return new Naptr(
                    naptr.getOrder(),
                    naptr.getPreference(),
                    naptr.getFlags(),
                    naptr.getService(),
                    naptr.getRegexp(),
                    naptr.getReplacement().toString());
        }
        if (record instanceof SRVRecord srv) {
            return new Srv(
                    srv.getPriority(),
                    srv.getWeight(),
                    srv.getPort(),
                    srv.getTarget().toString());
        }
        return new Address(IpAddress.of(
                (record instanceof ARecord v4 ? v4.getAddress() : ((AAAARecord) record).getAddress()).getAddress()));
    }

    /** One question, put in each way in turn. The first answer counts. For the resolver's thread alone. */
    private final class Query {
        final CompletableFuture<Message> response = new CompletableFuture<>();
        private final org.xbill.DNS.Record question;
        private final int first = favourite;
        private int sent;
        private int failed;

        Query(org.xbill.DNS.Record question) {
            this.question = question;
        }

        void send(int place) {
            if (place != sent || place == ways.size() || response.isDone()) {
                return;
            }
            sent++;
            int server = (first + place) % ways.size();
            CompletableFuture.delayedExecutor(turn, TimeUnit.NANOSECONDS, thread)
                    .execute(() -> send(place + 1));
            // Asked in a stage, as dnsjava throws once the JVM has begun to shut down.
            var unused = CompletableFuture.completedFuture(ways.get(server))
                    .thenCompose(next -> next.sendAsync(Message.newQuery(question), thread))
                    .whenCompleteAsync(
                            (message, failure) -> {
                                if (message != null && isAnswer(message)) {
                                    favourite = server;
                                    keepAdditional(message, message.getSection(Section.ANSWER), MAX_ALIASES);
                                    response.complete(message);
                                } else if (++failed == ways.size()) {
                                    response.completeExceptionally(new IOException(
                                            message != null
                                                    ? "the server gives no answer, but "
                                                            + (message.getRcode() == Rcode.NOERROR
                                                                    ? "an empty reply or a referral"
                                                                    : Rcode.string(message.getRcode()))
                                                    : "no server answers"));
                                } else {
                                    send(sent);
                                }
                            },
                            thread);
        }
    }
}
