package dev.foamline.physics.process;

import dev.foamline.physics.fitting.Statistics;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the signals and the lots in which some panels differ from good ones that were made before them. */
public final class ChangeRanking {
    /** A signal is averaged over so many minutes, so that one noisy reading is no change. */
    private static final int WIDTH = 5;

    /** Of many signals, a few differ by less than this many standard deviations by chance. */
    private static final double MIN_DEVIATIONS = 2.5;

    /** A new lot ranks as a signal that differs by so many. */
    private static final double NEW_LOT_DEVIATIONS = 3;

    /** What the model knows to go with the property ranks as if it differed this many times as much. */
    private static final double KNOWN_INFLUENCE_WEIGHT = 2;

    /** A signal that never moved is taken to have had this standard deviation, as a share of its value. */
    private static final double MIN_RELATIVE_DEVIATION = 1e-3;

    /** A normal distribution's standard deviation over its median absolute deviation. */
    private static final double NORMAL_SPREAD = 1.4826;

    /** One way in which the panels differ. */
    public sealed interface Change {
        /** Returns how far up it is listed. */
        double rank();
    }

    /**
     * A signal, or the ratio of two, that was unusual.
     *
     * @param signals one, or two with the divisor last
     * @param lag how long before the saw it was compared, in minutes after any stated lag
     * @param usual its median for the good panels
     * @param now its median for the others
     * @param deviations how many standard deviations of the good panels lie between those; negative if it fell
     * @param known true if the model has found it to go with the property
     */
    public record SignalChange(
            List<String> signals, int lag, double usual, double now, double deviations, boolean known)
            implements Change {
        @Override
        public double rank() {
            return Math.abs(deviations) * (known ? KNOWN_INFLUENCE_WEIGHT : 1);
        }
    }

    /**
     * A lot that the last good panel did not have.
     *
     * @param before null if that one's is not known
     * @param known true if the model has found this material's lots to differ
     */
    public record LotChange(String material, @Nullable String before, String now, boolean known) implements Change {
        @Override
        public double rank() {
            return NEW_LOT_DEVIATIONS * (known ? KNOWN_INFLUENCE_WEIGHT : 1);
        }
    }

    private final SignalTiming timing;
    private final List<Influence> influences;
    private final List<PanelSignals> changed;
    private final List<PanelSignals> good;

    private ChangeRanking(
            SignalHistory history,
            SignalTiming timing,
            List<Influence> influences,
            List<Long> changed,
            List<Long> good) {
        this.timing = timing;
        this.influences = influences;
        this.changed = changed.stream()
                .map(minute -> new PanelSignals(history, timing, minute))
                .toList();
        this.good = good.stream()
                .map(minute -> new PanelSignals(history, timing, minute))
                .toList();
    }

    /**
     * Returns the changes, greatest first. Panels are given by the latest minute that was over when they were made, oldest first.
     *
     * @param influences those of the line's model, which gives their lags and ratios; empty if it has none
     * @param changed at least one
     * @param good at least one
     */
    public static List<Change> of(
            SignalHistory history,
            SignalTiming timing,
            List<Influence> influences,
            List<Long> changed,
            List<Long> good) {
        ChangeRanking ranking = new ChangeRanking(history, timing, influences, changed, good);
        long newest = changed.get(changed.size() - 1);
        Stream<List<String>> compared = Stream.concat(
                influences.stream()
                        .map(Influence::ratio)
                        .filter(ratio -> !ratio.isEmpty())
                        .distinct(),
                history.signals(newest - SignalProfile.MAX_INTERVAL, newest).stream()
                        .map(List::of));
        return Stream.<Change>concat(
                        compared.flatMap(signals -> ranking.ofSignals(signals).stream()),
                        history.materials(newest).stream().flatMap(material -> ranking.ofLots(material).stream()))
                .sorted(Comparator.comparingDouble(change -> -change.rank()))
                .toList();
    }

    /** Where nobody knows its lag, a signal is compared at the lag at which it differs most. */
    private Optional<SignalChange> ofSignals(List<String> signals) {
        Optional<Influence> influence = influence(signals.get(0));
        boolean stated = timing.isStated(signals.get(0));
        int fitted = influence
                .map(known -> Math.max(0, (int) Math.round(known.lag()) - WIDTH / 2))
                .orElse(0);
        IntStream lags = stated
                ? IntStream.of(0)
                : influence.isPresent()
                        ? IntStream.of(fitted)
                        : IntStream.iterate(0, lag -> lag <= timing.maxLag(), lag -> lag + WIDTH);
        int span = Math.max(timing.maxLag(), fitted) + WIDTH;
        List<double[]> before =
                good.stream().map(panel -> trace(panel, signals, span)).toList();
        List<double[]> after =
                changed.stream().map(panel -> trace(panel, signals, span)).toList();
        return lags.mapToObj(lag -> compare(signals, lag, means(before, lag), means(after, lag), influence.isPresent()))
                .flatMap(Optional::stream)
                .max(Comparator.comparingDouble(SignalChange::rank))
                .filter(change -> Math.abs(change.deviations) >= MIN_DEVIATIONS);
    }

    private static Optional<SignalChange> compare(
            List<String> signals, int lag, double[] before, double[] after, boolean known) {
        if (before.length == 0 || after.length == 0) {
            return Optional.empty();
        }
        double usual = Statistics.median(before);
        double now = Statistics.median(after);
        // Robust, because the good period may have had short faults of its own. A signal that only steps has no median
        // deviation.
        double spread = NORMAL_SPREAD
                * Statistics.median(DoubleStream.of(before)
                        .map(value -> Math.abs(value - usual))
                        .toArray());
        double deviation = Math.max(
                Math.max(spread, ValueSummary.of(before).deviation() / 2),
                MIN_RELATIVE_DEVIATION * Math.max(Math.abs(usual), Math.abs(now)));
        return Optional.of(
                new SignalChange(signals, lag, usual, now, deviation == 0 ? 0 : (now - usual) / deviation, known));
    }

    private Optional<LotChange> ofLots(String material) {
        Optional<Influence> influence = influence(material);
        int lag = timing.isStated(material)
                ? 0
                : influence.map(known -> (int) Math.round(known.lag())).orElse(0);
        String before = good.get(good.size() - 1).lot(material, lag);
        return Optional.ofNullable(changed.get(changed.size() - 1).lot(material, lag))
                .filter(now -> !now.equals(before))
                .map(now -> new LotChange(material, before, now, influence.isPresent()));
    }

    private Optional<Influence> influence(String signal) {
        return influences.stream().filter(each -> each.signal().equals(signal)).findFirst();
    }

    /** A signal that is read rarely keeps its value in between. */
    private static double[] trace(PanelSignals panel, List<String> signals, int span) {
        List<double[]> each = signals.stream()
                .map(signal -> new SignalTrace(panel, new SignalProfile(signal, WIDTH, 0, 0, 0, 0), span).values)
                .toList();
        return signals.size() == 1
                ? each.get(0)
                : IntStream.range(0, span)
                        .mapToDouble(age -> each.get(0)[age] / each.get(1)[age])
                        .toArray();
    }

    private static double[] means(List<double[]> traces, int lag) {
        return traces.stream()
                .mapToDouble(trace -> ValueSummary.of(Arrays.copyOfRange(trace, lag, lag + WIDTH))
                        .mean())
                .filter(Double::isFinite)
                .toArray();
    }
}
