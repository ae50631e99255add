package dev.foamline.ops.cli.analyze;

import dev.foamline.connectors.commandline.CommandFlags;
import dev.foamline.connectors.measurements.StudyTableFormat;
import dev.foamline.connectors.settings.SettingSpec;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.ops.server.checks.TableAnalysis;
import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.topologies.measurements.Computation;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/** Analyses a table of measurements. Its import does the same, and then sends the table instead of showing the results. */
public abstract class TableCommand<R extends SpecificRecord> extends FileCommand {
    public final StudyTableFormat kind;
    private final Computation<R> computation;

    TableCommand(StudyTableFormat kind, Computation<R> computation) {
        this.kind = kind;
        this.computation = computation;
    }

    @Override
    public List<SettingSpec<?>> settings() {
        return kind.analysisSettings();
    }

    @Override
    public void run() {
        List<R> results = analyse();
        writeFiles(results);
        deliver(results);
    }

    List<R> analyse() {
        return resultsOf(text(), file);
    }

    final List<R> resultsOf(TextFile table, Path path) {
        MeasurementEvent event = kind.read(table, CommandFlags.of(command), Instant.now());
        return List.copyOf(TableAnalysis.of(event, path.toString(), computation).values());
    }

    /** Those that flags ask for. */
    abstract void writeFiles(List<R> results);

    protected abstract void deliver(List<R> results);
}
