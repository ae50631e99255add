package dev.foamline.services.readmodel.index;

import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.SettlingPoint;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How long the test behind a result has run. Results are indexed by their start, so the few long ones are marked. */
public final class TestDuration {
    public static final Duration USUAL_MAX = Duration.ofDays(1);

    /** The mark of a longer test. */
    public static final String LONG = "long";

    private TestDuration() {}

    /** To within a block. A test with no value says nothing of its length, and is given a day. */
    public static Instant end(ConductivityResult result) {
        double seconds = Stream.concat(
                        Stream.ofNullable(result.getSteadyAfter()),
                        result.getSettling().stream().map(SettlingPoint::getAfter))
                .max(Double::compare)
                .orElse((double) USUAL_MAX.toSeconds());
        return result.getStartedAt().plusSeconds((long) Math.ceil(seconds));
    }

    static @Nullable String mark(ConductivityResult result) {
        return end(result).isAfter(result.getStartedAt().plus(USUAL_MAX)) ? LONG : null;
    }
}
