package org.mmeengine.app.service.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AuditLogTest {
    private static final InetSocketAddress HERE = InetSocketAddress.createUnresolved("127.0.0.1", 1);

    private final List<Runnable> inAMinute = new ArrayList<>();
    private final AuditLog audit = new AuditLog(inAMinute::add);

    @Test
    void aFloodOfRefusalsIsCountedAndHidesNoOtherLine() {
        try (AuditLines log = new AuditLines()) {
            for (int i = 0; i < 1000; i++) {
                audit.refusal(new Caller(null, HERE), "Refused");
            }
            assertThat(log.lines).hasSize(30);
            log.lines.clear();

            audit.refusal(new Caller("noc", HERE), "Refused");
            audit.change(new Caller(null, HERE), "Drained");
            List.copyOf(inAMinute).forEach(Runnable::run);
            audit.refusal(new Caller(null, HERE), "Refused");

            assertThat(log.lines)
                    .containsExactly(
                            "Refused (asked by noc at 127.0.0.1)",
                            "Drained (asked by a caller with no token at 127.0.0.1)",
                            "970 more refusals for callers with no token in the last minute are not logged",
                            "Refused (asked by a caller with no token at 127.0.0.1)");
        }
    }

    @Test
    void noTextBreaksALine() {
        try (AuditLines log = new AuditLines()) {
            audit.change(new Caller("noc", InetSocketAddress.createUnresolved("a)\nb", 1)), "one\ntwo");
            assertThat(log.lines).containsExactly("one two (asked by noc at a??b)");
        }
    }
}
