package dev.foamline.topologies.rules.verdicts;

import dev.foamline.schemas.Doubt;
import dev.foamline.schemas.DoubtKind;
import dev.foamline.schemas.PanelProduced;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.stages.PanelState;
import dev.foamline.schemas.stages.PanelUpdate;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.schemas.trust.Doubts;
import dev.foamline.schemas.trust.PanelIds;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives an id its verdict and samples: judges each panel that has had the id, with what is known of the samples around it. */
record PanelEvaluator(
        PlantSpecifications plant,
        SampleNeighbours neighbours,
        UnannouncedSamples unannounced,
        ModelledProducts modelled) {
    private static final Comparator<VerdictEvaluator> IN_ORDER_OF_MAKING =
            Comparator.<VerdictEvaluator, Instant>comparing(each -> each.panel().madeAt())
                    .thenComparing(each -> String.valueOf(each.panel().line()));

    /** {@code known} with its verdict and samples made anew. */
    PanelState evaluate(String id, PanelState known, List<PanelUpdate> facts) {
        PanelFacts all = PanelFacts.of(id, known, facts);
        Verdict verdict = null;
        List<Sample> samples = new ArrayList<>();
        if (all.exists()) {
            PanelAnnouncements announcements = PanelAnnouncements.of(known);
            PanelProduced latest = announcements.latest();
            VerdictEvaluator current = latest == null
                    ? new VerdictEvaluator(all, plant, List.of(), unplaced(all))
                    : evaluatorFor(all, announcements, latest);
            List<VerdictEvaluator> earlier = new ArrayList<>();
            announcements.earlier().forEach(made -> earlier.add(evaluatorFor(all, announcements, made)));
            verdict = DispositionEvaluator.of(
                            current, earlier, neighbours, PredictedFailures.doubts(current, facts), known.getDecision())
                    .setMeasurements(ShownValues.of(all.values()))
                    .build();
            List<VerdictEvaluator> inOrder = new ArrayList<>(earlier);
            inOrder.add(0, current);
            inOrder.sort(IN_ORDER_OF_MAKING);
            samples.addAll(new PanelSamples(inOrder.get(0), plant).all());
            inOrder.subList(1, inOrder.size())
                    .forEach(later -> samples.addAll(withTimeInId(new PanelSamples(later, plant).all())));
            samples.sort(Comparator.comparing(Sample::getId));
        }
        return new PanelState(
                known.getProduced(),
                known.getShrinkage(),
                known.getDecision(),
                verdict,
                samples,
                known.getEarlier(),
                known.getWithoutFacts(),
                modelled.covers(known.getProduced()));
    }

    private VerdictEvaluator evaluatorFor(PanelFacts all, PanelAnnouncements announcements, PanelProduced made) {
        ZoneId zone = all.isTested() ? plant.zone(made.getProduct(), made.getMadeAt()) : ZoneOffset.UTC;
        return new VerdictEvaluator(
                MeasurementAttribution.of(all, announcements, made, zone),
                plant,
                unannounced.similarTo(all.id(), made.getLine()),
                noRead(all));
    }

    private @Nullable Doubt unplaced(PanelFacts panel) {
        String line = panel.line();
        if (line == null
                || PanelIds.isNoRead(panel.id())
                || !plant.mayAnnounce(line)
                || !unannounced.announcesAt(line, panel.madeAt())) {
            return noRead(panel);
        }
        return Doubts.of(
                DoubtKind.UNANNOUNCED,
                "line " + line + " announces its panels, but none with this id; assign its results to the right panel");
    }

    private static @Nullable Doubt noRead(PanelFacts panel) {
        return PanelIds.isNoRead(panel.id())
                ? Doubts.of(DoubtKind.UNANNOUNCED, "its label could not be read, so nobody knows which panel it is")
                : null;
    }

    /** The first panel of an id keeps its samples as they are, so that its neighbours stay held without a break. */
    private static List<Sample> withTimeInId(List<Sample> samples) {
        return samples.stream()
                .map(sample -> Sample.newBuilder(sample)
                        .setId(Ids.join(
                                sample.getPanel(), sample.getProperty(), sample.getLine() + " " + sample.getMadeAt()))
                        .build())
                .toList();
    }
}
