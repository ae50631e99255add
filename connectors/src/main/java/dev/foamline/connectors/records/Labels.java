package dev.foamline.connectors.records;

import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.table.Column;
import dev.foamline.connectors.table.Row;
import dev.foamline.connectors.table.Table;
import dev.foamline.connectors.table.TimeColumn;
import dev.foamline.connectors.text.Names;
import dev.foamline.connectors.text.Timestamp;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A column of ids, for which one flag may stand instead. */
record Labels(Table table, String role, Optional<String> flag, Optional<Column> column) {
    static final List<String> PANEL =
            List.of("panel", "panel id", "id", "panel no", "panel number", "serial", "serial number");

    static Labels of(Table table, Setting settings, String role) {
        Optional<Column> column = role.equals("panel")
                ? PANEL.stream()
                        .limit(2)
                        .flatMap(name -> table.find(role, name).stream())
                        .findFirst()
                        .or(() -> table.find(role, PANEL.toArray(String[]::new)))
                : table.find(role, role + " id", role + " no", role + " number");
        Optional<String> above = table.preamble().entrySet().stream()
                .filter(entry -> column.isEmpty() && Names.plain(entry.getKey()).equals(role))
                .map(entry -> entry.getValue().strip())
                .findFirst();
        return new Labels(table, role, settings.get(role).map(Setting::id).or(() -> above), column);
    }

    Labels required() {
        if (flag.isEmpty() && column.isEmpty()) {
            throw table.missing(role);
        }
        return this;
    }

    @Nullable
    String in(Row row) {
        return flag.or(() -> table.id(row, column)).orElse(null);
    }

    String requireIn(Row row) {
        return Optional.ofNullable(in(row)).orElseThrow(() -> table.problem(row, "the row has no " + role));
    }

    /** A row such as Total has no other label. */
    static boolean isSummary(Row row, Optional<TimeColumn> times) {
        return row.isSummary()
                && times.stream()
                        .flatMap(time -> time.columns().stream())
                        .noneMatch(column -> Timestamp.resembles(row.text(column)));
    }
}
