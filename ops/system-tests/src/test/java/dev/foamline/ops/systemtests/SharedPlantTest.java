package dev.foamline.ops.systemtests;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** For a class whose tests share one server, because it takes seconds to start. */
abstract class SharedPlantTest {
    @TempDir
    static Path root;

    static TestPlant plant;

    @BeforeAll
    static void start() throws IOException {
        plant = new TestPlant(root);
    }

    @AfterAll
    static void stop() {
        plant.close();
    }
}
