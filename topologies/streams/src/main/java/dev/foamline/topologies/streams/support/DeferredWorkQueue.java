package dev.foamline.topologies.streams.support;

import static java.util.Objects.requireNonNull;

import dev.foamline.topologies.rules.store.DeferredWork;
import dev.foamline.topologies.rules.store.SortedStore;
import dev.foamline.topologies.rules.store.StoreKeys;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.ToIntBiFunction;
import org.apache.kafka.common.MetricName;
import org.apache.kafka.common.metrics.Sensor;
import org.apache.kafka.common.metrics.stats.Value;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Pending work, done in steps between records. Asking twice for the same work does it once, and no transaction has to
 * hold a long job. It gives way to a backlog of input, which may well ask for the same work again. The clock only paces it: what
 * comes out in the end is the same.
 */
public final class DeferredWorkQueue implements DeferredWork {
    /** The metric that holds when a task's queue was last empty, in epoch milliseconds, or 0 if it is empty now. */
    public static final String PENDING_SINCE_METRIC = "deferred-work-pending-since";

    public static final String TASK_TAG = "task-id";

    /** Begins each key. Stores hold it, so it must not change. */
    private static final String OWNER = "chore";

    private static final Duration STEP_INTERVAL = Duration.ofMillis(20);

    /** Reads or writes of a store in one turn. */
    private static final int OPERATIONS_PER_STEP = 1000;

    /** The same while input is waiting, which may well undo the work. */
    private static final int OPERATIONS_WHILE_BUSY = 200;

    /** Beyond this many, input waits for the deferred work. */
    private static final int MAX_PENDING = 5000;

    /** The work still gets a turn this often during a backlog, unless that would take more than its share of the time. */
    private static final long MAX_YIELD_MILLIS = 1000;

    private static final int YIELD_PER_TURN_RATIO = 20;
    private static final long MAX_TURN_MILLIS = 500;
    private static final long UNKNOWN = -1;

    private final ProcessingContext context;
    private final BooleanSupplier mayWork;
    private final AdaptiveCommitter committer;
    private final SortedStore<String> store;
    private final ToIntBiFunction<String, String> worker;
    private final Map<String, String> pending = new LinkedHashMap<>();

    /** The pending work that is a range, by its first key. No two overlap. */
    private final NavigableMap<String, String> ranges = new TreeMap<>();

    private @Nullable Cancellable timer;
    private final Sensor pendingSince;
    private long waitingSince;

    /** From the start of the last turn until the timer next came. */
    private long turnMillis;

    private final InputBurst burst = new InputBurst();

    /** {@code worker} gets the name of a piece of work and the end of its range, if any. It says how many entries it handled. It may add what is left. */
    public DeferredWorkQueue(ProcessingContext context, String storeName, ToIntBiFunction<String, String> worker) {
        this(context, storeName, StreamsStore.of(context, storeName), () -> true, worker);
    }

    /**
     * For a store that its processor has opened in another way, or work that can wait.
     *
     * @param mayWork says whether a turn may be taken
     */
    public DeferredWorkQueue(
            ProcessingContext context,
            String storeName,
            SortedStore<String> store,
            BooleanSupplier mayWork,
            ToIntBiFunction<String, String> worker) {
        this.context = context;
        this.mayWork = mayWork;
        this.committer = new AdaptiveCommitter(context);
        this.store = store;
        this.worker = worker;
        this.pendingSince = context.metrics()
                .addSensor(PENDING_SINCE_METRIC + "." + context.taskId() + "." + storeName, Sensor.RecordingLevel.INFO);
        pendingSince.add(
                new MetricName(
                        PENDING_SINCE_METRIC,
                        "foamline",
                        "When deferred work began to wait",
                        Map.of(TASK_TAG, context.taskId().toString(), "store", storeName)),
                new Value());
        pendingSince.record(0);
        store.first(StoreKeys.of(OWNER, ""), StoreKeys.end(OWNER), Integer.MAX_VALUE)
                .forEach(work -> remember(work.key().substring(OWNER.length() + 1), work.value()));
        updateTimer();
    }

    /** Whether a store, as another thread sees it, holds work that is not done. */
    public static boolean hasPendingWork(ReadOnlyKeyValueStore<String, String> store) {
        try (KeyValueIterator<String, String> entries = store.range(StoreKeys.of(OWNER, ""), StoreKeys.end(OWNER))) {
            return entries.hasNext();
        }
    }

    @Override
    public void add(String name) {
        if (!pending.containsKey(name)) {
            put(name, "");
        }
    }

    /** For work that has been done some other way. */
    public void drop(String name) {
        if (pending.containsKey(name)) {
            remove(name);
        }
    }

    /** The range takes in those that it overlaps, so that a backlog of changes makes one pass. */
    @Override
    public void addRange(String from, String until) {
        Map.Entry<String, String> earlier = ranges.floorEntry(from);
        if (earlier != null && earlier.getValue().compareTo(until) >= 0) {
            return;
        }
        String first = from;
        String last = until;
        for (Map.Entry<String, String> other = ranges.floorEntry(until);
                other != null && other.getValue().compareTo(from) >= 0;
                other = ranges.floorEntry(until)) {
            first = Collections.min(List.of(first, other.getKey()));
            last = Collections.max(List.of(last, remove(other.getKey())));
        }
        put(first, last);
    }

    @Override
    public boolean isInBurst() {
        return burst.isOn(context.currentSystemTimeMs());
    }

    /** Call after each record. */
    public void workIfFull() {
        burst.count(context.currentSystemTimeMs());
        if (pending.size() > MAX_PENDING) {
            runOneStep(OPERATIONS_PER_STEP);
        }
    }

    /** Streams commits after every punctuation, so the timer runs only while work is pending. */
    private void updateTimer() {
        if (pending.isEmpty() && timer != null) {
            timer.cancel();
            timer = null;
            pendingSince.record(0);
        } else if (!pending.isEmpty() && timer == null) {
            pendingSince.record((double) context.currentSystemTimeMs());
            waitingSince = context.currentSystemTimeMs();
            turnMillis = 0;
            timer = context.schedule(STEP_INTERVAL, PunctuationType.WALL_CLOCK_TIME, this::takeTurn);
        }
    }

    private void takeTurn(long now) {
        if (turnMillis == UNKNOWN) {
            turnMillis = Math.min(MAX_TURN_MILLIS, now - waitingSince);
        }
        if (!pending.isEmpty() && !givesWay(now) && mayWork.getAsBoolean()) {
            runOneStep(isBusy(now) ? OPERATIONS_WHILE_BUSY : OPERATIONS_PER_STEP);
            turnMillis = UNKNOWN;
            waitingSince = now;
            committer.afterDeferredWork(!pending.isEmpty());
        }
        updateTimer();
    }

    private boolean givesWay(long now) {
        return isBusy(now)
                && Math.abs(now - waitingSince) < Math.max(MAX_YIELD_MILLIS, YIELD_PER_TURN_RATIO * turnMillis);
    }

    private boolean isBusy(long now) {
        return burst.isOn(now) || StreamThreadLoad.current().isAnyThreadBehind(now);
    }

    private void runOneStep(int operations) {
        for (int done = 0; done < operations && !pending.isEmpty(); ) {
            String name = pending.keySet().iterator().next();
            done += 1 + worker.applyAsInt(name, forget(name));
            // Only now, so that the store never shows a job as done while it is half way.
            if (!pending.containsKey(name)) {
                store.put(StoreKeys.of(OWNER, name), null);
            }
        }
    }

    private void put(String name, String extent) {
        remember(name, extent);
        store.put(StoreKeys.of(OWNER, name), extent);
        updateTimer();
    }

    private String remove(String name) {
        store.put(StoreKeys.of(OWNER, name), null);
        return forget(name);
    }

    private void remember(String name, String extent) {
        pending.put(name, extent);
        if (!extent.isEmpty()) {
            ranges.put(name, extent);
        }
    }

    private String forget(String name) {
        ranges.remove(name);
        return requireNonNull(pending.remove(name));
    }
}
