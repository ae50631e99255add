package dev.foamline.topologies.streams.support;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class InputFloodTest {
    private final InputFlood flood = new InputFlood();
    private long now = 1_000_000;

    @Test
    void aHundredRecordsASecondAreNeverAFlood() {
        for (int record = 0; record < 10_000; record++, now += 10) {
            flood.count(now);
            assertThat(flood.isOn(now)).isFalse();
        }
    }

    @Test
    void anImportIsAFloodAfterAnyQuietTimeAndEndsWithAPause() {
        for (int record = 0; record < 10_000; record++) {
            flood.count(now += 100);
        }
        for (int record = 0; record < 200; record++) {
            flood.count(now += 1);
        }

        assertThat(flood.isOn(now + 300)).isTrue();
        assertThat(flood.isOn(now + 301)).isFalse();
    }
}
