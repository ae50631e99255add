package dev.foamline.topologies.rules.verdicts;

import dev.foamline.physics.units.Property;
import dev.foamline.schemas.Check;
import dev.foamline.schemas.CurveKnot;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.ShrinkageResult;
import dev.foamline.schemas.topics.Ids;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the samples of a judged panel, which release or hold its neighbours and go into charts. */
final class PanelSamples {
    /** Those with no limit, beyond which a panel's state could outgrow a record. */
    private static final int MAX_OTHER_PROPERTIES = 100;

    private static final double REFERENCE_TEMPERATURE = 283.15;

    private final VerdictEvaluator evaluated;
    private final PanelFacts panel;
    private final PlantSpecifications plant;

    PanelSamples(VerdictEvaluator evaluated, PlantSpecifications plant) {
        this.evaluated = evaluated;
        this.panel = evaluated.panel();
        this.plant = plant;
    }

    /** One for each property that was tested, with or without a limit. */
    List<Sample> all() {
        if (!evaluated.hasEvidence()) {
            return List.of();
        }
        List<Check> checks = evaluated.checks();
        Map<String, Sample> samples = new TreeMap<>();
        for (int i = 0; i < checks.size(); i++) {
            if (checks.get(i).getOutcome() != Outcome.UNTESTED) {
                samples.put(
                        evaluated.limits().get(i).getProperty(),
                        sample(evaluated.limits().get(i), checks.get(i)));
            }
        }
        Stream.of(
                        panel.qcResults().stream().map(result -> Property.of(Property.CONDUCTIVITY, null)),
                        // A similar id that was announced must hear of the face.
                        Stream.ofNullable(panel.shrinkage())
                                .filter(face -> panel.produced() == null && checks.isEmpty())
                                .map(face -> Property.of(Property.SHRINKAGE, null)),
                        panel.values().stream().map(value -> Property.of(value.getProperty(), value.getUnit())))
                .flatMap(Function.identity())
                .distinct()
                .limit(MAX_OTHER_PROPERTIES)
                .forEach(property -> samples.computeIfAbsent(
                        property.id(),
                        id -> sample(
                                Limit.newBuilder()
                                        .setProperty(id)
                                        .setUnit(property.ownUnit())
                                        .build(),
                                null)));
        return List.copyOf(samples.values());
    }

    /** A cut face has no time for its last points, so it counts as known on the day that they were measured. */
    private @Nullable Instant knownAt(Limit limit, LimitEvaluator values) {
        ShrinkageResult face = panel.shrinkage();
        if (face == null || !VerdictEvaluator.isShrinkage(limit)) {
            return values.knownAt();
        }
        double days =
                face.getDays().stream().mapToDouble(day -> day.getDay()).max().orElse(0);
        return Stream.of(values.knownAt(), face.getFirstSentAt(), panel.madeAt().plusSeconds(Math.round(86_400 * days)))
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    private Sample sample(Limit limit, @Nullable Check check) {
        LimitEvaluator values = new LimitEvaluator(limit, panel, plant);
        Sample.Builder sample = Sample.newBuilder()
                .setId(Ids.join(panel.id(), limit.getProperty()))
                .setPanel(panel.id())
                .setProperty(limit.getProperty())
                .setUnit(limit.getUnit())
                .setLine(panel.line())
                .setProduct(panel.product())
                .setLot(evaluated.lot())
                .setMadeAt(panel.madeAt())
                .setCheck(check)
                .setAnnounced(panel.produced() != null)
                .setEdition(panel.produced() == null ? panel.edition() : null)
                .setUnplaced(panel.produced() == null && evaluated.whyUnplaced().isPresent())
                .setLimitsVersion(evaluated.limitsVersion())
                .setValue(
                        check != null && VerdictEvaluator.isShrinkage(limit) && !evaluated.isInDoubt(limit)
                                ? check.getValue()
                                : values.mean())
                .setInstrument(values.instrument())
                .setKnownAt(knownAt(limit, values))
                .setSimulated(panel.simulated());
        if (LimitRules.property(limit).isConductivity()) {
            List<CurveKnot> curve = Stream.concat(Stream.of(limit), evaluated.limits().stream())
                    .map(Limit::getCurve)
                    .filter(knots -> !knots.isEmpty())
                    .findFirst()
                    .orElse(List.of());
            Limit declared = Limit.newBuilder()
                    .setProperty(limit.getProperty())
                    .setAt(REFERENCE_TEMPERATURE)
                    .setCurve(curve)
                    .build();
            sample.setAtTenDegrees(new LimitEvaluator(declared, panel, plant).mean());
        }
        return sample.build();
    }
}
