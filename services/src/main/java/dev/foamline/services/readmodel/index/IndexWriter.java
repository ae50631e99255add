package dev.foamline.services.readmodel.index;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.schemas.wire.AvroDeserializer;
import dev.foamline.schemas.wire.UnreadableValue;
import dev.foamline.services.readmodel.sqlite.SqliteDatabase;
import dev.foamline.services.readmodel.sqlite.StoredOffsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The index's tables, and the one way in which they change. For one thread. */
final class IndexWriter implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(IndexWriter.class);

    /** Triggers keep each group's size, so that counting a million panels reads a few rows. */
    private static final String TABLE = """
            CREATE TABLE IF NOT EXISTS T (key TEXT, time INTEGER, grp INTEGER, written INTEGER, panel TEXT, lot TEXT, source TEXT, instrument TEXT, number REAL, value BLOB)
            CREATE INDEX IF NOT EXISTS T_time ON T (time, key)
            CREATE TRIGGER IF NOT EXISTS T_added AFTER INSERT ON T BEGIN UPDATE groups SET size = size + 1 WHERE id = new.grp; END
            CREATE TRIGGER IF NOT EXISTS T_removed AFTER DELETE ON T BEGIN UPDATE groups SET size = size - 1 WHERE id = old.grp; END
            """;

    /** The statements and the compressor of one table. */
    private record TableWriter(String delete, String insert, ValueCompressor compressor) {}

    private final SqliteDatabase database;
    private final StoredOffsets offsets;
    private final StoredValueDecoder decoder;
    private final List<IndexedTopic<?>> topics;
    private final Map<List<Object>, Long> groups = new HashMap<>();
    private final Map<String, TableWriter> tables = new HashMap<>();

    IndexWriter(SqliteDatabase database, StoredValueDecoder decoder, List<IndexedTopic<?>> topics) {
        this.topics = topics;
        this.database = database;
        this.offsets = new StoredOffsets(database);
        this.decoder = decoder;
        database.inTransaction(() -> {
            database.update(StoredOffsets.TABLE);
            database.update(
                    "CREATE TABLE IF NOT EXISTS groups (id INTEGER PRIMARY KEY, topic TEXT, line TEXT, product TEXT, kind TEXT, state TEXT, disposition TEXT, cause TEXT, size INTEGER DEFAULT 0, UNIQUE (topic, line, product, kind, state, disposition, cause))");
            database.update(ValueCompressor.TABLE);
            topics.forEach(this::create);
        });
    }

    boolean hasAnything() {
        return !offsets.isEmpty();
    }

    long nextOffset(TopicPartition partition) {
        return offsets.next(partition);
    }

    void add(ConsumerRecords<String, byte[]> records) {
        try {
            database.inTransaction(() -> {
                topics.forEach(view -> records.records(view.topic().name()).forEach(record -> add(view, record)));
                offsets.movePast(records);
            });
        } catch (RuntimeException e) {
            // A transaction that fails takes its new groups and dictionaries with it.
            groups.clear();
            close();
            throw e;
        }
    }

    @Override
    public void close() {
        tables.values().forEach(table -> table.compressor.close());
        tables.clear();
    }

    private TableWriter writerOf(IndexedTopic<?> view) {
        return tables.computeIfAbsent(
                view.topic().name(),
                first -> new TableWriter(
                        "DELETE FROM " + view.table() + " WHERE key = ?1 COLLATE NOCASE AND key = ?1",
                        "INSERT INTO " + view.table() + " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                        new ValueCompressor(database)));
    }

    private void create(IndexedTopic<?> view) {
        List<String> statements = new ArrayList<>(TABLE.lines().toList());
        if (view.isCompacted()) {
            // Without regard to case, so that a search can use it too.
            statements.add("CREATE INDEX IF NOT EXISTS T_key ON T (key COLLATE NOCASE)");
        }
        if (IndexField.GROUPING.stream().anyMatch(view.facets()::containsKey)) {
            statements.add("CREATE INDEX IF NOT EXISTS T_grp ON T (grp, time, key)");
        }
        IndexField.LOOKUP.stream()
                .filter(view.facets()::containsKey)
                .forEach(facet -> statements.add(
                        "CREATE INDEX IF NOT EXISTS T_%1$s ON T (%1$s, time, key, grp) WHERE %1$s IS NOT NULL"
                                .formatted(facet.column())));
        statements.forEach(sql -> database.update(sql.replaceAll("\\bT(?=[ _])", view.table())));
    }

    private <T extends SpecificRecord> void add(IndexedTopic<T> view, ConsumerRecord<String, byte[]> record) {
        String key = view.isCompacted()
                ? record.key()
                : HexFormat.of().toHexDigits(record.offset()) + "-" + record.partition();
        try {
            byte[] bytes =
                    record.value() == null ? null : AvroDeserializer.selfContained(record.headers(), record.value());
            T value = bytes == null ? null : decoder.decode(view, bytes);
            TableWriter table = writerOf(view);
            if (view.isCompacted()) {
                database.update(table.delete, key);
            }
            if (bytes != null && value != null && key != null) {
                Instant time = view.time().apply(value);
                database.update(
                        table.insert,
                        key,
                        time == null ? record.timestamp() : time.toEpochMilli(),
                        group(view, value),
                        record.timestamp(),
                        view.facet(IndexField.PANEL, value),
                        view.facet(IndexField.LOT, value),
                        view.facet(IndexField.SOURCE, value),
                        view.facet(IndexField.INSTRUMENT, value),
                        view.number().apply(value),
                        table.compressor.compress(bytes));
            }
        } catch (UnreadableValue e) {
            LOG.warn(
                    "{} partition {} offset {} is not indexed: {}",
                    record.topic(),
                    record.partition(),
                    record.offset(),
                    e.getMessage());
        }
    }

    private <T extends SpecificRecord> long group(IndexedTopic<T> view, T value) {
        List<Object> name = new ArrayList<>(List.of(view.topic().name()));
        IndexField.GROUPING.forEach(facet -> name.add(requireNonNullElse(view.facet(facet, value), "")));
        return groups.computeIfAbsent(
                name,
                first -> database.query(
                                "INSERT INTO groups (topic, line, product, kind, state, disposition, cause) VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET size = size RETURNING id",
                                name,
                                row -> row.getLong(1))
                        .get(0));
    }
}
