package dev.foamline.topologies.rules.predictions;

import dev.foamline.physics.process.ProcessSample;
import dev.foamline.schemas.Check;
import dev.foamline.schemas.PanelProduced;
import dev.foamline.schemas.PredictedValue;
import dev.foamline.schemas.Prediction;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.stages.LimitBounds;
import dev.foamline.schemas.stages.LinePanel;
import dev.foamline.schemas.stages.LineSample;
import dev.foamline.schemas.stages.PanelState;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the prediction stage needs of a panel and of a sample, and what the verdict stage needs of a prediction. */
public final class LineInputs {
    private LineInputs() {}

    /** By line. It is empty unless a line announced the panel, and its product has had a proven model by then. */
    public static Map<String, LinePanel> ofPanel(PanelState state) {
        PanelProduced made = state.getProduced();
        Verdict verdict = state.getVerdict();
        if (!state.getModelled() || made == null || verdict == null) {
            return Map.of();
        }
        List<LimitBounds> limits = verdict.getChecks().stream()
                .map(Check::getLimit)
                .map(limit -> new LimitBounds(limit.getProperty(), limit.getMin(), limit.getMax()))
                .toList();
        return Map.of(
                made.getLine(),
                new LinePanel(verdict.getPanel(), made.getProduct(), made.getMadeAt(), limits, made.getSimulated()));
    }

    /** By line. It is empty unless the sample has a trusted value, and a line has said when its panel was made. */
    public static Map<String, LineSample> ofSample(Sample sample) {
        String line = sample.getLine();
        String product = sample.getProduct();
        Double value = sample.getValue();
        Instant knownAt = sample.getKnownAt();
        return line == null
                        || product == null
                        || value == null
                        || !Double.isFinite(value)
                        || knownAt == null
                        || !sample.getAnnounced()
                ? Map.of()
                : Map.of(
                        line,
                        new LineSample(
                                sample.getId(), product, sample.getProperty(), sample.getMadeAt(), knownAt, value));
    }

    /** As a model takes it. */
    public static Optional<ProcessSample> forModel(Sample sample) {
        return ofSample(sample).values().stream().findFirst().map(PropertyForecaster::toSample);
    }

    /** With only the values that fail. Null if none does. */
    public static @Nullable Prediction failures(@Nullable Prediction prediction) {
        List<PredictedValue> failing = prediction == null
                ? List.of()
                : prediction.getValues().stream()
                        .filter(PredictedValue::getFailing)
                        .toList();
        return failing.isEmpty()
                ? null
                : Prediction.newBuilder(prediction).setValues(failing).build();
    }
}
