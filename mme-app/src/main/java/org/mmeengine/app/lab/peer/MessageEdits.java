package org.mmeengine.app.lab.peer;

import static java.util.Objects.requireNonNull;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.json.JsonReader;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.json.MessageJson;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Ie;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;

/** Makes one message from another. */
final class MessageEdits {
    private MessageEdits() {}

    /** Changes an IE if the message has it; null takes it out. */
    static <T> Message change(Message message, Ie<T> ie, Function<T, @Nullable T> change) {
        return message.has(ie)
                ? copy(message).with(ie, change.apply(message.require(ie))).build(message.sequence())
                : message;
    }

    static Message.Builder copy(Message message) {
        return MessageJson.read(
                        MessageJson.write(message, JsonWriter.WITH_KEYS),
                        message.type().builder(),
                        JsonReader.FROM_TEXT)
                .teid(message.teid());
    }

    /** A reply that has nothing but its cause. */
    static byte[] reply(Message request, Cause cause, int teid) {
        return requireNonNull(request.type().reply())
                .builder()
                .teid(teid)
                .with(Ies.CAUSE, cause)
                .build(request.sequence())
                .encode();
    }
}
