package org.mmeengine.app.lab.cli;

import picocli.CommandLine;

/** {@code mme peer}. */
@CommandLine.Command(
        name = "peer",
        description = "Runs a simulated peer on UDP, for any MME.",
        subcommands = {MscCommand.class, AccessNodeCommand.class})
public final class PeerCommand {}
