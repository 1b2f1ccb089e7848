package org.mmeengine.autoconfigure;

import static org.springframework.util.StringUtils.hasText;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.AccessNode;
import org.mmeengine.api.Limits;
import org.mmeengine.api.Msc;
import org.mmeengine.api.S101Settings;
import org.mmeengine.api.SvSettings;
import org.mmeengine.internal.check.Names;
import org.mmeengine.model.Area;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.InvalidFieldException;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.Subnet;

/** Makes the engine's own settings of {@link MmeProperties}. They check themselves; this names the setting at fault. */
final class EngineSettings {
    private EngineSettings() {}

    static MmeEngine.Builder builder(MmeProperties mme) {
        MmeEngine.Builder builder = MmeEngine.builder()
                .runtime(mme.runtime())
                .durable(mme.durable())
                .limits(limits(mme.limits()))
                .trustedNetworks(each(
                        "mme.trusted-networks",
                        mme.trustedNetworks(),
                        (name, text) -> parse(name, text, Subnet::parse)));
        if (hasText(mme.stateDir())) {
            builder.stateDir(parse("mme.state-dir", mme.stateDir(), Path::of));
        }
        if (hasText(mme.sv().bind()) || !mme.sv().mscs().isEmpty()) {
            builder.sv(sv(mme.sv()));
        }
        if (hasText(mme.s101().bind()) || !mme.s101().accessNodes().isEmpty()) {
            builder.s101(s101(mme.s101()));
        }
        return builder;
    }

    static SvSettings sv(MmeProperties.SvGroup sv) {
        return under(
                "mme.sv",
                () -> new SvSettings(
                        parse("mme.sv.bind", sv.bind(), Endpoint::parse),
                        hasText(sv.advertise()) ? parse("mme.sv.advertise", sv.advertise(), IpAddress::parse) : null,
                        each("mme.sv.mscs", sv.mscs(), EngineSettings::msc),
                        sv.t3(),
                        sv.maxSends(),
                        sv.prepareTimeout(),
                        sv.completeTimeout(),
                        sv.answerTimeout(),
                        sv.priorityLevel(),
                        sv.locationReport(),
                        sv.notifyUnacknowledged(),
                        sv.lateWindow()));
    }

    private static Msc msc(String name, MmeProperties.MscEntry msc) {
        return under(
                name,
                () -> new Msc(
                        parse(name + ".address", msc.address(), Endpoint::parse),
                        msc.priority(),
                        msc.weight(),
                        each(name + ".areas", msc.areas(), (area, text) -> parse(area, text, Area::parse)),
                        msc.release(),
                        msc.followAnnounced()));
    }

    static S101Settings s101(MmeProperties.S101Group s101) {
        return under(
                "mme.s101",
                () -> new S101Settings(
                        parse("mme.s101.bind", s101.bind(), Endpoint::parse),
                        each("mme.s101.access-nodes", s101.accessNodes(), EngineSettings::accessNode),
                        s101.t3(),
                        s101.maxSends(),
                        s101.handoverTimeout(),
                        s101.releaseDelay()));
    }

    private static AccessNode accessNode(String name, MmeProperties.AccessNodeEntry node) {
        return under(
                name,
                () -> new AccessNode(
                        parse(name + ".address", node.address(), Endpoint::parse),
                        node.sectors().stream().map(String::strip).toList()));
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
                        limits.idempotencyWindow()));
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
            throw new StartFailure(name + " is not valid: " + e.getMessage());
        }
    }

    private static <E, T> List<T> each(String name, List<E> entries, BiFunction<String, E, T> convert) {
        return IntStream.range(0, entries.size())
                .mapToObj(i -> convert.apply(name + "[" + i + "]", entries.get(i)))
                .toList();
    }
}
