package org.mmeengine.app.lab.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.lab.peer.Fault;
import org.mmeengine.app.lab.peer.FaultyTransport;
import org.mmeengine.app.lab.peer.MessagePrinter;
import org.mmeengine.app.lab.peer.OddTransport;
import org.mmeengine.app.lab.peer.Oddity;
import org.mmeengine.internal.check.Check;
import org.mmeengine.internal.check.Names;
import org.mmeengine.model.Endpoint;
import org.mmeengine.transport.PcapWriter;
import org.mmeengine.transport.RecordingTransport;
import org.mmeengine.transport.Transport;
import org.mmeengine.transport.UdpTransport;
import picocli.CommandLine;

/** What the two peer commands share: their common options, and running until a signal comes. */
abstract class SimulatedPeerCommand implements Callable<Integer> {
    @CommandLine.Spec
    private CommandLine.Model.@Nullable CommandSpec spec;

    @CommandLine.Option(
            names = "--bind",
            required = true,
            paramLabel = "ENDPOINT",
            description = "Its address and port, such as 127.0.0.2:2123. Port 0 takes any free one.")
    private @Nullable Endpoint bind;

    @CommandLine.Option(
            names = "--reject",
            paramLabel = "CAUSE",
            description = "Reject with this GTP cause, 64 to 255.")
    @Nullable
    Integer rejectCause;

    @CommandLine.Option(
            names = "--delay",
            paramLabel = "DURATION",
            description = "Wait this long before a response, such as 250ms.")
    Duration delay = Duration.ZERO;

    @CommandLine.Option(
            names = "--complete-after",
            paramLabel = "DURATION",
            description = "The UE arrives this long after the handover is prepared. Default: 100ms.")
    private Duration completeAfter = Duration.ofMillis(100);

    @CommandLine.Option(names = "--no-complete", description = "The UE never arrives.")
    private boolean noComplete;

    @CommandLine.Option(
            names = "--pcap",
            paramLabel = "FILE",
            description = "Record the traffic, keys included, in a file that only you can read.")
    private @Nullable Path pcap;

    @CommandLine.Option(
            names = "--fault",
            paramLabel = "NAME",
            split = ",",
            description =
                    "Break the specifications in this way, such as no-echo or wrong-teid. docs/lab.md lists them.")
    private List<String> faults = new ArrayList<>();

    @CommandLine.Option(
            names = "--oddity",
            paramLabel = "NAME",
            split = ",",
            description = "Do something unusual but lawful, such as second-address or slow. docs/lab.md lists them.")
    private List<String> oddities = new ArrayList<>();

    /** A simulated peer that has started, with what it has found wrong so far. */
    record Running(String kind, Endpoint endpoint, Supplier<List<String>> problems, Runnable opening) {}

    /** Checks the options, and returns what starts the peer. */
    abstract BiFunction<Transport, Endpoint, Running> configure();

    final @Nullable Duration completeAfter() {
        return noComplete ? null : completeAfter;
    }

    @Override
    public final Integer call() throws IOException {
        Check.optionalRange(rejectCause, 64, 255, "--reject");
        Check.that(delay.toHours() < 24, "--delay", "must be less than 24h");
        Check.that(completeAfter.toHours() < 24, "--complete-after", "must be less than 24h");
        BiFunction<Transport, Endpoint, Running> starter = configure();
        Set<Fault> chosen = named(faults, Fault.class, "--fault");
        Set<Oddity> odd = named(oddities, Oddity.class, "--oddity");
        CommandLine command = requireNonNull(spec).commandLine();
        try (StopSignal signal = new StopSignal();
                PcapWriter file = pcap == null ? null : PcapWriter.create(pcap);
                UdpTransport udp = new UdpTransport()) {
            MessagePrinter printer = new MessagePrinter(command.getOut(), udp.loop());
            Transport recorded = new RecordingTransport(udp, file == null ? printer : printer.andThen(file));
            Transport lawful = odd.isEmpty() ? recorded : new OddTransport(recorded, odd);
            Running peer = starter.apply(
                    chosen.isEmpty() ? lawful : new FaultyTransport(lawful, chosen), requireNonNull(bind));
            printer.watch(peer.problems());
            command.getErr()
                    .println("A simulated " + peer.kind() + " is listening on " + peer.endpoint()
                            + ". Ctrl-C stops it.");
            command.getErr().flush();
            peer.opening().run();
            signal.await();
        }
        return 0;
    }

    private static <E extends Enum<E>> Set<E> named(List<String> given, Class<E> type, String option) {
        Set<E> chosen = EnumSet.allOf(type);
        List<String> names = chosen.stream().map(Names::of).toList();
        Check.that(names.containsAll(given), option, "must be one of " + String.join(", ", names));
        chosen.removeIf(each -> !given.contains(Names.of(each)));
        return chosen;
    }
}
