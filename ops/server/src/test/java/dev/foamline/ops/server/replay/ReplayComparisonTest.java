package dev.foamline.ops.server.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.Replay;
import dev.foamline.schemas.ReplayScope;
import dev.foamline.schemas.ReplayStatus;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.stages.ReplayPlan;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.GeneratedClasses;
import dev.foamline.services.readmodel.sqlite.SqliteDatabase;
import dev.foamline.services.replay.ReplayDifference;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Panel P-N is made on line-1 in minute N. */
class ReplayComparisonTest {
    private static final Instant MORNING = Instant.parse("2026-03-02T08:00:00Z");
    private static final ReplayScope EVERYTHING = new ReplayScope(null, null, List.of(), List.of());

    private final Map<String, ResultPairStore.Pair<Verdict>> verdicts = new TreeMap<>();

    private final ResultPairs pairs = new ResultPairs() {
        @Override
        public <T extends SpecificRecord> void forEach(Topic<T> topic, Consumer<ResultPairStore.Pair<T>> action) {
            if (topic.equals(Topics.VERDICTS)) {
                verdicts.values()
                        .forEach(pair -> action.accept(new ResultPairStore.Pair<>(
                                pair.key(),
                                topic.type().cast(pair.live()),
                                topic.type().cast(pair.replayed()),
                                pair.unsettled())));
            }
        }

        @Override
        public <T extends SpecificRecord> Optional<T> live(Topic<T> topic, String key) {
            return Optional.ofNullable(verdicts.get(key))
                    .map(pair -> topic.type().cast(pair.live()));
        }
    };

    @TempDir
    Path folder;

    private SqliteDatabase database;

    @BeforeEach
    void open() {
        GeneratedClasses.trust();
        database = SqliteDatabase.openIrreplaceable(folder.resolve("report.db"));
    }

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void aFlippedVerdictAndTheHoldsThatFollowAreReportedApart() {
        add(1, Outcome.PASS, Disposition.RELEASED, Outcome.PASS, Disposition.RELEASED, false);
        add(2, Outcome.UNTESTED, Disposition.RELEASED, Outcome.UNTESTED, Disposition.HELD, false);
        add(3, Outcome.PASS, Disposition.RELEASED, Outcome.FAIL, Disposition.HELD, false);

        Replay replay = compare(EVERYTHING, "limits of pir");

        assertThat(List.of(replay.getCompared(), replay.getVerdictsChanged(), replay.getDispositionsChanged()))
                .containsExactly(3L, 1L, 2L);
        assertThat(replay.getWarnings()).isEmpty();
        ReplayReportStore report = new ReplayReportStore(database);
        assertThat(report.page(ReplayDifference.Kind.CHANGED, 0, 10))
                .extracting(ReplayDifference::panel, ReplayDifference::before, ReplayDifference::after)
                .containsExactly(tuple("P-3", "pass", "fail"));
        assertThat(report.page(ReplayDifference.Kind.DISPOSITIONS, 0, 1))
                .extracting(ReplayDifference::panel)
                .containsExactly("P-2");
        assertThat(report.page(ReplayDifference.Kind.DISPOSITIONS, 1, 1))
                .extracting(ReplayDifference::panel)
                .containsExactly("P-3");
    }

    @Test
    void aRangeIncludesItsStartButNotItsEndAndChangesOutsideItAreCounted() {
        IntStream.rangeClosed(1, 4)
                .forEach(
                        panel -> add(panel, Outcome.PASS, Disposition.RELEASED, Outcome.FAIL, Disposition.HELD, false));

        Replay replay = compare(
                new ReplayScope(MORNING.plusSeconds(120), MORNING.plusSeconds(240), List.of(), List.of()),
                "limits of pir");

        assertThat(new ReplayReportStore(database).page(ReplayDifference.Kind.CHANGED, 0, 10))
                .extracting(ReplayDifference::panel)
                .containsExactly("P-2", "P-3");
        assertThat(replay.getOutside()).isEqualTo(2);
        assertThat(replay.getWarnings()).singleElement().asString().contains("outside the scope");
    }

    @Test
    void aPanelThatLiveEventsWereChangingIsLeftOutWithAWarning() {
        add(1, Outcome.PENDING, Disposition.WAITING, Outcome.PASS, Disposition.RELEASED, true);

        Replay replay = compare(EVERYTHING);

        assertThat(replay.getVerdictsChanged()).isZero();
        assertThat(replay.getWarnings()).singleElement().asString().contains("live events were changing them");
    }

    @Test
    void overridesThatChangeNothingAndChangesWithNoOverrideAreBothPointedOut() {
        add(1, Outcome.PASS, Disposition.RELEASED, Outcome.PASS, Disposition.RELEASED, false);
        assertThat(compare(EVERYTHING, "new calibration").getWarnings())
                .singleElement()
                .asString()
                .contains("changed no result");

        add(1, Outcome.PASS, Disposition.RELEASED, Outcome.FAIL, Disposition.HELD, false);
        assertThat(compare(EVERYTHING).getWarnings()).singleElement().asString().contains("nothing was overridden");
    }

    @Test
    void aScopeWithNoPanelsIsPointedOut() {
        add(1, Outcome.PASS, Disposition.RELEASED, Outcome.PASS, Disposition.RELEASED, false);

        Replay replay = compare(new ReplayScope(null, MORNING, List.of(), List.of()), "limits of pir");

        assertThat(replay.getWarnings()).containsExactly("the scope has no panels");
    }

    @Test
    void aReplayThatWasRunningIsInterruptedAfterARestartAndKeepsOnlyWhatWasSaved() {
        Path root = folder.resolve("replay");
        assertThat(ReplayFolder.open(root)).isEmpty();
        ReplayFolder running = ReplayFolder.create(
                root, started(EVERYTHING).build(), ReplayPlan.newBuilder().build());
        running.save(replay -> replay.setProgress(0.25));
        running.show(replay -> replay.setProgress(0.5));

        Replay reopened = ReplayFolder.open(root).orElseThrow().state();

        assertThat(reopened.getStatus()).isEqualTo(ReplayStatus.INTERRUPTED);
        assertThat(reopened.getProgress()).isEqualTo(0.25);
    }

    private Replay compare(ReplayScope scope, String... overrides) {
        ReplaySelection selection = new ReplaySelection(database, scope, List.of());
        selection.choose(pairs);
        return new ReplayComparison(pairs, selection, new ReplayReportStore(database))
                .fillOutcome(started(scope).setOverrides(List.of(overrides)), List.of())
                .build();
    }

    private static Replay.Builder started(ReplayScope scope) {
        return Replay.newBuilder()
                .setName("trial")
                .setTopicPrefix("trial")
                .setBy("engineer")
                .setStartedAt(MORNING)
                .setScope(scope)
                .setThreads(1)
                .setStatus(ReplayStatus.RUNNING);
    }

    private void add(int minute, Outcome was, Disposition stood, Outcome is, Disposition stands, boolean unsettled) {
        Verdict.Builder verdict = Verdict.newBuilder()
                .setPanel("P-" + minute)
                .setLine("line-1")
                .setMadeAt(MORNING.plusSeconds(60L * minute))
                .setReason("");
        verdicts.put(
                verdict.getPanel(),
                new ResultPairStore.Pair<>(
                        verdict.getPanel(),
                        verdict.setVerdict(was).setDisposition(stood).build(),
                        verdict.setVerdict(is).setDisposition(stands).build(),
                        unsettled));
    }
}
