package dev.foamline.ops.cli;

import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInput;
import dev.foamline.ops.cluster.Cluster;
import dev.foamline.schemas.topics.Addresses;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Names a cluster that somebody else runs. */
final class ClusterFlags {
    @Option(
            names = "--bootstrap",
            paramLabel = "HOST:PORT",
            order = 50,
            description = "Use these brokers, with --registry.")
    @Nullable
    String bootstrap;

    @Option(
            names = "--registry",
            paramLabel = "URL",
            order = 51,
            description = "Use this schema registry, with --bootstrap.")
    @Nullable
    String registry;

    @Option(
            names = "--cluster",
            paramLabel = "FILE",
            order = 52,
            description = "Both addresses, with TLS, logins, sizing and Kafka's own settings.")
    @Nullable
    Path file;

    /** Empty if none is named. */
    Optional<Cluster> existing() {
        if (file != null) {
            if (bootstrap != null || registry != null) {
                throw new BadInput("give either --cluster, or --bootstrap and --registry");
            }
            return Optional.of(Cluster.Existing.read(file));
        }
        if (bootstrap == null && registry == null) {
            return Optional.empty();
        }
        if (bootstrap == null || registry == null) {
            throw new BadInput("an existing cluster needs both --bootstrap and --registry");
        }
        Setting flags = Setting.ofFlags(Map.of("bootstrap", bootstrap, "registry", registry));
        return Optional.of(new Cluster.Existing(
                flags.require("bootstrap").as(Addresses::brokers),
                flags.require("registry").as(Addresses::http)));
    }

    /** Empty if the data folder is named instead. One of the two must be. */
    Optional<Cluster> insteadOf(@Nullable Path data) {
        Optional<Cluster> existing = existing();
        if (existing.isPresent() == (data != null)) {
            throw new BadInput(
                    "give either --data for the embedded broker, or else --cluster or --bootstrap and --registry");
        }
        return existing;
    }
}
