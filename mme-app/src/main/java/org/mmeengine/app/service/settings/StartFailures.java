package org.mmeengine.app.service.settings;

import static java.util.Objects.requireNonNullElse;

import java.io.FileNotFoundException;
import java.net.SocketException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.FileSystemException;
import java.util.Arrays;
import java.util.List;
import org.mmeengine.model.InvalidFieldException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.config.ConfigDataResourceNotFoundException;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.UnboundConfigurationPropertiesException;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.web.server.PortInUseException;
import org.springframework.boot.web.server.WebServerException;
import org.springframework.core.NestedExceptionUtils;
import org.yaml.snakeyaml.constructor.DuplicateKeyException;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Says in a line why the service did not start. */
public final class StartFailures {
    private static final Logger LOG = LoggerFactory.getLogger(StartFailures.class);

    private StartFailures() {}

    public static String explain(RuntimeException failure, List<String> flags) {
        LOG.debug("The start failed", failure);
        Throwable root = NestedExceptionUtils.getMostSpecificCause(failure);
        String reason = root instanceof FileNotFoundException || root instanceof FileSystemException
                ? "cannot read " + root.getMessage()
                : requireNonNullElse(root.getMessage(), root.toString());
        reason = reason.replaceFirst("^No enum constant .*\\.(.*)", "there is no value $1");
        boolean ofServer = false;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            ofServer |= cause instanceof WebServerException
                    || String.valueOf(cause.getMessage()).matches("Unable to start (reactive )?web server");
            if (cause instanceof TlsBundles.Unusable) {
                return "the HTTP server cannot start: " + reason + " (see server.ssl)";
            }
            if (cause instanceof MarkedYAMLException yaml) {
                for (Mark mark : Arrays.asList(yaml.getContextMark(), yaml.getProblemMark())) {
                    if (mark != null && PastedSpaces.areIn(mark.get_snippet(0, 1000))) {
                        return "line " + (mark.getLine() + 1) + " of the settings file " + PastedSpaces.PROBLEM;
                    }
                }
            }
            if (cause instanceof PortInUseException taken) {
                return "TCP port " + taken.getPort() + " is in use; set server.port to a free one";
            }
            if (cause instanceof DuplicateKeyException twice) {
                return twice.getProblem().replace("found duplicate key ", "")
                        + " is given twice in the settings file, on line "
                        + (twice.getProblemMark().getLine() + 1) + " and above it";
            }
            if (cause instanceof MarkedYAMLException yaml) {
                // Its own message quotes the line, which may hold the token.
                return "line " + (yaml.getProblemMark().getLine() + 1) + " of the settings file is not YAML: "
                        + yaml.getProblem();
            }
            if (cause instanceof CharacterCodingException) {
                return "the settings file is not UTF-8; save it as that";
            }
            if (cause instanceof ConfigDataResourceNotFoundException missing) {
                return "the settings file " + missing.getLocation()
                        + " does not exist, or its extension is not in lower case";
            }
            if (cause instanceof BindException && root instanceof UnboundConfigurationPropertiesException gap) {
                return gap.getUnboundProperties().iterator().next().getName()
                        + " follows a gap; number a list from 0, and give all of it in one place";
            }
            if (cause instanceof BindException setting && isRepeated(setting.getName(), flags)) {
                return setting.getName() + " is given twice; give it once";
            }
            if (cause instanceof BindException setting) {
                return setting.getName() + (root instanceof InvalidFieldException ? "." : " is not valid: ") + reason;
            }
        }
        if (ofServer) {
            return "the HTTP server cannot start: " + reason
                    + (root instanceof SocketException || reason.startsWith("port ")
                            ? " (see server.address and server.port)"
                            : "");
        }
        return reason;
    }

    /** Boot joins the values of a repeated flag with commas, and then blames the value. */
    private static boolean isRepeated(ConfigurationPropertyName setting, List<String> flags) {
        return flags.stream()
                        .map(flag -> ConfigurationPropertyName.adapt(
                                flag.substring(2).split("=", 2)[0], '.'))
                        .filter(setting::equals)
                        .count()
                > 1;
    }
}
