package dev.foamline.services.readmodel.views;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.RetestProgress;
import dev.foamline.schemas.RetestState;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One thing that the laboratory has to do.
 *
 * @param panel the panel to test: the one to retest, or else the newest of its line and product
 * @param dueAt null if no time is set
 * @param panelsLeft how many more panels may be made before a sample is overdue; null if no number is set
 */
public record DueTest(
        Kind kind,
        Urgency urgency,
        String what,
        @Nullable String line,
        @Nullable String product,
        @Nullable String property,
        @Nullable String instrument,
        @Nullable String panel,
        @Nullable Instant dueAt,
        @Nullable Integer panelsLeft) {

    private static final int MAX_RETESTS = 200;

    /** What is to be measured. */
    public enum Kind {
        RETEST,
        SAMPLE,
        CHECK_STANDARD,
        CALIBRATION
    }

    /** DUE: panels wait for it now, or its notice has begun. */
    public enum Urgency {
        OVERDUE,
        DUE,
        UPCOMING
    }

    /** Those of one line, or else of the whole plant. The most urgent come first. */
    public static List<DueTest> all(ResultIndex index, PlantHistory plant, @Nullable String line, Instant now) {
        return Stream.of(
                        retests(index),
                        SamplingStatus.forLimits(index, plant, line, now, limit -> true)
                                .flatMap(status -> sample(status).stream()),
                        InstrumentHealth.all(index, plant).stream().flatMap(instrument -> upkeep(instrument, now)))
                .flatMap(Function.identity())
                .filter(test -> line == null || line.equals(test.line))
                .sorted(Comparator.comparing(DueTest::urgency)
                        .thenComparing(DueTest::kind)
                        .thenComparing(test -> requireNonNullElse(test.dueAt, Instant.MAX))
                        .thenComparing(DueTest::what))
                .toList();
    }

    /** A person's decision on the panel ends the need for one. */
    private static Stream<DueTest> retests(ResultIndex index) {
        return index
                .items(
                        IndexedTopic.SAMPLES,
                        IndexQuery.ALL
                                .where(IndexField.DISPOSITION, RetestState.OPEN)
                                .limit(MAX_RETESTS))
                .stream()
                .filter(sample -> index.get(IndexedTopic.VERDICTS, sample.getPanel())
                        .filter(verdict -> verdict.getDisposition() == Disposition.HELD)
                        .isPresent())
                .map(sample -> {
                    RetestProgress retest =
                            requireNonNull(requireNonNull(sample.getCheck()).getRetest());
                    return new DueTest(
                            Kind.RETEST,
                            Urgency.DUE,
                            "retest of " + label(sample.getProperty()) + ": "
                                    + retest.getPassed().size() + " of " + retest.getNeeded()
                                    + " new tests have passed",
                            sample.getLine(),
                            sample.getProduct(),
                            sample.getProperty(),
                            null,
                            sample.getPanel(),
                            null,
                            null);
                });
    }

    /** With no plan, a sample is due only while panels wait for one. */
    private static Optional<DueTest> sample(SamplingStatus status) {
        boolean planned = status.dueAt() != null || status.panelsLeft() != null;
        if (!planned
                && (status.newest().getDisposition() == Disposition.RELEASED
                        || status.newest().getDecidedBy() != null)) {
            return Optional.empty();
        }
        return Optional.of(new DueTest(
                Kind.SAMPLE,
                status.overdue() ? Urgency.OVERDUE : planned ? Urgency.UPCOMING : Urgency.DUE,
                "sample for " + label(status.property()),
                status.line(),
                status.product(),
                status.property(),
                null,
                status.newest().getPanel(),
                status.dueAt(),
                status.panelsLeft()));
    }

    private static Stream<DueTest> upkeep(InstrumentHealth instrument, Instant now) {
        Stream<DueTest> check = Stream.ofNullable(instrument.settings().getCheckEvery())
                .map(every -> onInstrument(
                        Kind.CHECK_STANDARD,
                        instrument.isCheckOverdue(now) ? Urgency.OVERDUE : Urgency.UPCOMING,
                        instrument,
                        Optional.ofNullable(instrument.lastCheck())
                                .map(last -> last.plusMillis(Math.round(1000 * every)))
                                .orElse(null)));
        Stream<DueTest> calibration = instrument.calibrationDue(now).stream()
                .map(end -> onInstrument(
                        Kind.CALIBRATION,
                        end.isAfter(now) ? Urgency.DUE : Urgency.OVERDUE,
                        instrument,
                        end.isAfter(now) ? end : null));
        return Stream.concat(check, calibration);
    }

    private static DueTest onInstrument(
            Kind kind, Urgency urgency, InstrumentHealth instrument, @Nullable Instant dueAt) {
        return new DueTest(
                kind,
                urgency,
                label(RecordJson.symbol(kind)),
                instrument.settings().getLine(),
                null,
                null,
                instrument.id(),
                null,
                dueAt,
                null);
    }

    private static String label(String id) {
        return id.replace('-', ' ');
    }
}
