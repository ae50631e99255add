package dev.foamline.ops.cli.bench;

import dev.foamline.connectors.commandline.LogSetup;
import dev.foamline.connectors.commandline.ShutdownScope;
import dev.foamline.ops.cli.flags.OutputFile;
import dev.foamline.ops.server.ScratchFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The folder in which a benchmark runs its server. */
final class BenchFolderOption {
    interface Benchmark {
        void run(Path root, Future<?> stop) throws IOException;
    }

    @Option(names = "--keep", paramLabel = "DIR", description = "Keep the data and the log in this new folder.")
    @Nullable
    Path keep;

    void run(Benchmark benchmark) {
        Optional.ofNullable(keep).ifPresent(OutputFile::requireEmptyFolder);
        LogSetup.showOnlyWarnings();
        ShutdownScope.run((parts, stop) -> {
            try {
                benchmark.run(
                        keep == null ? parts.add(new ScratchFolder()).path() : Files.createDirectories(keep), stop);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}
