package dev.foamline.physics.lab;

import dev.foamline.physics.units.Field;
import java.util.List;

/** One kind of test. Its commands, reader, route, plots and pages all follow from this. */
public interface LabTest {
    /** Names its commands. */
    String id();

    String description();

    /** What follows the file in an example of its command. */
    default String exampleFlags() {
        return "";
    }

    List<Field> fields();

    /**
     * Evaluates all that was measured on one panel.
     *
     * @throws IllegalArgumentException with what is missing or wrong
     */
    void evaluate(List<Series> specimens, Findings findings);
}
