package dev.foamline.ops.server.replay;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.schemas.LabReadings;
import dev.foamline.schemas.Measurement;
import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.schemas.PropertyValue;
import dev.foamline.schemas.Purpose;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.readmodel.sqlite.SqliteDatabase;
import dev.foamline.services.readmodel.sqlite.StoredOffsets;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The tables of a {@link RawEventIndex}, and the one way in which they change. Times are in epoch milliseconds. */
final class RawEventIndexWriter {
    /** A source has one span in each block of this many offsets. So one that is corrected a year later does not span the year. */
    private static final int BLOCK_OFFSETS = 1 << 14;

    private static final String TABLES = """
            CREATE TABLE IF NOT EXISTS spans (source TEXT, topic TEXT, part INT, block INT, first INT, last INT, PRIMARY KEY (source, topic, part, block)) WITHOUT ROWID
            CREATE TABLE IF NOT EXISTS announcements (panel TEXT, part INT, place INT, made INT, PRIMARY KEY (panel, part, place)) WITHOUT ROWID
            CREATE INDEX IF NOT EXISTS announcements_made ON announcements (made)
            CREATE TABLE IF NOT EXISTS lines (line TEXT PRIMARY KEY, made INT, panel TEXT)
            CREATE TABLE IF NOT EXISTS mentions (panel TEXT, source TEXT, instrument TEXT, measured INT, PRIMARY KEY (panel, source, instrument)) WITHOUT ROWID
            CREATE INDEX IF NOT EXISTS mentions_instrument ON mentions (instrument, measured)
            CREATE TABLE IF NOT EXISTS studies (source TEXT PRIMARY KEY)
            CREATE TABLE IF NOT EXISTS standards (instrument TEXT, source TEXT, PRIMARY KEY (instrument, source))
            """;

    private record Block(String source, String topic, int partition, long number) {}

    private final SqliteDatabase database;
    private final StoredOffsets offsets;
    private final RawEventDecoder decoder;

    RawEventIndexWriter(SqliteDatabase database, SchemaRegistry registry) {
        this.database = database;
        this.offsets = new StoredOffsets(database);
        this.decoder = new RawEventDecoder(registry);
        database.inTransaction(() -> {
            database.update(StoredOffsets.TABLE);
            TABLES.lines().forEach(database::update);
        });
    }

    long nextOffset(TopicPartition partition) {
        return offsets.next(partition);
    }

    void add(ConsumerRecords<String, byte[]> records) {
        if (records.nextOffsets().isEmpty()) {
            return;
        }
        database.inTransaction(() -> {
            addSpans(records.records(Topics.INSTRUMENT_EVENTS.name()));
            addSpans(records.records(Topics.MEASUREMENT_EVENTS.name()));
            addAnnouncements(records.records(Topics.PANEL_EVENTS.name()));
            records.records(Topics.MEASUREMENT_EVENTS.name())
                    .forEach(record ->
                            decoder.decode(Topics.MEASUREMENT_EVENTS, record).ifPresent(this::addMentions));
            offsets.movePast(records);
        });
    }

    private void addSpans(Iterable<ConsumerRecord<String, byte[]>> records) {
        Map<Block, long[]> spans = new LinkedHashMap<>();
        for (ConsumerRecord<String, byte[]> record : records) {
            if (record.key() != null) {
                Block block =
                        new Block(record.key(), record.topic(), record.partition(), record.offset() / BLOCK_OFFSETS);
                spans.computeIfAbsent(block, first -> new long[] {record.offset(), 0})[1] = record.offset();
            }
        }
        spans.forEach((block, span) -> database.update(
                "INSERT INTO spans VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET last = excluded.last",
                block.source,
                block.topic,
                block.partition,
                block.number,
                span[0],
                span[1]));
    }

    private void addAnnouncements(Iterable<ConsumerRecord<String, byte[]>> records) {
        Map<String, Long> earliest = new HashMap<>();
        for (ConsumerRecord<String, byte[]> record : records) {
            decoder.announcement(record).ifPresent(produced -> {
                long made = produced.getMadeAt().toEpochMilli();
                database.update(
                        "REPLACE INTO announcements VALUES (?, ?, ?, ?)",
                        record.key(),
                        record.partition(),
                        record.offset(),
                        made);
                if (made < earliest.getOrDefault(produced.getLine(), Long.MAX_VALUE)) {
                    earliest.put(produced.getLine(), made);
                    database.update(
                            "INSERT INTO lines VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET made = excluded.made, panel = excluded.panel WHERE excluded.made < made",
                            produced.getLine(),
                            made,
                            record.key());
                }
            });
        }
    }

    private void addMentions(MeasurementEvent event) {
        for (Measurement row : event.getRows()) {
            PropertyValue value = row.getPlain();
            LabReadings test = row.getLab();
            if (row.getAgeing() != null || row.getCurve() != null) {
                database.update("REPLACE INTO studies VALUES (?)", event.getSource());
            }
            if (value != null) {
                mention(event, value.getPanel(), value.getInstrument(), value.getMeasuredAt());
            } else if (test != null) {
                mention(event, test.getPanel(), test.getInstrument(), null);
            } else if (row.getCurve() != null && event.getTest().getProduct() != null) {
                // A product's curve and a panel's have the same kind of id.
                mention(event, event.getTest().getProduct(), null, null);
            } else {
                mention(event, null, null, null);
            }
        }
    }

    /** An empty text stands for no panel or no instrument. */
    private void mention(
            MeasurementEvent event, @Nullable String panel, @Nullable String instrument, @Nullable Instant measuredAt) {
        if (instrument != null && event.getTest().getPurpose() == Purpose.CHECK_STANDARD) {
            database.update("REPLACE INTO standards VALUES (?, ?)", instrument, event.getSource());
        }
        database.update(
                "INSERT INTO mentions VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET measured = max(measured, excluded.measured)",
                requireNonNullElse(panel, requireNonNullElse(event.getTest().getPanel(), "")),
                event.getSource(),
                requireNonNullElse(instrument, ""),
                requireNonNullElse(measuredAt, event.getAt()).toEpochMilli());
    }
}
