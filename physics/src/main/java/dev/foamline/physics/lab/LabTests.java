package dev.foamline.physics.lab;

import java.util.List;
import java.util.Optional;

/** The one list of tests. */
public final class LabTests {
    public static final List<LabTest> ALL =
            List.of(new Density(), new Moisture(), new Tension(), new Rise(), new Cells());

    private LabTests() {}

    public static Optional<LabTest> find(String id) {
        return ALL.stream().filter(test -> test.id().equals(id)).findFirst();
    }
}
