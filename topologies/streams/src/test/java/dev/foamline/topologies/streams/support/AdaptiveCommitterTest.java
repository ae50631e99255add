package dev.foamline.topologies.streams.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

// The load is kept by thread, so each test needs a new one.
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AdaptiveCommitterTest {
    private final MockProcessorContext<String, String> context = new MockProcessorContext<>();
    private AdaptiveCommitter committer;
    private long now = 1_000_000;

    @Test
    void theLastRecordOfAPollIsCommittedAtOnceAndLeavesNoTimer() {
        poll(3, false);

        assertThat(List.of(takeRecord(true), takeRecord(false), takeRecord(false)))
                .containsExactly(false, false, true);
        assertThat(context.scheduledPunctuators()).allMatch(MockProcessorContext.CapturedPunctuator::cancelled);
    }

    @Test
    void readingsThatChangeNoResultWaitAndAreThenCommittedWithNoFurtherRecord() {
        poll(1, false);
        assertThat(takeRecord(false)).isFalse();

        now += 380;
        assertThat(look()).isFalse();
        now += 20;
        assertThat(look()).isTrue();
        assertThat(context.scheduledPunctuators()).allMatch(MockProcessorContext.CapturedPunctuator::cancelled);
    }

    @Test
    void recordsThatStreamsHasDroppedDelayTheCommitOnlyUntilTheNextPoll() {
        poll(5, false);
        assertThat(takeRecord(true)).isFalse();

        now += 20;
        poll(0, false);
        assertThat(look()).isTrue();
        assertThat(context.scheduledPunctuators()).allMatch(MockProcessorContext.CapturedPunctuator::cancelled);
    }

    /** Streams goes on polling while a task is starting or paused, and keeps what it gets. */
    @Test
    void recordsThatStreamsHasKeptAreABacklogUntilTheNextPoll() {
        poll(1000, true);
        poll(0, false);

        int commits = 0;
        for (int record = 0; record < 1000; record++, now++) {
            commits += takeRecord(true) ? 1 : 0;
        }
        assertThat(commits).isBetween(3, 10);

        poll(0, false);
        assertThat(look()).isTrue();
    }

    @Test
    void aClockThatIsSetBackHoldsNoCommitUp() {
        poll(1, false);
        takeRecord(false);

        now -= 3_600_000;
        assertThat(look()).isTrue();
    }

    @Test
    void deferredWorkIsCommittedNowAndThenAndAtItsEnd() {
        int commits = 0;
        for (int step = 0; step < 100; step++, now += 20) {
            commits += doDeferredWork(true) ? 1 : 0;
        }

        assertThat(commits).isBetween(6, 8);
        assertThat(doDeferredWork(false)).isTrue();
    }

    /** Each record takes a millisecond. */
    @ParameterizedTest
    @ValueSource(ints = {10, 60, 250, 600, 2000})
    void aBacklogIsCommittedRarelyButRegularlyAndAtOnceAtItsEnd(int commitMillis) {
        List<Integer> committed = new ArrayList<>(List.of(0));
        for (int record = 1; record <= 20_000; record++, now++) {
            if (record % 1000 == 1) {
                poll(1000, record < 19_000);
            }
            if (takeRecord(false)) {
                committed.add(record);
                now += commitMillis;
            }
        }

        assertThat(committed).hasSizeBetween(10, 20).endsWith(20_000);
        assertThat(committed.get(1)).isLessThan(100);
        assertThat(IntStream.range(1, committed.size()).map(i -> committed.get(i) - committed.get(i - 1)))
                .allMatch(gap -> gap <= StreamThreadLoad.MAX_COMMIT_DELAY.toMillis() + 1);
    }

    private void poll(int records, boolean behind) {
        StreamThreadLoad.current().polled(records, behind, now);
    }

    /** Like the next two, returns whether a commit was asked for. */
    private boolean takeRecord(boolean hasOutput) {
        return asks(() -> committer.afterRecord(hasOutput));
    }

    private boolean doDeferredWork(boolean moreIsLeft) {
        return asks(() -> committer.afterDeferredWork(moreIsLeft));
    }

    private boolean look() {
        return asks(() -> List.copyOf(context.scheduledPunctuators()).stream()
                .filter(timer -> !timer.cancelled())
                .forEach(timer -> timer.getPunctuator().punctuate(now)));
    }

    private boolean asks(Runnable work) {
        context.setCurrentSystemTimeMs(now);
        context.resetCommit();
        if (committer == null) {
            committer = new AdaptiveCommitter(context);
        }
        work.run();
        return context.committed();
    }
}
