package org.mmeengine.app.service.web;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.model.InvalidFieldException;

/** Parses the body of a request. An empty one is an object with no fields. */
final class JsonBody {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private JsonBody() {}

    /** The parser's own messages are not passed on: they quote the text, which may be a key. */
    static JsonNode parse(byte[] body) {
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
}
