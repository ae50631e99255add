package dev.foamline.services.readmodel.index;

import com.github.luben.zstd.ZstdDecompressCtx;
import dev.foamline.services.readmodel.sqlite.SqliteDatabase;
import java.nio.ByteBuffer;
import java.util.List;

/** Undoes {@link ValueCompressor}. For one thread at a time. */
final class ValueExpander implements AutoCloseable {
    private final SqliteDatabase database;
    private final ZstdDecompressCtx expander = new ZstdDecompressCtx().setMagicless(true);
    private int loaded;

    ValueExpander(SqliteDatabase database) {
        this.database = database;
    }

    byte[] expand(byte[] stored) {
        ByteBuffer header = ByteBuffer.wrap(stored);
        if (stored.length < ValueCompressor.HEADER_BYTES || header.get() != ValueCompressor.COMPRESSED) {
            return stored;
        }
        int dictionary = header.getInt();
        if (dictionary != loaded) {
            expander.loadDict(database.query(
                            "SELECT content FROM dictionaries WHERE id = ?",
                            List.of(dictionary),
                            row -> row.getBytes(1))
                    .get(0));
            loaded = dictionary;
        }
        int length = header.getInt();
        return expander.decompress(stored, header.position(), header.remaining(), length);
    }

    @Override
    public void close() {
        expander.close();
    }
}
