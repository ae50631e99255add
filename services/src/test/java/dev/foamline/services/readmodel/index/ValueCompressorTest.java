package dev.foamline.services.readmodel.index;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foamline.services.readmodel.sqlite.SqliteDatabase;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ValueCompressorTest {
    @Test
    void similarValuesShrinkAndAllComeBackInAnyOrder(@TempDir Path folder) {
        Random random = new Random(1);
        List<byte[]> values = new ArrayList<>();
        for (int i = 0; i < 9000; i++) {
            byte[] noise = new byte[i % 100 == 0 ? 3000 : 4];
            random.nextBytes(noise);
            String text = "\0panel " + i
                    + " has not been measured, and lies between two good samples. ".repeat(i < 5000 ? 3 : 4);
            values.add((text + HexFormat.of().formatHex(noise)).getBytes(UTF_8));
        }
        values.add(new byte[] {0});

        try (SqliteDatabase database = SqliteDatabase.open(folder.resolve("index.db"), "test");
                ValueCompressor compressor = new ValueCompressor(database);
                ValueExpander expander = new ValueExpander(database)) {
            database.update(ValueCompressor.TABLE);
            List<byte[]> stored = values.stream().map(compressor::compress).toList();

            assertThat(stored.get(8999).length).isLessThan(values.get(8999).length / 4);
            random.ints(500, 0, values.size())
                    .forEach(i -> assertThat(expander.expand(stored.get(i))).isEqualTo(values.get(i)));
            assertThat(expander.expand(stored.get(9000))).containsExactly(0);
        }
    }
}
