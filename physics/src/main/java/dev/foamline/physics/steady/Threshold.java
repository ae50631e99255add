package dev.foamline.physics.steady;

/** The settings of a steady-state rule, in SI. A tolerance of 0 is off. */
public enum Threshold {
    /** Seconds of readings in a block. */
    BLOCK_LENGTH("blockLength"),
    /** Blocks in a row that must meet the tolerances. */
    BLOCKS("blocks"),
    /** Latest blocks whose mean is the result. */
    AVERAGED_BLOCKS("averagedBlocks"),
    /** Kelvin that a plate may move from the block before. */
    TEMPERATURE_STEP("temperatureStep"),
    /** Fraction by which each heat signal may move from the block before. */
    FLUX_STEP("fluxStep"),
    /** Volts by which each transducer may move from the block before. */
    VOLTAGE_STEP("voltageStep"),
    /** Standard errors within which a step counts as noise, whatever its size. */
    NOISE_ALLOWANCE("noiseAllowance"),
    /** Fraction a second by which conductivity may drift over the blocks. */
    DRIFT("drift"),
    /** Fraction a second by which conductivity may drift over the longer record, once its transient is taken out. */
    CREEP("creep"),
    /** Kelvin between guard and hot plate. */
    GUARD_IMBALANCE("guardImbalance"),
    /** Fraction within which each plate's block results must lie, while their means do not all move one way. */
    SPREAD("spread"),
    /** Kelvin that a plate must move for a new set point to begin. */
    SET_POINT_CHANGE("setPointChange");

    private final String key;

    Threshold(String key) {
        this.key = key;
    }

    /** The name in events and results. */
    public String key() {
        return key;
    }
}
