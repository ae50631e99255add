package dev.foamline.topologies.rules.verdicts;

import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.Provenance;
import dev.foamline.schemas.ResultStatus;
import dev.foamline.schemas.Rule;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Cuts a conductivity result down to what a verdict can depend on. */
public final class ConductivityEvidence {
    private ConductivityEvidence() {}

    /** Most updates of a running test leave this unchanged, and so need no new verdict. */
    public static @Nullable ConductivityResult of(@Nullable ConductivityResult result) {
        if (result == null) {
            return null;
        }
        boolean steady = result.getStatus() == ResultStatus.STEADY;
        Provenance origin = result.getProvenance();
        ConductivityResult.Builder kept = ConductivityResult.newBuilder()
                .setId(result.getId())
                .setSetPoint(result.getSetPoint())
                .setStatus(steady ? ResultStatus.STEADY : ResultStatus.UNSTEADY)
                .setRunning(result.getRunning())
                .setTest(result.getTest())
                .setStartedAt(result.getStartedAt())
                .setDatedByImport(result.getDatedByImport())
                .setDoubts(result.getDoubts())
                .setSimulated(result.getSimulated())
                .setCalibrationExpired(result.getCalibrationExpired())
                .setProvenance(new Provenance(
                        origin.getSource(), origin.getInstrument(), null, 0L, 0L, new Rule("", null), null, 0));
        if (steady || !result.getEstimates().isEmpty() || !result.getDoubts().isEmpty()) {
            kept.setMeanTemperature(result.getMeanTemperature())
                    .setTemperatureDifference(result.getTemperatureDifference());
        }
        return (steady
                        ? kept.setConductivity(result.getConductivity())
                                .setUncertainty(result.getUncertainty())
                                .setSteadyAfter(result.getSteadyAfter())
                                .setNamings(
                                        result.getNamings().stream().limit(1).toList())
                                .setSettling(
                                        result.getSettling().stream().limit(1).toList())
                                .setPlateDifference(
                                        comparesPlates(origin.getRule()) ? result.getPlateDifference() : null)
                        : kept.setEstimates(result.getEstimates())
                                .setReason(result.getRunning() ? null : result.getReason()))
                .build();
    }

    private static boolean comparesPlates(Rule rule) {
        return rule.getThresholds() == null
                || !Objects.equals(rule.getThresholds().getPlateDifference(), 0.0);
    }
}
