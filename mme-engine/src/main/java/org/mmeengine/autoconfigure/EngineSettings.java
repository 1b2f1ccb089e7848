package org.mmeengine.autoconfigure;

import static java.util.Objects.requireNonNullElse;
import static org.springframework.util.StringUtils.hasText;

import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.AccessNode;
import org.mmeengine.api.BreakerSettings;
import org.mmeengine.api.DnsSettings;
import org.mmeengine.api.Limits;
import org.mmeengine.api.Msc;
import org.mmeengine.api.PeerSettings;
import org.mmeengine.api.S101Settings;
import org.mmeengine.api.SvSettings;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.store.postgres.PostgresConfig;
import org.mmeengine.model.Area;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.InvalidFieldException;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.Msisdn;
import org.mmeengine.model.Subnet;

/** Makes the engine's own settings of {@link MmeProperties}. They check themselves; this names the setting at fault. */
final class EngineSettings {
    private final MmeProperties mme;
    private final BiFunction<String, IpAddress, Endpoint> lookUp;

    /** The settings whose host names were not found, if such peers are left out. Else null, and they stop the start. */
    private final @Nullable List<String> unresolved;

    EngineSettings(
            MmeProperties mme, BiFunction<String, IpAddress, Endpoint> lookUp, @Nullable List<String> unresolved) {
        this.mme = mme;
        this.lookUp = lookUp;
        this.unresolved = unresolved;
    }

    MmeEngine.Builder builder() {
        MmeEngine.Builder builder = MmeEngine.builder()
                .runtime(mme.runtime())
                .durable(mme.durable())
                .standby(mme.standby())
                .onStoreFailure(mme.store().onFailure())
                .limits(limits(mme.limits()))
                .trustedNetworks(trustedNetworks(mme));
        under("mme", () -> mme.dscp() == null ? builder : builder.dscp(mme.dscp()));
        under("mme", () -> builder.echoInterval(mme.echoInterval()));
        under("mme", () -> builder.storeStallTimeout(mme.store().stallTimeout()));
        under("mme", () -> mme.restartCounter() == null ? builder : builder.restartCounter(mme.restartCounter()));
        if (hasText(mme.stateDir())) {
            builder.stateDir(parse("mme.state-dir", mme.stateDir(), Path::of));
        }
        if (hasText(mme.store().url())) {
            PostgresConfig postgres = postgres();
            builder.storeUrl(postgres.url()).storeName(postgres.name());
            Optional.ofNullable(postgres.user()).ifPresent(builder::storeUser);
            Optional.ofNullable(postgres.password()).ifPresent(builder::storePassword);
        }
        if (hasSv(mme)) {
            builder.sv(sv(mme.sv()));
        }
        if (hasS101(mme)) {
            builder.s101(s101(mme.s101()));
        }
        return builder;
    }

    PostgresConfig postgres() {
        MmeProperties.StoreGroup store = mme.store();
        return under(
                "mme",
                () -> PostgresConfig.of(
                        parse("mme.store.url", store.url(), url -> url),
                        name(store.user()),
                        hasText(store.password()) ? store.password() : null,
                        name(store.name()),
                        hasSv(mme) ? sv(mme.sv()) : null,
                        hasS101(mme) ? s101(mme.s101()) : null));
    }

    PeerSettings peers() {
        SvSettings sv = hasSv(mme) ? sv(mme.sv()) : null;
        return new PeerSettings(
                sv == null ? List.of() : sv.mscs(),
                sv == null ? null : sv.dns(),
                hasS101(mme) ? s101(mme.s101()).accessNodes() : List.of(),
                trustedNetworks(mme));
    }

    private static boolean hasSv(MmeProperties mme) {
        return hasText(mme.sv().bind())
                || !mme.sv().mscs().isEmpty()
                || !mme.sv().dns().servers().isEmpty();
    }

    private static boolean hasS101(MmeProperties mme) {
        return hasText(mme.s101().bind()) || !mme.s101().accessNodes().isEmpty();
    }

    private static List<Subnet> trustedNetworks(MmeProperties mme) {
        return each("mme.trusted-networks", mme.trustedNetworks(), (name, text) -> parse(name, text, Subnet::parse));
    }

    SvSettings sv(MmeProperties.SvGroup sv) {
        Endpoint bind = parse("mme.sv.bind", sv.bind(), Endpoint::parse);
        IpAddress advertise =
                hasText(sv.advertise()) ? parse("mme.sv.advertise", sv.advertise(), IpAddress::parse) : null;
        return under(
                "mme.sv",
                () -> new SvSettings(
                        bind,
                        advertise,
                        eachPeer(
                                "mme.sv.mscs",
                                sv.mscs(),
                                (name, msc) -> msc(name, msc, requireNonNullElse(advertise, bind.address()))),
                        sv.t3(),
                        sv.maxSends(),
                        sv.prepareTimeout(),
                        sv.completeTimeout(),
                        sv.answerTimeout(),
                        sv.priorityLevel(),
                        sv.locationReport(),
                        sv.notifyUnacknowledged(),
                        sv.lateWindow(),
                        dns(sv.dns()),
                        breaker(sv.breaker()),
                        sv.acknowledgeTimeout()));
    }

    private static BreakerSettings breaker(MmeProperties.BreakerGroup breaker) {
        return under(
                "mme.sv.breaker",
                () -> new BreakerSettings(
                        breaker.failureRate(),
                        breaker.window(),
                        breaker.minimumCalls(),
                        breaker.openFor(),
                        breaker.slowCall()));
    }

    private static @Nullable DnsSettings dns(MmeProperties.DnsGroup dns) {
        boolean system =
                dns.servers().size() == 1 && dns.servers().get(0).strip().equalsIgnoreCase("system");
        DnsSettings settings = under(
                "mme.sv.dns",
                () -> new DnsSettings(
                        system
                                ? List.of()
                                : each(
                                        "mme.sv.dns.servers",
                                        dns.servers(),
                                        (name, text) -> parse(name, text, EngineSettings::nameServer)),
                        dns.name(),
                        dns.defaultRac(),
                        dns.timeout(),
                        hasText(dns.bind()) ? parse("mme.sv.dns.bind", dns.bind(), IpAddress::parse) : null));
        return dns.servers().isEmpty() ? null : settings;
    }

    private static Endpoint nameServer(String text) {
        Endpoint server = Endpoint.parse(text);
        return text.matches("(\\[.*]|[^:]*):[0-9]+") ? server : new Endpoint(server.address(), 53);
    }

    private static @Nullable String name(@Nullable String text) {
        return text == null || text.isBlank() ? null : text.strip();
    }

    private Msc msc(String name, MmeProperties.MscEntry msc, IpAddress ours) {
        return under(
                name,
                () -> new Msc(
                        parse(name + ".address", msc.address(), text -> lookUp.apply(text, ours)),
                        msc.priority(),
                        msc.weight(),
                        each(name + ".areas", msc.areas(), (area, text) -> parse(area, text, Area::parse)),
                        msc.release(),
                        msc.followAnnounced(),
                        name(msc.name()),
                        msc.imsiHash().stream().map(String::strip).toList(),
                        hasText(msc.number())
                                ? parse(
                                        name + ".number",
                                        msc.number(),
                                        text -> Msisdn.parse(text.replaceFirst("^\\+", "")))
                                : null));
    }

    S101Settings s101(MmeProperties.S101Group s101) {
        Endpoint bind = parse("mme.s101.bind", s101.bind(), Endpoint::parse);
        return under(
                "mme.s101",
                () -> new S101Settings(
                        bind,
                        eachPeer(
                                "mme.s101.access-nodes",
                                s101.accessNodes(),
                                (name, node) -> accessNode(name, node, bind.address())),
                        s101.t3(),
                        s101.maxSends(),
                        s101.handoverTimeout(),
                        s101.releaseDelay(),
                        s101.pathDownLimit()));
    }

    private AccessNode accessNode(String name, MmeProperties.AccessNodeEntry node, IpAddress ours) {
        return under(
                name,
                () -> new AccessNode(
                        parse(name + ".address", node.address(), text -> lookUp.apply(text, ours)),
                        node.sectors().stream().map(String::strip).toList(),
                        name(node.name())));
    }

    static Limits limits(MmeProperties.LimitsGroup limits) {
        return under(
                "mme.limits",
                () -> new Limits(
                        limits.rate(),
                        limits.procedures(),
                        limits.reservedPercent(),
                        limits.sessions(),
                        limits.commandQueue(),
                        limits.eventBacklog(),
                        limits.duplicateCache(),
                        limits.duplicateWindow(),
                        limits.idempotencyKeys(),
                        limits.idempotencyWindow(),
                        limits.queueDelay()));
    }

    private static <T> T under(String group, Supplier<T> settings) {
        try {
            return settings.get();
        } catch (InvalidFieldException e) {
            throw new StartFailure(group + "." + Names.kebab(e.field()) + " " + e.problem());
        }
    }

    private static <T> T parse(String name, @Nullable String text, Function<String, T> parser) {
        if (text == null || text.isBlank()) {
            throw new StartFailure(name + " is required");
        }
        try {
            return parser.apply(text.strip());
        } catch (IllegalArgumentException e) {
            throw new StartFailure(
                    name + " is not valid: " + e.getMessage(), e.getCause() instanceof UnknownHostException);
        }
    }

    private <E, T> List<T> eachPeer(String name, List<E> entries, BiFunction<String, E, T> convert) {
        return each(name, entries, (setting, entry) -> {
                    try {
                        return Optional.of(convert.apply(setting, entry));
                    } catch (StartFailure e) {
                        if (unresolved == null || !e.isUnknownHost) {
                            throw e;
                        }
                        unresolved.add(setting + ".address");
                        return Optional.<T>empty();
                    }
                })
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private static <E, T> List<T> each(String name, List<E> entries, BiFunction<String, E, T> convert) {
        return IntStream.range(0, entries.size())
                .mapToObj(i -> convert.apply(name + "[" + i + "]", entries.get(i)))
                .toList();
    }
}
