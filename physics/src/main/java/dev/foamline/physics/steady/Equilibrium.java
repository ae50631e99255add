package dev.foamline.physics.steady;

/** What a rule says of the latest blocks. */
sealed interface Equilibrium {
    record Steady(Block mean) implements Equilibrium {}

    record Settling(Unmet unmet) implements Equilibrium {}
}
