package org.mmeengine.app.service.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.service.settings.ApiProperties;
import org.mmeengine.app.service.settings.ApiToken;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** The tokens that are valid now. Any thread may call it. */
public final class Tokens {
    /** Each with the signal of its end. */
    private volatile Map<ApiToken, Sinks.Empty<Void>> valid = Map.of();

    Tokens(ApiProperties api) {
        replace(api.readTokens());
    }

    public List<ApiToken> all() {
        return List.copyOf(valid.keySet());
    }

    public boolean isEmpty() {
        return valid.isEmpty();
    }

    /** The time that {@code isEqual} takes depends on the length of its first argument alone. */
    public @Nullable ApiToken find(String secret) {
        byte[] shown = secret.getBytes(UTF_8);
        for (ApiToken token : valid.keySet()) {
            if (MessageDigest.isEqual(shown, token.secret().getBytes(UTF_8))) {
                return token;
            }
        }
        return null;
    }

    /** Completes once a reload has removed or changed the token. */
    public Mono<Void> revocation(ApiToken token) {
        Sinks.Empty<Void> end = valid.get(token);
        return end == null ? Mono.empty() : end.asMono();
    }

    public synchronized void replace(List<ApiToken> tokens) {
        Map<ApiToken, Sinks.Empty<Void>> revoked = new HashMap<>(valid);
        Map<ApiToken, Sinks.Empty<Void>> next = new HashMap<>();
        for (ApiToken token : tokens) {
            Sinks.Empty<Void> end = revoked.remove(token);
            next.put(token, end == null ? Sinks.empty() : end);
        }
        valid = next;
        revoked.values().forEach(end -> end.emitEmpty(Sinks.EmitFailureHandler.FAIL_FAST));
    }
}
