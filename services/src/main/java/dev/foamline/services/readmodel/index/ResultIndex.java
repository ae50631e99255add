package dev.foamline.services.readmodel.index;

import static java.util.Objects.requireNonNull;

import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.readmodel.sqlite.SqliteDatabase;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The latest value of each key of the indexed topics. Safe for several threads. */
public final class ResultIndex implements AutoCloseable {
    /** Goes up when the tables or the facets change, which builds every index again. */
    private static final int LAYOUT_VERSION = 6;

    private static final Logger LOG = LoggerFactory.getLogger(ResultIndex.class);
    private static final int MAX_ROWS_SEARCHED = 100_000;

    /** Entries that agree in line, product, kind, state and disposition. One that they lack is empty. */
    public record Group(Map<IndexField, String> facets, long size) {
        public String get(IndexField facet) {
            return requireNonNull(facets.get(facet));
        }
    }

    /** How many entries there are, and when the last of them reached its topic. */
    public record Activity(int entries, Instant lastWritten) {}

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Stored(IndexQuery.Position position, long written, byte[] value) {}

    /** Readers have a connection of their own, so that no page waits for a transaction. */
    private record Open(
            String identity,
            SqliteDatabase writing,
            SqliteDatabase reading,
            IndexWriter writer,
            ValueExpander expander) {}

    private final Path file;
    private final StoredValueDecoder decoder;
    private final List<IndexedTopic<?>> topics;
    private final AtomicLong changes = new AtomicLong();
    private volatile Open open;

    /** {@code identity} must change if any topic is deleted and created again. */
    public ResultIndex(Path file, String identity, SchemaRegistry registry) {
        this(file, identity, registry, Topics.RESULTS);
    }

    ResultIndex(Path file, String identity, SchemaRegistry registry, List<Topic<?>> results) {
        this.topics = IndexedTopic.including(results);
        this.file = file;
        this.decoder = new StoredValueDecoder(registry);
        SqliteDatabase writing = SqliteDatabase.open(file, LAYOUT_VERSION + " " + identity);
        Open opened;
        try {
            opened = open(file, identity, writing, decoder);
        } catch (IllegalStateException e) {
            writing.close();
            if (!writing.isDamaged()) {
                throw e;
            }
            opened = open(file, identity, SqliteDatabase.replace(file, LAYOUT_VERSION + " " + identity), decoder);
        }
        this.open = opened;
    }

    public List<IndexedTopic<?>> topics() {
        return topics;
    }

    public <T extends SpecificRecord> Optional<T> get(IndexedTopic<T> view, String key) {
        return first(view, IndexQuery.ALL.where(IndexField.KEY, key));
    }

    public <T extends SpecificRecord> Optional<T> first(IndexedTopic<T> view, IndexQuery query) {
        return items(view, query.limit(1)).stream().findFirst();
    }

    public <T extends SpecificRecord> List<T> items(IndexedTopic<T> view, IndexQuery query) {
        return list(view, query).items();
    }

    public <T extends SpecificRecord> IndexQuery.Page<T> list(IndexedTopic<T> view, IndexQuery query) {
        List<Object> parameters = new ArrayList<>();
        String order = query.ascending() ? " ORDER BY time, key" : " ORDER BY time DESC, key DESC";
        String rows = "SELECT rowid" + selection(view, query, parameters) + order + " LIMIT ?";
        parameters.add(query.limit() + 1);
        List<IndexQuery.Entry<T>> entries = fetch(view, rows, order, parameters);
        return entries.size() > query.limit()
                ? new IndexQuery.Page<>(
                        entries.subList(0, query.limit()),
                        entries.get(query.limit() - 1).position())
                : new IndexQuery.Page<>(entries, null);
    }

    /** All that match, fetched a page at a time. */
    public <T extends SpecificRecord> Stream<T> stream(IndexedTopic<T> view, IndexQuery query) {
        return Stream.iterate(
                        Optional.of(list(view, query)),
                        Optional::isPresent,
                        page -> page.map(IndexQuery.Page::next).map(next -> list(view, query.after(next))))
                .flatMap(page -> page.orElseThrow().items().stream());
    }

    /** Keys that begin with the text, whatever its case, and then those among the newest 100,000 that contain it. */
    public <T extends SpecificRecord> List<T> search(IndexedTopic<T> view, String text, int limit) {
        String table = view.table();
        List<IndexQuery.Entry<T>> found = new ArrayList<>(fetch(
                view,
                "SELECT rowid FROM " + table
                        + " WHERE key >= ?1 COLLATE NOCASE AND key < (?1 || char(1114111)) COLLATE NOCASE ORDER BY key COLLATE NOCASE LIMIT ?2",
                " ORDER BY key COLLATE NOCASE",
                List.of(text, limit)));
        if (found.size() < limit) {
            found.addAll(fetch(
                    view,
                    "SELECT id FROM (SELECT rowid AS id, key FROM " + table
                            + " ORDER BY time DESC, key DESC LIMIT ?) WHERE instr(lower(key), lower(?)) > 1 LIMIT ?",
                    " ORDER BY time DESC",
                    List.of(MAX_ROWS_SEARCHED, text, limit - found.size())));
        }
        return found.stream().map(IndexQuery.Entry::value).toList();
    }

    /** How many match the query's line, product, kind, state and disposition. It is quick for any number. */
    public long count(IndexedTopic<?> view, IndexQuery query) {
        return groups(view, query).stream().mapToLong(Group::size).sum();
    }

    /** How many match the whole query, up to its limit. */
    public int countUpToLimit(IndexedTopic<?> view, IndexQuery query) {
        List<Object> parameters = new ArrayList<>();
        String sql = "SELECT count(*) FROM (SELECT 1" + selection(view, query, parameters) + " LIMIT ?)";
        parameters.add(query.limit());
        return query(sql, parameters, row -> row.getInt(1)).get(0);
    }

    public List<Group> groups(IndexedTopic<?> view, IndexQuery query) {
        List<Object> parameters = new ArrayList<>();
        return query("SELECT *" + grouping(view, query, parameters), parameters, row -> {
            Map<IndexField, String> facets = new EnumMap<>(IndexField.class);
            for (IndexField facet : IndexField.GROUPING) {
                facets.put(facet, row.getString(facet.column()));
            }
            return new Group(facets, row.getLong("size"));
        });
    }

    /** Of all that match, whatever the query's limit, for each instrument in order. It decodes none of them. */
    public Map<String, Activity> activityByInstrument(IndexedTopic<?> view, IndexQuery query) {
        List<Object> parameters = new ArrayList<>();
        String sql = "SELECT instrument, count(*), max(written)" + selection(view, query, parameters) + " GROUP BY 1";
        Map<String, Activity> found = new TreeMap<>();
        query(
                        sql,
                        parameters,
                        row -> Map.entry(
                                row.getString(1), new Activity(row.getInt(2), Instant.ofEpochMilli(row.getLong(3)))))
                .forEach(entry -> found.put(entry.getKey(), entry.getValue()));
        return found;
    }

    /** The values of a grouping facet that are in use, in order. */
    public List<String> values(IndexedTopic<?> view, IndexField facet) {
        return groups(view, IndexQuery.ALL).stream()
                .map(group -> group.get(facet))
                .filter(value -> !value.isEmpty())
                .distinct()
                .sorted()
                .toList();
    }

    /** Every read that {@code reads} makes sees the same state. Other readers wait meanwhile. */
    public synchronized <R> R inOneSnapshot(Supplier<R> reads) {
        List<R> result = new ArrayList<>();
        open.reading.inTransaction(() -> result.add(reads.get()));
        return result.get(0);
    }

    /** Goes up whenever anything changes. */
    public long changes() {
        return changes.get();
    }

    @Override
    public synchronized void close() {
        open.expander.close();
        open.writer.close();
        open.reading.close();
        open.writing.close();
    }

    String identity() {
        return open.identity;
    }

    boolean isDamaged() {
        return open.reading.isDamaged() || open.writing.isDamaged();
    }

    /** Empties it. For the thread that adds to it. */
    synchronized void clear(String identity, String why) {
        if (changes.get() > 0 || isDamaged() || open.writer.hasAnything()) {
            LOG.info("building the index again from the topics: {}", why);
        }
        close();
        open = open(file, identity, SqliteDatabase.replace(file, LAYOUT_VERSION + " " + identity), decoder);
        changes.incrementAndGet();
    }

    long nextOffset(TopicPartition partition) {
        return open.writer.nextOffset(partition);
    }

    void add(ConsumerRecords<String, byte[]> records) {
        if (!records.isEmpty()) {
            open.writer.add(records);
            changes.incrementAndGet();
        }
    }

    private Open open(Path file, String identity, SqliteDatabase writing, StoredValueDecoder decoder) {
        IndexWriter writer = new IndexWriter(writing, decoder, topics);
        SqliteDatabase reading = SqliteDatabase.open(file, LAYOUT_VERSION + " " + identity);
        return new Open(identity, writing, reading, writer, new ValueExpander(reading));
    }

    private synchronized <R> List<R> query(String sql, List<?> parameters, SqliteDatabase.RowMapper<R> mapper) {
        return open.reading.query(sql, parameters, mapper);
    }

    /** Rows are chosen from an index alone, so that only those shown are read. */
    private <T extends SpecificRecord> List<IndexQuery.Entry<T>> fetch(
            IndexedTopic<T> view, String rows, String order, List<Object> parameters) {
        return query(
                        "SELECT time, key, written, value FROM " + view.table() + " NOT INDEXED WHERE rowid IN (" + rows
                                + ")" + order,
                        parameters,
                        row -> new Stored(
                                new IndexQuery.Position(row.getLong(1), row.getString(2)),
                                row.getLong(3),
                                open.expander.expand(row.getBytes(4))))
                .stream()
                .map(stored -> new IndexQuery.Entry<>(
                        decoder.decode(view, stored.value), stored.position, Instant.ofEpochMilli(stored.written)))
                .toList();
    }

    /** The index is named, because SQLite keeps no statistics here and would walk the whole table for a rare group. */
    private static String selection(IndexedTopic<?> view, IndexQuery query, List<Object> parameters) {
        boolean grouped = IndexField.GROUPING.stream().anyMatch(query.filters()::containsKey);
        String index = grouped ? "grp" : "time";
        IndexQuery.Position after = query.after();
        StringBuilder where = new StringBuilder(" WHERE time >= ? AND time < ?");
        parameters.add(after != null && query.ascending() ? Math.max(query.from(), after.time()) : query.from());
        parameters.add(
                after != null && !query.ascending() && after.time() < query.until() ? after.time() + 1 : query.until());
        for (Map.Entry<IndexField, String> filter : query.filters().entrySet()) {
            if (!IndexField.GROUPING.contains(filter.getKey())) {
                index = filter.getKey().column();
                where.append(" AND ").append(index).append(" = ?");
                parameters.add(filter.getValue());
            }
        }
        Optional.ofNullable(query.filters().get(IndexField.KEY)).ifPresent(key -> {
            where.append(" AND key = ? COLLATE NOCASE");
            parameters.add(key);
        });
        if (grouped) {
            where.append(" AND grp IN (SELECT id")
                    .append(grouping(view, query, parameters))
                    .append(')');
        }
        if (after != null) {
            where.append(query.ascending() ? " AND (time, key) > (?, ?)" : " AND (time, key) < (?, ?)");
            parameters.addAll(List.of(after.time(), after.key()));
        }
        return " FROM " + view.table() + " INDEXED BY " + view.table() + "_" + index + where;
    }

    private static String grouping(IndexedTopic<?> view, IndexQuery query, List<Object> parameters) {
        StringBuilder sql = new StringBuilder(" FROM groups WHERE topic = ? AND size > 0");
        parameters.add(view.topic().name());
        IndexField.GROUPING.stream().filter(query.filters()::containsKey).forEach(facet -> {
            sql.append(" AND ").append(facet.column()).append(" = ?");
            parameters.add(query.filters().get(facet));
        });
        return sql.toString();
    }
}
