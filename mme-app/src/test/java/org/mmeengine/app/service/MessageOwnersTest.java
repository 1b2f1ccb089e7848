package org.mmeengine.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.UeId;
import org.mmeengine.transport.Datagram;

class MessageOwnersTest {
    private static final Endpoint MME = Endpoint.parse("127.0.0.1");
    private static final Endpoint MSC = Endpoint.parse("127.0.0.2");

    private final UeId traced = UeId.parse("imei-490154203237518");
    private final MessageOwners owners = new MessageOwners(traced::equals);

    private UeId ownerOf(Endpoint from, Message.Builder message, int sequence) {
        return owners.ownerOf(
                new Datagram(Instant.EPOCH, from, from.equals(MME) ? MSC : MME, Bytes.EMPTY), message.build(sequence));
    }

    @Test
    void aRequestThatNamesNoUeBelongsToWhoeverLastAnnouncedItsTeid() {
        Message.Builder notification =
                MessageType.PS_TO_CS_COMPLETE_NOTIFICATION.builder().teid(7);
        Message.Builder request = MessageType.PS_TO_CS_REQUEST
                .builder()
                .with(Ies.MEI, traced.mei())
                .with(Ies.TEID_C, 7L);
        assertThat(ownerOf(MME, request, 1)).isEqualTo(traced);
        assertThat(ownerOf(MSC, notification, 1)).isEqualTo(traced);

        assertThat(ownerOf(MME, request.with(Ies.IMSI, Imsi.parse("001010123456789")), 1))
                .isNull();
        assertThat(ownerOf(MSC, MessageType.PS_TO_CS_RESPONSE.builder(), 1)).isNull();
        assertThat(ownerOf(MSC, notification, 2)).isNull();
    }
}
