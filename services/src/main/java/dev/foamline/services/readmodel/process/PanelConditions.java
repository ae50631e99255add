package dev.foamline.services.readmodel.process;

import dev.foamline.physics.process.Minutes;
import dev.foamline.physics.process.PanelSignals;
import dev.foamline.schemas.LineSignals;
import dev.foamline.schemas.Prediction;
import dev.foamline.schemas.SignalSettings;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The conditions under which a panel was made.
 *
 * @param prediction null if no model was proven then
 */
public record PanelConditions(
        String panel,
        List<SignalCondition> signals,
        List<LotInUse> lots,
        @Nullable Prediction prediction) {
    /** A signal that is read rarely stands for so many minutes. */
    private static final int MAX_AGE = 15;

    private static final int SECONDS_PER_MINUTE = 60;

    /**
     * One signal as the panel met it, in its own unit.
     *
     * @param value null if it has no reading then
     * @param lag how long before the saw it was read, s: as stated, or else as the model found it, or else 0
     * @param outside true if it is outside the signal's limits
     */
    public record SignalCondition(
            String signal, @Nullable String unit, @Nullable Double value, int lag, boolean outside) {}

    /** The lot of one material. */
    public record LotInUse(String material, String lot) {}

    /** Empty if its line is not known, or sent nothing around that time. */
    public static Optional<PanelConditions> of(ResultIndex index, PlantHistory plant, Verdict panel) {
        String line = panel.getLine();
        if (line == null || !IndexedSignals.lines(index).contains(line)) {
            return Optional.empty();
        }
        IndexedSignals signals = new IndexedSignals(index, plant, line);
        long minute = Minutes.overAt(panel.getMadeAt().toEpochMilli());
        PanelSignals met = new PanelSignals(signals.history(), signals.timing(), minute);
        Map<String, Integer> fitted = fittedLags(index, panel);
        List<SignalSettings> stated =
                plant.signalsOf(line).map(LineSignals::getSignals).orElse(List.of());
        List<SignalCondition> readings = new ArrayList<>();
        for (String name : signals.history().signals(minute - signals.timing().maxLag() - MAX_AGE, minute)) {
            int lag = signals.timing().isStated(name) ? 0 : fitted.getOrDefault(name, 0);
            Double value = DoubleStream.of(met.means(name, lag + MAX_AGE))
                    .skip(lag)
                    .filter(Double::isFinite)
                    .boxed()
                    .findFirst()
                    .orElse(null);
            readings.add(new SignalCondition(
                    name,
                    signals.unit(name),
                    value == null ? null : Double.valueOf(Float.toString(value.floatValue())),
                    SECONDS_PER_MINUTE * (met.statedLag(name).orElse(0) + lag),
                    value != null
                            && stated.stream()
                                    .anyMatch(limits -> limits.getId().equals(name)
                                            && SignalLimits.side(limits, value.floatValue()) != 0)));
        }
        List<LotInUse> lots = signals.history().materials(minute).stream()
                .flatMap(material -> Stream.ofNullable(met.lot(material, 0)).map(lot -> new LotInUse(material, lot)))
                .toList();
        Prediction prediction = index.get(IndexedTopic.PREDICTIONS, Ids.join(panel.getPanel(), line))
                .orElse(null);
        return Optional.of(new PanelConditions(panel.getPanel(), readings, lots, prediction))
                .filter(any -> prediction != null
                        || !lots.isEmpty()
                        || readings.stream().anyMatch(reading -> reading.value != null));
    }

    /** In minutes, by signal, from the latest models of the panel's product. */
    private static Map<String, Integer> fittedLags(ResultIndex index, Verdict panel) {
        Map<String, Integer> lags = new HashMap<>();
        ModelSeries.all(index, panel.getLine()).stream()
                .filter(series -> series.product().equals(panel.getProduct()))
                .flatMap(series -> series.latestModel(index).stream())
                .flatMap(model -> model.getInfluences().stream())
                .forEach(influence -> lags.putIfAbsent(
                        influence.getSignal(), (int) Math.round(influence.getLag() / SECONDS_PER_MINUTE)));
        return lags;
    }
}
