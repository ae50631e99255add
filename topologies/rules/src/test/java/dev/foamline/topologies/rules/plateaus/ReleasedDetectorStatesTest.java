package dev.foamline.topologies.rules.plateaus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.foamline.topologies.rules.plateaus.RecordedDetectorRun.Checkpoint;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A test that is running during an upgrade goes on from the state that the earlier version stored. */
class ReleasedDetectorStatesTest {
    /** Far below any uncertainty, and above what another processor's rounding does to a fit. */
    private static final double RELATIVE_TOLERANCE = 1e-6;

    private static final String REMEDY = "The components of the detector's state records are a stored format."
            + " Keep their names, order, types and meanings. Add a new one at the end, and let it be absent."
            + " Never edit a record: see docs/releases.md.";

    static List<Arguments> runs() throws IOException {
        List<Arguments> runs = new ArrayList<>();
        try (Stream<Path> releases = Files.list(Path.of("../released"))) {
            for (Path release : releases.sorted().toList()) {
                RecordedDetectorRun.read(release.resolve("detector-states.json.gz"))
                        .forEach(run -> runs.add(Arguments.of(release.getFileName(), run)));
            }
        }
        return runs;
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("runs")
    void aStoredStateDecodesAndContinuesToTheSameResult(Path version, RecordedDetectorRun run) {
        assertThat(run.checkpoints()).hasSizeGreaterThan(3);
        for (Checkpoint checkpoint : run.checkpoints()) {
            String state = "The state that %s stored before reading %d".formatted(version, checkpoint.next());
            assertThatCode(() -> DetectorStateCodec.decode(ByteBuffer.wrap(checkpoint.state())))
                    .as("%s cannot be read. %s", state, REMEDY)
                    .doesNotThrowAnyException();
            assertThat(run.continueFrom(checkpoint.state(), checkpoint.next()))
                    .as("%s leads to another result. %s", state, REMEDY)
                    .usingRecursiveComparison()
                    .withEqualsForType(ReleasedDetectorStatesTest::isClose, Double.class)
                    .isEqualTo(checkpoint.outcome());
        }
    }

    private static boolean isClose(Double actual, Double expected) {
        if (actual == null || expected == null) {
            return actual == null && expected == null;
        }
        return actual.equals(expected) || Math.abs(actual - expected) <= RELATIVE_TOLERANCE * Math.abs(expected);
    }
}
