package org.mmeengine.app;

import java.io.PrintWriter;
import java.io.StringWriter;

/** One run of the {@code mme} command in this JVM. */
public record Cli(int status, String out, String err) {
    public static Cli run(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Mme.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(arguments);
        return new Cli(status, out.toString(), err.toString());
    }
}
