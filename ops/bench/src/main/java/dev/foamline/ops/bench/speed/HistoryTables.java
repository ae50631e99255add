package dev.foamline.ops.bench.speed;

import dev.foamline.ops.server.client.ApiClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A {@link SimulatedHistory} as two files. They are written first, so that an import can be timed by itself. */
final class HistoryTables {
    private final Path panels;
    private final Path samples;

    HistoryTables(SimulatedHistory history, Path folder) throws IOException {
        panels = Files.write(folder.resolve("panels.csv"), history.panelTable().toList());
        samples =
                Files.write(folder.resolve("samples.csv"), history.sampleTable().toList());
    }

    /** Returns once both are stored. */
    void importInto(ApiClient api) {
        api.importFile("panels", panels, "{}");
        api.importFile("measurements", samples, SimulatedHistory.SAMPLE_SETTINGS);
    }
}
