package org.mmeengine.internal.store.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.net.URLDecoder;
import java.util.Properties;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.S101Settings;
import org.mmeengine.api.SvSettings;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Endpoint;

/**
 * Which database, and whose state in it. The URL's parameters may hold a password, so no message shows them.
 *
 * @param name which engine's state this is
 */
public record PostgresConfig(
        String url, @Nullable String user, @Nullable String password, String name) {
    private static final String HOST = "([\\w.-]+|\\[[\\p{XDigit}:.]+])(:[0-9]{1,5})?";
    private static final String PARAMETER = "\\w+(=([^&%]++|%\\p{XDigit}{2})*+)?";
    private static final Pattern URL = Pattern.compile("jdbc:postgresql:(//" + HOST + "(," + HOST
            + ")*/[^/?@:=&;]*|[^/?@:=&;]+)(\\?" + PARAMETER + "(&" + PARAMETER + ")*)?");

    /** With "mme " before it, it fits the 63 octets of an {@code application_name}. */
    private static final Pattern NAME = Pattern.compile("[\\w.:\\[\\]-]{1,59}");

    public PostgresConfig {
        Check.that(
                url.length() <= 2048 && URL.matcher(url).matches(),
                "store.url",
                "must be like jdbc:postgresql://127.0.0.1:5432/mme, with the user and the password in their own settings");
        Check.that(NAME.matcher(name).matches(), "store.name", "must be 1 to 59 letters, digits or any of . : _ - [ ]");
    }

    /** Without a name, the engine has that of its Sv socket as peers know it, or else that of its S101 socket. */
    public static PostgresConfig of(
            String url,
            @Nullable String user,
            @Nullable String password,
            @Nullable String name,
            @Nullable SvSettings sv,
            @Nullable S101Settings s101) {
        Endpoint socket = sv == null
                ? requireNonNull(s101).bind()
                : new Endpoint(
                        requireNonNullElse(sv.advertise(), sv.bind().address()),
                        sv.bind().port());
        return new PostgresConfig(url, user, password, requireNonNullElse(name, socket.toString()));
    }

    /** The URL without its parameters. The driver gets it so too, as it logs a URL that it cannot parse. */
    public String address() {
        return url.split("\\?", 2)[0];
    }

    void addParametersTo(Properties options) {
        if (url.contains("?")) {
            for (String parameter : url.substring(url.indexOf('?') + 1).split("&", -1)) {
                String[] parts = parameter.split("=", 2);
                options.setProperty(parts[0], parts.length == 1 ? "" : URLDecoder.decode(parts[1], UTF_8));
            }
        }
        if (user != null) {
            options.setProperty("user", user);
        }
        if (password != null) {
            options.setProperty("password", password);
        }
    }

    @Override
    public String toString() {
        return "the state of " + name + " in " + address();
    }
}
