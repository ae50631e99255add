package dev.foamline.ops.server.replay;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.ops.server.streams.OffsetSnapshot;
import dev.foamline.ops.server.streams.ShadowWiring;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.TopicReader;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.AvroDeserializer;
import dev.foamline.schemas.wire.AvroSerializer;
import dev.foamline.schemas.wire.UnreadableValue;
import dev.foamline.services.readmodel.sqlite.SqliteDatabase;
import dev.foamline.topologies.QualityTopology;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The final value of each key, live and replayed, side by side on disk. */
final class ResultPairStore implements ResultPairs {
    private static final int PAGE_SIZE = 500;

    /** Null where a side has no value. It is {@code unsettled} if live events were changing it at the cut. */
    record Pair<T>(String key, @Nullable T live, @Nullable T replayed, boolean unsettled) {
        Stream<T> sides() {
            return Stream.of(Optional.ofNullable(replayed), Optional.ofNullable(live))
                    .flatMap(Optional::stream);
        }

        boolean differs() {
            return !Objects.equals(live, replayed);
        }
    }

    private final SqliteDatabase database;
    private final ReplayContext context;
    private final Runnable heartbeat;
    private final Map<Topic<?>, AvroDeserializer<?>> readers = new HashMap<>();
    private final AvroSerializer<SpecificRecord> writer;

    /** {@code heartbeat} is called now and then, and may throw to stop the work. */
    ResultPairStore(SqliteDatabase database, ReplayContext context, Runnable heartbeat) {
        this.database = database;
        this.context = context;
        this.heartbeat = heartbeat;
        this.writer = new AvroSerializer<>(context.registry());
        database.update(
                "CREATE TABLE IF NOT EXISTS pairs (topic TEXT, key TEXT, live BLOB, replayed BLOB, unsettled INT DEFAULT 0, UNIQUE (topic, key))");
        database.update("CREATE TABLE IF NOT EXISTS cut (topic TEXT, part INT, until INT)");
        database.update("CREATE TABLE IF NOT EXISTS settled (topic TEXT, part INT, until INT)");
    }

    /** Where the raw topics end for this replay. Empty until the live side is kept. */
    Map<TopicPartition, Long> rawEndOffsets() {
        return offsets("cut");
    }

    /** Call once the live side is kept. */
    void keepCut(OffsetSnapshot cut) {
        Map.of("cut", cut.raw(), "settled", cut.early())
                .forEach((table, ends) -> ends.forEach((partition, end) -> database.update(
                        "INSERT INTO " + table + " VALUES (?, ?, ?)", partition.topic(), partition.partition(), end)));
    }

    /** One live result, from the index. */
    <T extends SpecificRecord> void keepLive(Topic<T> topic, String key, T value) {
        heartbeat.run();
        database.update(
                "REPLACE INTO pairs (topic, key, live) VALUES (?, ?, ?)",
                topic.name(),
                key,
                writer.serialize(topic.name(), value));
    }

    /** Marks as unsettled each key that live has written since the cut. Returns the topics of those keys. */
    Set<Topic<?>> markChangedSinceTheCut() {
        Map<String, Topic<?>> topics =
                QualityTopology.RESULTS.stream().collect(Collectors.toMap(Topic::name, topic -> topic));
        Map<TopicPartition, Long> from = new HashMap<>(offsets("settled"));
        from.keySet().removeIf(partition -> !topics.containsKey(partition.topic()));
        Set<Topic<?>> changed = new HashSet<>();
        try (TopicReader reader = new TopicReader(context.cluster().connection(), from)) {
            reader.catchUp(records -> records.forEach(record -> {
                heartbeat.run();
                changed.add(topics.get(record.topic()));
                database.update(
                        "INSERT INTO pairs (topic, key, unsettled) VALUES (?, ?, 1) ON CONFLICT DO UPDATE SET unsettled = 1",
                        record.topic(),
                        requireNonNullElse(record.key(), ""));
            }));
        }
        return changed;
    }

    /** Copied at once, because compaction may drop a value as soon as a later one comes. */
    void keepAllLive(OffsetSnapshot cut) {
        read(Topic::name, cut.late(), (topic, record) -> {
            long settled = cut.early().getOrDefault(new TopicPartition(record.topic(), record.partition()), 0L);
            key(topic, record)
                    .ifPresent(key -> database.update(
                            "INSERT INTO pairs (topic, key, live, unsettled) VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET live = excluded.live, unsettled = excluded.unsettled",
                            topic.name(),
                            key,
                            record.value(),
                            record.offset() >= settled));
        });
    }

    /** Returns the reasons of dead letters that no raw event is the origin of. */
    Set<String> keepReplayed(ReplayTopics own, ReplayExtent extent) {
        Set<String> troubles = new TreeSet<>();
        boolean partial = extent.exists();
        Map<TopicPartition, Long> ends = context.offsets()
                .ends(ShadowWiring.OUTPUTS.stream().map(own::name).toList());
        read(
                own::name,
                ends,
                (topic, record) -> key(topic, record)
                        .ifPresentOrElse(
                                key -> database.update(
                                        "INSERT INTO pairs (topic, key, replayed) VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET replayed = excluded.replayed",
                                        topic.name(),
                                        key,
                                        partial && !isCovered(extent, topic, record.value()) ? null : record.value()),
                                () -> Optional.ofNullable(decode(Topics.DEAD_LETTERS, record.value()))
                                        .filter(letter -> troubles.size() < 10 && !own.isCopy(letter.getTopic()))
                                        .ifPresent(letter -> troubles.add(letter.getReason()))));
        return troubles;
    }

    @Override
    public <T extends SpecificRecord> void forEach(Topic<T> topic, Consumer<Pair<T>> action) {
        for (List<Pair<T>> page = select(topic, "key >= ?", "");
                !page.isEmpty();
                page = select(topic, "key > ?", page.get(page.size() - 1).key)) {
            heartbeat.run();
            page.stream()
                    .filter(pair -> pair.live != null || pair.replayed != null)
                    .forEach(action);
        }
    }

    @Override
    public <T extends SpecificRecord> Optional<T> live(Topic<T> topic, String key) {
        return select(topic, "key = ?", key).stream().findFirst().map(Pair::live);
    }

    /** A dead letter is known by the raw record that it came from. */
    private Optional<String> key(Topic<?> topic, ConsumerRecord<String, byte[]> record) {
        return !topic.equals(Topics.DEAD_LETTERS)
                ? Optional.ofNullable(record.key())
                : Optional.ofNullable(decode(Topics.DEAD_LETTERS, record.value()))
                        .filter(letter -> Topics.RAW_EVENTS.stream()
                                .anyMatch(raw -> raw.name().equals(letter.getTopic())))
                        .map(letter -> letter.getTopic() + "/" + letter.getPartition() + "/" + letter.getOffset());
    }

    private boolean isCovered(ReplayExtent extent, Topic<?> topic, byte @Nullable [] value) {
        return Optional.ofNullable(decode(topic, value)).filter(extent::covers).isPresent();
    }

    /** Reads every output, each under the name that {@code names} gives it. */
    private void read(
            Function<Topic<?>, String> names,
            Map<TopicPartition, Long> ends,
            BiConsumer<Topic<?>, ConsumerRecord<String, byte[]>> action) {
        Map<String, Topic<?>> topics = ShadowWiring.OUTPUTS.stream().collect(Collectors.toMap(names, topic -> topic));
        try (TopicReader reader = new TopicReader(context.cluster().connection(), topics.keySet(), partition -> 0)) {
            reader.readUntil(ends, record -> {
                action.accept(requireNonNull(topics.get(record.topic())), record);
                heartbeat.run();
            });
        }
    }

    private Map<TopicPartition, Long> offsets(String table) {
        return database
                .query(
                        "SELECT topic, part, until FROM " + table,
                        List.of(),
                        row -> Map.entry(new TopicPartition(row.getString(1), row.getInt(2)), row.getLong(3)))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private <T extends SpecificRecord> List<Pair<T>> select(Topic<T> topic, String condition, String key) {
        return database.query(
                "SELECT key, live, replayed, unsettled FROM pairs WHERE topic = ? AND " + condition
                        + " ORDER BY key LIMIT " + PAGE_SIZE,
                List.of(topic.name(), key),
                row -> new Pair<>(
                        row.getString(1),
                        decode(topic, row.getBytes(2)),
                        decode(topic, row.getBytes(3)),
                        row.getBoolean(4)));
    }

    private <T extends SpecificRecord> @Nullable T decode(Topic<T> topic, byte @Nullable [] value) {
        try {
            return topic.type()
                    .cast(readers.computeIfAbsent(
                                    topic, first -> new AvroDeserializer<>(topic.type(), context.registry()))
                            .deserialize(topic.name(), value));
        } catch (UnreadableValue foreign) {
            // Somebody else wrote to a result topic. That is no result.
            return null;
        }
    }
}
