package dev.foamline.ops.cli.imports;

import dev.foamline.connectors.commandline.CommandFlags;
import dev.foamline.connectors.conductivity.ConductivityLogFormat;
import dev.foamline.connectors.conductivity.FinishedLog;
import dev.foamline.connectors.conductivity.LogSettings;
import dev.foamline.connectors.settings.SettingSpec;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.ops.cli.analyze.AnalyzeAgeingCommand;
import dev.foamline.ops.cli.analyze.AnalyzeConductivityCommand;
import dev.foamline.ops.cli.analyze.AnalyzeCurveCommand;
import dev.foamline.ops.cli.analyze.AnalyzeShrinkageCommand;
import dev.foamline.ops.cli.analyze.SettlingPlot;
import dev.foamline.ops.cli.flags.LogFlags;
import dev.foamline.ops.server.checks.ConductivityLogAnalyzer;
import dev.foamline.schemas.AgeingResult;
import dev.foamline.schemas.ConductivityCurveResult;
import dev.foamline.schemas.ShrinkageResult;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The imports that analyse a file here first, so that they can also draw its plots. */
@Command(
        name = "import",
        description = "Send a file through a server's pipeline.",
        footer = ImportCommands.EXAMPLE,
        subcommands = {
            ImportCommands.OfConductivity.class,
            ImportCommands.OfAgeing.class,
            ImportCommands.OfShrinkage.class,
            ImportCommands.OfCurve.class,
            ImportMicrostructureCommand.class
        })
public final class ImportCommands {
    public static final String SERVER = " --server http://127.0.0.1:8080 \\%n      ";
    static final String EXAMPLE = "  foamline import conductivity examples/heat-flow-meter.csv" + SERVER
            + "--panel P-1001 --line line-1 --product pir-30";

    @Command(
            name = "conductivity",
            description = {"Send a log of a conductivity test.", ImportTarget.ONCE},
            footer = EXAMPLE)
    static final class OfConductivity extends AnalyzeConductivityCommand {
        @Mixin
        ImportTarget target;

        @Override
        public List<SettingSpec<?>> settings() {
            return new ConductivityLogFormat().importSettings();
        }

        @Override
        public void run() {
            TextFile text = TextFile.whole(file);
            ImportTarget.requireSendable(file, terminal);
            LogSettings settings = LogFlags.read(command);
            try {
                checkAndPlot(text, settings);
            } catch (BadInputException refused) {
                // Only the server can apply the columns that it remembers for an instrument.
                if (plot.isGiven() || !hasRememberedColumns(settings.instrument())) {
                    throw refused;
                }
            }
            target.send(
                    this,
                    "conductivity",
                    LogSettings.toPortableJson(CommandFlags.of(command), LogFlags.calibrationFiles()),
                    "panels");
        }

        /** The server checks every row. What the header shows is refused here, before a long upload. */
        private void checkAndPlot(TextFile text, LogSettings settings) {
            FinishedLog log = new FinishedLog(text, settings, Instant.now());
            log.requireComplete(true);
            plot.draw(() -> List.of(SettlingPlot.of(
                    text.baseName(),
                    ConductivityLogAnalyzer.of(log, position -> {}),
                    log.start().getOrigin())));
        }

        private boolean hasRememberedColumns(@Nullable String instrument) {
            return instrument != null
                    && target.server
                            .connect()
                            .get("/api/plant")
                            .path("instruments")
                            .valueStream()
                            .anyMatch(each -> each.path("id").asText().equals(instrument) && each.hasNonNull("log"));
        }
    }

    @Command(
            name = "ageing",
            description = {"Add a table of readings to an ageing study.", ImportTarget.ONCE},
            footer = "  foamline import ageing examples/ageing.csv" + SERVER
                    + "--product pir-50 --slice 10mm --product-thickness 50mm")
    static final class OfAgeing extends AnalyzeAgeingCommand {
        @Mixin
        ImportTarget target;

        @Override
        public List<SettingSpec<?>> settings() {
            return kind.importSettings();
        }

        @Override
        protected void deliver(List<AgeingResult> results) {
            target.send(this, "ageing");
        }
    }

    @Command(
            name = "shrinkage",
            description = {
                "Add gauge points to a panel. A later point on the same day and place corrects an earlier one.",
                ImportTarget.ONCE
            },
            footer = "  foamline import shrinkage examples/shrinkage.csv" + SERVER
                    + "--panel P-2001 --product pur-200 --width 1100mm --thickness 200mm")
    static final class OfShrinkage extends AnalyzeShrinkageCommand {
        @Mixin
        ImportTarget target;

        @Override
        public List<SettingSpec<?>> settings() {
            return kind.importSettings();
        }

        @Override
        protected void deliver(List<ShrinkageResult> results) {
            target.send(this, "shrinkage");
        }
    }

    @Command(
            name = "curve",
            description = {"Add points to the curve of a product, or else of a panel.", ImportTarget.ONCE},
            footer = "  foamline import curve examples/curves.csv" + SERVER + "--product pir-50 --by formulation")
    static final class OfCurve extends AnalyzeCurveCommand {
        @Mixin
        ImportTarget target;

        @Override
        public List<SettingSpec<?>> settings() {
            return kind.importSettings();
        }

        @Override
        protected void deliver(List<ConductivityCurveResult> results) {
            target.send(this, "curves");
        }
    }
}
