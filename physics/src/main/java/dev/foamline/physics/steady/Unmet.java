package dev.foamline.physics.steady;

import static dev.foamline.physics.units.Display.number;
import static dev.foamline.physics.units.Display.percent;

/** The condition that keeps a set point from being steady, with what was found and what is allowed, in SI. */
public record Unmet(Condition condition, double found, double allowed) {
    /** What a rule asks of the latest blocks. */
    public enum Condition {
        ZERO_DIFFERENCE,
        REVERSED_PLATES,
        TOO_FEW_BLOCKS,
        GAP,
        GUARD_IMBALANCE,
        TEMPERATURE_STEP,
        NO_FLOW,
        FLUX_STEP,
        VOLTAGE_STEP,
        SPREAD,
        BACKWARD_FLOW,
        ONE_WAY,
        DRIFT
    }

    public String describe() {
        return switch (condition) {
            case ZERO_DIFFERENCE ->
                "the temperature difference ΔT between the plates is zero (under " + kelvin(allowed) + ")";
            case REVERSED_PLATES -> "the hot plate is " + kelvin(-found) + " colder than the cold plate";
            case TOO_FEW_BLOCKS ->
                "too short: " + (int) found + " of the " + (int) allowed + " blocks that the rule needs";
            case GAP ->
                "readings were missing or saturated, and since that gap there are " + (int) found + " of the "
                        + (int) allowed + " blocks that the rule needs";
            case GUARD_IMBALANCE ->
                "the guard is " + kelvin(found) + " off the hot plate (allowed: " + kelvin(allowed) + ")";
            case TEMPERATURE_STEP ->
                "a plate's temperature moved " + kelvin(found) + " between blocks (allowed: " + kelvin(allowed) + ")";
            case NO_FLOW -> "a heat signal cannot be told from zero";
            case FLUX_STEP ->
                "the heat flow moved " + percent(found) + " between blocks (allowed: " + percent(allowed) + ")";
            case VOLTAGE_STEP ->
                "a transducer moved " + number(found * 1e6, 3) + " µV between blocks (allowed: "
                        + number(allowed * 1e6, 3) + " µV)";
            case SPREAD ->
                "the blocks' conductivities are " + percent(found) + " apart (allowed: " + percent(allowed) + ")";
            case BACKWARD_FLOW -> "a heat signal has settled below zero, as if heat flowed from cold to hot";
            case ONE_WAY -> "the blocks' conductivities are all moving one way";
            case DRIFT ->
                "conductivity drifts " + percent(found * 3600) + " an hour (allowed: " + percent(allowed * 3600) + ")";
        };
    }

    private static String kelvin(double difference) {
        return number(difference, 3) + " K";
    }
}
