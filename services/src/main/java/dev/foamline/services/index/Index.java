package dev.foamline.services.index;

import static java.util.Objects.requireNonNull;

import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.wire.AvroDeserializer;
import dev.foamline.schemas.wire.UnreadableValue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The latest value of each key of the indexed topics. Safe for several threads. */
public final class Index implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Index.class);
    /** Goes up when the tables or the facets change, which builds every index again. */
    private static final int LAYOUT = 2;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Entry(Query.Position position, byte[] value) {}

    private final Database database;
    private final SchemaRegistry registry;
    private final Map<Topic<?>, AvroDeserializer<?>> deserializers = new ConcurrentHashMap<>();

    /** {@code identity} must change if any topic is deleted and created again. */
    public Index(Path file, String identity, SchemaRegistry registry) {
        this.database = Database.open(file, LAYOUT + " " + identity);
        this.registry = registry;
    }

    public <T extends SpecificRecord> Optional<T> get(View<T> view, String key) {
        return database
                .query(
                        "SELECT value FROM entries WHERE topic = ? AND key = ?",
                        List.of(view.topic().name(), key),
                        row -> row.getBytes(1))
                .stream()
                .findFirst()
                .map(value -> decode(view, value));
    }

    public <T extends SpecificRecord> Query.Page<T> list(View<T> view, Query query) {
        StringBuilder sql = new StringBuilder("SELECT time, key, value FROM entries WHERE topic = ?");
        List<Object> parameters = new ArrayList<>(List.of(view.topic().name()));
        if (query.panel() != null) {
            sql.append(" AND panel = ?");
            parameters.add(query.panel());
        }
        if (query.state() != null) {
            sql.append(" AND state = ?");
            parameters.add(query.state().name());
        }
        if (query.after() != null) {
            sql.append(" AND (time, key) < (?, ?)");
            parameters.addAll(List.of(query.after().time(), query.after().key()));
        }
        parameters.add(query.limit() + 1);
        List<Entry> entries = database.query(
                sql + " ORDER BY time DESC, key DESC LIMIT ?",
                parameters,
                row -> new Entry(new Query.Position(row.getLong(1), row.getString(2)), row.getBytes(3)));
        return new Query.Page<>(
                entries.stream()
                        .limit(query.limit())
                        .map(entry -> decode(view, entry.value))
                        .toList(),
                entries.size() > query.limit() ? entries.get(query.limit() - 1).position : null);
    }

    /** The newest entries of one source. */
    public <T extends SpecificRecord> List<T> fromSource(View<T> view, String source) {
        return database
                .query(
                        "SELECT value FROM entries WHERE topic = ? AND source = ? ORDER BY time DESC LIMIT 1000",
                        List.of(view.topic().name(), source),
                        row -> row.getBytes(1))
                .stream()
                .map(value -> decode(view, value))
                .toList();
    }

    public long count(View<?> view) {
        return database.query(
                        "SELECT count(*) FROM entries WHERE topic = ?",
                        List.of(view.topic().name()),
                        row -> row.getLong(1))
                .get(0);
    }

    @Override
    public void close() {
        database.close();
    }

    long nextOffset(TopicPartition partition) {
        return database
                .query("SELECT next FROM offsets WHERE part = ?", List.of(partition.toString()), row -> row.getLong(1))
                .stream()
                .findFirst()
                .orElse(0L);
    }

    /** Stores records together with their offsets, so that a crash neither skips nor repeats any. */
    void add(ConsumerRecords<String, byte[]> records) {
        if (records.isEmpty()) {
            return;
        }
        database.inTransaction(() -> {
            View.ALL.forEach(view -> records.records(view.topic().name()).forEach(record -> add(view, record)));
            records.nextOffsets()
                    .forEach((partition, next) ->
                            database.update("REPLACE INTO offsets VALUES (?, ?)", partition.toString(), next.offset()));
        });
    }

    private <T extends SpecificRecord> void add(View<T> view, ConsumerRecord<String, byte[]> record) {
        String key = view.topic().retention() == Topic.Retention.COMPACTED
                ? record.key()
                : record.partition() + "-" + record.offset();
        if (record.value() == null) {
            database.update("DELETE FROM entries WHERE topic = ? AND key = ?", record.topic(), key);
            return;
        }
        try {
            byte[] value = AvroDeserializer.selfContained(record.headers(), record.value());
            View.Facets facets = view.facets().apply(decode(view, value));
            database.update(
                    "REPLACE INTO entries VALUES (?, ?, ?, ?, ?, ?, ?)",
                    record.topic(),
                    key,
                    facets.panel(),
                    facets.state() == null ? null : facets.state().name(),
                    facets.time() == null ? record.timestamp() : facets.time().toEpochMilli(),
                    facets.source(),
                    value);
        } catch (UnreadableValue e) {
            LOG.warn(
                    "{} partition {} offset {} is not indexed: {}",
                    record.topic(),
                    record.partition(),
                    record.offset(),
                    e.getMessage());
        }
    }

    private <T extends SpecificRecord> T decode(View<T> view, byte[] value) {
        Topic<T> topic = view.topic();
        return topic.type()
                .cast(requireNonNull(deserializers
                        .computeIfAbsent(topic, t -> new AvroDeserializer<>(topic.type(), registry))
                        .deserialize(topic.name(), value)));
    }
}
