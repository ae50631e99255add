package dev.foamline.services.web.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foamline.connectors.columns.ColumnProposer;
import dev.foamline.connectors.columns.ProposedColumn;
import dev.foamline.connectors.conductivity.ChangedLayoutException;
import dev.foamline.connectors.conductivity.ConductivityLog;
import dev.foamline.connectors.conductivity.ConductivityLogFormat;
import dev.foamline.connectors.conductivity.LogMappings;
import dev.foamline.connectors.conductivity.LogSettings;
import dev.foamline.connectors.formats.ColumnRole;
import dev.foamline.connectors.formats.FileFormat;
import dev.foamline.connectors.records.ValueTableFormat;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.settings.SettingsReader;
import dev.foamline.connectors.table.TableOptions;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.services.json.RecordJson;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Says what a file's columns seem to mean, for the upload form. */
record ColumnProposals(FileImports imports) {
    /** Other names under which a reader notes a column of times. */
    private static final Set<String> TIME_ROLES = Set.of("timestamp", "elapsed");

    ObjectNode of(String kind, TextFile file, String given, boolean usUnits) {
        FileFormat format = ImportFormats.find(kind);
        boolean isLog = format instanceof ConductivityLogFormat;
        String json;
        boolean layoutChanged = false;
        try {
            json = isLog ? imports.withMapping(file, given) : given;
        } catch (ChangedLayoutException changed) {
            json = changed.otherSettings();
            layoutChanged = true;
        }
        Setting settings = SettingsReader.json("settings", json);
        settings.allowOnly(format.keys());
        ObjectNode answer = RecordJson.object();
        Map<String, String> known = new HashMap<>();
        try {
            if (isLog) {
                ConductivityLog.open(file, LogSettings.fromPortableJson(json), Instant.now());
            } else {
                FileImports.Checked unused = imports.reader(kind, false).apply(file, json);
            }
            file.notes().toJson().required("columnsUsed").forEach(used -> {
                String role = used.required("role").asText();
                known.put(used.required("header").asText(), TIME_ROLES.contains(role) ? "time" : role);
            });
        } catch (BadInputException needsChoices) {
            // The preview names the cause, if the proposals do not remove it.
        }
        List<ColumnRole> roles = roles(format);
        ColumnProposer proposer = new ColumnProposer(roles, usUnits);
        TableOptions options = TableOptions.from(settings);
        List<ProposedColumn> columns = proposer.propose(file, options, known);
        ArrayNode choices = answer.putArray("roles");
        roles.forEach(role -> choices.addObject()
                .put("id", role.id())
                .put("label", role.label())
                .set(
                        "units",
                        RecordJson.of(
                                role.dimension() == null
                                        ? List.of()
                                        : List.of(role.dimension().symbols().split(", ", -1)))));
        boolean remembered = !json.equals(given);
        return answer.put("understood", (!known.isEmpty() && !layoutChanged) || columns.isEmpty())
                .put("layout", isLog && !columns.isEmpty() ? proposer.layout(file, options) : null)
                .put("layoutChanged", layoutChanged)
                .<ObjectNode>set("remembered", remembered ? settings.toJson(LogMappings.KEYS) : null)
                .<ObjectNode>set("mappingKeys", RecordJson.of(isLog ? LogMappings.KEYS : List.of()))
                .set("columns", RecordJson.of(columns));
    }

    /** A table of values may also have the plant's own properties. */
    private List<ColumnRole> roles(FileFormat format) {
        Stream<ColumnRole> own = imports.plant().limitedProperties().values().stream()
                .filter(property -> format instanceof ValueTableFormat && !property.isBuiltIn())
                .map(property -> ColumnRole.of(property.id(), property.dimension()));
        return Stream.concat(format.columnRoles().stream(), own).toList();
    }
}
