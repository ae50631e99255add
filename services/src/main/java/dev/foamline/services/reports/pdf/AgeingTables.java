package dev.foamline.services.reports.pdf;

import static java.util.Objects.requireNonNull;

import dev.foamline.physics.units.Display;
import dev.foamline.schemas.AgedValue;
import dev.foamline.schemas.AgeingDetails;
import dev.foamline.schemas.AgeingMethod;
import dev.foamline.schemas.AgeingResult;
import dev.foamline.schemas.AgeingStage;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A study's results as rows of text, header first, for the terminal and the report alike. */
public final class AgeingTables {

    private AgeingTables() {}

    public static String method(AgeingResult study) {
        return switch (requireNonNull(details(study).getMethod())) {
            case A -> "method A";
            case B -> "method B";
            case FACED -> "faced product, conditioned in heat";
            case CYCLING -> "fresh against aged";
            case UNKNOWN -> "unknown method";
        };
    }

    /** Only the header, if there are no values yet. */
    public static List<List<String>> values(AgeingResult study) {
        List<List<String>> rows = new ArrayList<>();
        if (!study.getChanges().isEmpty()) {
            rows.add(List.of("Temperature", "Fresh, mW/(m·K)", "Aged, mW/(m·K)", "Change, mW/(m·K)", "Change"));
            study.getChanges()
                    .forEach(change -> rows.add(List.of(
                            Display.cell(change.getTemperature(), Display::celsius),
                            Display.milli(change.getFresh()),
                            Display.milli(change.getAged()),
                            Display.milli(change.getChange()),
                            Display.fixed(change.getChangePercent(), 1) + " %")));
            return rows;
        }
        String life = Display.number(requireNonNull(details(study).getLife()) / (365 * 86_400.0), 3) + " years";
        rows.add(List.of("Value", "k, mW/(m·K)", "95 % interval", "R, m²·K/W", "Basis"));
        add(rows, "After 5 years", study.getFiveYears());
        add(rows, "Life average, at life/√10", study.getLifeAverage());
        add(rows, "True mean over " + life, study.getTimeAverage());
        add(
                rows,
                details(study).getMethod() == AgeingMethod.A ? "After " + life : "Design life-time value",
                study.getEndOfLife());
        return rows;
    }

    /** The stage, what is lacking, and whether to go on. */
    public static List<String> remarks(AgeingResult study) {
        String stage = study.getTransitionDays() != null
                ? "The secondary stage began on day " + Math.round(study.getTransitionDays()) + " of a 10 mm slice."
                : study.getStage() == AgeingStage.PRIMARY ? "The study is in its primary stage." : null;
        return Stream.of(
                        stage,
                        study.getEarlier().isEmpty()
                                ? null
                                : "The forecast follows the finished studies " + String.join(", ", study.getEarlier())
                                        + ".",
                        study.getReason() == null ? null : "Incomplete: " + study.getReason() + ".",
                        study.getAdvice() == null ? null : "Advice: " + study.getAdvice() + ".")
                .filter(Objects::nonNull)
                .toList();
    }

    static AgeingDetails details(AgeingResult study) {
        return requireNonNull(study.getTest().getAgeing());
    }

    private static void add(List<List<String>> rows, String name, @Nullable AgedValue value) {
        if (value != null) {
            rows.add(List.of(
                    name,
                    Display.milli(value.getConductivity()),
                    value.getLow() == null
                            ? Display.NONE
                            : Display.milli(value.getLow()) + " to " + Display.milli(value.getHigh()),
                    Display.cell(value.getResistance(), resistance -> Display.fixed(resistance, 3)),
                    (value.getExtrapolated() ? "extrapolated" : "measured")
                            + (value.getDay() == null ? "" : ", day " + Math.round(value.getDay()))));
        }
    }
}
