package dev.foamline.ops.server.streams;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.CompressionType;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.WriteBufferManager;

/** Gives all stores one budget outside the heap. By default each store of each partition could take 100 MiB. */
public final class StoreMemory implements RocksDBConfigSetter {
    private static final Cache CACHE = new LRUCache(160L << 20);
    private static final WriteBufferManager WRITES = new WriteBufferManager(96L << 20, CACHE);

    @Override
    public void setConfig(String store, Options options, Map<String, Object> settings) {
        BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
        options.setTableFormatConfig(table.setBlockCache(CACHE).setCacheIndexAndFilterBlocks(true));
        options.setWriteBufferManager(WRITES);
        options.setWriteBufferSize(4L << 20);
        options.setCompressionType(CompressionType.LZ4_COMPRESSION);
        // Memory is taken a block at a time, and most stores are small.
        options.setArenaBlockSize(64L << 10);
        // Each open store would reserve 4 MiB of disk for its manifest, and there are over a hundred.
        options.setAllowFAllocate(false);
    }

    @Override
    public void close(String store, Options options) {
        // The cache is shared, and lasts as long as the process.
    }
}
