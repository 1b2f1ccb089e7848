package org.mmeengine.app.lab.analyse;

import java.time.Instant;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.EutranMmContext;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.Key;
import org.mmeengine.model.Msisdn;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.StnSr;
import org.mmeengine.transport.Datagram;

/** Made-up messages of a PS to CS handover, for tests and the benchmark. A call's number gives its UE and its TEIDs. */
final class SvTraffic {
    static final Instant ZERO = Instant.parse("2026-03-01T22:00:00Z");
    static final Endpoint MME = Endpoint.parse("127.0.0.1");
    static final Endpoint MSC = Endpoint.parse("127.0.0.2");
    static final Bytes CONTAINER = Bytes.parse("0a0b0c0d0e");
    private static final Key KEY = Key.parse("c0ffee00c0ffee00c0ffee00c0ffee00");

    private SvTraffic() {}

    static Imsi imsi(int call) {
        return new Imsi("00101" + (1_000_000_000L + call));
    }

    static int mmeTeid(int call) {
        return 0x10000000 + call;
    }

    static int mscTeid(int call) {
        return 0x20000000 + call;
    }

    static Message.Builder request(int call) {
        return MessageType.PS_TO_CS_REQUEST
                .builder()
                .with(Ies.IMSI, imsi(call))
                .with(Ies.ADDRESS, MME.address())
                .with(Ies.TEID_C, (long) mmeTeid(call))
                .with(Ies.MSISDN, Msisdn.parse("15551230000"))
                .with(Ies.STN_SR, StnSr.parse("15559990000"))
                .with(
                        Ies.EUTRAN_MM_CONTEXT,
                        new EutranMmContext(1, KEY, KEY, Bytes.parse("5758a6"), Bytes.EMPTY, Bytes.parse("04026004")))
                .with(Ies.SOURCE_CONTAINER, CONTAINER)
                .with(Ies.TARGET_RNC, SrvccTarget.utran(Plmn.parse("001-01"), 4100 + call % 20, 7));
    }

    static Message.Builder accept(int call) {
        return MessageType.PS_TO_CS_RESPONSE
                .builder()
                .teid(mmeTeid(call))
                .with(Ies.CAUSE, Cause.ACCEPTED)
                .with(Ies.TEID_C, (long) mscTeid(call))
                .with(Ies.TARGET_CONTAINER, CONTAINER);
    }

    static Message.Builder reject(int call) {
        return MessageType.PS_TO_CS_RESPONSE
                .builder()
                .teid(mmeTeid(call))
                .with(Ies.CAUSE, Cause.REJECTED)
                .with(Ies.SRVCC_CAUSE, SrvccCause.UNKNOWN_TARGET);
    }

    static Message.Builder complete(int call) {
        return MessageType.PS_TO_CS_COMPLETE_NOTIFICATION
                .builder()
                .teid(mmeTeid(call))
                .with(Ies.IMSI, imsi(call));
    }

    static Message.Builder completeAck(int call) {
        return MessageType.PS_TO_CS_COMPLETE_ACKNOWLEDGE
                .builder()
                .teid(mscTeid(call))
                .with(Ies.CAUSE, Cause.ACCEPTED);
    }

    static Message.Builder cancel(int call) {
        return MessageType.PS_TO_CS_CANCEL_NOTIFICATION
                .builder()
                .teid(mscTeid(call))
                .with(Ies.IMSI, imsi(call))
                .with(Ies.SRVCC_CAUSE, SrvccCause.CANCELLED_BY_SOURCE);
    }

    static Message.Builder cancelAck(int call) {
        return MessageType.PS_TO_CS_CANCEL_ACKNOWLEDGE
                .builder()
                .teid(mmeTeid(call))
                .with(Ies.CAUSE, Cause.ACCEPTED);
    }

    static Datagram at(long millis, Endpoint from, Endpoint to, Message.Builder message, int sequence) {
        return new Datagram(
                ZERO.plusMillis(millis),
                from,
                to,
                Bytes.of(message.build(sequence).encode()));
    }
}
