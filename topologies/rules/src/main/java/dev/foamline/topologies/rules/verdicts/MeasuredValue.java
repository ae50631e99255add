package dev.foamline.topologies.rules.verdicts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.Doubt;
import dev.foamline.schemas.PropertyValue;
import dev.foamline.schemas.Provenance;
import dev.foamline.schemas.trust.Doubts;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One value as a limit sees it. The number is NaN if it is not known. */
record MeasuredValue(Origin origin, double value, @Nullable Double uncertainty, String note, List<Doubt> doubts) {
    /**
     * Where and when it was measured.
     *
     * @param knownAt when its result was there, which for a conductivity test is long after it began
     * @param assigned true if a person named or moved its conductivity test
     */
    record Origin(
            String id,
            String source,
            Instant at,
            Instant knownAt,
            @Nullable String instrument,
            boolean calibrated,
            boolean assigned,
            @Nullable RigRun run) {
        /** A log that names no instrument is filed under its own source. */
        static Origin of(ConductivityResult result) {
            Provenance from = result.getProvenance();
            String instrument = from.getInstrument().equals(from.getSource()) ? null : from.getInstrument();
            return new Origin(
                    result.getId(),
                    from.getSource(),
                    result.getStartedAt(),
                    result.getStartedAt()
                            .plusMillis(Math.round(1000 * requireNonNullElse(result.getSteadyAfter(), 0.0))),
                    instrument,
                    !result.getCalibrationExpired(),
                    !result.getNamings().isEmpty(),
                    RigRun.of(result));
        }

        static Origin of(PropertyValue value, boolean calibrated) {
            String id = requireNonNull(value.getMeasurement());
            String source = id.substring(0, Math.max(0, id.lastIndexOf('/')));
            Instant at = requireNonNull(value.getMeasuredAt());
            return new Origin(id, source, at, at, value.getInstrument(), calibrated, false, null);
        }

        boolean isSameRunAs(Origin other) {
            return run != null && other.run != null && run.isSameAs(other.run);
        }
    }

    boolean isTrusted() {
        return origin.calibrated
                && !Double.isNaN(value)
                && Doubts.standing(doubts).isEmpty();
    }

    /** A failed sensor may have hidden a bad specimen, so only a new test takes the place of its value. */
    boolean supersedes(MeasuredValue doubted, List<MeasuredValue> all) {
        return (isTrusted() && Doubts.standing(doubted.doubts).stream().allMatch(Doubts::isOfIdentity))
                || (follows(doubted) && all.stream().noneMatch(earlier -> repeats(earlier, doubted)));
    }

    /** Whether it is trusted, from another source, and no earlier. */
    boolean follows(MeasuredValue doubted) {
        return isTrusted() && !origin.source.equals(doubted.origin.source) && !origin.at.isBefore(doubted.origin.at);
    }

    /** A spreadsheet with no times brings its old rows as new ones when it is saved again. No event says whether a row had its own. */
    private boolean repeats(MeasuredValue earlier, MeasuredValue doubted) {
        return earlier.value == value
                && earlier.isTrusted()
                && earlier.origin.at.isBefore(origin.at)
                && !earlier.origin.at.isAfter(doubted.origin.at);
    }
}
