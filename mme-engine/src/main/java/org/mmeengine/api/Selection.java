package org.mmeengine.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.model.Endpoint;

/**
 * The MSCs that a handover would get now, and why. Those that share a load by weight are drawn anew each time.
 *
 * @param dnsName the name that DNS was asked for, if it is on
 * @param dnsResult what came of it: {@code found}, {@code stale}, {@code no-record} or {@code no-answer}
 * @param imsiHash the UE's (IMSI div 10) mod 1000, if it has an IMSI
 * @param mscs in the order in which they would be tried
 * @param passedOver the MSCs that would not be tried
 * @param dnsProblems what is wrong with the records, such as a name that leads to no address
 */
public record Selection(
        @Nullable String dnsName,
        @Nullable String dnsResult,
        @Nullable Integer imsiHash,
        List<Candidate> mscs,
        List<Candidate> passedOver,
        List<String> dnsProblems) {
    /** With nothing wrong in DNS. */
    public Selection(
            @Nullable String dnsName,
            @Nullable String dnsResult,
            @Nullable Integer imsiHash,
            List<Candidate> mscs,
            List<Candidate> passedOver) {
        this(dnsName, dnsResult, imsiHash, mscs, passedOver, List.of());
    }

    /**
     * One MSC.
     *
     * @param peer its address and port
     * @param name its name, if it has one
     * @param source {@code dns}, {@code configured} or {@code selector}
     * @param why what gives it its place, in words
     */
    public record Candidate(Endpoint peer, @Nullable String name, String source, String why) {}
}
