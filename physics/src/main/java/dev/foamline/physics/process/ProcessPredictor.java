package dev.foamline.physics.process;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.physics.fitting.Interval;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Applies one model to panels. It remembers what it has read of each sample's signals, so make a new one when those change.
 * It is not safe for several threads.
 */
public final class ProcessPredictor {
    /** At most so many samples correct a prediction, which are the latest to be known. */
    public static final int MAX_SAMPLES = 80;

    /** A sample corrects no panel that is made more than so many minutes after it was known, which is 30 days. */
    public static final int MAX_SAMPLE_AGE = 30 * 24 * 60;

    private final ProcessModel model;
    private final SignalHistory history;
    private final double widening;
    private final Map<ProcessSample, SampleCorrection.Residual> residuals = new HashMap<>();
    private List<ProcessSample> correctedBy = List.of();
    private SampleCorrection correction;

    /** The history must be that of the model's line. */
    public ProcessPredictor(ProcessModel model, SignalHistory history) {
        this.model = model;
        this.history = history;
        this.widening = model.record().widening();
        this.correction = new SampleCorrection(model.regression(), List.of());
    }

    /**
     * Predicts one panel. It gives no interval unless the model is {@link ProcessModel.Status#PROVEN}.
     *
     * @param made the latest minute that was over when the panel was made
     * @param samples of the same line, product and property, in their natural order; those that were not yet known are ignored
     */
    public Forecast predict(long made, List<ProcessSample> samples) {
        if (model.status() != ProcessModel.Status.PROVEN) {
            return new Forecast(null, List.of());
        }
        SampleCorrection.Panel panel = panel(made);
        List<SignalWarning> warnings = List.copyOf(panel.terms().warnings);
        if (panel.terms().isBlind()) {
            return new Forecast(null, warnings);
        }
        correctBy(samples.subList(countKnown(samples, made - MAX_SAMPLE_AGE), countKnown(samples, made)));
        Interval own = correction.apply(panel);
        Interval widened = Interval.normal(own.value(), own.deviation() * Math.max(widening, correction.surprise));
        return new Forecast(Double.isFinite(widened.deviation()) ? widened : null, warnings);
    }

    /** What the model would say with these samples, whatever its status, and with no widening. */
    Optional<Interval> tryOn(long made, List<ProcessSample> known) {
        correctBy(known);
        return Optional.of(panel(made))
                .filter(panel -> !panel.terms().isBlind())
                .map(correction::apply)
                .filter(interval -> interval.deviation() > 0 && Double.isFinite(interval.deviation()));
    }

    private void correctBy(List<ProcessSample> known) {
        List<ProcessSample> latest = known.subList(Math.max(0, known.size() - MAX_SAMPLES), known.size());
        if (!latest.equals(correctedBy)) {
            correctedBy = List.copyOf(latest);
            residuals.keySet().retainAll(new HashSet<>(correctedBy));
            correction = new SampleCorrection(
                    model.regression(),
                    latest.stream()
                            .sorted(Comparator.comparingLong(ProcessSample::made))
                            .map(sample -> residuals.computeIfAbsent(sample, this::residual))
                            .filter(residual -> !residual.panel().terms().isBlind()
                                    && Double.isFinite(residual.value() * residual.value()
                                            + residual.panel().terms().variance()))
                            .toList());
        }
    }

    private SampleCorrection.Residual residual(ProcessSample sample) {
        SampleCorrection.Panel panel = panel(sample.made());
        return new SampleCorrection.Residual(panel, sample.value() - panel.terms().value);
    }

    private SampleCorrection.Panel panel(long made) {
        Regression regression = model.regression();
        PanelSignals signals = new PanelSignals(history, regression.timing(), made);
        return new SampleCorrection.Panel(
                made,
                new PanelTerms(regression, signals),
                regression.drift().lots().stream()
                        .map(lot -> requireNonNullElse(signals.lot(lot.material(), lot.lag()), ""))
                        .toList());
    }

    private static int countKnown(List<ProcessSample> samples, long minute) {
        int low = 0;
        for (int high = samples.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (samples.get(middle).known() <= minute) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
