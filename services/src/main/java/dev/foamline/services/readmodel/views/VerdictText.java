package dev.foamline.services.readmodel.views;

import dev.foamline.schemas.Hold;
import dev.foamline.schemas.Verdict;
import dev.foamline.services.units.DisplayUnits;
import java.util.stream.Stream;

/** A verdict's sentences in the chosen units. */
public final class VerdictText {
    private VerdictText() {}

    /** Why the panel has its disposition. A person's reason stays as it was written. */
    public static String why(Verdict verdict, DisplayUnits units) {
        return verdict.getDecidedBy() != null
                ? verdict.getDispositionReason()
                : units.text(
                        verdict.getDispositionReason(),
                        Stream.concat(
                                        Stream.of(verdict.getProduct(), verdict.getLine()),
                                        verdict.getHeldBy().stream().map(Hold::getPanel))
                                .toArray(String[]::new));
    }
}
