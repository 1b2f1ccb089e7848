package org.mmeengine.app.lab.scenario;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.DnsResolver;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;

/** A DNS record of a scenario's zone. It has exactly one of {@code naptr}, {@code srv} and {@code address}. */
public record ZoneRecord(
        @Nullable String naptr,
        @Nullable Integer order,
        @Nullable Integer preference,
        @Nullable String flags,
        @Nullable String service,
        @Nullable String srv,
        @Nullable Integer priority,
        @Nullable Integer weight,
        @Nullable Integer port,
        @Nullable IpAddress address,
        @Nullable Duration ttl) {
    /** For a record that gives none, and for an answer with no record. */
    public static final Duration TTL = Duration.ofMinutes(5);

    public ZoneRecord {
        Check.that(
                Stream.of(naptr, srv, address).filter(Objects::nonNull).count() == 1,
                "a record",
                "needs exactly one of naptr, srv and address");
        Check.that(
                naptr != null || Stream.of(order, preference, flags, service).allMatch(Objects::isNull),
                "naptr",
                "is needed for order, preference, flags and service");
        Check.that(
                srv != null || Stream.of(priority, weight, port).allMatch(Objects::isNull),
                "srv",
                "is needed for priority, weight and port");
        Check.optionalRange(order, 0, 65_535, "order");
        Check.optionalRange(preference, 0, 65_535, "preference");
        Check.optionalRange(priority, 0, 65_535, "priority");
        Check.optionalRange(weight, 0, 65_535, "weight");
        Check.optionalRange(port, 0, 65_535, "port");
        Check.that(ttl == null || ttl.toDays() < 365, "ttl", "must be less than a year");
    }

    public DnsResolver.Type type() {
        if (address != null) {
            return address.isV6() ? DnsResolver.Type.AAAA : DnsResolver.Type.A;
        }
        return naptr != null ? DnsResolver.Type.NAPTR : DnsResolver.Type.SRV;
    }

    public DnsResolver.Data data() {
        if (address != null) {
            return new DnsResolver.Address(address);
        }
        return naptr != null
                ? new DnsResolver.Naptr(
                        requireNonNullElse(order, 0),
                        requireNonNullElse(preference, 0),
                        requireNonNullElse(flags, "a"),
                        requireNonNullElse(service, "x-3gpp-msc:x-sv"),
                        "",
                        naptr)
                : new DnsResolver.Srv(
                        requireNonNullElse(priority, 0),
                        requireNonNullElse(weight, 0),
                        requireNonNullElse(port, Endpoint.GTP_PORT),
                        requireNonNull(srv));
    }
}
