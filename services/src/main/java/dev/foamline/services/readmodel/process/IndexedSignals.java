package dev.foamline.services.readmodel.process;

import dev.foamline.physics.process.MinuteCache;
import dev.foamline.physics.process.Minutes;
import dev.foamline.physics.process.SignalHistory;
import dev.foamline.physics.process.SignalProfile;
import dev.foamline.physics.process.SignalTiming;
import dev.foamline.physics.units.Dimension;
import dev.foamline.schemas.LineSignals;
import dev.foamline.schemas.MaterialLot;
import dev.foamline.schemas.SignalMean;
import dev.foamline.schemas.SignalSettings;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One line's signals and material lots, as the index has them. It reads each stretch once, so make one for each piece of work. */
public final class IndexedSignals {
    private static final int SECONDS_PER_MINUTE = 60;

    /** Enough for all the samples of one model, on a line that is sampled every two hours. */
    private static final int MINUTES_CACHED = 60_000;

    private final ResultIndex index;
    private final String line;
    private final MinuteCache history = new MinuteCache(new Source(), MINUTES_CACHED);
    private final SignalTiming timing;
    private final Map<String, String> units = new HashMap<>();

    public IndexedSignals(ResultIndex index, PlantHistory plant, String line) {
        this.index = index;
        this.line = line;
        this.timing =
                plant.signalsOf(line).map(this::timing).orElse(SignalTiming.searched(SignalTiming.DEFAULT_MAX_LAG));
    }

    /** The lines that have sent any signal or lot. */
    public static List<String> lines(ResultIndex index) {
        return Stream.of(IndexedTopic.PROCESS_MINUTES, IndexedTopic.MATERIAL_LOTS)
                .flatMap(view -> index.values(view, IndexField.LINE).stream())
                .distinct()
                .sorted()
                .toList();
    }

    public String line() {
        return line;
    }

    public SignalHistory history() {
        return history;
    }

    /** As the plant's settings state it. */
    public SignalTiming timing() {
        return timing;
    }

    /** Of a signal that has been read through {@link #history}. */
    public @Nullable String unit(String signal) {
        return units.get(signal);
    }

    private SignalTiming timing(LineSignals stated) {
        Map<String, Integer> lags = new HashMap<>();
        Map<String, Double> distances = new HashMap<>();
        double metresPerMinute = stated.getSpeed() == null ? 1 : metresPerMinute(stated.getSpeed());
        for (SignalSettings signal : stated.getSignals()) {
            Optional.ofNullable(signal.getLag()).ifPresent(lag -> lags.put(signal.getId(), minutes(lag)));
            Optional.ofNullable(signal.getDistance())
                    .ifPresent(metres -> distances.put(signal.getId(), metres / metresPerMinute));
        }
        return new SignalTiming(
                Optional.ofNullable(stated.getMaxLag())
                        .map(IndexedSignals::minutes)
                        .orElse(SignalTiming.DEFAULT_MAX_LAG),
                lags,
                distances,
                stated.getSpeed());
    }

    /** A speed with no unit, or with one that is not known, is taken to be in m/min. */
    private double metresPerMinute(String speed) {
        return index
                .items(
                        IndexedTopic.PROCESS_MINUTES,
                        IndexQuery.ALL.where(IndexField.LINE, line).limit(SignalProfile.MAX_INTERVAL))
                .stream()
                .flatMap(minute -> minute.getSignals().stream())
                .filter(signal -> signal.getName().equals(speed))
                .findFirst()
                .map(SignalMean::getUnit)
                .flatMap(Dimension.SPEED::findUnit)
                .map(unit -> SECONDS_PER_MINUTE * unit.factor())
                .orElse(1.0);
    }

    private static int minutes(double seconds) {
        return (int) Math.round(seconds / SECONDS_PER_MINUTE);
    }

    /** A lot that was last looked up, and the minutes in which it was in use. Null stands for the time before the first. */
    private record LotPeriod(@Nullable String lot, long first, long until) {}

    private final class Source implements MinuteCache.Source {
        private final Map<String, LotPeriod> lots = new HashMap<>();
        private @Nullable List<String> materials;

        @Override
        public void read(long first, long last, MinuteCache.Visitor visitor) {
            index.stream(
                            IndexedTopic.PROCESS_MINUTES,
                            onLine().from(Minutes.end(first)).until(Minutes.end(last + 1)))
                    .forEach(minute -> minute.getSignals().forEach(signal -> {
                        visitor.mean(
                                Minutes.overAt(minute.getUntil().toEpochMilli()), signal.getName(), signal.getMean());
                        Optional.ofNullable(signal.getUnit())
                                .ifPresent(unit -> units.putIfAbsent(signal.getName(), unit));
                    }));
        }

        @Override
        public Collection<String> materials() {
            if (materials == null) {
                materials = index.groups(IndexedTopic.MATERIAL_LOTS, onLine()).stream()
                        .map(group -> group.get(IndexField.KIND))
                        .distinct()
                        .sorted()
                        .toList();
            }
            return materials;
        }

        @Override
        public @Nullable String lot(String material, long minute) {
            LotPeriod known = lots.get(material);
            if (known == null || minute < known.first || minute >= known.until) {
                IndexQuery starts = onLine().where(IndexField.KIND, material);
                Optional<MaterialLot> begun =
                        index.first(IndexedTopic.MATERIAL_LOTS, starts.until(Minutes.end(minute + 1)));
                known = new LotPeriod(
                        begun.map(MaterialLot::getLot).orElse(null),
                        begun.map(Source::minuteOf).orElse(Long.MIN_VALUE),
                        index.first(
                                        IndexedTopic.MATERIAL_LOTS,
                                        starts.from(Minutes.end(minute + 1)).oldestFirst())
                                .map(Source::minuteOf)
                                .orElse(Long.MAX_VALUE));
                lots.put(material, known);
            }
            return known.lot;
        }

        private static long minuteOf(MaterialLot start) {
            return Minutes.overAt(start.getFrom().toEpochMilli());
        }

        private IndexQuery onLine() {
            return IndexQuery.ALL.where(IndexField.LINE, line);
        }
    }
}
