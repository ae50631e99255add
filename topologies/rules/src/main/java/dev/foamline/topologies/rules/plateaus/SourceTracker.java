package dev.foamline.topologies.rules.plateaus;

import static java.util.Objects.requireNonNull;

import dev.foamline.physics.steady.Block;
import dev.foamline.physics.steady.SetPoint;
import dev.foamline.physics.steady.SteadyStateDetector;
import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.ReadingBatch;
import dev.foamline.schemas.SetPointStart;
import dev.foamline.schemas.SetPointSummary;
import dev.foamline.schemas.SourceEnd;
import dev.foamline.schemas.SourceStart;
import dev.foamline.schemas.readings.BatchReader;
import dev.foamline.schemas.stages.InstrumentUpdate;
import dev.foamline.schemas.stages.Skipped;
import dev.foamline.schemas.stages.SourceState;
import dev.foamline.topologies.rules.rig.CalibrationRules;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Applies one event to what is known of its source. Repeats change nothing. */
public final class SourceTracker {
    static final int MAX_SET_POINTS = 10_000;
    private static final int MAX_SKIPS_REMEMBERED = 16;

    /** Seconds either side of the origin. Further than three centuries is no time at all. */
    private static final double MAX_SECONDS_FROM_ORIGIN = 1e10;

    private final String edition;
    private final SourceStart start;
    private final ChannelMap channels;
    private final SetPointSummarizer summaries;
    private final SteadyStateDetector detector;
    private final NavigableMap<Integer, SetPointSummary> changed = new TreeMap<>();
    private final List<Skipped> skipped;
    private final SettlingTrace trace;
    private @Nullable SetPointStart announced;
    private long next;
    private boolean ended;
    private int published;
    private boolean reanalysed;

    public SourceTracker(String id, SourceSnapshot snapshot, BiConsumer<Integer, Block> blocks) {
        SourceState state = snapshot.state();
        this.published = state.getPublished();
        this.reanalysed = state.getReanalysed();

        this.edition = state.getEdition();
        this.start = state.getStart();
        this.channels = new ChannelMap(start);
        this.summaries = new SetPointSummarizer(id, start, channels);
        this.skipped = new ArrayList<>(state.getSkipped());
        this.trace = new SettlingTrace(state.getSettling(), channels.signalRoles());
        this.announced = state.getSetPoint();
        this.next = state.getNext();
        this.ended = state.getEnded();
        this.detector = new SteadyStateDetector(snapshot.detector(), new SteadyStateDetector.Listener() {
            @Override
            public void left(SetPoint setPoint) {
                changed.put(setPoint.number(), summary(setPoint, false));
            }

            @Override
            public void block(int setPoint, Block block) {
                trace.add(setPoint, block);
                blocks.accept(setPoint, block);
            }
        });
    }

    /**
     * The source's state after the event.
     *
     * @param out gets each set point that changed or ceased to be, keyed by instrument
     * @param blocks gets each block with the number of its set point
     * @throws IllegalArgumentException with the reason, if the event cannot be used
     */
    public static SourceSnapshot advance(
            @Nullable SourceSnapshot before,
            InstrumentEvent event,
            BiConsumer<String, InstrumentUpdate> out,
            BiConsumer<Integer, Block> blocks) {
        SourceState known = before == null ? null : before.state();
        if (event.getReanalysis() != null) {
            SourceState after = ReanalysisRules.apply(known, event, out);
            return new SourceSnapshot(after, requireNonNull(before).detector());
        }
        SourceStart start = event.getStart();
        SourceSnapshot source = before;
        if (start != null && (known == null || !known.getEdition().equals(event.getEdition()))) {
            source = SourceEditions.open(known, event, start, out);
        } else if (start == null
                && event.getSetPoint() == null
                && event.getReadings() == null
                && event.getEnd() == null) {
            throw new IllegalArgumentException("the event is empty");
        }
        if (source == null || !source.state().getEdition().equals(event.getEdition())) {
            throw new IllegalArgumentException(
                    "no usable start came before this event, for source \"" + event.getSource() + "\" in this edition");
        }
        if (source.state().getReanalysed() && isRepeat(source, event)) {
            return source;
        }
        return new SourceTracker(event.getSource(), source, blocks).apply(event, out);
    }

    /** The roles of the heat signals, in the order in which blocks hold them. */
    public static List<String> signalRoles(SourceStart start) {
        return new ChannelMap(start).signalRoles();
    }

    /** The detector here still follows the source's own rule, so only a new event may replace a reanalysis. */
    private static boolean isRepeat(SourceSnapshot source, InstrumentEvent event) {
        SourceState state = source.state();
        SourceState after = new SourceTracker(event.getSource(), source, (setPoint, block) -> {})
                .apply(event, (instrument, update) -> {})
                .state();
        return after.getNext() == state.getNext()
                && after.getEnded() == state.getEnded()
                && Objects.equals(after.getSetPoint(), state.getSetPoint());
    }

    public long next() {
        return next;
    }

    public boolean hasEnded() {
        return ended;
    }

    /** Whether the event is just the next readings, as nearly all are. */
    public boolean isContinuedBy(InstrumentEvent event) {
        ReadingBatch batch = event.getReadings();
        return batch != null
                && batch.getFirst() == next
                && batch.getValues().hasRemaining()
                && !ended
                && !reanalysed
                && event.getEdition().equals(edition)
                && event.getStart() == null
                && event.getSetPoint() == null
                && event.getEnd() == null
                && event.getReanalysis() == null;
    }

    /** Adds the next readings. Returns whether the current set point may have changed, which {@link #publishCurrent} then tells. */
    public boolean addReadings(ReadingBatch batch, BiConsumer<String, InstrumentUpdate> out) {
        Object before = detector.edition();
        read(batch);
        publish(out);
        return hasVisibleChange() && !before.equals(detector.edition());
    }

    public void publishCurrent(BiConsumer<String, InstrumentUpdate> out) {
        current().filter(summary -> !reanalysed).ifPresent(summary -> send(summary, out));
    }

    public SourceSnapshot snapshot() {
        SourceState state = new SourceState(
                edition,
                start,
                announced,
                next,
                ended,
                List.copyOf(skipped),
                published,
                SourceSnapshot.NO_DETECTOR,
                trace.state(),
                reanalysed);
        return new SourceSnapshot(state, detector.state());
    }

    private SourceSnapshot apply(InstrumentEvent event, BiConsumer<String, InstrumentUpdate> out) {
        List<Object> before = List.of(detector.edition(), ended);
        Optional.ofNullable(event.getSetPoint()).ifPresent(this::startSetPoint);
        Optional.ofNullable(event.getReadings()).ifPresent(this::read);
        SourceEnd end = event.getEnd();
        ended |= end != null && end.getReadings() >= next;
        reanalysed = false;
        publish(out);
        if (!before.equals(List.of(detector.edition(), ended))) {
            publishCurrent(out);
        }
        return snapshot();
    }

    /** The set points that were left, and the removal of those that never were. */
    private void publish(BiConsumer<String, InstrumentUpdate> out) {
        int last = detector.lastSetPoint();
        if (!changed.isEmpty()) {
            // One that the plates came back to is current again.
            int current = detector.current()
                    .filter(setPoint -> hasVisibleChange())
                    .map(SetPoint::number)
                    .orElse(0);
            changed.headMap(last, true).values().stream()
                    .filter(summary -> summary.getNumber() != current)
                    .forEach(summary -> send(summary, out));
            changed.clear();
        }
        if (hasVisibleChange()) {
            summaries.remove(last, published, out);
        }
        published = hasVisibleChange() ? last : Math.max(published, last);
    }

    private void send(SetPointSummary summary, BiConsumer<String, InstrumentUpdate> out) {
        out.accept(
                summaries.instrument(),
                InstrumentUpdate.newBuilder().setSetPoint(summary).build());
    }

    /** A whole log shows only final results, so that correcting one never withdraws an alert just to raise it again. */
    private boolean hasVisibleChange() {
        return ended || !start.getWhole();
    }

    private Optional<SetPointSummary> current() {
        return hasVisibleChange() ? detector.current().map(setPoint -> summary(setPoint, !ended)) : Optional.empty();
    }

    private SetPointSummary summary(SetPoint setPoint, boolean running) {
        return summaries
                .of(setPoint, running, detector, announced)
                .setSettling(trace.of(setPoint))
                .build();
    }

    private void startSetPoint(SetPointStart setPoint) {
        if (setPoint.getNumber() < 1
                || setPoint.getNumber() > MAX_SET_POINTS
                || !(Math.abs(setPoint.getTime()) < MAX_SECONDS_FROM_ORIGIN)) {
            throw new IllegalArgumentException(
                    "a set point needs a number from 1 to " + MAX_SET_POINTS + " and a finite time");
        }
        if (announced == null || setPoint.getNumber() > announced.getNumber()) {
            Optional.ofNullable(setPoint.getCalibration()).ifPresent(CalibrationRules::check);
            detector.announce(
                    setPoint.getNumber(),
                    setPoint.getTime(),
                    next,
                    SteadyRuleConverter.of(setPoint.getRule() != null ? setPoint.getRule() : start.getRule()));
            announced = setPoint;
            ended = false;
        }
    }

    private void read(ReadingBatch batch) {
        BatchReader readings = new BatchReader(batch, start.getChannels().size());
        long first = batch.getFirst();
        long until = first + readings.size();
        if (first < 0 || until < first) {
            throw new IllegalArgumentException("readings are numbered from 0");
        }
        if (until <= next) {
            if (skipped.stream().anyMatch(skip -> first < skip.getUntil() && until > skip.getFrom())) {
                throw new IllegalArgumentException("readings " + first + " to " + (until - 1)
                        + " came after later ones; a source must send in order");
            }
            return;
        }
        if (first > next) {
            skipped.add(new Skipped(next, first));
            skipped.subList(0, Math.max(0, skipped.size() - MAX_SKIPS_REMEMBERED))
                    .clear();
        }
        double[] values = new double[channels.layout().width()];
        for (int i = (int) Math.max(0, next - first); i < readings.size(); i++) {
            channels.toSi(readings, i, values);
            double time = readings.time(i);
            detector.add(first + i, Math.abs(time) < MAX_SECONDS_FROM_ORIGIN ? time : Double.NaN, values);
        }
        next = until;
        ended = false;
    }
}
