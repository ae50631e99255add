package dev.foamline.connectors.conductivity;

import static java.util.Objects.requireNonNull;

import dev.foamline.connectors.table.Column;
import dev.foamline.connectors.table.Row;
import dev.foamline.connectors.table.Table;
import dev.foamline.connectors.table.TimeColumn;
import dev.foamline.connectors.text.BadInput;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.physics.units.Dimension;
import dev.foamline.physics.units.Unit;
import dev.foamline.schemas.Channel;
import dev.foamline.schemas.SourceStart;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A plain table whose columns have the roles of a heat flow meter or a guarded hot plate. */
final class TableLog implements ConductivityLog {
    private static final Map<String, Dimension> HEAT_SIGNALS = heatSignals();

    private final Table table;
    private final LogSettings settings;
    private final TimeColumn times;
    private final List<Column> columns = new ArrayList<>();

    private final List<Channel> channels = new ArrayList<>();
    private final SourceStart start;
    private final double[] values;

    TableLog(TextFile file, LogSettings settings, Instant now) {
        this.table = new Table(file, settings.table());
        this.settings = settings;
        table.expectRoles(
                Stream.concat(Stream.of(TimeColumn.ROLE, "t_hot", "t_cold", "t_guard"), HEAT_SIGNALS.keySet().stream())
                        .toList());
        this.times = TimeColumn.of(table).orElseThrow(() -> table.missing(TimeColumn.ROLE));
        add("t_hot", table.require("t_hot", "temp hot", "temperature hot", "hot temperature"), Dimension.TEMPERATURE);
        add(
                "t_cold",
                table.require("t_cold", "temp cold", "temperature cold", "cold temperature"),
                Dimension.TEMPERATURE);
        Map<String, Column> signals = signals();
        signals.forEach((role, column) -> add(role, column, requireNonNull(HEAT_SIGNALS.get(role))));

        if (signals.containsKey("power") || signals.containsKey("v_heater")) {
            table.find("t_guard", "temp guard", "temperature guard", "guard temperature")
                    .ifPresent(column -> add("t_guard", column, Dimension.TEMPERATURE));
        }
        checkSettings(signals.keySet());
        this.values = new double[columns.size()];
        this.start = settings.startOf(file, table.preamble(), times.origin(), now)
                .setChannels(channels)
                .setShunt(settings.wiring().shunt())
                .build();
    }

    @Override
    public SourceStart start() {
        return start;
    }

    @Override
    public boolean advance(SourceWriter out) {
        Row row = table.next();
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
        return false;
    }

    @Override
    public long position() {
        return table.position();
    }

    private void add(String role, Column column, Dimension dimension) {
        if (columns.contains(column)) {
            throw table.headerProblem("column " + BadInput.quote(column.header()) + " cannot have two roles");
        }
        Unit unit = table.quantities(role, column, dimension).unit();
        Double volts = settings.wiring().saturation();
        Double saturation = volts != null && role.startsWith("u") ? unit.fromSi(volts) : null;
        columns.add(column);
        channels.add(
                new Channel(role, unit.symbol(), settings.wiring().flipped().contains(role), saturation));
    }

    /** The columns of one kind of heat signal. Where a log has several kinds, the user's settings must show which is meant. */
    private Map<String, Column> signals() {
        Map<String, Column> found = new LinkedHashMap<>();
        HEAT_SIGNALS.keySet().forEach(role -> table.find(role).ifPresent(column -> found.put(role, column)));
        keepIfAny(
                found,
                role -> settings.table().columns().keySet().stream()
                        .anyMatch(chosen -> HEAT_SIGNALS.containsKey(chosen) && chosen.charAt(0) == role.charAt(0)));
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
        boolean pair = Stream.of(Set.of("q_hot", "q_cold"), Set.of("u_hot", "u_cold"), Set.of("v_heater", "v_shunt"))
                .anyMatch(roles::equals);
        if (!pair && (roles.size() > 1 || roles.iterator().next().startsWith("v_"))) {
            throw table.headerProblem("cannot tell the heat flow from " + String.join(" and ", roles)
                    + "; choose its columns with --column ROLE=HEADER");
        }
        return found;
    }

    private static void keepIfAny(Map<String, Column> found, Predicate<String> wanted) {
        if (found.keySet().stream().anyMatch(wanted)) {
            found.keySet().removeIf(wanted.negate());
        }
    }

    /** A setting that could have no effect is more likely a mistake than a no-op. */
    private void checkSettings(Set<String> signals) {
        char kind = signals.iterator().next().charAt(0);
        boolean guard = channels.stream().anyMatch(channel -> channel.getRole().equals("t_guard"));
        refuseIf(
                !signals.containsAll(settings.wiring().flipped()),
                "--flip takes the role of a heat signal: " + String.join(" or ", signals));
        refuseIf(
                kind == 'v' && settings.wiring().shunt() == null,
                "v_shunt needs the shunt's resistance; give it with --shunt");
        refuseIf(!guard && "guarded".equals(settings.rule()), "the guarded rule needs the columns power and t_guard");
        refuseIf(
                !guard && settings.test().getGuardConductance() != null,
                "--guard-conductance needs the columns power and t_guard");
        refuseIf(kind != 'q' && settings.loggedWith() != null, "--logged-with is for fluxes in W/m²");
        refuseIf(
                kind != 'q' && kind != 'u' && settings.calibration() != null,
                "--calibration is for a heat flow meter, not a guarded hot plate");
        refuseIf(
                kind == 'q' && settings.calibration() != null && settings.loggedWith() == null,
                "these fluxes are already in W/m²; to replace their calibration, name the old one with --logged-with FILE");
    }

    private void refuseIf(boolean wrong, String cause) {
        if (wrong) {
            throw table.headerProblem(cause);
        }
    }

    private static Map<String, Dimension> heatSignals() {
        Map<String, Dimension> roles = new LinkedHashMap<>();
        List.of("q_hot", "q_cold", "q").forEach(role -> roles.put(role, Dimension.HEAT_FLUX));
        List.of("u_hot", "u_cold", "u", "v_heater", "v_shunt").forEach(role -> roles.put(role, Dimension.VOLTAGE));
        roles.put("power", Dimension.POWER);
        return roles;
    }
}
