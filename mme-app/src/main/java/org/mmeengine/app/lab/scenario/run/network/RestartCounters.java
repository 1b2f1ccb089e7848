package org.mmeengine.app.lab.scenario.run.network;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.mmeengine.app.lab.scenario.Node;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;

/**
 * Each run starts its nodes afresh, but a real node remembers their restart counters. So on the wire a counter goes on from
 * where the last run left it, and only a restart within the run raises it. Use it on the loop.
 */
public final class RestartCounters {
    private static final int IE_HEADER = 4;

    private final LabSession session;
    private final Map<String, Integer> offsets = new HashMap<>();

    RestartCounters(LabSession session) {
        this.session = session;
    }

    /** The octets of a valid message, with the counter that the real node is to see. */
    byte[] onTheWire(Node from, Message message, byte[] payload) {
        Integer own = message.get(Ies.RECOVERY);
        if (own == null) {
            return payload;
        }
        int first = from instanceof Node.Scripted ? 1 : own;
        int offset = offsets.computeIfAbsent(from.name(), any -> session.restartCounter(from.address(), first) - first);
        int counter = (own + offset) & 0xff;
        session.told(from.address(), counter);
        ByteBuffer octets = ByteBuffer.wrap(payload.clone());
        int at = (payload[0] & 0x08) == 0 ? 8 : 12;
        for (; at + IE_HEADER < payload.length; at += IE_HEADER + Short.toUnsignedInt(octets.getShort(at + 1))) {
            if (payload[at] == Ies.RECOVERY.type()) {
                return octets.put(at + IE_HEADER, (byte) counter).array();
            }
        }
        return payload;
    }

    /** What a real MME reports for a counter of the file. A file that names one has a single peer that tells any. */
    public int reported(int inFile) {
        return (inFile + offsets.values().stream().findFirst().orElse(0)) & 0xff;
    }
}
