package org.mmeengine.app.service.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.InvalidFieldException;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The settings of the HTTP API.
 *
 * @param token A bearer token with the role host and the name default. Some token is required unless server.address is loopback.
 * @param tokens Named bearer tokens, each with a name, a role (monitor, operator or host), and a token or a token-file.
 * @param eventBuffer How many events are kept for readers.
 * @param consumerTimeout A named reader that is silent so long no longer holds events back.
 */
@ConfigurationProperties("mme.api")
public record ApiProperties(
        @DefaultValue("") String token,
        @DefaultValue List<TokenEntry> tokens,
        @DefaultValue("100000") int eventBuffer,
        @DefaultValue("60s") Duration consumerTimeout) {
    private static final int MAX_TOKEN_OCTETS = 4096;

    public ApiProperties {
        token = secret(token, "token");
        Check.range(eventBuffer, 1, 10_000_000, "event-buffer");
        Check.timer(consumerTimeout, "consumer-timeout");
    }

    /**
     * A named token.
     *
     * @param name What the log calls its holder: up to 64 letters, digits and the marks . _ @ -
     * @param token The secret, in ASCII with no spaces.
     * @param tokenFile A file that holds the secret, in place of token. A reload reads it again.
     * @param role What its holder may do: monitor, operator or host.
     */
    public record TokenEntry(
            @DefaultValue("") String name,
            @DefaultValue("") String token,
            @DefaultValue("") String tokenFile,
            @Nullable AccessRole role) {
        public TokenEntry {
            Check.that(name.matches("[\\p{L}\\p{N}._@-]{1,64}"), "name", "must be 1 to 64 letters, digits or . _ @ -");
            token = secret(token, "token");
            Check.that(token.isEmpty() != tokenFile.isBlank(), "token", "or token-file is required, and not both");
            Check.that(role != null, "role", "is required: monitor, operator or host");
        }

        private ApiToken read(String setting) {
            return new ApiToken(
                    name, requireNonNull(role), token.isEmpty() ? readFile(setting + ".token-file") : token);
        }

        private String readFile(String setting) {
            try (InputStream file = Files.newInputStream(Path.of(tokenFile.strip()))) {
                byte[] octets = file.readNBytes(MAX_TOKEN_OCTETS + 1);
                Check.that(octets.length <= MAX_TOKEN_OCTETS, setting, "has more than " + MAX_TOKEN_OCTETS + " octets");
                // Some editors begin a file with a byte order mark.
                String secret = secret(new String(octets, UTF_8).replaceFirst("^\uFEFF", ""), setting);
                Check.that(!secret.isEmpty(), setting, "is empty");
                return secret;
            } catch (IOException | InvalidPathException e) {
                // The value is not quoted, as it may be the token itself under the wrong key.
                throw new InvalidFieldException(setting, "names no file that this user can read");
            }
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private static String secret(String given, String setting) {
        String secret = given.strip();
        Check.that(secret.matches("\\p{Graph}*"), setting, "must be ASCII with no spaces");
        Check.that(!secret.contains("${"), setting, "names a variable that is not set");
        return secret;
    }

    /** All tokens, with what their files hold now. */
    public List<ApiToken> readTokens() {
        List<ApiToken> all = new ArrayList<>();
        if (!token.isEmpty()) {
            all.add(new ApiToken("default", AccessRole.HOST, token));
        }
        for (int i = 0; i < tokens.size(); i++) {
            String setting = "mme.api.tokens[" + i + "]";
            ApiToken next = tokens.get(i).read(setting);
            for (ApiToken earlier : all) {
                Check.that(!earlier.name().equals(next.name()), setting, "has the name of another token");
                Check.that(!earlier.secret().equals(next.secret()), setting, "has the same secret as " + earlier);
            }
            all.add(next);
        }
        return List.copyOf(all);
    }

    @Override
    public String toString() {
        return "ApiProperties[eventBuffer=" + eventBuffer + ", consumerTimeout=" + consumerTimeout + "]";
    }
}
