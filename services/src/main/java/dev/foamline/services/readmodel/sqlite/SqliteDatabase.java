package dev.foamline.services.readmodel.sqlite;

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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteErrorCode;

/** One connection to an SQLite file, which threads take turns on. */
public final class SqliteDatabase implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SqliteDatabase.class);
    private static final int MAX_LOG_BYTES = 4 << 20;

    public interface RowMapper<R> {
        R map(ResultSet row) throws SQLException;
    }

    private final Connection connection;
    private final Map<String, PreparedStatement> statements = new HashMap<>();

    private volatile boolean damaged;

    private SqliteDatabase(Connection connection) {
        this.connection = connection;
    }

    /** Opens the file. One that is damaged, or was built under another {@code identity}, is started afresh. */
    public static SqliteDatabase open(Path file, String identity) {
        try {
            return connect(file, identity);
        } catch (SQLException | IllegalStateException e) {
            LOG.info("building the index again from the topics: {}", e.getMessage());
        }
        return replace(file, identity);
    }

    /** Deletes the file, which no connection may have open, and starts it afresh. */
    public static SqliteDatabase replace(Path file, String identity) {
        try {
            for (String suffix : List.of("-wal", "-shm", "")) {
                Files.deleteIfExists(file.resolveSibling(file.getFileName() + suffix));
            }
            return connect(file, identity);
        } catch (SQLException | IOException e) {
            throw new IllegalStateException(file + ": " + e.getMessage(), e);
        }
    }

    /** Opens a file that cannot be built again, and leaves a damaged one as it is. */
    public static SqliteDatabase openIrreplaceable(Path file) {
        try {
            return connect(file, "");
        } catch (SQLException e) {
            throw new IllegalStateException(file + ": " + e.getMessage(), e);
        }
    }

    private static SqliteDatabase connect(Path file, String identity) throws SQLException {
        Properties settings = new Properties();
        // Otherwise the driver makes a query of its own after each insert.
        settings.put("jdbc.get_generated_keys", "false");
        Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file.toUri(), settings);
        // Only the driver's own note. It would try a BEGIN after each statement, which SQLite commits by itself anyway.
        connection.unwrap(SQLiteConnection.class).getConnectionConfig().setAutoCommit(false);
        SqliteDatabase database = new SqliteDatabase(connection);
        try {
            database.query("PRAGMA journal_mode = WAL", List.of(), row -> row.getString(1));
            database.update("PRAGMA synchronous = NORMAL");
            // Otherwise the log keeps the size of the largest transaction.
            database.query("PRAGMA journal_size_limit = " + MAX_LOG_BYTES, List.of(), row -> true);
            database.update("PRAGMA cache_size = -32000");
            database.update("CREATE TABLE IF NOT EXISTS origin (identity TEXT)");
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

    /** Whether SQLite has found the file to be corrupt. */
    public boolean isDamaged() {
        return damaged;
    }

    public synchronized void inTransaction(Runnable work) {
        update("BEGIN");
        try {
            work.run();
        } catch (RuntimeException e) {
            update("ROLLBACK");
            throw e;
        }
        update("COMMIT");
    }

    public synchronized void update(String sql, @Nullable Object... parameters) {
        try {
            prepare(sql, Arrays.asList(parameters)).executeUpdate();
        } catch (SQLException e) {
            statements.remove(sql);
            throw failure(e);
        }
    }

    public synchronized <R> List<R> query(String sql, List<?> parameters, RowMapper<R> mapper) {
        try (ResultSet rows = prepare(sql, parameters).executeQuery()) {
            List<R> found = new ArrayList<>();
            while (rows.next()) {
                found.add(mapper.map(rows));
            }
            return found;
        } catch (SQLException e) {
            statements.remove(sql);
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

    /** No user's text is ever part of a statement, so there are few of them. */
    private PreparedStatement prepare(String sql, List<?> parameters) throws SQLException {
        PreparedStatement statement = statements.get(sql);
        if (statement == null) {
            statement = connection.prepareStatement(sql);
            statements.put(sql, statement);
        }
        for (int i = 0; i < parameters.size(); i++) {
            statement.setObject(i + 1, parameters.get(i));
        }
        return statement;
    }

    private IllegalStateException failure(SQLException e) {
        damaged |= e.getErrorCode() == SQLiteErrorCode.SQLITE_CORRUPT.code
                || e.getErrorCode() == SQLiteErrorCode.SQLITE_NOTADB.code;
        return new IllegalStateException("the database failed: " + e.getMessage(), e);
    }
}
