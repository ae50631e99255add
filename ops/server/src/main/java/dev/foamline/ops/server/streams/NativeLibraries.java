package dev.foamline.ops.server.streams;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import net.jpountz.lz4.LZ4Factory;
import org.rocksdb.NativeLibraryLoader;

/** RocksDB, SQLite, Zstandard and LZ4 unpack native code at each start. In the system's temporary folder, every crash would leave a copy. */
public final class NativeLibraries {
    private NativeLibraries() {}

    public static void unpackInto(Path folder) {
        System.setProperty("org.sqlite.tmpdir", folder.toString());
        System.setProperty("ZstdTempFolder", folder.toString());
        try {
            loadLz4();
            NativeLibraryLoader.getInstance().loadLibrary(folder.toString());
        } catch (IOException | UnsatisfiedLinkError e) {
            throw new IllegalStateException(
                    folder + ": RocksDB cannot be loaded from here; is the disk mounted noexec? (" + e.getMessage()
                            + ")",
                    e);
        }
    }

    /** It cannot be told where to unpack, but needs its files only while it loads. If it cannot load, it uses plain Java. */
    private static void loadLz4() {
        Set<File> others = lz4Files();
        LZ4Factory.fastestInstance();
        lz4Files().stream().filter(file -> !others.contains(file)).forEach(File::delete);
    }

    private static Set<File> lz4Files() {
        File[] files = new File(System.getProperty("java.io.tmpdir"))
                .listFiles((folder, name) -> name.startsWith("liblz4-java-"));
        return files == null ? Set.of() : Set.of(files);
    }
}
