package org.mmeengine.api;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Endpoint;

/**
 * The S101 interface: {@code mme.s101.*}.
 *
 * @param bind the local socket, shared with Sv if it is the same; {@code 127.0.0.1:2123}
 * @param accessNodes the HRPD access nodes
 * @param t3 the wait for a reply; 2 s
 * @param maxSends all transmissions of a Notification or Echo Request; 3. A Direct Transfer is sent once
 * @param handoverTimeout the wait for each step of a handover; 10 s
 * @param releaseDelay how long forwarding runs on after HO Complete; 5 s
 * @param pathDownLimit the sessions at an access node end once its path has been down so long; none
 */
@WithBuilder
public record S101Settings(
        Endpoint bind,
        List<AccessNode> accessNodes,
        Duration t3,
        int maxSends,
        Duration handoverTimeout,
        Duration releaseDelay,
        @Nullable Duration pathDownLimit) {
    public S101Settings {
        accessNodes = Check.list(accessNodes, "accessNodes");
        PeerAddresses.check(
                Check.required(bind, "bind"),
                accessNodes.stream().map(AccessNode::address).toList(),
                "accessNodes");
        Check.timer(t3, "t3");
        Check.timer(handoverTimeout, "handoverTimeout");
        Check.timer(releaseDelay, "releaseDelay");
        Check.range(maxSends, 1, 20, "maxSends");
        if (pathDownLimit != null) {
            Check.timer(pathDownLimit, "pathDownLimit");
        }
    }

    /** With sessions that outlast any failure of their path. */
    public S101Settings(
            Endpoint bind,
            List<AccessNode> accessNodes,
            Duration t3,
            int maxSends,
            Duration handoverTimeout,
            Duration releaseDelay) {
        this(bind, accessNodes, t3, maxSends, handoverTimeout, releaseDelay, null);
    }

    /** A builder that holds the defaults. */
    public static S101SettingsBuilder builder() {
        return S101SettingsBuilder.builder()
                .bind(Endpoint.parse("127.0.0.1"))
                .t3(Duration.ofSeconds(2))
                .maxSends(3)
                .handoverTimeout(Duration.ofSeconds(10))
                .releaseDelay(Duration.ofSeconds(5));
    }
}
