package dev.foamline.connectors.imports;

import dev.foamline.connectors.conductivity.ConductivityLogFormat;
import dev.foamline.connectors.formats.FileFormat;
import dev.foamline.connectors.measurements.AgeingTable;
import dev.foamline.connectors.measurements.CurveTable;
import dev.foamline.connectors.measurements.GaugeTable;
import dev.foamline.connectors.process.ProcessFormat;
import dev.foamline.connectors.records.PanelListFormat;
import dev.foamline.connectors.records.ValueTableFormat;
import java.util.List;

/** Every format that can be imported, apart from the laboratory tests, which have a list of their own. */
public final class FileFormats {
    public static final List<FileFormat> ALL = List.of(
            new ConductivityLogFormat(),
            new ValueTableFormat(),
            new PanelListFormat(),
            GaugeTable.FORMAT,
            AgeingTable.FORMAT,
            CurveTable.FORMAT,
            new ProcessFormat());

    private FileFormats() {}
}
