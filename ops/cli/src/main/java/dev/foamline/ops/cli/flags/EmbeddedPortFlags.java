package dev.foamline.ops.cli.flags;

import dev.foamline.schemas.topics.Addresses;
import picocli.CommandLine.Option;

/** Where a server's embedded broker and registry listen. */
public final class EmbeddedPortFlags {
    @Option(
            names = "--broker-port",
            paramLabel = "PORT",
            description = "The port of the embedded broker. Default: 9092.")
    public int broker = Addresses.BROKER_PORT;

    @Option(
            names = "--registry-port",
            paramLabel = "PORT",
            description = "The port of the embedded registry. Default: 8081.")
    public int registry = Addresses.REGISTRY_PORT;
}
