package dev.foamline.services.readmodel.index;

import com.github.luben.zstd.ZstdCompressCtx;
import dev.foamline.services.readmodel.sqlite.SqliteDatabase;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Compresses the values of one table. A value is too short to compress by itself, but differs little from those just before it. So
 * some recent values are stored as a dictionary, which a new one replaces now and then. For one thread.
 */
final class ValueCompressor implements AutoCloseable {
    static final String TABLE = "CREATE TABLE IF NOT EXISTS dictionaries (id INTEGER PRIMARY KEY, content BLOB)";

    /** Begins a compressed value, before its dictionary's id and its own length. No value of a topic begins so. */
    static final byte COMPRESSED = 2;

    static final int HEADER_BYTES = 1 + 2 * Integer.BYTES;

    private static final int VALUES_IN_A_DICTIONARY = 16;
    private static final int VALUES_BETWEEN_DICTIONARIES = 4000;

    /** A dictionary takes no more than this of each value. */
    private static final int MAX_SAMPLE_BYTES = 1000;

    private final SqliteDatabase database;
    private final ByteArrayOutputStream samples = new ByteArrayOutputStream();
    private @Nullable ZstdCompressCtx compressor;
    private int dictionary;
    private int values;

    ValueCompressor(SqliteDatabase database) {
        this.database = database;
    }

    /** Call within the transaction that stores the value. */
    byte[] compress(byte[] value) {
        if (values < VALUES_IN_A_DICTIONARY) {
            samples.write(value, 0, Math.min(value.length, MAX_SAMPLE_BYTES));
        } else if (values == VALUES_IN_A_DICTIONARY) {
            beginDictionary();
        }
        values = (values + 1) % VALUES_BETWEEN_DICTIONARIES;
        if (compressor == null) {
            return value;
        }
        byte[] packed = compressor.compress(value);
        return HEADER_BYTES + packed.length >= value.length
                ? value
                : ByteBuffer.allocate(HEADER_BYTES + packed.length)
                        .put(COMPRESSED)
                        .putInt(dictionary)
                        .putInt(value.length)
                        .put(packed)
                        .array();
    }

    @Override
    public void close() {
        if (compressor != null) {
            compressor.close();
            compressor = null;
        }
    }

    private void beginDictionary() {
        close();
        byte[] content = samples.toByteArray();
        samples.reset();
        dictionary = database.query(
                        "INSERT INTO dictionaries (content) VALUES (?) RETURNING id",
                        List.of(content),
                        row -> row.getInt(1))
                .get(0);
        compressor = new ZstdCompressCtx()
                .setLevel(1)
                .setMagicless(true)
                .setContentSize(false)
                .loadDict(content);
    }
}
