package org.mmeengine.app.service.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.mmeengine.api.StartSrvcc;
import org.mmeengine.app.json.JsonReader;
import org.mmeengine.app.service.Api;
import org.mmeengine.app.service.events.Consumers;
import org.mmeengine.app.service.events.EventLog;
import org.mmeengine.app.service.events.Position;
import org.mmeengine.model.InvalidFieldException;
import org.mmeengine.model.UeId;

/** The readers of a request's parts, for the fuzzer. */
public final class RequestInputs {
    private RequestInputs() {}

    public static Stream<String> seeds() {
        return Stream.of(
                new UeCursor(1_767_225_600_000_000L, UeId.parse("imsi-001010123456789")).text(),
                new UeCursor(1, UeId.parse("imei-490154203237518")).text(),
                "\"a \\\"key\\\"\"",
                "1767225600000000",
                "latest",
                "{\"after\": 17}",
                Api.START);
    }

    public static void readAsEach(byte[] input) {
        String text = new String(input, ISO_8859_1);
        readOrRefuse(() -> assertThat(UeCursor.parse(text).text()).isEqualTo(text));
        readOrRefuse(() -> assertThat(CommandRequest.key(text)).matches("[ -~]{1,255}"));
        readOrRefuse(() -> assertThat(Consumers.name(text, "name")).isNotEqualTo(EventLog.ORIGIN));
        readOrRefuse(() -> Position.parse(text, "after"));
        readOrRefuse(() -> ConsumerRoutes.position(JsonBody.parse(input)));
        readOrRefuse(() -> JsonReader.STRICT.read(JsonBody.parse(input), StartSrvcc.class, ""));
    }

    private static void readOrRefuse(Runnable reader) {
        try {
            reader.run();
        } catch (InvalidFieldException refused) {
            assertThat(refused.getMessage()).hasSizeLessThan(400).doesNotContain("\n");
        }
    }
}
