package org.mmeengine.app.service;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.Command;
import org.mmeengine.app.json.JsonReader;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.model.InvalidFieldException;
import org.mmeengine.model.UeId;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Commands for a UE, and the view of it. */
@RestController
@RequestMapping("/api/v1/ues/{ue}")
final class CommandRoutes {
    /** Twice the hex of the largest container. */
    private static final int LARGEST_BODY = 256 * 1024;

    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private final MmeEngine engine;
    private final Traces traces;

    CommandRoutes(MmeEngine engine, Traces traces) {
        this.engine = engine;
        this.traces = traces;
    }

    @PostMapping("/{command}")
    @ResponseStatus(HttpStatus.ACCEPTED)
    void submit(@PathVariable String ue, @PathVariable String command, HttpServletRequest request) throws IOException {
        Class<? extends Command> type = Vocabulary.COMMANDS.get(command);
        if (type == null) {
            throw new Problem(
                            HttpStatus.NOT_FOUND,
                            "the command " + Vocabulary.unknown(command, Vocabulary.COMMANDS.keySet()))
                    .with("field", "command");
        }
        UeId id = Parameters.ue(ue);
        Command parsed = JsonReader.STRICT.read(parse(body(request)), type, "");
        traces.note(id, Trace.Kind.COMMAND, command, null);
        try {
            Problem.orAnswer(engine.submit(id, parsed));
        } catch (Problem refusal) {
            traces.note(id, Trace.Kind.REFUSAL, command, refusal.getMessage());
            throw refusal;
        }
    }

    private static byte[] body(HttpServletRequest request) throws IOException {
        if (request.getContentLengthLong() <= LARGEST_BODY) {
            byte[] body = request.getInputStream().readNBytes(LARGEST_BODY + 1);
            if (body.length <= LARGEST_BODY) {
                return body;
            }
        }
        throw new Problem(HttpStatus.PAYLOAD_TOO_LARGE, "body must have at most " + LARGEST_BODY + " octets")
                .with("field", "body");
    }

    /** The parser's own messages are not passed on: they quote the text, which may be a key. */
    private static JsonNode parse(byte[] body) {
        try {
            JsonNode tree = JSON.readTree(body);
            return tree.isMissingNode() ? JSON.createObjectNode() : tree;
        } catch (JsonProcessingException e) {
            if (e.getOriginalMessage().startsWith("Duplicate field") && e.getProcessor() instanceof JsonParser parser) {
                String path =
                        parser.getParsingContext().pathAsPointer().toString().substring(1);
                throw new InvalidFieldException(
                        Vocabulary.shortened(
                                path.replaceAll("/([0-9]+)", "[$1]").replace('/', '.')),
                        "is given twice");
            }
            JsonLocation at = e.getLocation();
            String problem = e.getOriginalMessage().startsWith("Invalid UTF-8") ? "is not UTF-8" : "is not valid JSON";
            throw new InvalidFieldException(
                    "body",
                    problem + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr()));
        } catch (IOException e) {
            throw new InvalidFieldException("body", "is not UTF-8");
        }
    }

    @GetMapping
    JsonNode view(@PathVariable String ue) {
        return Problem.orAnswer(engine.view(Parameters.ue(ue)))
                .map(JsonWriter.KEYS_HIDDEN::write)
                .orElseThrow(() -> new Problem(HttpStatus.NOT_FOUND, "the engine holds nothing for this UE"));
    }
}
