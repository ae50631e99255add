package dev.foamline.agent.stations;

import dev.foamline.connectors.drivers.ConfiguredDevice;
import dev.foamline.connectors.drivers.PointValue;
import dev.foamline.connectors.process.ProcessBatcher;
import dev.foamline.connectors.process.ProcessTable;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.physics.units.Display;
import dev.foamline.schemas.AgentPart;
import dev.foamline.schemas.AgentPartKind;
import dev.foamline.schemas.ProcessEvent;
import dev.foamline.schemas.topics.Ids;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads a line's signals and material lots from its devices' latest values at a steady pace, and stores them in batches. */
public final class SignalRecorder {
    private static final Duration MIN_INTERVAL = Duration.ofSeconds(1);
    private static final Duration MAX_INTERVAL = Duration.ofSeconds(60);
    private static final long MILLIS_PER_MINUTE = 60_000;

    /** Takes a batch, and returns once it is stored. */
    public interface Sink {
        void store(ProcessEvent batch) throws InterruptedException;
    }

    /** The points of one line, by the name of their signal or material. */
    public record Settings(
            String line,
            Map<String, PointReference> signals,
            Map<String, PointReference> materials,
            boolean simulated) {
        /** Empty if the line lists none. A signal whose point is text names lots. */
        public static Optional<Settings> from(Setting line, List<ConfiguredDevice> devices) {
            Map<String, PointReference> signals = new TreeMap<>();
            Map<String, PointReference> materials = new TreeMap<>();
            for (String key : List.of("signals", "materials")) {
                line.get(key).map(Setting::entries).orElse(Map.of()).forEach((name, given) -> {
                    PointReference point = PointReference.from(given, devices);
                    String id = given.as(any -> Ids.check("name", name));
                    if (signals.containsKey(id) || materials.containsKey(id)) {
                        throw given.problem("it is listed as a signal and as a material");
                    } else if (signals.size() + materials.size() == ProcessTable.MAX_COLUMNS) {
                        throw given.problem(
                                "a line may have at most " + ProcessTable.MAX_COLUMNS + " signals and materials");
                    }
                    (key.equals("materials") || point.point().text() ? materials : signals).put(id, point);
                });
            }
            boolean simulated = line.get("simulated").map(Setting::yesOrNo).orElse(false);
            return Optional.of(new Settings(line.require("id").id(), signals, materials, simulated))
                    .filter(any -> !signals.isEmpty() || !materials.isEmpty());
        }

        /** That of its quickest device. */
        Duration interval() {
            Duration quickest = signals.values().stream()
                    .map(point -> point.device().interval())
                    .min(Comparator.naturalOrder())
                    .orElse(MAX_INTERVAL);
            return Collections.max(List.of(MIN_INTERVAL, Collections.min(List.of(MAX_INTERVAL, quickest))));
        }
    }

    private final Settings settings;
    private final LatestPointValues board;
    private final Duration sendInterval;
    private final Sink sink;
    private final List<ProcessEvent> batches = new ArrayList<>();
    private final ProcessBatcher batcher;
    private final Map<String, String> lots = new HashMap<>();
    private long storedAt;
    private volatile @Nullable String problem;
    private volatile @Nullable Instant lastAt;

    /** A stop or a crash loses the readings of at most one {@code sendInterval}. */
    public SignalRecorder(Settings settings, LatestPointValues board, Duration sendInterval, Sink sink) {
        this.settings = settings;
        this.board = board;
        this.sendInterval = sendInterval;
        this.sink = sink;
        this.batcher = new ProcessBatcher(settings.line, settings.simulated, batches::add);
    }

    /** Waits for the next tick of the clock, and takes one row. */
    public void step(Runnable working) throws InterruptedException {
        long interval = settings.signals.isEmpty()
                ? MIN_INTERVAL.toMillis()
                : settings.interval().toMillis();
        long due = (System.currentTimeMillis() / interval + 1) * interval;
        Thread.sleep(Math.max(0, due - System.currentTimeMillis()));
        record(due, interval);
        working.run();
    }

    public AgentPart health() {
        return new AgentPart(AgentPartKind.SIGNALS, settings.line, problem, lastAt, null, null);
    }

    /** The last row of a minute is stored at once, because the next panel's prediction waits for it. */
    void record(long at, long interval) throws InterruptedException {
        boolean endsMinute =
                Math.floorDiv(at - 1, MILLIS_PER_MINUTE) != Math.floorDiv(at + interval - 1, MILLIS_PER_MINUTE);
        List<String> problems = new ArrayList<>();
        batcher.row(at);
        settings.signals.forEach((name, point) -> {
            PointValue value = board.recent(point);
            if (value instanceof PointValue.Numeric numeric) {
                batcher.reading(name, point.point().unit(), numeric.number());
                lastAt = Instant.ofEpochMilli(at);
            } else if (value instanceof PointValue.Missing missing) {
                problems.add(name + ": " + missing.reason());
            }
        });
        settings.materials.forEach(
                (material, point) -> recordLot(material, point, endsMinute).ifPresent(problems::add));
        problem = problems.isEmpty()
                ? null
                : problems.get(0) + (problems.size() > 1 ? ", and " + (problems.size() - 1) + " more" : "");
        if (endsMinute || Math.abs(at - storedAt) >= sendInterval.toMillis()) {
            storedAt = at;
            store();
        }
    }

    private void store() throws InterruptedException {
        batcher.flush();
        while (!batches.isEmpty()) {
            sink.store(batches.get(0));
            batches.remove(0);
        }
    }

    /** A lot is named when it changes, and once a minute besides, so that one lost batch cannot hide it. Returns any problem. */
    private Optional<String> recordLot(String material, PointReference point, boolean again) {
        PointValue value = board.latestState(point);
        if (value instanceof PointValue.Missing missing) {
            return Optional.of(material + ": " + missing.reason());
        }
        String lot = value instanceof PointValue.Numeric numeric
                ? Display.number(numeric.number(), 15)
                : point.text(value).orElse("").strip();
        try {
            if (!lot.isEmpty() && (!Ids.check("lot", lot).equals(lots.put(material, lot)) || again)) {
                batcher.lot(material, lot);
            }
            return Optional.empty();
        } catch (IllegalArgumentException e) {
            return Optional.of(material + ": " + e.getMessage());
        }
    }
}
