package dev.foamline.physics.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foamline.physics.fitting.Cholesky;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DriftFilterTest {
    @Test
    void whiteningAgreesWithTheCholeskyFactorOfTheWholeCovariance() {
        Random random = new Random(1);
        SignalTable table = new SignalTable();
        List<ProcessSample> samples = new ArrayList<>();
        for (int minute = 0; samples.size() < 30; minute += 1 + random.nextInt(200)) {
            samples.add(new ProcessSample(minute, minute + 1, random.nextGaussian()));
            table.addLot("resin", 60_000L * minute, "lot " + samples.size() / 7);
        }
        TrainingSet set = new TrainingSet(samples, table, SignalTiming.searched(0));
        double[][] covariance = new double[30][30];
        for (int i = 0; i < 30; i++) {
            for (int j = 0; j < 30; j++) {
                covariance[i][j] = (i == j ? 0.25 : 0)
                        + 4 * Math.exp(-Math.abs(set.made[i] - set.made[j]) / 300.0)
                        + ((i + 1) / 7 == (j + 1) / 7 ? 9 : 0);
            }
        }
        Cholesky whole = Cholesky.of(covariance).orElseThrow();

        DriftFilter filter = new DriftFilter(new Drift(0.5, 2, 300, List.of(new Drift.LotEffect("resin", 0, 3))), set);

        assertThat(filter.whiten(set.values)).containsExactly(whole.whiten(set.values), within(1e-10));
        assertThat(filter.unwhitenWeights(filter.whiten(set.values)))
                .containsExactly(whole.solve(set.values), within(1e-10));
        assertThat(filter.logDeterminant).isCloseTo(whole.logDeterminant(), within(1e-10));
    }
}
