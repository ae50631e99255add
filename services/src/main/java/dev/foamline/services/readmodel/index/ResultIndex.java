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
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The latest value of each key of the indexed topics. Safe for several threads. */
public final class ResultIndex implements AutoCloseable {
    /** Goes up when the tables or the facets change, which builds every index again. */
    private static final int LAYOUT_VERSION = 8;

    private static final Logger LOG = LoggerFactory.getLogger(ResultIndex.class);
    private static final int MAX_ROWS_SEARCHED = 100_000;
    private static final int MAX_INSTRUMENTS = 200;

    /** Other readers wait for no more than this many. */
    private static final int ROWS_PER_SCAN = 20_000;

    /** Entries that agree in line, product, kind, state, disposition and cause. One that they lack is empty. */
    public record Group(Map<IndexField, String> facets, long size) {
        public String get(IndexField facet) {
            return requireNonNull(facets.get(facet));
        }
    }

    /** What is known of an entry without decoding it. */
    public record Row(
            IndexQuery.Position position,
            Group group,
            @Nullable String panel,
            @Nullable String instrument,
            @Nullable Double number) {}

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
    private final TopicChanges changesByTopic = new TopicChanges();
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
        List<IndexQuery.Entry<T>> entries = new ArrayList<>();
        for (Iterator<IndexQuery> parts = byShift(view, query).iterator();
                entries.size() <= query.limit() && parts.hasNext(); ) {
            List<Object> parameters = new ArrayList<>();
            String rows = "SELECT rowid" + IndexSql.selection(view, parts.next(), parameters) + IndexSql.order(query)
                    + " LIMIT ?";
            parameters.add(query.limit() + 1 - entries.size());
            entries.addAll(fetch(view, rows, IndexSql.order(query), parameters));
        }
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
        String sql = "SELECT count(*) FROM (SELECT 1" + IndexSql.selection(view, query, parameters) + " LIMIT ?)";
        parameters.add(query.limit());
        return query(view, sql, parameters, row -> row.getInt(1)).get(0);
    }

    /** Their sizes are those of the whole groups, whatever the query's times. */
    public List<Group> groups(IndexedTopic<?> view, IndexQuery query) {
        return List.copyOf(groupsById(view, query).values());
    }

    /** With only the entries that match the whole query, whatever its limit. It decodes none of them. */
    public List<Group> countByGroup(IndexedTopic<?> view, IndexQuery query) {
        if (query.takesWholeGroups()) {
            return groups(view, query);
        }
        Map<Long, Long> sizes = new TreeMap<>();

        byShift(view, query).forEach(part -> {
            List<Object> parameters = new ArrayList<>();
            String sql = "SELECT grp, count(*)" + IndexSql.groupedSelection(view, part, parameters) + " GROUP BY grp";
            query(view, sql, parameters, row -> Map.entry(row.getLong(1), row.getLong(2)))
                    .forEach(count -> sizes.merge(count.getKey(), count.getValue(), Long::sum));
        });
        Map<Long, Group> groups = groupsById(view, query);
        return sizes.entrySet().stream()
                .flatMap(size -> Stream.ofNullable(groups.get(size.getKey()))
                        .map(group -> new Group(group.facets, size.getValue())))
                .toList();
    }

    /** Gives {@code each} all that match, oldest first, whatever the query's limit. It decodes none of them. */
    public void scan(IndexedTopic<?> view, IndexQuery query, Consumer<Row> each) {
        Map<Long, Group> groups = groupsById(view, query);
        byShift(view, query.oldestFirst()).forEach(part -> {
            List<Row> rows = List.of();
            do {
                List<Object> parameters = new ArrayList<>();
                IndexQuery rest = rows.isEmpty() ? part : part.after(rows.get(rows.size() - 1).position);
                String sql = "SELECT time, key, grp, panel, instrument, number"
                        + IndexSql.selection(view, rest, parameters) + IndexSql.order(rest) + " LIMIT " + ROWS_PER_SCAN;
                rows = query(
                        view,
                        sql,
                        parameters,
                        row -> new Row(
                                new IndexQuery.Position(row.getLong(1), row.getString(2)),
                                groups.computeIfAbsent(
                                        row.getLong(3),
                                        justAdded -> requireNonNull(
                                                groupsById(view, query).get(justAdded))),
                                row.getString(4),
                                row.getString(5),
                                row.getObject(6) instanceof Number number ? number.doubleValue() : null));
                rows.forEach(each);
            } while (rows.size() == ROWS_PER_SCAN);
        });
    }

    /** Of all that match, whatever the query's limit. It decodes none of them. */
    public Activity activity(IndexedTopic<?> view, IndexQuery query) {
        List<Object> parameters = new ArrayList<>();
        String sql = "SELECT count(*), max(written)" + IndexSql.selection(view, query, parameters);
        return query(view, sql, parameters, row -> new Activity(row.getInt(1), Instant.ofEpochMilli(row.getLong(2))))
                .get(0);
    }

    /** Of all that match, whatever the query's limit, for each instrument in order. It decodes none of them. */
    public Map<String, Activity> activityByInstrument(IndexedTopic<?> view, IndexQuery query) {
        List<Object> parameters = new ArrayList<>();
        String sql = "SELECT instrument, count(*), max(written)" + IndexSql.selection(view, query, parameters)
                + " GROUP BY 1";
        Map<String, Activity> found = new TreeMap<>();
        query(
                        view,
                        sql,
                        parameters,
                        row -> Map.entry(
                                row.getString(1), new Activity(row.getInt(2), Instant.ofEpochMilli(row.getLong(3)))))
                .forEach(entry -> found.put(entry.getKey(), entry.getValue()));
        return found;
    }

    /** Up to 200 of the instruments that entries have, in order. It steps from each to the next, so it is quick for any number. */
    public List<String> instruments(IndexedTopic<?> view) {
        String next = "SELECT min(instrument) FROM " + view.table() + " WHERE instrument > ?";
        Function<String, Optional<String>> after =
                last -> query(view, next, List.of(last), row -> Optional.ofNullable(row.getString(1)))
                        .get(0);
        return Stream.iterate(after.apply(""), Optional::isPresent, found -> found.flatMap(after))
                .limit(MAX_INSTRUMENTS)
                .map(Optional::orElseThrow)
                .toList();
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

    /** Runs {@code reads}, and returns a test of whether any topic that it read has changed since. */
    public BooleanSupplier watch(Runnable reads) {
        return changesByTopic.watch(reads);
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
        topics.forEach(view -> changesByTopic.noteChange(view.topic().name()));
        changes.incrementAndGet();
    }

    long nextOffset(TopicPartition partition) {
        return open.writer.nextOffset(partition);
    }

    void add(ConsumerRecords<String, byte[]> records) {
        if (!records.isEmpty()) {
            open.writer.add(records);
            records.partitions().forEach(partition -> changesByTopic.noteChange(partition.topic()));
            changes.incrementAndGet();
        }
    }

    private Open open(Path file, String identity, SqliteDatabase writing, StoredValueDecoder decoder) {
        IndexWriter writer = new IndexWriter(writing, decoder, topics);
        SqliteDatabase reading = SqliteDatabase.open(file, LAYOUT_VERSION + " " + identity);
        return new Open(identity, writing, reading, writer, new ValueExpander(reading));
    }

    private Map<Long, Group> groupsById(IndexedTopic<?> view, IndexQuery query) {
        List<Object> parameters = new ArrayList<>();
        Map<Long, Group> groups = new LinkedHashMap<>();
        query(view, "SELECT *" + IndexSql.grouping(view, query, parameters), parameters, row -> {
                    Map<IndexField, String> facets = new EnumMap<>(IndexField.class);
                    for (IndexField facet : IndexField.GROUPING) {
                        facets.put(facet, row.getString(facet.column()));
                    }
                    return Map.entry(row.getLong("id"), new Group(facets, row.getLong("size")));
                })
                .forEach(group -> groups.put(group.getKey(), group.getValue()));
        return groups;
    }

    private Stream<IndexQuery> byShift(IndexedTopic<?> view, IndexQuery query) {
        return ShiftQueries.of(query, rest -> {
            List<Object> parameters = new ArrayList<>();
            String sql = "SELECT time" + IndexSql.selection(view, rest, parameters) + IndexSql.order(rest) + " LIMIT 1";
            return query(view, sql, parameters, row -> Instant.ofEpochMilli(row.getLong(1))).stream()
                    .findFirst();
        });
    }

    private synchronized <R> List<R> query(
            IndexedTopic<?> view, String sql, List<?> parameters, SqliteDatabase.RowMapper<R> mapper) {
        changesByTopic.noteRead(view.topic().name());
        return open.reading.query(sql, parameters, mapper);
    }

    /** Rows are chosen from an index alone, so that only those shown are read. */
    private <T extends SpecificRecord> List<IndexQuery.Entry<T>> fetch(
            IndexedTopic<T> view, String rows, String order, List<Object> parameters) {
        return query(
                        view,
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
}
