package dev.foamline.connectors.columns;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.physics.units.Dimension;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Guesses the roles of a conductivity log's columns: from their units, then from their words, and last from their numbers. */
final class LogRoleGuesser {
    /** Near steady state, the heat that enters a specimen is within this share of the heat that leaves it. */
    private static final double FLUX_AGREEMENT = 0.1;

    private final Map<ColumnSample, String> roles = new HashMap<>();
    private final List<ColumnSample> free;

    private LogRoleGuesser(List<ColumnSample> columns) {
        this.free = new ArrayList<>(columns);
    }

    static Map<ColumnSample, String> guess(List<ColumnSample> columns) {
        LogRoleGuesser guesser = new LogRoleGuesser(columns);
        guesser.findTimes();
        guesser.free.removeIf(column ->
                !column.isNumeric() || column.isRising() || words(column).mean("ambient"));
        guesser.findChannels();
        return guesser.roles;
    }

    private void findTimes() {
        Optional<ColumnSample> dates = first(ColumnSample::holdsDates);
        Optional<ColumnSample> clock = first(ColumnSample::holdsClockTimes);
        Optional<ColumnSample> elapsed = first(column -> column.isRising() && hasUnitOf(column, Dimension.TIME))
                .or(() -> first(column -> column.isNumeric() && words(column).mean("time")))
                .or(() -> first(ColumnSample::isRising));
        Optional<ColumnSample> stamps =
                dates.filter(column -> column.firstTexts().get(0).contains(":"));
        stamps.or(() -> clock).or(() -> elapsed).ifPresent(column -> give(column, "time"));
        if (stamps.isEmpty() && clock.isPresent()) {
            dates.ifPresent(column -> give(column, "date"));
        }
    }

    private void findChannels() {
        List<ColumnSample> fluxes = take(Dimension.HEAT_FLUX, "flux");
        List<ColumnSample> temperatures = take(Dimension.TEMPERATURE, "temperature");
        List<ColumnSample> voltages = take(Dimension.VOLTAGE, "voltage");
        List<ColumnSample> powers = take(Dimension.POWER, "power");
        free.removeIf(column -> column.column().unit() != null
                && Dimension.isUnit(column.column().unit()));
        temperatures.stream()
                .filter(column -> words(column).mean("guard"))
                .findFirst()
                .ifPresent(guard -> {
                    give(guard, "t_guard");
                    temperatures.remove(guard);
                });
        if (fluxes.isEmpty() && voltages.isEmpty() && powers.isEmpty()) {
            fluxes = unnamedFluxes(2 - Math.min(2, temperatures.size()));
            free.removeAll(fluxes);
        }
        if (temperatures.size() < 2) {
            temperatures.addAll(free);
        }
        if (temperatures.size() < 2) {
            return;
        }
        ColumnSample hot = Collections.max(temperatures, Comparator.comparingDouble(ColumnSample::settled));
        ColumnSample cold = Collections.min(temperatures, Comparator.comparingDouble(ColumnSample::settled));
        give(hot, "t_hot");
        give(cold, "t_cold");
        if (!fluxes.isEmpty()) {
            giveSides(fluxes, "q", hot, cold);
        } else if (!powers.isEmpty()) {
            give(powers.get(0), "power");
        } else {
            giveSides(voltages, "u", hot, cold);
        }
    }

    /** The two that end up closest together, or else the one that moves most. {@code spare} columns are left for the plates. */
    private List<ColumnSample> unnamedFluxes(int spare) {
        List<ColumnSample> best = List.of();
        double closest = FLUX_AGREEMENT;
        for (int i = 0; i < free.size() && free.size() >= spare + 2; i++) {
            for (int j = i + 1; j < free.size(); j++) {
                double apart =
                        Math.abs(Math.abs(free.get(i).settled() / free.get(j).settled()) - 1);
                if (apart < closest) {
                    closest = apart;
                    best = List.of(free.get(i), free.get(j));
                }
            }
        }
        return best.isEmpty() && free.size() > spare
                ? List.of(Collections.max(free, Comparator.comparingDouble(ColumnSample::range)))
                : best;
    }

    /** A signal is on the side that its words name, or else the signals are in the order of the plates. */
    private void giveSides(List<ColumnSample> signals, String kind, ColumnSample hot, ColumnSample cold) {
        if (signals.size() == 1) {
            give(signals.get(0), kind);
        } else if (signals.size() > 1) {
            ColumnSample one = signals.get(0);
            ColumnSample other = signals.get(1);
            int evidence = Integer.compare(
                    likeness(one, hot, "hot") + likeness(other, cold, "cold"),
                    likeness(other, hot, "hot") + likeness(one, cold, "cold"));
            boolean firstIsHot = evidence != 0
                    ? evidence > 0
                    : hot.column().index() < cold.column().index();
            give(firstIsHot ? one : other, kind + "_hot");
            give(firstIsHot ? other : one, kind + "_cold");
        }
    }

    private static int likeness(ColumnSample signal, ColumnSample plate, String side) {
        HeaderWords own = words(signal);
        return own.mean(side)
                        || Stream.of("upper", "lower")
                                .anyMatch(
                                        place -> own.mean(place) && words(plate).mean(place))
                ? 1
                : 0;
    }

    /** Those with a unit of the dimension, and those with no known unit whose words say so. */
    private List<ColumnSample> take(Dimension dimension, String meaning) {
        List<ColumnSample> found = free.stream()
                .filter(column -> hasUnitOf(column, dimension)
                        || (!Dimension.isUnit(requireNonNullElse(column.column().unit(), ""))
                                && words(column).mean(meaning)))
                .collect(Collectors.toCollection(ArrayList::new));
        free.removeAll(found);
        return found;
    }

    private Optional<ColumnSample> first(Predicate<ColumnSample> wanted) {
        return free.stream().filter(wanted).findFirst();
    }

    private void give(ColumnSample column, String role) {
        roles.put(column, role);
        free.remove(column);
    }

    private static boolean hasUnitOf(ColumnSample column, Dimension dimension) {
        return Optional.ofNullable(column.column().unit())
                .flatMap(dimension::findUnit)
                .isPresent();
    }

    private static HeaderWords words(ColumnSample column) {
        return new HeaderWords(column.column().name());
    }
}
