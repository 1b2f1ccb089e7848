package org.mmeengine.api;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;

/**
 * The Sv interface: {@code mme.sv.*}.
 *
 * @param bind the local socket; {@code 127.0.0.1:2123}
 * @param advertise the address given to MSCs; the bound one, and required with a wildcard
 * @param mscs the MSC servers
 * @param t3 the wait for a reply; 1 s
 * @param maxSends all transmissions of a request, the first included; 3
 * @param prepareTimeout the deadline for the whole preparation, fallback and the PS side included; 7 s, or time for
 *     two silent MSCs if that is longer
 * @param completeTimeout the wait for the UE to arrive, in either direction; 10 s
 * @param answerTimeout the wait for the host's answer to a CS to PS Request; 5 s
 * @param priorityLevel an ARP with a level up to this one makes a priority call; 15
 * @param locationReport whether the MME, not the MSC, reports an emergency call to the GMLC; true
 * @param notifyUnacknowledged whether to notify the UE when a cancel gets no acknowledge; false
 * @param lateWindow how long a Complete Notification is still heard after {@link SrvccFailed}; 30 s
 * @param dns how MSCs are looked up, which then come before {@code mscs}; none
 * @param breaker when an MSC counts as failing
 * @param acknowledgeTimeout how long the Complete Acknowledge of a call from 5G waits for {@link AcknowledgeSrvcc}; 2 s
 */
@WithBuilder
public record SvSettings(
        Endpoint bind,
        @Nullable IpAddress advertise,
        List<Msc> mscs,
        Duration t3,
        int maxSends,
        @Nullable Duration prepareTimeout,
        Duration completeTimeout,
        Duration answerTimeout,
        int priorityLevel,
        boolean locationReport,
        boolean notifyUnacknowledged,
        Duration lateWindow,
        @Nullable DnsSettings dns,
        BreakerSettings breaker,
        Duration acknowledgeTimeout) {
    private static final Duration ACKNOWLEDGE_TIMEOUT = Duration.ofSeconds(2);
    private static final Duration LATE_WINDOW = Duration.ofSeconds(30);

    public SvSettings {
        mscs = Check.list(mscs, "mscs");
        Check.required(bind, "bind");
        Check.that(
                !requireNonNullElse(advertise, bind.address()).isWildcard(),
                "advertise",
                "must name an address that MSCs can reach, which a wildcard is not");
        PeerAddresses.check(bind, mscs.stream().map(Msc::address).toList(), "mscs");
        boolean advertisesV6 = requireNonNullElse(advertise, bind.address()).isV6();
        for (Msc msc : mscs) {
            Check.that(
                    msc.address().address().isV6() == advertisesV6,
                    "advertise",
                    "must be of the same IP version as the MSC " + msc.address() + ", which sends to it");
        }
        Check.timer(lateWindow, "lateWindow");
        Check.timer(t3, "t3");
        breaker = requireNonNullElseGet(breaker, () -> BreakerSettings.builder().build());
        acknowledgeTimeout = requireNonNullElse(acknowledgeTimeout, ACKNOWLEDGE_TIMEOUT);
        Check.timer(acknowledgeTimeout, "acknowledgeTimeout");
        Check.timer(completeTimeout, "completeTimeout");
        Check.timer(answerTimeout, "answerTimeout");
        if (prepareTimeout != null) {
            Check.timer(prepareTimeout, "prepareTimeout");
            Check.that(
                    dns == null || dns.timeout().compareTo(prepareTimeout) < 0,
                    "prepareTimeout",
                    "must be longer than the DNS timeout");
        }
        Check.range(maxSends, 1, 20, "maxSends");
        Check.range(priorityLevel, 0, 15, "priorityLevel");
    }

    /** With the default breaker and acknowledge timeout. */
    public SvSettings(
            Endpoint bind,
            @Nullable IpAddress advertise,
            List<Msc> mscs,
            Duration t3,
            int maxSends,
            @Nullable Duration prepareTimeout,
            Duration completeTimeout,
            Duration answerTimeout,
            int priorityLevel,
            boolean locationReport,
            boolean notifyUnacknowledged,
            Duration lateWindow,
            @Nullable DnsSettings dns) {
        this(
                bind,
                advertise,
                mscs,
                t3,
                maxSends,
                prepareTimeout,
                completeTimeout,
                answerTimeout,
                priorityLevel,
                locationReport,
                notifyUnacknowledged,
                lateWindow,
                dns,
                BreakerSettings.builder().build(),
                ACKNOWLEDGE_TIMEOUT);
    }

    /** With the default late window, and no DNS. */
    public SvSettings(
            Endpoint bind,
            @Nullable IpAddress advertise,
            List<Msc> mscs,
            Duration t3,
            int maxSends,
            @Nullable Duration prepareTimeout,
            Duration completeTimeout,
            Duration answerTimeout,
            int priorityLevel,
            boolean locationReport,
            boolean notifyUnacknowledged) {
        this(
                bind,
                advertise,
                mscs,
                t3,
                maxSends,
                prepareTimeout,
                completeTimeout,
                answerTimeout,
                priorityLevel,
                locationReport,
                notifyUnacknowledged,
                LATE_WINDOW,
                null);
    }

    /** A builder that holds the defaults. */
    public static SvSettingsBuilder builder() {
        return SvSettingsBuilder.builder()
                .bind(Endpoint.parse("127.0.0.1"))
                .t3(Duration.ofSeconds(1))
                .maxSends(3)
                .completeTimeout(Duration.ofSeconds(10))
                .answerTimeout(Duration.ofSeconds(5))
                .priorityLevel(15)
                .locationReport(true)
                .lateWindow(LATE_WINDOW)
                .breaker(BreakerSettings.builder().build())
                .acknowledgeTimeout(ACKNOWLEDGE_TIMEOUT);
    }
}
