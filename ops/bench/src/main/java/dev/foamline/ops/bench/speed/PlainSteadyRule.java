package dev.foamline.ops.bench.speed;

import dev.foamline.physics.steady.SteadyRule;
import dev.foamline.physics.steady.Threshold;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The least that finds steady state in the simulated tests. The baseline and the Flink job both use it. */
public final class PlainSteadyRule {
    private static final SteadyRule RULE = SteadyRule.named("blocks");

    /** In seconds. */
    public static final double BLOCK_LENGTH = RULE.get(Threshold.BLOCK_LENGTH);

    public static final int BLOCKS_NEEDED = (int) RULE.get(Threshold.BLOCKS) + 1;
    public static final int CHANNELS = 4;

    private PlainSteadyRule() {}

    /** Empty unless the latest blocks are steady. For each, {@code sums} has the number of readings and then each channel's sum. */
    public static OptionalDouble conductivity(DoubleBuffer sums) {
        double[][] means = new double[BLOCKS_NEEDED][CHANNELS];
        double[] k = new double[BLOCKS_NEEDED];
        SimpleRegression trend = new SimpleRegression();
        for (int block = 0; block < BLOCKS_NEEDED; block++) {
            double[] now = means[block];
            for (int i = 0; i < CHANNELS; i++) {
                now[i] = sums.get(block * (1 + CHANNELS) + 1 + i) / sums.get(block * (1 + CHANNELS));
                double allowed =
                        i < 2 ? RULE.get(Threshold.TEMPERATURE_STEP) : RULE.get(Threshold.FLUX_STEP) * Math.abs(now[i]);
                if (block > 0 && Math.abs(now[i] - means[block - 1][i]) > allowed) {
                    return OptionalDouble.empty();
                }
            }
            k[block] = (now[2] + now[3]) / 2 * SimulatedWorkload.THICKNESS / (now[0] - now[1]);
            if (block > 0) {
                trend.addData(block * BLOCK_LENGTH, k[block]);
            }
        }
        return Math.abs(trend.getSlope() / k[BLOCKS_NEEDED - 1]) > RULE.get(Threshold.DRIFT)
                ? OptionalDouble.empty()
                : Arrays.stream(k, BLOCKS_NEEDED - (int) RULE.get(Threshold.AVERAGED_BLOCKS), BLOCKS_NEEDED)
                        .average();
    }
}
