package dev.foamline.connectors.conductivity;

import dev.foamline.connectors.formats.ColumnRole;
import dev.foamline.connectors.table.TimeColumn;
import dev.foamline.physics.units.Dimension;
import dev.foamline.physics.units.Unit;
import dev.foamline.schemas.Channel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The roles that a rig's channels can have, and which of them go together. */
public final class ChannelRoles {
    static final Map<String, Dimension> HEAT_SIGNALS = heatSignals();

    public static final List<String> ALL = Stream.concat(
                    Stream.of("t_hot", "t_cold", "t_guard"), HEAT_SIGNALS.keySet().stream())
            .toList();

    /** With those of a log's times. */
    public static final List<ColumnRole> OF_COLUMNS = List.of(
            new ColumnRole(TimeColumn.ROLE, "Time", Dimension.TIME),
            ColumnRole.DATE,
            column("t_hot", "Hot plate temperature"),
            column("t_cold", "Cold plate temperature"),
            column("q_hot", "Heat flux at the hot plate"),
            column("q_cold", "Heat flux at the cold plate"),
            column("q", "Heat flux, one sensor"),
            column("u_hot", "Sensor voltage at the hot plate"),
            column("u_cold", "Sensor voltage at the cold plate"),
            column("u", "Sensor voltage, one sensor"),
            column("power", "Heater power"),
            column("v_heater", "Heater voltage"),
            column("v_shunt", "Shunt voltage"),
            column("t_guard", "Guard temperature"));

    private ChannelRoles() {}

    public static Dimension dimension(String role) {
        return HEAT_SIGNALS.getOrDefault(role, Dimension.TEMPERATURE);
    }

    public static Channel channel(String role, Unit unit, LogSettings.Wiring wiring) {
        Double volts = wiring.saturation();
        return new Channel(
                role,
                unit.symbol(),
                wiring.flipped().contains(role),
                volts != null && role.startsWith("u") ? unit.fromSi(volts) : null);
    }

    /** Whether these are the roles of exactly one kind of heat signal. */
    public static boolean isOneSignal(Set<String> signals) {
        return Stream.of(Set.of("q_hot", "q_cold"), Set.of("u_hot", "u_cold"), Set.of("v_heater", "v_shunt"))
                        .anyMatch(signals::equals)
                || (signals.size() == 1 && !signals.iterator().next().startsWith("v_"));
    }

    /** The first setting that does not suit the rig. One that could have no effect is more likely a mistake than a no-op. */
    public static Optional<String> findUnsuitableSetting(LogSettings settings, Set<String> signals, boolean guard) {
        char kind = signals.iterator().next().charAt(0);
        return Stream.of(
                        problemIf(
                                !signals.containsAll(settings.wiring().flipped()),
                                "--flip takes the role of a heat signal: " + String.join(" or ", signals)),
                        problemIf(
                                kind == 'v' && settings.wiring().shunt() == null,
                                "v_shunt needs the shunt's resistance; give it with --shunt"),
                        problemIf(
                                !guard && "guarded".equals(settings.rule()),
                                "the guarded rule needs the columns power and t_guard"),
                        problemIf(
                                !guard && settings.test().getGuardConductance() != null,
                                "--guard-conductance needs the columns power and t_guard"),
                        problemIf(kind != 'q' && settings.loggedWith() != null, "--logged-with is for fluxes in W/m²"),
                        problemIf(
                                kind != 'q' && kind != 'u' && settings.calibration() != null,
                                "--calibration is for a heat flow meter, not a guarded hot plate"),
                        problemIf(
                                kind == 'q' && settings.calibration() != null && settings.loggedWith() == null,
                                "these fluxes are already in W/m²; to replace their calibration, name the old one with --logged-with FILE"))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static ColumnRole column(String role, String label) {
        return new ColumnRole(role, label, dimension(role));
    }

    private static Optional<String> problemIf(boolean wrong, String cause) {
        return Optional.of(cause).filter(any -> wrong);
    }

    private static Map<String, Dimension> heatSignals() {
        Map<String, Dimension> roles = new LinkedHashMap<>();
        List.of("q_hot", "q_cold", "q").forEach(role -> roles.put(role, Dimension.HEAT_FLUX));
        List.of("u_hot", "u_cold", "u", "v_heater", "v_shunt").forEach(role -> roles.put(role, Dimension.VOLTAGE));
        roles.put("power", Dimension.POWER);
        return roles;
    }
}
