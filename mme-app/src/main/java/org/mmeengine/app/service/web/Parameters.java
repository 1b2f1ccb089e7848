package org.mmeengine.app.service.web;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.InvalidFieldException;
import org.mmeengine.model.UeId;
import org.springframework.http.server.reactive.ServerHttpRequest;

/** Reads a part of a URL. What is wrong with it is reported under the parameter's name. */
final class Parameters {
    private Parameters() {}

    /** Refuses any other parameter, as a misspelt one would be passed over. Those that begin with _ are for caches. */
    static void allow(ServerHttpRequest request, String... names) {
        for (String given : request.getQueryParams().keySet()) {
            if (!given.startsWith("_") && !List.of(names).contains(given)) {
                throw new InvalidFieldException(
                        Vocabulary.shortened(given), "is not a parameter; there are " + String.join(", ", names));
            }
        }
    }

    /** The value of a parameter of the query, or null if it is left out. */
    static @Nullable String query(ServerHttpRequest request, String name) {
        List<String> values = request.getQueryParams().get(name);
        Check.that(values == null || values.size() == 1, name, "is given twice");
        return values == null ? null : requireNonNullElse(values.get(0), "");
    }

    static UeId ue(String text) {
        return parse("ue", text, UeId::parse);
    }

    static <T> T parse(String name, String text, Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (InvalidFieldException e) {
            throw new InvalidFieldException(name, e.problem());
        }
    }
}
