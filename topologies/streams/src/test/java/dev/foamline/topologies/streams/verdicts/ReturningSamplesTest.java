package dev.foamline.topologies.streams.verdicts;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ReturningSamplesTest {
    private static final long START = 1_000_000;

    private final ReturningSamples samples = new ReturningSamples();

    @Test
    void theWaitEndsWhenTheLastSampleIsBack() {
        samples.written("a", START);
        samples.written("b", START);
        samples.returned("a");
        samples.returned("another task's");
        assertThat(samples.areAwaited(START + 1)).isTrue();

        samples.returned("b");
        assertThat(samples.areAwaited(START + 1)).isFalse();
    }

    @Test
    void furtherSamplesDoNotMakeTheWaitLonger() {
        samples.written("a", START);
        samples.written("b", START + ReturningSamples.MAX_WAIT_MILLIS);

        assertThat(samples.areAwaited(START + ReturningSamples.MAX_WAIT_MILLIS)).isTrue();
        assertThat(samples.areAwaited(START + ReturningSamples.MAX_WAIT_MILLIS + 1))
                .isFalse();
    }
}
