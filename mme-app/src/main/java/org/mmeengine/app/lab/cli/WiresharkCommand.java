package org.mmeengine.app.lab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.calls.CauseNames;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.codec.Ie;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.MessageType;
import picocli.CommandLine;

/** {@code mme wireshark}: the dissector in {@code s101.lua}, with the codec's tables written into it. */
@CommandLine.Command(name = "wireshark", description = "Prints a Lua plug-in with which Wireshark reads S101.")
public final class WiresharkCommand implements Callable<Integer> {
    /** An engineer looks for the identity, not for the name that S101 gives it. */
    private static final Map<Ie<?>, String> FIELD_NAMES = Map.of(
            Ies.SESSION_ID,
            "imsi",
            Ies.SESSION_ID2,
            "mei",
            Ies.PDN_TUNNEL,
            "pdn",
            Ies.S103_TUNNEL,
            "s103",
            Ies.PRIVATE_EXTENSION,
            "private");

    @CommandLine.Spec
    private CommandLine.Model.@Nullable CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        List<MessageType> messages =
                Stream.of(MessageType.values()).filter(MessageType::isS101).toList();
        Map<Integer, String> titles = new TreeMap<>();
        Map<Integer, String> ies = new TreeMap<>();
        for (MessageType message : messages) {
            titles.put(message.code(), quoted(message.title()));
            message.slots().forEach(slot -> ies.put(slot.ie().type(), row(slot.ie())));
        }
        String tables = table("messages", titles)
                + names("causes", CauseNames.causes(true))
                + names("indicators", CauseNames.handoverIndicators())
                + table("ies", ies);
        PrintWriter out = requireNonNull(spec).commandLine().getOut();
        try (InputStream script = requireNonNull(WiresharkCommand.class.getResourceAsStream("s101.lua"))) {
            out.print(new String(script.readAllBytes(), UTF_8).replace("-- TABLES", tables.strip()));
        }
        out.flush();
        return 0;
    }

    /** The script has a layout for each type of value. */
    private static String row(Ie<?> ie) {
        String field = FIELD_NAMES.getOrDefault(ie, Names.kebab(ie.name()).replace('-', '_'));
        return "{field = %s, title = %s, layout = %s}"
                .formatted(quoted(field), quoted(ie.title()), quoted(Names.of(ie.valueType())));
    }

    private static String names(String name, Map<Integer, String> names) {
        Map<Integer, String> rows = new TreeMap<>(names);
        rows.replaceAll((number, text) -> quoted(text));
        return table(name, rows);
    }

    private static String table(String name, Map<Integer, String> rows) {
        return rows.entrySet().stream()
                .map(row -> "  [" + row.getKey() + "] = " + row.getValue() + ",\n")
                .collect(Collectors.joining("", "local " + name + " = {\n", "}\n"));
    }

    private static String quoted(String text) {
        return '"' + text + '"';
    }
}
