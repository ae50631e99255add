package dev.foamline.ops.replay;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.foamline.services.json.Json;
import dev.foamline.services.replay.Difference;
import dev.foamline.services.sqlite.Database;
import java.io.UncheckedIOException;
import java.util.List;

/** A replay's differences, on disk in the order in which they were found. */
record Report(Database database) {
    private static final ObjectMapper JSON = new ObjectMapper();

    void begin() {
        database.update(
                "CREATE TABLE IF NOT EXISTS differences (kind TEXT, number INT, json TEXT, PRIMARY KEY (kind, number))");
        database.update("DELETE FROM differences");
    }

    void add(Difference.Kind kind, Difference difference) {
        database.update(
                "INSERT INTO differences VALUES (?, ?, ?)",
                kind.name(),
                difference.number(),
                Json.value(difference).toString());
    }

    List<Difference> page(Difference.Kind kind, long after, int most) {
        return database.query(
                "SELECT json FROM differences WHERE kind = ? AND number > ? ORDER BY number LIMIT ?",
                List.of(kind.name(), after, most),
                row -> parse(row.getString(1)));
    }

    private static Difference parse(String json) {
        try {
            return Difference.from(JSON.readTree(json));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException("the replay's report is damaged", e);
        }
    }
}
