package dev.foamline.services.index;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The index's SQLite file, with one connection that threads take turns on. */
final class Database implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Database.class);
    private static final List<String> TABLES = List.of(
            "CREATE TABLE IF NOT EXISTS entries (topic TEXT, key TEXT, panel TEXT, state TEXT, time INTEGER, source TEXT, value BLOB, PRIMARY KEY (topic, key))",
            "CREATE INDEX IF NOT EXISTS by_time ON entries (topic, time, key)",
            "CREATE INDEX IF NOT EXISTS by_panel ON entries (topic, panel, time, key)",
            "CREATE INDEX IF NOT EXISTS by_state ON entries (topic, state, time, key)",
            "CREATE INDEX IF NOT EXISTS by_source ON entries (topic, source, time)",
            "CREATE TABLE IF NOT EXISTS offsets (part TEXT PRIMARY KEY, next INTEGER)",
            "CREATE TABLE IF NOT EXISTS origin (identity TEXT)");

    interface RowMapper<R> {
        R map(ResultSet row) throws SQLException;
    }

    private final Connection connection;

    private Database(Connection connection) {
        this.connection = connection;
    }

    /** Opens the file. One that is damaged, or was built under another {@code identity}, is started afresh. */
    static Database open(Path file, String identity) {
        try {
            return connect(file, identity);
        } catch (SQLException | IllegalStateException e) {
            LOG.info("building the index again from the topics: {}", e.getMessage());
        }
        try {
            for (String suffix : List.of("", "-wal", "-shm")) {
                Files.deleteIfExists(file.resolveSibling(file.getFileName() + suffix));
            }
            return connect(file, identity);
        } catch (SQLException | IOException e) {
            throw new IllegalStateException(file + ": " + e.getMessage(), e);
        }
    }

    private static Database connect(Path file, String identity) throws SQLException {
        Database database = new Database(DriverManager.getConnection("jdbc:sqlite:" + file.toUri()));
        try {
            database.query("PRAGMA journal_mode = WAL", List.of(), row -> row.getString(1));
            database.update("PRAGMA synchronous = NORMAL");
            TABLES.forEach(database::update);
            database.update("INSERT INTO origin SELECT ? WHERE NOT EXISTS (SELECT 1 FROM origin)", identity);
            if (!database.query("SELECT identity FROM origin", List.of(), row -> row.getString(1))
                    .equals(List.of(identity))) {
                throw new IllegalStateException("it was built from other topics, or by another version");
            }
            return database;
        } catch (IllegalStateException e) {
            database.close();
            throw e;
        }
    }

    synchronized void inTransaction(Runnable work) {
        update("BEGIN");
        try {
            work.run();
        } catch (RuntimeException e) {
            update("ROLLBACK");
            throw e;
        }
        update("COMMIT");
    }

    synchronized void update(String sql, @Nullable Object... parameters) {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, Arrays.asList(parameters));
            statement.executeUpdate();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    synchronized <R> List<R> query(String sql, List<?> parameters, RowMapper<R> mapper) {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, parameters);
            List<R> found = new ArrayList<>();
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    found.add(mapper.map(rows));
                }
            }
            return found;
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    @Override
    public synchronized void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private static void bind(PreparedStatement statement, List<?> parameters) throws SQLException {
        for (int i = 0; i < parameters.size(); i++) {
            statement.setObject(i + 1, parameters.get(i));
        }
    }

    private static IllegalStateException failure(SQLException e) {
        return new IllegalStateException("the index failed: " + e.getMessage(), e);
    }
}
