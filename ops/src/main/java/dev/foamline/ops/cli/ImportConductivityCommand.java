package dev.foamline.ops.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.connectors.conductivity.LogSettings;
import dev.foamline.connectors.conductivity.WholeLog;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.ops.analyze.LogAnalysis;
import dev.foamline.ops.client.ApiClient;
import dev.foamline.ops.plot.SettlingPlot;
import dev.foamline.schemas.topics.Addresses;
import dev.foamline.services.api.Imports;
import java.nio.file.Path;
import java.time.Instant;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "conductivity",
        description = {
            "Send a conductivity log to a server, and return once it is stored.",
            "The same file twice counts once. With other flags it corrects the first."
        },
        footer = ImportConductivityCommand.EXAMPLE)
final class ImportConductivityCommand implements Runnable {
    static final String EXAMPLE =
            "  foamline import conductivity examples/heat-flow-meter.csv --server http://127.0.0.1:8080 \\%n"
                    + "      --panel P-1001 --line line-1 --product pir-30";

    @Spec
    CommandSpec command;

    @Mixin
    Terminal terminal;

    @Mixin
    PlotFlag plot;

    @Mixin
    RigFlags rig;

    @Mixin
    SteadyFlags steady;

    @Mixin
    TableFlags table;

    @Parameters(paramLabel = "FILE", description = "A table or a WinTherm export.")
    Path file;

    @Option(
            names = "--server",
            paramLabel = "URL",
            required = true,
            order = 1,
            description = "The address that serve printed.")
    String server;

    @Option(
            names = "--panel",
            paramLabel = "ID",
            order = 2,
            description = "Default: the file's header, or else its name.")
    String panel;

    @Option(names = "--line", paramLabel = "ID", order = 3, description = "The line that made the panel.")
    String line;

    @Option(names = "--product", paramLabel = "ID", order = 4, description = "Whose limits judge the panel.")
    String product;

    @Option(
            names = "--instrument",
            paramLabel = "ID",
            order = 5,
            description = "Whose calibrations in the plant file apply.")
    String instrument;

    @Option(
            names = "--purpose",
            paramLabel = "PURPOSE",
            order = 6,
            description =
                    "qc (default), ageing-slice, check-standard, calibration or research. Only qc judges a panel.")
    String purpose;

    @Override
    public void run() {
        Setting flags = Flags.of(command);
        ApiClient api = new ApiClient(flags.require("server").as(Addresses::http));
        TextFile text = TextFile.whole(file);
        if (file.toFile().length() > Imports.LARGEST_FILE) {
            throw text.problem(Imports.TOO_LARGE);
        }
        // The server checks every row. What the header shows is refused here, before a long upload.
        WholeLog log = new WholeLog(text, Flags.log(command), Instant.now());
        log.requireComplete(true);
        plot.draw(() -> SettlingPlot.of(
                text.baseName(),
                LogAnalysis.of(log, position -> {}),
                log.start().getOrigin()));
        if (file.toFile().length() > 16 << 20) {
            terminal.aside("Sending " + (file.toFile().length() >> 20)
                    + " MiB. The server checks every row before it stores any.");
        }
        JsonNode stored = api.importFile("conductivity", file, LogSettings.portable(flags, Flags.calibrationFiles()));
        terminal.show(stored, () -> {
            terminal.line("Stored " + stored.path("readings").asLong() + " readings for panel "
                    + stored.path("panel").asText() + ".");
            terminal.line("Verdict: " + api.panelAddress(stored.path("panel").asText()));
            terminal.warnings(
                    stored.path("warnings").valueStream().map(JsonNode::asText).toList());
        });
    }
}
