package dev.foamline.topologies.rules.predictions;

import static java.util.Objects.requireNonNull;

import dev.foamline.physics.process.MinuteCache;
import dev.foamline.physics.process.Minutes;
import dev.foamline.physics.process.SignalHistory;
import dev.foamline.physics.process.SignalTiming;
import dev.foamline.schemas.LotReading;
import dev.foamline.schemas.MaterialLot;
import dev.foamline.schemas.stages.LineUpdate;
import dev.foamline.schemas.stages.MinuteSums;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.topologies.rules.store.SortedStore;
import dev.foamline.topologies.rules.store.StoreKeys;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** One line's minutes and material lots in the stores of a partition. */
final class LineHistory implements MinuteCache.Source {
    /** Enough for the longest reach of one panel. A sample's signals are read once, and then remembered by the predictor. */
    private static final int MINUTES_CACHED = SignalTiming.MAX_REACH + 256;

    private final String line;
    private final SortedStore<LineUpdate> facts;
    private final SortedStore<String> index;
    private final MinuteCache cache = new MinuteCache(this, MINUTES_CACHED);

    LineHistory(String line, SortedStore<LineUpdate> facts, SortedStore<String> index) {
        this.line = line;
        this.facts = facts;
        this.index = index;
    }

    SignalHistory signals() {
        return cache;
    }

    /** Returns the last minute that now reads differently, which is {@link Long#MAX_VALUE} for a lot that is still in use. */
    OptionalLong add(MinuteSums added, PredictionTracker.Listener listener) {
        long minute = Minutes.overAt(added.getUntil().toEpochMilli());
        MinuteSums before = Optional.ofNullable(facts.get(minuteKey(minute)))
                .map(LineUpdate::getMinute)
                .orElse(null);
        MinuteSums after = MinuteSummaries.join(before, added);
        if (after.equals(before)) {
            return OptionalLong.empty();
        }
        facts.put(minuteKey(minute), LineUpdate.newBuilder().setMinute(after).build());
        LongStream.Builder changed = LongStream.builder();
        if (!after.getSignals().equals(before == null ? List.of() : before.getSignals())) {
            after.getSignals().forEach(sum -> cache.changed(minute, sum.getName(), MinuteSummaries.mean(sum)));
            listener.minuteChanged(Ids.join(line, after.getUntil().toString()), MinuteSummaries.published(line, after));
            changed.add(minute);
        }
        after.getLots().forEach(lot -> putLot(lot, minute, listener).ifPresent(changed::add));
        return changed.build().max();
    }

    @Override
    public void read(long first, long last, MinuteCache.Visitor visitor) {
        facts.forEachBetween(minuteKey(first), minuteKey(last), stored -> {
            MinuteSums sums = requireNonNull(stored.getMinute());
            long minute = Minutes.overAt(sums.getUntil().toEpochMilli());
            sums.getSignals().forEach(sum -> visitor.mean(minute, sum.getName(), MinuteSummaries.mean(sum)));
        });
    }

    /** A model names the materials that it needs. */
    @Override
    public Collection<String> materials() {
        return List.of();
    }

    @Override
    public @Nullable String lot(String material, long minute) {
        return index.last(StoreKeys.of(lotsOf(material), ""), lotKey(material, minute), 1).stream()
                .map(SortedStore.Entry::value)
                .findFirst()
                .orElse(null);
    }

    /** Every minute that names a lot is kept, because an earlier one may come late and make it the start of a lot. */
    private OptionalLong putLot(LotReading reading, long minute, PredictionTracker.Listener listener) {
        String material = reading.getMaterial();
        String lot = reading.getLot();
        String old = index.get(lotKey(material, minute));
        if (lot.equals(old)) {
            return OptionalLong.empty();
        }
        String previous = lot(material, minute - 1);
        String was = old != null ? old : previous;
        index.put(lotKey(material, minute), lot);
        if (lot.equals(was)) {
            return OptionalLong.empty();
        }
        publishStart(material, minute, lot.equals(previous) ? null : lot, listener);
        for (SortedStore.Entry<String> next :
                index.first(lotKey(material, minute + 1), StoreKeys.end(lotsOf(material)), 1)) {
            long nextMinute = Minutes.overAt(
                    StoreKeys.timeAfter(lotsOf(material), next.key()).toEpochMilli());
            if (next.value().equals(lot) || next.value().equals(was)) {
                publishStart(material, nextMinute, next.value().equals(lot) ? null : next.value(), listener);
            }
            return OptionalLong.of(nextMinute);
        }
        return OptionalLong.of(Long.MAX_VALUE);
    }

    private void publishStart(String material, long minute, @Nullable String lot, PredictionTracker.Listener listener) {
        Instant from = Minutes.end(minute);
        listener.lotChanged(
                Ids.join(line, material, from.toString()),
                lot == null ? null : new MaterialLot(line, material, lot, from));
    }

    private String minuteKey(long minute) {
        return StoreKeys.of(StoreKeys.of("minute", line), Minutes.end(minute), "");
    }

    private String lotsOf(String material) {
        return StoreKeys.path("lot", line, material);
    }

    private String lotKey(String material, long minute) {
        return StoreKeys.of(lotsOf(material), Minutes.end(minute), "");
    }
}
