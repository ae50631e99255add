package dev.foamline.topologies.plateaus;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.schemas.SourceStart;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.topologies.flow.Plausible;
import dev.foamline.topologies.rig.Calibrations;
import dev.foamline.topologies.rig.TestDescriptions;
import java.util.Optional;

/** Checks the start of a source, so that later stages need not. */
final class Starts {

    private static final int LONGEST_FILE_NAME = 1000;

    private Starts() {}

    static void check(SourceStart start) {
        Plausible.time("start", start.getOrigin());
        if (requireNonNullElse(start.getFileName(), "").length() > LONGEST_FILE_NAME) {
            throw new IllegalArgumentException("the file's name is longer than " + LONGEST_FILE_NAME + " characters");
        }
        Optional.ofNullable(start.getInstrument()).ifPresent(instrument -> Ids.check("instrument", instrument));
        Optional.ofNullable(start.getTest()).ifPresent(TestDescriptions::check);
        Optional.ofNullable(start.getCalibration()).ifPresent(Calibrations::check);
        Optional.ofNullable(start.getLoggedWith()).ifPresent(Calibrations::check);
    }
}
