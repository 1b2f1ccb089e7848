package org.mmeengine.app.service.settings;

import org.mmeengine.internal.check.Names;

/** A bearer token, whose name stands for its holder in the log. */
public record ApiToken(String name, AccessRole role, String secret) {
    @Override
    public String toString() {
        return name + " (" + Names.of(role) + ")";
    }
}
