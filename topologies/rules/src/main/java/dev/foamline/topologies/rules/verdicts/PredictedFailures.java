package dev.foamline.topologies.rules.verdicts;

import dev.foamline.schemas.Doubt;
import dev.foamline.schemas.DoubtKind;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.PanelProduced;
import dev.foamline.schemas.PredictedValue;
import dev.foamline.schemas.Prediction;
import dev.foamline.schemas.stages.PanelUpdate;
import dev.foamline.schemas.trust.Doubts;
import dev.foamline.topologies.rules.store.SortedStore;
import dev.foamline.topologies.rules.store.StoreKeys;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What a panel is predicted to fail on. A prediction can hold a panel, and never releases one. */
final class PredictedFailures {
    private PredictedFailures() {}

    /** Files a prediction among the facts of its panel. One with no values takes the last away. */
    static void addTo(SortedStore<PanelUpdate> facts, Prediction prediction) {
        facts.put(
                StoreKeys.path(prediction.getPanel(), "predicted", prediction.getLine()),
                prediction.getValues().isEmpty()
                        ? null
                        : PanelUpdate.newBuilder()
                                .setPredictedFailure(prediction)
                                .build());
    }

    /** One for each limit that holds such panels, unless the panel's own test has decided that limit. */
    static List<Doubt> doubts(VerdictEvaluator evaluated, List<PanelUpdate> facts) {
        PanelProduced made = evaluated.panel().produced();
        List<Doubt> doubts = new ArrayList<>();
        for (PanelUpdate fact : facts) {
            Prediction prediction = fact.getPredictedFailure();
            if (prediction != null && made != null && prediction.getLine().equals(made.getLine())) {
                prediction.getValues().forEach(value -> doubt(evaluated, value).ifPresent(doubts::add));
            }
        }
        return doubts;
    }

    /** The reason has no number, so that a revised prediction adds nothing to the panel's history. */
    private static Optional<Doubt> doubt(VerdictEvaluator evaluated, PredictedValue value) {
        return evaluated.checks().stream()
                .filter(check -> check.getLimit().getProperty().equals(value.getProperty())
                        && check.getLimit().getHoldPredicted()
                        && check.getOutcome() != Outcome.PASS
                        && check.getOutcome() != Outcome.FAIL)
                .findFirst()
                .map(check -> Doubts.of(
                        DoubtKind.PREDICTED_TO_FAIL,
                        "its line's signals predict that it fails on "
                                + LimitRules.property(check.getLimit()).label()))
                .map(doubt -> evaluated.panel().accepted().mark(doubt, value.getProperty(), null));
    }
}
