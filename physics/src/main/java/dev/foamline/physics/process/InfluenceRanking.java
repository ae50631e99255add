package dev.foamline.physics.process;

import dev.foamline.physics.fitting.Candidate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Shares a model's terms out among its signals. Both signals of a ratio get all of its effect, because either can cause it. */
final class InfluenceRanking {
    private InfluenceRanking() {}

    /** {@code values} has each term's value at each sample. */
    static List<Influence> of(List<Term> terms, List<double[]> values, Drift drift, TrainingSet set) {
        Stream<Influence> signals = terms.stream()
                .flatMap(term -> term.feature().signals().stream())
                .distinct()
                .map(signal -> ofSignal(signal, terms, values, set));
        Stream<Influence> lots = drift.lots().stream()
                .map(lot -> new Influence(
                        lot.material(),
                        set.statedLag(lot.material()) + lot.lag(),
                        lot.deviation(),
                        List.of(),
                        false,
                        true));
        return Stream.concat(signals, lots)
                .sorted(Comparator.comparingDouble(each -> -Math.abs(each.effect())))
                .toList();
    }

    private static Influence ofSignal(String signal, List<Term> terms, List<double[]> values, TrainingSet set) {
        double[] part = new double[set.size()];
        double slope = 0;
        List<Term> own = new ArrayList<>();
        for (int k = 0; k < terms.size(); k++) {
            Term term = terms.get(k);
            double[] value = values.get(k);
            if (term.feature().signals().contains(signal)) {
                own.add(term);
                Arrays.setAll(part, i -> part[i] + term.coefficient() * value[i]);
                double direction =
                        term.feature().squared() ? 0 : term.feature().signal().equals(signal) ? 1 : -1;
                slope += direction * term.coefficient() * term.deviation();
            }
        }
        Term strongest = Collections.max(
                own, Comparator.comparingDouble(term -> Math.abs(term.coefficient()) * term.deviation()));
        return new Influence(
                signal,
                set.statedLag(signal)
                        + peakLag(own.stream()
                                .filter(term -> term.feature().equals(strongest.feature()))
                                .toList()),
                Math.copySign(ValueSummary.of(part).deviation(), slope == 0 ? strongest.coefficient() : slope),
                strongest.feature().divisor() == null
                        ? List.of()
                        : strongest.feature().signals(),
                own.stream().anyMatch(term -> term.feature().squared()),
                false);
    }

    /** Where the terms of one feature together act most. Two wide ones may all but cancel, so neither's own lag would do. */
    private static double peakLag(List<Term> terms) {
        double[] response = new double[SignalTiming.MAX_LAG + LagWindow.MAX_WIDTH];
        for (Term term : terms) {
            for (Candidate<LagWindow> window : term.windows()) {
                for (int lag = window.model().lag(); lag < window.model().end(); lag++) {
                    response[lag] += term.coefficient()
                            * window.weight()
                            / window.model().width();
                }
            }
        }
        double peak = DoubleStream.of(response)
                .boxed()
                .max(Comparator.comparingDouble(Math::abs))
                .orElseThrow();
        int[] near = IntStream.range(0, response.length)
                .filter(lag -> response[lag] / peak >= 0.5)
                .toArray();
        return near.length == 0
                ? 0
                : IntStream.of(near).mapToDouble(lag -> lag * response[lag]).sum()
                        / IntStream.of(near).mapToDouble(lag -> response[lag]).sum();
    }
}
