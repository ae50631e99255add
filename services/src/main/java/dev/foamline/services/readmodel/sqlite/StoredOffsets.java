package dev.foamline.services.readmodel.sqlite;

import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;

/** How far a database has read its topics. */
public record StoredOffsets(SqliteDatabase database) {
    public static final String TABLE = "CREATE TABLE IF NOT EXISTS offsets (part TEXT PRIMARY KEY, next INTEGER)";

    public boolean isEmpty() {
        return database.query("SELECT 1 FROM offsets LIMIT 1", List.of(), row -> true)
                .isEmpty();
    }

    public long next(TopicPartition partition) {
        return database
                .query("SELECT next FROM offsets WHERE part = ?", List.of(partition.toString()), row -> row.getLong(1))
                .stream()
                .findFirst()
                .orElse(0L);
    }

    /** Call within the transaction that stores the records, so that a crash neither skips nor repeats any. */
    public void movePast(ConsumerRecords<?, ?> records) {
        records.nextOffsets()
                .forEach((partition, next) ->
                        database.update("REPLACE INTO offsets VALUES (?, ?)", partition.toString(), next.offset()));
    }
}
