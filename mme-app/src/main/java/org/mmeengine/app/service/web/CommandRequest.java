package org.mmeengine.app.service.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.Command;
import org.mmeengine.api.Submission;
import org.mmeengine.app.json.JsonReader;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.internal.check.Check;
import org.mmeengine.internal.check.Names;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.InvalidFieldException;
import org.mmeengine.model.UeId;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.reactive.ServerHttpRequest;

/** Makes a {@link Submission} of a request. */
final class CommandRequest {
    private static final String KEY = "Idempotency-Key";
    private static final String ATTEMPT = "attempt";
    private static final int MAX_KEY_LENGTH = 255;
    private static final int DIGEST_OCTETS = 16;
    private static final Pattern ATTEMPT_ID = Pattern.compile("\\p{Graph}{1,255}");

    private CommandRequest() {}

    static Submission read(ServerHttpRequest request, String ue, String name, byte[] body) {
        String attempt = attempt(request);
        String key = key(request);
        Class<? extends Command> type = Vocabulary.COMMANDS.get(name);
        if (type == null) {
            throw new Problem(
                            HttpStatus.NOT_FOUND,
                            "the command " + Vocabulary.unknown(name, Vocabulary.COMMANDS.keySet()))
                    .with("field", "command");
        }
        UeId id = Parameters.ue(ue);
        Command command = JsonReader.STRICT.read(JsonBody.parse(body), type, "");
        return Submission.builder(id, command)
                .attempt(attempt)
                .key(key)
                .digest(key == null ? null : digest(id, command, attempt))
                .build();
    }

    /** Release 1.0.0 passed over any parameter, so only those are refused that would leave a command unbound by a slip. */
    private static @Nullable String attempt(ServerHttpRequest request) {
        for (String given : request.getQueryParams().keySet()) {
            if (!given.equals(ATTEMPT)
                    && Names.nearest(given, List.of(ATTEMPT, "attemptId")).isPresent()) {
                throw new InvalidFieldException(Vocabulary.shortened(given), "is unknown; did you mean attempt?");
            }
        }
        String attempt = Parameters.query(request, ATTEMPT);
        Check.that(
                attempt == null || ATTEMPT_ID.matcher(attempt).matches(),
                ATTEMPT,
                "must be the id that a 202 or an event gave");
        return attempt;
    }

    private static @Nullable String key(ServerHttpRequest request) {
        List<String> values = request.getHeaders().getOrEmpty(KEY);
        Check.that(values.size() <= 1, KEY, "is given twice");
        return values.isEmpty() ? null : key(values.get(0));
    }

    /** The header's value is bare, or a String of RFC 8941 3.3.3. */
    static String key(String value) {
        String key = value.startsWith("\"") ? unquoted(value) : value;
        Check.that(!key.isEmpty() && key.length() <= MAX_KEY_LENGTH, KEY, "must have 1 to 255 characters");
        for (int i = 0; i < key.length(); i++) {
            Check.that(key.charAt(i) >= ' ' && key.charAt(i) <= '~', KEY, "must be printable ASCII");
        }
        return key;
    }

    private static String unquoted(String value) {
        StringBuilder key = new StringBuilder();
        int at = 1;
        for (; at < value.length() && value.charAt(at) != '"'; at++) {
            if (value.charAt(at) == '\\') {
                at++;
                Check.that(
                        value.startsWith("\"", at) || value.startsWith("\\", at),
                        KEY,
                        "may have a backslash only before a quote or a backslash");
            }
            key.append(value.charAt(at));
        }
        Check.that(at == value.length() - 1, KEY, "must end with its closing quote");
        return key.toString();
    }

    /** Of what the request means, so that the order of its fields and its white space do not count. */
    private static Bytes digest(UeId ue, Command command, @Nullable String attempt) {
        try {
            MessageDigest sha = MessageDigest.getInstance("SHA-256");
            sha.update((ue + " " + command.type() + " " + (attempt == null ? "" : attempt) + " ").getBytes(UTF_8));
            return Bytes.of(sha.digest(JsonWriter.WITH_KEYS.command(command)), 0, DIGEST_OCTETS);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
