package org.mmeengine.app;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.mmeengine.app.json.Durations;
import org.mmeengine.app.lab.cli.AnalyseCommand;
import org.mmeengine.app.lab.cli.CheckCommand;
import org.mmeengine.app.lab.cli.DecodeCommand;
import org.mmeengine.app.lab.cli.DemoCommand;
import org.mmeengine.app.lab.cli.LoadCommand;
import org.mmeengine.app.lab.cli.PeerCommand;
import org.mmeengine.app.lab.cli.RunCommand;
import org.mmeengine.app.lab.cli.WiresharkCommand;
import org.mmeengine.app.service.ServeCommand;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.InvalidFieldException;
import picocli.CommandLine;

/** The {@code mme} command. Exit status 0 is success, 1 a failed scenario or bad message, 2 a wrong call or file. */
@CommandLine.Command(
        name = "mme",
        description = "The MME's side of Sv (SRVCC) and S101 (HRPD): a service, a simulator and lab tools.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        version = "mme 1.2.0")
public final class Mme {
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            RunCommand.class,
            CheckCommand.class,
            ServeCommand.class,
            PeerCommand.class,
            AnalyseCommand.class,
            DecodeCommand.class,
            WiresharkCommand.class,
            LoadCommand.class);

    private Mme() {}

    public static void main(String[] arguments) {
        // Reading the other commands' options would take a good part of a short run.
        List<Class<?>> named = COMMANDS.stream()
                .filter(type -> arguments.length > 0
                        && type.getAnnotation(CommandLine.Command.class).name().equals(arguments[0]))
                .toList();
        int status = with(named.isEmpty() ? COMMANDS : named).execute(arguments);
        if (System.out.checkError() && !writesToAPipe()) {
            System.err.println("mme: standard output could not be written; is the disk full?");
            status = CommandLine.ExitCode.USAGE;
        }
        System.exit(status);
    }

    /** Its reader may leave early, as {@code head} does. Only Linux tells. */
    private static boolean writesToAPipe() {
        try {
            return !Files.readSymbolicLink(Path.of("/proc/self/fd/1")).isAbsolute();
        } catch (IOException notLinux) {
            return true;
        }
    }

    /** Results go to its {@code getOut()}; progress and errors to its {@code getErr()}. */
    public static CommandLine commandLine() {
        return with(COMMANDS);
    }

    private static CommandLine with(List<Class<?>> commands) {
        CommandLine mme = new CommandLine(new Mme());
        commands.forEach(mme::addSubcommand);
        return mme.registerConverter(Endpoint.class, text -> convert(text, Endpoint::parse))
                .registerConverter(Duration.class, text -> convert(text, Durations::parse))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler(Mme::explain);
    }

    private static <T> T convert(String text, Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (InvalidFieldException e) {
            throw new CommandLine.TypeConversionException(e.getMessage());
        }
    }

    /** A bad value, a taken port or an unreadable file is the caller's to fix, and needs no stack trace. */
    private static int explain(Exception e, CommandLine command, CommandLine.ParseResult parsed) throws Exception {
        Exception cause =
                e instanceof UncheckedIOException io && io.getCause() instanceof FileSystemException file ? file : e;
        if (!(e instanceof InvalidFieldException || e instanceof IOException || e instanceof UncheckedIOException)) {
            throw e;
        }
        String problem = cause instanceof NoSuchFileException
                ? ": no such file or folder"
                : cause instanceof AccessDeniedException ? ": permission denied" : "";
        command.getErr().println("mme " + command.getCommandName() + ": " + cause.getMessage() + problem);
        return CommandLine.ExitCode.USAGE;
    }
}
