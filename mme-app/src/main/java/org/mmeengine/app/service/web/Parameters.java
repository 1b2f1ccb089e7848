package org.mmeengine.app.service.web;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.function.Function;
import org.apache.catalina.Globals;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.InvalidFieldException;
import org.mmeengine.model.UeId;

/** Reads a part of a URL. What is wrong with it is reported under the parameter's name. */
final class Parameters {
    private Parameters() {}

    /** Refuses any other parameter, as a misspelt one would be passed over. Those that begin with _ are for caches. */
    static void allow(HttpServletRequest request, String... names) {
        for (String given : request.getParameterMap().keySet()) {
            if (!given.startsWith("_") && !List.of(names).contains(given)) {
                throw new InvalidFieldException(
                        Vocabulary.shortened(given), "is not a parameter; there are " + String.join(", ", names));
            }
        }
    }

    /** The value of a parameter of the query, or null if it is left out. */
    static @Nullable String query(HttpServletRequest request, String name) {
        String[] values = request.getParameterValues(name);
        // Tomcat drops a parameter that it cannot decode, which would leave a command unbound or a reader without its
        // name.
        Check.that(request.getAttribute(Globals.PARAMETER_PARSE_FAILED_ATTR) == null, "query", "is not URL-encoded");
        Check.that(values == null || values.length == 1, name, "is given twice");
        return values == null ? null : values[0];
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
