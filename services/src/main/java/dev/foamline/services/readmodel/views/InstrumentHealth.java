package dev.foamline.services.readmodel.views;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.schemas.Calibration;
import dev.foamline.schemas.ChartPoint;
import dev.foamline.schemas.ChartResult;
import dev.foamline.schemas.Instrument;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How an instrument stands. All are checked every second, so what needs a query of its own is read only when it is asked for. */
public final class InstrumentHealth {
    private static final Duration DEFAULT_SILENCE_TIMEOUT = Duration.ofMinutes(20);
    private static final int MAX_RESULTS_READ = 5;
    private static final int MAX_CHARTS_READ = 20;

    private final ResultIndex index;
    private final Instrument settings;
    private final List<Calibration> calibrations;
    private final int running;

    /** When a running test last changed, or its agent last stored a reading. */
    private final Optional<Instant> lastActive;

    private InstrumentHealth(
            ResultIndex index,
            Instrument settings,
            List<Calibration> calibrations,
            ResultIndex.@Nullable Activity tests,
            AgentHealth.@Nullable Instrument read) {
        this.index = index;
        this.settings = settings;
        this.calibrations = calibrations;
        this.running = tests == null ? 0 : tests.entries();
        this.lastActive = Stream.of(
                        Optional.ofNullable(tests).map(ResultIndex.Activity::lastWritten),
                        Optional.ofNullable(read).map(AgentHealth.Instrument::lastAt))
                .flatMap(Optional::stream)
                .max(Comparator.naturalOrder());
    }

    /** Those in the plant file, and any other that has a test running or is read by an agent. */
    public static List<InstrumentHealth> all(ResultIndex index, PlantHistory plant) {
        Map<String, ResultIndex.Activity> running =
                index.activityByInstrument(IndexedTopic.CONDUCTIVITY, IndexQuery.ALL.where(IndexField.KIND, true));
        Map<String, AgentHealth.Instrument> read = AgentHealth.instruments(index, Instant.now());
        Map<String, Instrument> instruments = new LinkedHashMap<>();
        plant.site().getInstruments().forEach(instrument -> instruments.put(instrument.getId(), instrument));
        Stream.concat(running.keySet().stream(), read.keySet().stream())
                .forEach(id -> instruments.computeIfAbsent(
                        id, unlisted -> Instrument.newBuilder().setId(id).build()));
        return instruments.values().stream()
                .map(instrument -> new InstrumentHealth(
                        index,
                        instrument,
                        plant.calibrations(instrument.getId()),
                        running.get(instrument.getId()),
                        read.get(instrument.getId())))
                .toList();
    }

    public Instrument settings() {
        return settings;
    }

    public List<Calibration> calibrations() {
        return calibrations;
    }

    /** How many of its tests are running. */
    public int running() {
        return running;
    }

    /** When its results last changed, or its agent last stored a reading. */
    public @Nullable Instant lastHeard() {
        Stream<Instant> written = Stream.<IndexQuery.Page<?>>of(
                        index.list(IndexedTopic.CONDUCTIVITY, own().limit(MAX_RESULTS_READ)),
                        index.list(IndexedTopic.MEASUREMENTS, own().limit(1)))
                .flatMap(page -> page.entries().stream())
                .map(IndexQuery.Entry::written);
        return Stream.concat(lastActive.stream(), written)
                .max(Comparator.naturalOrder())
                .orElse(null);
    }

    public boolean wasHeardSince(Instant time) {
        return lastActive.filter(at -> !at.isBefore(time)).isPresent()
                || !requireNonNullElse(lastHeard(), Instant.MIN).isBefore(time);
    }

    /** The charts of its check standards. */
    public List<ChartResult> checks() {
        return index.items(IndexedTopic.CHARTS, own().limit(MAX_CHARTS_READ));
    }

    public String id() {
        return settings.getId();
    }

    /** Empty while it may be silent for any time. */
    public Optional<Duration> silentAfter() {
        return Optional.ofNullable(settings.getSilentAfter())
                .map(InstrumentHealth::seconds)
                .or(() -> Optional.of(DEFAULT_SILENCE_TIMEOUT).filter(usual -> running > 0));
    }

    /** When its unbroken cover by calibrations ends, which is {@code now} if it has none. Empty if there is no end, or none is kept. */
    public Optional<Instant> calibratedUntil(Instant now) {
        Instant end = now;
        for (Calibration calibration : calibrations.stream()
                .sorted(Comparator.comparing(InstrumentHealth::from))
                .toList()) {
            Instant until = requireNonNullElse(calibration.getValidUntil(), Instant.MAX);
            if (!from(calibration).isAfter(end) && until.isAfter(end)) {
                end = until;
            }
        }
        return calibrations.isEmpty() || end.equals(Instant.MAX) ? Optional.empty() : Optional.of(end);
    }

    /** That end, if it is near or has come. */
    public Optional<Instant> calibrationDue(Instant now) {
        return calibratedUntil(now).filter(end -> !end.isAfter(now.plus(seconds(settings.getCalibrationNotice()))));
    }

    public @Nullable Instant lastCheck() {
        return checks().stream()
                .flatMap(chart -> chart.getPoints().stream())
                .map(ChartPoint::getAt)
                .max(Comparator.naturalOrder())
                .orElse(null);
    }

    public boolean isCheckOverdue(Instant now) {
        return settings.getCheckEvery() != null
                && requireNonNullElse(lastCheck(), Instant.EPOCH)
                        .plus(seconds(settings.getCheckEvery()))
                        .isBefore(now);
    }

    private IndexQuery own() {
        return IndexQuery.ALL.where(IndexField.INSTRUMENT, id());
    }

    private static Instant from(Calibration calibration) {
        return requireNonNullElse(calibration.getValidFrom(), Instant.MIN);
    }

    private static Duration seconds(double seconds) {
        return Duration.ofMillis(Math.round(1000 * seconds));
    }
}
