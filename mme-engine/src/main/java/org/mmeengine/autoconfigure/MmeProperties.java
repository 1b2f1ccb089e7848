package org.mmeengine.autoconfigure;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.AccessNode;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.DnsSettings;
import org.mmeengine.api.Limits;
import org.mmeengine.api.Msc;
import org.mmeengine.api.OnStoreFailure;
import org.mmeengine.api.S101Settings;
import org.mmeengine.api.SvSettings;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code mme.*} settings. The text of each {@code @param} is what an IDE shows, and what docs/settings.md says.
 *
 * @param runtime What runs the statecharts: spring (Spring Statemachine), compiled (a faster table made from the same
 *     charts), or auto, which starts on spring and changes to compiled under load.
 * @param stateDir Folder for the restart counter and the store. Each engine needs its own. Without one the counter is random.
 * @param durable Whether sessions, open attempts and unread events are kept across restarts, in SQLite in the state folder.
 * @param standby Whether to wait until this machine has the UDP address, as one of a pair, and to fall silent when it goes.
 * @param store Where a durable engine keeps its state, and what it does when that fails.
 * @param restartCounter Restart counter to start with, 0 to 255, when no earlier one is known.
 * @param trustedNetworks Networks, such as 127.0.0.0/8, whose requests are taken beside those of the configured peers
 *     and of the addresses that they announce.
 * @param dscp Differentiated Services Code Point, 0 to 63, on all that the UDP sockets send.
 * @param echoInterval Time between Echo Requests to a peer. Less than 60s is for labs, as TS 23.007 forbids it.
 * @param shutdownTimeout How long running procedures may take to finish when the application stops.
 * @param sv The Sv interface.
 * @param s101 The S101 interface.
 * @param limits The bounds on what the engine takes on.
 */
@ConfigurationProperties("mme")
record MmeProperties(
        @DefaultValue("auto") ChartRuntime runtime,
        @Nullable String stateDir,
        @DefaultValue("false") boolean durable,
        @DefaultValue("false") boolean standby,
        @DefaultValue StoreGroup store,
        @Nullable Integer restartCounter,
        @DefaultValue List<String> trustedNetworks,
        @Nullable Integer dscp,
        @DefaultValue("60s") Duration echoInterval,
        @DefaultValue("20s") Duration shutdownTimeout,
        @DefaultValue SvGroup sv,
        @DefaultValue S101Group s101,
        @DefaultValue LimitsGroup limits) {

    /**
     * The store of a durable engine.
     *
     * @param onFailure Whether calls go on from memory while the store fails (continue), or wait for it (hold).
     * @param stallTimeout A write that lasts so long counts as failed.
     * @param url A jdbc:postgresql: URL, to keep the state in PostgreSQL and not in SQLite. It implies mme.durable.
     * @param user The database's user.
     * @param password The password of mme.store.user.
     * @param name Which engine's state this is, as a pool may share a database. The Sv socket by default.
     */
    record StoreGroup(
            @DefaultValue("continue") OnStoreFailure onFailure,
            @DefaultValue("1s") Duration stallTimeout,
            @Nullable String url,
            @Nullable String user,
            @Nullable String password,
            @Nullable String name) {
        @Override
        public String toString() {
            return "mme.store, which may hold a password";
        }
    }

    /**
     * Mirrors {@link SvSettings}.
     *
     * @param bind Local UDP endpoint, such as 127.0.0.1:2123. Setting it turns Sv on, and an empty value turns it off.
     * @param advertise Address given to MSCs. The bound one by default, and required with a wildcard bind.
     * @param mscs The MSC servers, as a list.
     * @param t3 Wait for a reply to each transmission of a request.
     * @param maxSends All transmissions of a request, the first included.
     * @param prepareTimeout Deadline for the whole preparation. 7s, or time for two silent MSCs if that is longer.
     * @param completeTimeout Wait for the UE to arrive, in either direction.
     * @param answerTimeout Wait for the host's answer to cs-to-ps-requested.
     * @param priorityLevel An ARP with a level up to this one makes a priority call.
     * @param locationReport Whether the MME, not the MSC, reports an emergency call to the GMLC.
     * @param notifyUnacknowledged Whether to notify the UE when a cancel gets no acknowledge.
     * @param lateWindow How long a Complete Notification is still heard after srvcc-failed, or after a cancel that the
     *     MSC has not confirmed.
     * @param dns How MSCs are looked up.
     * @param breaker The circuit breaker of each MSC.
     * @param acknowledgeTimeout How long the Complete Acknowledge of a call from 5G waits for the host's acknowledge-srvcc.
     */
    record SvGroup(
            @Nullable String bind,
            @Nullable String advertise,
            @DefaultValue List<MscEntry> mscs,
            @DefaultValue("1s") Duration t3,
            @DefaultValue("3") int maxSends,
            @Nullable Duration prepareTimeout,
            @DefaultValue("10s") Duration completeTimeout,
            @DefaultValue("5s") Duration answerTimeout,
            @DefaultValue("15") int priorityLevel,
            @DefaultValue("true") boolean locationReport,
            @DefaultValue("false") boolean notifyUnacknowledged,
            @DefaultValue("30s") Duration lateWindow,
            @DefaultValue DnsGroup dns,
            @DefaultValue BreakerGroup breaker,
            @DefaultValue("2s") Duration acknowledgeTimeout) {}

    /**
     * Mirrors {@link BreakerSettings}.
     *
     * @param failureRate Percentage of failed Requests, or of slow ones, at which an MSC's breaker opens.
     * @param window How many of the latest Requests count.
     * @param minimumCalls How many Requests there must have been before the breaker can open.
     * @param openFor How long the breaker stays open, and then waits for a trial call before it closes.
     * @param slowCall A Request is slow if its Response takes longer.
     */
    record BreakerGroup(
            @DefaultValue("50") int failureRate,
            @DefaultValue("10") int window,
            @DefaultValue("5") int minimumCalls,
            @DefaultValue("30s") Duration openFor,
            @DefaultValue("60s") Duration slowCall) {}

    /**
     * Mirrors {@link DnsSettings}.
     *
     * @param servers Name servers in which to look MSCs up, with port 53 if it is left out, or "system". Setting it turns DNS on.
     * @param name Which name of the target is asked for: rai (routing area), lai (location area) or rnc.
     * @param defaultRac Routing area code for a target that has none.
     * @param timeout How long a call waits for DNS before it goes to the configured MSCs.
     * @param bind Address that queries leave from. By default the kernel chooses.
     */
    record DnsGroup(
            @DefaultValue List<String> servers,
            @DefaultValue("rai") DnsSettings.Name name,
            @DefaultValue("255") int defaultRac,
            @DefaultValue("500ms") Duration timeout,
            @Nullable String bind) {}

    /**
     * Mirrors {@link Msc}.
     *
     * @param address An IP address or a host name, with port 2123 if it is left out. Required. A host name is looked up at
     *     the start and at each reload.
     * @param priority Lower is tried first.
     * @param weight Its share among the MSCs of one priority.
     * @param areas The targets that it serves, each a PLMN with an optional LAC or range of LACs: 001-01, 001-01:100 or
     *     001-01:0x100-0x1ff. Every area by default.
     * @param release The 3GPP release that it knows: 11 or 8. Release 12 and later are as 11.
     * @param followAnnounced Whether later messages go to the address that the MSC announces. Set false for one behind NAT.
     * @param name Shown beside the address in views, logs and the console.
     * @param imsiHash The values of (IMSI div 10) mod 1000 for which it comes first, each such as 7 or 0-499. Every value by default.
     * @param number Its E.164 number, which srvcc-prepared gives to the host for a call from 5G.
     */
    record MscEntry(
            @Nullable String address,
            @DefaultValue("0") int priority,
            @DefaultValue("1") int weight,
            @DefaultValue List<String> areas,
            @DefaultValue("11") int release,
            @DefaultValue("true") boolean followAnnounced,
            @Nullable String name,
            @DefaultValue List<String> imsiHash,
            @Nullable String number) {}

    /**
     * Mirrors {@link S101Settings}.
     *
     * @param bind Local UDP endpoint, shared with Sv if it is the same. Setting it turns S101 on, and an empty value turns it off.
     * @param accessNodes The HRPD access nodes, as a list.
     * @param t3 Wait for a reply to each transmission of a request.
     * @param maxSends All transmissions of a Notification or Echo Request. A Direct Transfer is sent once.
     * @param handoverTimeout Wait for each step of a handover.
     * @param releaseDelay How long forwarding runs on after HO Complete.
     * @param pathDownLimit Sessions at an access node end once its path has been down so long. By default they stay.
     */
    record S101Group(
            @Nullable String bind,
            @DefaultValue List<AccessNodeEntry> accessNodes,
            @DefaultValue("2s") Duration t3,
            @DefaultValue("3") int maxSends,
            @DefaultValue("10s") Duration handoverTimeout,
            @DefaultValue("5s") Duration releaseDelay,
            @Nullable Duration pathDownLimit) {}

    /**
     * Mirrors {@link AccessNode}.
     *
     * @param address An IP address or a host name, with port 2123 if it is left out. Required. A host name is looked up at
     *     the start and at each reload.
     * @param sectors Sector IDs or their prefixes, in hex. The longest match wins. Every sector by default.
     * @param name Shown beside the address in views, logs and the console.
     */
    record AccessNodeEntry(
            @Nullable String address,
            @DefaultValue List<String> sectors,
            @Nullable String name) {}

    /**
     * Mirrors {@link Limits}.
     *
     * @param rate New procedures a second.
     * @param procedures Procedures in progress, not counting UEs that are only pre-registered.
     * @param reservedPercent Room that emergency and priority calls have on top of the limits.
     * @param sessions S101 sessions.
     * @param commandQueue Commands that wait for the engine.
     * @param eventBacklog Events that wait for the listeners.
     * @param duplicateCache Replies that each socket keeps for repeated requests.
     * @param duplicateWindow How long a reply is kept, which should outlast the peers' retries.
     * @param idempotencyKeys Idempotency keys that are kept. Past it the oldest is forgotten.
     * @param idempotencyWindow How long an idempotency key is kept.
     * @param queueDelay Once commands keep waiting longer than this for the engine, new ordinary procedures are refused.
     */
    record LimitsGroup(
            @DefaultValue("100000000") int rate,
            @DefaultValue("100000") int procedures,
            @DefaultValue("10") int reservedPercent,
            @DefaultValue("2000000") int sessions,
            @DefaultValue("10000") int commandQueue,
            @DefaultValue("100000") int eventBacklog,
            @DefaultValue("3000000") int duplicateCache,
            @DefaultValue("25s") Duration duplicateWindow,
            @DefaultValue("200000") int idempotencyKeys,
            @DefaultValue("5m") Duration idempotencyWindow,
            @DefaultValue("25ms") Duration queueDelay) {}
}
