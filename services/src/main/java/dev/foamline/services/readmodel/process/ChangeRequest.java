package dev.foamline.services.readmodel.process;

import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.ChartResult;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.PredictedValue;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what a request for "what changed?" is about: a panel, or a chart. */
public final class ChangeRequest {
    public static final List<String> KEYS = List.of("panel", "property", "chart");

    /** The answer, and the signals that were read for it. */
    public record Answer(ProcessChanges changes, ModelSeries series, IndexedSignals signals) {}

    private ChangeRequest() {}

    /** Throws {@link BadInputException} if it names neither, or something that no line's signals bear on. */
    public static Answer answer(ResultIndex index, PlantHistory plant, Setting given) {
        if (given.get("chart").isPresent() == given.get("panel").isPresent()) {
            throw new BadInputException("name either a panel or a chart");
        }
        return given.get("chart")
                .map(chart -> ofChart(index, plant, chart))
                .orElseGet(() -> ofPanel(index, plant, given));
    }

    private static Answer ofChart(ResultIndex index, PlantHistory plant, Setting id) {
        ChartResult chart =
                index.get(IndexedTopic.CHARTS, id.text()).orElseThrow(() -> id.problem("there is no such chart"));
        ModelSeries series = series(index, id, chart.getLine(), chart.getProduct(), chart.getProperty());
        IndexedSignals signals = new IndexedSignals(index, plant, series.line());
        return new Answer(
                ProcessChanges.ofChart(index, signals, series, chart)
                        .orElseThrow(() -> id.problem("it shows no signal")),
                series,
                signals);
    }

    /** With no property, it takes one that the panel has failed, or is predicted to fail, or else its first limit's. */
    private static Answer ofPanel(ResultIndex index, PlantHistory plant, Setting given) {
        Setting id = given.require("panel");
        Verdict panel =
                index.get(IndexedTopic.VERDICTS, id.text()).orElseThrow(() -> id.problem("there is no such panel"));
        String property = Stream.of(
                        given.get("property").map(name -> Property.idOf(name.text())).stream(),
                        panel.getChecks().stream()
                                .filter(check -> check.getOutcome() == Outcome.FAIL)
                                .map(check -> check.getLimit().getProperty()),
                        index
                                .get(
                                        IndexedTopic.PREDICTED_FAILURES,
                                        Ids.join(panel.getPanel(), String.valueOf(panel.getLine())))
                                .stream()
                                .flatMap(prediction -> prediction.getValues().stream())
                                .map(PredictedValue::getProperty),
                        panel.getChecks().stream().map(check -> check.getLimit().getProperty()))
                .flatMap(Function.identity())
                .findFirst()
                .orElseThrow(() -> id.problem("it has no limit, so name a property"));
        ModelSeries series = series(index, id, panel.getLine(), panel.getProduct(), property);
        IndexedSignals signals = new IndexedSignals(index, plant, series.line());
        return new Answer(ProcessChanges.ofPanel(index, signals, series, panel.getMadeAt()), series, signals);
    }

    private static ModelSeries series(
            ResultIndex index, Setting id, @Nullable String line, @Nullable String product, String property) {
        if (line == null || product == null || !IndexedSignals.lines(index).contains(line)) {
            throw id.problem("it is not of a product on a line that sends signals");
        }
        return new ModelSeries(line, product, property);
    }
}
