package dev.foamline.ops.bench.speed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The first two specimens conduct 21.0 and 21.1 mW/(m·K). */
class FlinkPeerRunTest {
    private static final SimulatedWorkload TWO_TESTS = new SimulatedWorkload(2, 1, 0);

    @Test
    void aLapCountsIfItReadEverythingAndFoundEveryValue() {
        assertThat(FlinkPeerRun.checkedSeconds(List.of("1.5", "14400", "SIM-0 0.02101", "SIM-1 0.02109"), TWO_TESTS))
                .isEqualTo(1.5);
    }

    @ParameterizedTest
    @CsvSource({
        "1.5;14399;SIM-0 0.0210;SIM-1 0.0211, missed readings",
        "1.5;14400;SIM-0 0.0210, are wrong",
        "1.5;14400;SIM-0 0.0210;SIM-1 0.0212, are wrong"
    })
    void aLapThatDidLessDoesNotCount(String lap, String cause) {
        assertThatThrownBy(() -> FlinkPeerRun.checkedSeconds(List.of(lap.split(";", -1)), TWO_TESTS))
                .hasMessageContaining(cause);
    }
}
