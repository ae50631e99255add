package dev.foamline.topologies.streams.verdicts;

import dev.foamline.schemas.Prediction;
import dev.foamline.schemas.stages.PanelUpdate;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.topologies.rules.store.RecordSizes;
import dev.foamline.topologies.streams.support.EventHandler;
import java.time.Instant;
import java.util.List;
import java.util.function.BiConsumer;

/** Predicted failures come back to the verdict stage through their topic, to hold their panels. */
final class PredictedFailureHandler implements EventHandler<Prediction, PanelUpdate> {
    private static final int MAX_KIB = 500;

    @Override
    public void handle(String key, Prediction prediction, BiConsumer<String, PanelUpdate> out) {
        if (!Ids.join(Ids.check("panel", prediction.getPanel()), Ids.check("line", prediction.getLine()))
                .equals(key)) {
            throw new IllegalArgumentException("a prediction's key must be its panel and its line");
        }
        RecordSizes.check("prediction", prediction, MAX_KIB);
        out.accept(
                prediction.getPanel(),
                PanelUpdate.newBuilder().setPredictedFailure(prediction).build());
    }

    @Override
    public void removed(String key, BiConsumer<String, PanelUpdate> out) {
        List<String> parts = Ids.split(key);
        handle(
                key,
                new Prediction(parts.get(0), parts.get(parts.size() - 1), "", Instant.EPOCH, List.of(), false),
                out);
    }
}
