package dev.foamline.ops.bench.speed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foamline.schemas.Disposition;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SimulatedHistoryTest {
    /** Each of the four lines makes 250 panels, and its last sample is its 201st. */
    @Test
    void thePanelsAfterEachLinesLastGoodSampleWait() {
        SimulatedHistory history = new SimulatedHistory(1000);

        assertThat(history.samples()).hasSize(12).noneMatch(SimulatedHistory.Sample::fails);
        assertThat(history.dispositions()).isEqualTo(Map.of(Disposition.RELEASED, 804L, Disposition.WAITING, 196L));
    }
}
