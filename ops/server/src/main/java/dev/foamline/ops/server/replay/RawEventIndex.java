package dev.foamline.ops.server.replay;

import static java.util.Objects.requireNonNull;

import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.TopicReader;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.readmodel.sqlite.SqliteDatabase;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Where the raw events of each panel and source are in their topics, so that a replay with a scope reads only its own. It is a
 * SQLite file that can always be made again. Safe for several threads.
 */
public final class RawEventIndex implements AutoCloseable {
    /** Goes up when the tables change. */
    private static final int LAYOUT_VERSION = 1;

    private static final List<Topic<?>> TOPICS =
            List.of(Topics.INSTRUMENT_EVENTS, Topics.MEASUREMENT_EVENTS, Topics.PANEL_EVENTS);

    /** The offsets of one partition from {@code first} up to and with {@code last}. */
    record Span(TopicPartition partition, long first, long last) {}

    private record Open(String identity, SqliteDatabase database, RawEventIndexWriter writer) {}

    private final Path file;
    private final Map<String, Object> connection;
    private final SchemaRegistry registry;
    private final Supplier<String> identity;
    private @Nullable Open open;
    private @Nullable TopicReader reader;

    /** When {@code identity} changes, the index is made again. */
    public RawEventIndex(
            Path file, Map<String, Object> connection, SchemaRegistry registry, Supplier<String> identity) {
        this.file = file;
        this.connection = new HashMap<>(connection);
        this.connection.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 10_000);
        this.connection.put(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 8 << 20);
        this.registry = registry;
        this.identity = identity;
    }

    /** Returns once it has all that the topics hold now. {@code heartbeat} is called meanwhile, and may throw to give up. */
    public void catchUp(Runnable heartbeat) {
        Map<TopicPartition, Long> ends = ends();
        while (!readTowards(ends)) {
            heartbeat.run();
        }
    }

    /** Each span may hold other keys' events too. */
    List<Span> spansOf(Topic<?> topic, String key) {
        SqliteDatabase.RowMapper<Span> span =
                row -> new Span(new TopicPartition(topic.name(), row.getInt(1)), row.getLong(2), row.getLong(3));
        return topic.equals(Topics.PANEL_EVENTS)
                ? query("SELECT part, place, place FROM announcements WHERE panel = ?", List.of(key), span)
                : query(
                        "SELECT part, first, last FROM spans WHERE source = ? AND topic = ?",
                        List.of(key, topic.name()),
                        span);
    }

    /** The ids that were announced more than once, and once as made from {@code from} up to and with {@code until}. */
    List<String> reusedIds(long from, long until) {
        return names(
                "SELECT DISTINCT panel FROM announcements a WHERE made BETWEEN ? AND ?"
                        + " AND (SELECT count(*) FROM announcements b WHERE b.panel = a.panel) > 1",
                from,
                until);
    }

    /** The earliest panel that each line has announced. */
    List<String> firstPanels() {
        return names("SELECT panel FROM lines");
    }

    /** The sources of measurements that name a panel, in any edition. */
    List<String> tablesOf(String panel) {
        return names("SELECT DISTINCT source FROM mentions WHERE panel = ?", panel);
    }

    /** The sources that have a value from an instrument, measured at or after a time. */
    List<String> tablesMeasuredOn(String instrument, long from) {
        return names("SELECT DISTINCT source FROM mentions WHERE instrument = ? AND measured >= ?", instrument, from);
    }

    /** The panels that those values are of. */
    List<String> panelsMeasuredOn(String instrument, long from) {
        return names("SELECT DISTINCT panel FROM mentions WHERE instrument = ? AND measured >= ?", instrument, from);
    }

    /** The sources with a row of an ageing study or a curve. */
    List<String> studyTables() {
        return names("SELECT source FROM studies");
    }

    /** The sources with a check standard that was measured on an instrument. */
    List<String> standardTables(String instrument) {
        return names("SELECT source FROM standards WHERE instrument = ?", instrument);
    }

    @Override
    public synchronized void close() {
        closeReader();
        if (open != null) {
            open.database.close();
            open = null;
        }
    }

    private synchronized Map<TopicPartition, Long> ends() {
        return reader().ends();
    }

    /** One step at a time, so that no thread waits long for another. Returns whether the ends are reached. */
    private synchronized boolean readTowards(Map<TopicPartition, Long> ends) {
        TopicReader events = reader();
        try {
            if (events.hasReached(ends)) {
                return true;
            }
            requireNonNull(open).writer.add(events.poll());
            return false;
        } catch (RuntimeException e) {
            // It may be ahead of what is stored.
            closeReader();
            throw e;
        }
    }

    private TopicReader reader() {
        String wanted = LAYOUT_VERSION + " " + identity.get();
        boolean damaged = open != null && open.database.isDamaged();
        if (open == null || damaged || !open.identity.equals(wanted)) {
            close();
            SqliteDatabase database =
                    damaged ? SqliteDatabase.replace(file, wanted) : SqliteDatabase.open(file, wanted);
            open = new Open(wanted, database, new RawEventIndexWriter(database, registry));
        }
        if (reader == null) {
            reader =
                    new TopicReader(connection, TOPICS.stream().map(Topic::name).toList(), open.writer::nextOffset);
        }
        return reader;
    }

    private void closeReader() {
        if (reader != null) {
            reader.close();
            reader = null;
        }
    }

    private List<String> names(String sql, Object... parameters) {
        return query(sql, List.of(parameters), row -> row.getString(1));
    }

    private synchronized <R> List<R> query(String sql, List<?> parameters, SqliteDatabase.RowMapper<R> mapper) {
        return requireNonNull(open, "catch up first").database.query(sql, parameters, mapper);
    }
}
