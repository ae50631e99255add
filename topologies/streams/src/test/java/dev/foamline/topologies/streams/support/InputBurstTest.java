package dev.foamline.topologies.streams.support;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class InputBurstTest {
    private final InputBurst burst = new InputBurst();
    private long now = 1_000_000;

    @Test
    void aHundredRecordsASecondAreNeverABurst() {
        for (int record = 0; record < 10_000; record++, now += 10) {
            burst.count(now);
            assertThat(burst.isOn(now)).isFalse();
        }
    }

    @Test
    void anImportIsABurstAfterAnyQuietTimeAndEndsWithAPause() {
        for (int record = 0; record < 10_000; record++) {
            burst.count(now += 100);
        }
        for (int record = 0; record < 200; record++) {
            burst.count(now += 1);
        }

        assertThat(burst.isOn(now + 300)).isTrue();
        assertThat(burst.isOn(now + 301)).isFalse();
    }
}
