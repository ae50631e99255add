package dev.foamline.physics.spc;

/** The kinds of control chart. */
public enum ChartKind {
    INDIVIDUALS,
    XBAR_R,
    XBAR_S,
    EWMA,
    CUSUM;

    /** An EWMA's λ. */
    public static final double USUAL_WEIGHT = 0.2;

    /** A CUSUM's k, in standard errors. */
    public static final double USUAL_SLACK = 0.5;

    /** A CUSUM's h, likewise. */
    public static final double USUAL_THRESHOLD = 5;

    public static ChartKind forSize(int subgroup) {
        return switch (Spread.forSize(subgroup)) {
            case MOVING_RANGE -> INDIVIDUALS;
            case RANGE -> XBAR_R;
            case DEVIATION -> XBAR_S;
        };
    }

    public boolean isShewhart() {
        return this != EWMA && this != CUSUM;
    }

    /** Where σ comes from. */
    public Spread spread(int subgroup) {
        return switch (this) {
            case INDIVIDUALS -> Spread.MOVING_RANGE;
            case XBAR_R -> Spread.RANGE;
            case XBAR_S -> Spread.DEVIATION;
            case EWMA, CUSUM -> Spread.forSize(subgroup);
        };
    }

    /** Whether subgroups of this size give it a σ. */
    public boolean suits(int subgroup) {
        return (spread(subgroup) == Spread.MOVING_RANGE) == (subgroup == 1) && (this != XBAR_R || subgroup <= 10);
    }
}
