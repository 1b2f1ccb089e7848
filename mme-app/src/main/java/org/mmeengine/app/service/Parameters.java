package org.mmeengine.app.service;

import java.util.function.Function;
import org.mmeengine.model.InvalidFieldException;
import org.mmeengine.model.UeId;

/** Reads a part of a URL. What is wrong with it is reported under the parameter's name. */
final class Parameters {
    private Parameters() {}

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
