package dev.foamline.services.alerting;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.physics.units.Display;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.AgedValue;
import dev.foamline.schemas.AgentPartKind;
import dev.foamline.schemas.AlertCause;
import dev.foamline.schemas.Condition;
import dev.foamline.schemas.DesignStatus;
import dev.foamline.schemas.Heartbeat;
import dev.foamline.schemas.UsedValue;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.services.design.catalogue.MeasuredProductReader;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import dev.foamline.services.readmodel.views.AgentHealth;
import dev.foamline.services.readmodel.views.InstrumentHealth;
import dev.foamline.services.readmodel.views.SamplingStatus;
import dev.foamline.services.readmodel.views.TimeFormatter;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** The causes of alerts that no single result shows: what has not happened in time, results in doubt, dead letters, ageing against its limit, and saved designs. */
public final class LivenessMonitor {
    /** A sample may be just behind its panels, in the pipeline or in the next file that someone imports. A device may be reconnecting. */
    private static final Duration SAMPLE_GRACE_PERIOD = Duration.ofSeconds(20);

    /** An inline value is sent just before its panel. */
    private static final Duration ANNOUNCEMENT_GRACE_PERIOD = Duration.ofSeconds(5);

    private final ResultIndex index;
    private final PlantHistory plant;
    private final Consumer<Condition> publish;
    private final Instant started;
    private final ProcessConditions process;
    private final Map<String, Condition> holding = new HashMap<>();
    private final Map<String, Instant> firstSeen = new HashMap<>();

    /** The index must have caught up. */
    public LivenessMonitor(ResultIndex index, PlantHistory plant, Consumer<Condition> publish, Instant started) {
        this.index = index;
        this.plant = plant;
        this.publish = publish;
        this.started = started;
        this.process = new ProcessConditions(index, plant);
        index.stream(IndexedTopic.CONDITIONS, IndexQuery.ALL.where(IndexField.STATE, true))
                .forEach(condition -> holding.put(condition.getSubject(), condition));
    }

    /** Publishes what differs from the last look. Results are {@code delay} late, so what is missing may still be on its way. */
    public void check(Instant now, Duration delay) {
        Map<String, Condition> found = new LinkedHashMap<>();
        Stream.of(
                        InstrumentHealth.all(index, plant).stream().flatMap(health -> instrument(health, now)),
                        AgentHealth.all(index, now).stream().flatMap(agent -> agent(agent, now)),
                        overdueSamples(now),
                        DoubtConditions.of(index),
                        process.all(now),
                        ageing(),
                        designs(),
                        deadLetters())
                .flatMap(Function.identity())
                .map(condition -> ResultConditions.bounded(condition.build()))
                .forEach(condition -> found.put(condition.getSubject(), condition));
        firstSeen.keySet().retainAll(found.keySet());
        for (Condition ended : List.copyOf(holding.values())) {
            if (!found.containsKey(ended.getSubject())) {
                publish.accept(ResultConditions.condition(ended.getCause(), ended.getSubject())
                        .build());
                holding.remove(ended.getSubject());
            }
        }
        found.forEach((subject, condition) -> {
            boolean early = firstSeen
                    .computeIfAbsent(subject, first -> now)
                    .plus(gracePeriod(condition, delay))
                    .isAfter(now);
            if (!early && !condition.equals(holding.get(subject))) {
                publish.accept(condition);
                holding.put(subject, condition);
            }
        });
    }

    private static Duration gracePeriod(Condition condition, Duration delay) {
        return switch (condition.getCause()) {
            case OVERDUE_SAMPLE -> SAMPLE_GRACE_PERIOD.plus(delay);
            case UNPLACED_RESULT -> ANNOUNCEMENT_GRACE_PERIOD.plus(delay);
            default -> condition.getSubject().startsWith("part/") ? SAMPLE_GRACE_PERIOD : Duration.ZERO;
        };
    }

    private Stream<Condition.Builder> instrument(InstrumentHealth health, Instant now) {
        List<Condition.Builder> found = new ArrayList<>();
        String id = health.id();
        String silence = Ids.join("instrument", id);
        health.silentAfter()
                .map(now::minus)
                // After a start, an agent needs time to send what it has kept.
                .filter(since ->
                        (holding.containsKey(silence) || started.isBefore(since)) && !health.wasHeardSince(since))
                .ifPresent(since -> found.add(ResultConditions.condition(AlertCause.SILENT_INSTRUMENT, silence)
                        .setMessage(Optional.ofNullable(health.lastHeard())
                                .map(heard -> id + " has been silent since " + formatTime(heard)
                                        + (health.running() > 0 ? ", in the middle of a test" : ""))
                                .orElse(id + " has never been heard"))));
        health.calibrationDue(now)
                .ifPresent(end ->
                        found.add(ResultConditions.condition(AlertCause.CALIBRATION_DUE, Ids.join("calibration", id))
                                .setFirst(end.isAfter(now) ? 0 : 1)
                                .setLast(end.isAfter(now) ? 0 : 1)
                                .setMessage(
                                        end.isAfter(now)
                                                ? "the calibration of " + id + " ends on " + formatTime(end)
                                                : id + " has no valid calibration, so its results pass no panel")));
        if (health.isCheckOverdue(now)) {
            found.add(ResultConditions.condition(AlertCause.OVERDUE_SAMPLE, Ids.join("check", id))
                    .setMessage(id + " has measured no check standard"
                            + (health.lastCheck() == null ? "" : " since " + formatTime(health.lastCheck()))));
        }
        return found.stream()
                .map(condition ->
                        condition.setInstrument(id).setLine(health.settings().getLine()));
    }

    private Stream<Condition.Builder> agent(AgentHealth agent, Instant now) {
        Heartbeat beat = agent.beat();
        String id = beat.getAgent();
        String silence = Ids.join("agent", id);
        if (agent.isSilent(now)
                && (holding.containsKey(silence)
                        || started.plus(AgentHealth.SILENCE_TIMEOUT).isBefore(now))) {
            return Stream.of(ResultConditions.condition(AlertCause.SILENT_INSTRUMENT, silence)
                    .setMessage("agent " + id + " has been silent since " + formatTime(agent.heard())));
        }
        BiFunction<String, String, Condition.Builder> trouble =
                (subject, message) -> ResultConditions.condition(AlertCause.AGENT_TROUBLE, subject)
                        .setMessage("agent " + id + ": " + message);
        return Stream.of(
                        Stream.ofNullable(beat.getSpoolAlarm())
                                .map(alarm -> trouble.apply(Ids.join("spool", id), alarm)
                                        .setFirst(Math.min(1, beat.getNotStored()))
                                        .setLast(Math.min(1, beat.getNotStored()))),
                        Stream.of("its clock is over " + AgentHealth.MAX_CLOCK_OFFSET_SECONDS
                                        + " s off, and so are the times of its tests")
                                .filter(any -> agent.isClockOff())
                                .map(message -> trouble.apply(Ids.join("clock", id), message)),
                        beat.getParts().stream()
                                .filter(part -> part.getProblem() != null)
                                .map(part -> trouble.apply(
                                                Ids.join("part", id, RecordJson.symbol(part.getKind()), part.getId()),
                                                RecordJson.symbol(part.getKind()) + " " + part.getId() + ": "
                                                        + part.getProblem())
                                        .setInstrument(part.getKind() == AgentPartKind.RIG ? part.getId() : null)
                                        .setLine(
                                                part.getKind() == AgentPartKind.LINE
                                                                || part.getKind() == AgentPartKind.SIGNALS
                                                        ? part.getId()
                                                        : null)))
                .flatMap(Function.identity());
    }

    private Stream<Condition.Builder> overdueSamples(Instant now) {
        return SamplingStatus.all(index, plant, now)
                .filter(SamplingStatus::overdue)
                .map(status -> ResultConditions.condition(
                                AlertCause.OVERDUE_SAMPLE,
                                Ids.join("sampling", status.line(), status.product(), status.property()))
                        .setLine(status.line())
                        .setProduct(status.product())
                        .setSimulated(status.newest().getSimulated())
                        .setMessage("a sample of " + status.product() + " is overdue for "
                                + status.property().replace('-', ' ')
                                + status.last()
                                        .map(sample -> "; the last was " + sample.getPanel() + ", made "
                                                + formatTime(sample.getMadeAt()))
                                        .orElse("; there has been none")));
    }

    /** The life average is what an aged limit stands for. A forecast counts only once its whole interval is above it. */
    private Stream<Condition.Builder> ageing() {
        return plant.products().stream()
                .flatMap(product -> plant.limits(product).stream()
                        .filter(limit ->
                                limit.getProperty().equals(Property.AGED_CONDUCTIVITY) && limit.getMax() != null)
                        .flatMap(limit -> index
                                .items(
                                        IndexedTopic.AGEING,
                                        IndexQuery.ALL
                                                .where(IndexField.PRODUCT, product)
                                                .limit(20))
                                .stream()
                                .flatMap(study -> {
                                    AgedValue aged = MeasuredProductReader.overLife(study)
                                            .orElse(null);
                                    double max = requireNonNull(limit.getMax());
                                    return aged == null
                                                    || requireNonNullElse(aged.getLow(), aged.getConductivity()) <= max
                                            ? Stream.empty()
                                            : Stream.of(ResultConditions.condition(
                                                            AlertCause.FORECAST_TO_FAIL,
                                                            Ids.join("ageing", study.getStudy()))
                                                    .setProduct(product)
                                                    .setLine(study.getTest().getLine())
                                                    .setSimulated(study.getSimulated())
                                                    .setMessage("ageing study " + study.getStudy() + " gives "
                                                            + Display.conductivity(aged.getConductivity())
                                                            + ", above the aged limit of "
                                                            + Display.conductivity(max)));
                                })));
    }

    private Stream<Condition.Builder> designs() {
        return Stream.of(DesignStatus.UNMET, DesignStatus.UNCHECKED)
                .flatMap(status -> index.stream(IndexedTopic.DESIGNS, IndexQuery.ALL.where(IndexField.STATE, status)))
                .map(design -> ResultConditions.condition(AlertCause.DESIGN_UNMET, Ids.join("design", design.getName()))
                        .setSimulated(design.getUsed().stream().anyMatch(UsedValue::getSimulated))
                        .setMessage("design " + design.getName()
                                + (design.getStatus() == DesignStatus.UNMET
                                        ? " does not meet its requirement: "
                                        : " cannot be checked: ")
                                + String.join("; ", design.getUnmet())));
    }

    /** Further letters make a new occurrence at most once an hour, unless the alert was cleared. */
    private Stream<Condition.Builder> deadLetters() {
        long count = index.count(IndexedTopic.DEAD_LETTERS, IndexQuery.ALL);
        return index.list(IndexedTopic.DEAD_LETTERS, IndexQuery.ALL.limit(1)).entries().stream()
                .map(latest -> ResultConditions.condition(AlertCause.DEAD_LETTERS, "dead-letters")
                        .setFirst(latest.written().truncatedTo(ChronoUnit.HOURS).toEpochMilli())
                        .setLast(latest.written().toEpochMilli())
                        .setMessage((count == 1
                                        ? "a record could not be used: "
                                        : count + " records could not be used; the latest: ")
                                + latest.value().getReason()));
    }

    private String formatTime(Instant time) {
        return TimeFormatter.minute(time, plant.zone());
    }
}
