package dev.foamline.connectors.conductivity;

import dev.foamline.connectors.formats.ColumnRole;
import dev.foamline.connectors.table.TableColumn;
import dev.foamline.connectors.table.TableReader;
import dev.foamline.connectors.table.TableRow;
import dev.foamline.connectors.table.TimeColumn;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.schemas.Channel;
import dev.foamline.schemas.SourceStart;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** A plain table whose columns have the roles of a heat flow meter or a guarded hot plate. */
final class TableConductivityLog implements ConductivityLog {

    private final TableReader table;
    private final LogSettings settings;
    private final TimeColumn times;
    private final List<TableColumn> columns = new ArrayList<>();

    private final List<Channel> channels = new ArrayList<>();
    private final SourceStart start;
    private final double[] values;

    TableConductivityLog(TextFile file, LogSettings settings, Instant now) {
        this.table = new TableReader(file, settings.table());
        this.settings = settings;
        table.expectRoles(ColumnRole.ids(ChannelRoles.OF_COLUMNS));
        this.times = TimeColumn.of(table).orElseThrow(() -> table.missing(TimeColumn.ROLE));
        add("t_hot", table.require("t_hot", "temp hot", "temperature hot", "hot temperature"));
        add("t_cold", table.require("t_cold", "temp cold", "temperature cold", "cold temperature"));
        Map<String, TableColumn> signals = signals();
        signals.forEach(this::add);

        if (signals.containsKey("power") || signals.containsKey("v_heater")) {
            table.find("t_guard", "temp guard", "temperature guard", "guard temperature")
                    .ifPresent(column -> add("t_guard", column));
        }
        ChannelRoles.findUnsuitableSetting(
                        settings,
                        signals.keySet(),
                        channels.stream().anyMatch(channel -> channel.getRole().equals("t_guard")))
                .ifPresent(cause -> {
                    throw table.headerProblem(cause);
                });
        this.values = new double[columns.size()];
        this.start = settings.startOf(table.file(), table.preamble(), times.origin(), now)
                .setChannels(channels)
                .setShunt(settings.wiring().shunt())
                .build();
    }

    @Override
    public SourceStart start() {
        return start;
    }

    @Override
    public boolean advance(InstrumentEventWriter out) {
        TableRow row = table.next();
        if (row == null) {
            return false;
        }
        if (!times.isSummary(row)) {
            double time = times.seconds(row);
            for (int i = 0; i < values.length; i++) {
                values[i] = table.number(row, columns.get(i));
            }
            out.reading(time, values);
        }
        return true;
    }

    @Override
    public boolean finished() {
        return table.file().isWorkbook();
    }

    @Override
    public long position() {
        return table.position();
    }

    @Override
    public void requireNothingLeft() {
        table.requireNothingLeft();
    }

    private void add(String role, TableColumn column) {
        if (columns.contains(column)) {
            throw table.headerProblem("column " + BadInputException.quote(column.header()) + " cannot have two roles");
        }
        columns.add(column);
        table.markUsed(role, column);
        channels.add(ChannelRoles.channel(
                role,
                table.quantities(role, column, ChannelRoles.dimension(role)).unit(),
                settings.wiring()));
    }

    /** The columns of one kind of heat signal. Where a log has several kinds, the user's settings must show which is meant. */
    private Map<String, TableColumn> signals() {
        Map<String, TableColumn> found = new LinkedHashMap<>();
        ChannelRoles.HEAT_SIGNALS
                .keySet()
                .forEach(role -> table.find(role).ifPresent(column -> found.put(role, column)));
        found.values().forEach(table::markUnused);
        keepIfAny(
                found,
                role -> settings.table().columns().keySet().stream()
                        .anyMatch(chosen ->
                                ChannelRoles.HEAT_SIGNALS.containsKey(chosen) && chosen.charAt(0) == role.charAt(0)));
        keepIfAny(
                found, role -> role.startsWith("u") && settings.calibration() != null && settings.loggedWith() == null);
        keepIfAny(
                found,
                role -> (role.equals("power") || role.startsWith("v_"))
                        && settings.test().getArea() != null);
        for (String single : List.of("q", "u")) {
            if (settings.table().columns().containsKey(single)) {
                keepIfAny(found, single::equals);
            } else if (found.containsKey(single + "_hot") && found.containsKey(single + "_cold")) {
                found.remove(single);
            }
        }
        if (found.isEmpty()) {
            throw table.headerProblem(
                    "no column holds the heat flow; name q_hot and q_cold, q, u_hot and u_cold, or power with --column ROLE=HEADER");
        }
        Set<String> roles = found.keySet();
        if (!ChannelRoles.isOneSignal(roles)) {
            throw table.headerProblem("cannot tell the heat flow from " + String.join(" and ", roles)
                    + "; choose its columns with --column ROLE=HEADER");
        }
        return found;
    }

    private static void keepIfAny(Map<String, TableColumn> found, Predicate<String> wanted) {
        if (found.keySet().stream().anyMatch(wanted)) {
            found.keySet().removeIf(wanted.negate());
        }
    }
}
