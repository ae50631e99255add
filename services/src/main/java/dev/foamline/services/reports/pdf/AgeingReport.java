package dev.foamline.services.reports.pdf;

import static dev.foamline.physics.units.Display.cell;
import static dev.foamline.physics.units.Display.milli;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.physics.ageing.Slicing;
import dev.foamline.physics.units.Display;
import dev.foamline.schemas.AgedValue;
import dev.foamline.schemas.AgeingDetails;
import dev.foamline.schemas.AgeingMethod;
import dev.foamline.schemas.AgeingResult;
import dev.foamline.schemas.StudyReading;
import dev.foamline.schemas.StudyStatus;
import dev.foamline.schemas.TestDetails;
import dev.foamline.services.reports.plot.AgeingPlot;
import dev.foamline.services.units.DisplayUnits;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The test report of ISO 11561, with items a to o of its clause 8. What nobody has stated is shown as such. */
public final class AgeingReport {
    private static final String NOT_STATED = "Not stated";

    private final AgeingResult study;
    private final AgeingDetails details;
    private final List<StudyReading> used;
    private final DisplayUnits units;

    private AgeingReport(AgeingResult study, DisplayUnits units) {
        this.units = units;
        this.study = study;
        this.details = AgeingTables.details(study);
        this.used = study.getReadings().stream()
                .filter(reading -> reading.getExcluded() == null)
                .toList();
    }

    public static byte[] pdf(AgeingResult study, DisplayUnits units) {
        return new AgeingReport(study, units).write();
    }

    private byte[] write() {
        PdfDocument pdf = new PdfDocument(
                "Ageing test report: " + study.getStudy() + (study.getSimulated() ? " (simulated data)" : ""));
        pdf.heading("Results");
        List<List<String>> values = AgeingTables.values(study);
        if (values.size() > 1) {
            pdf.table(units.table(values), 3, 2, 2.5f, 2, 3);
            pdf.text("Intervals leave out the meter's own uncertainty. Days are those of a 10 mm slice.");
        }
        AgeingTables.remarks(study).forEach(pdf::text);
        study.getWarnings().forEach(warning -> pdf.text("Warning: " + units.text(warning) + "."));
        pdf.heading("The test (ISO 11561, clause 8)");
        pdf.table(items(), 2, 4);
        AgeingPlot.of(study).forEach(figure -> pdf.figure(figure.inUnits(units)));
        pdf.heading("Readings");
        pdf.table(units.table(readings()), 2, 2.2f, 1.2f, 1.5f, 1.8f, 1.8f, 3.5f);
        return pdf.finish();
    }

    private List<List<String>> items() {
        Map<String, String> items = new TreeMap<>();
        TestDetails test = study.getTest();
        items.put(
                "a) Product",
                Stream.of(
                                test.getProduct(),
                                details.getReport().get("description"),
                                details.getProductThickness() == null
                                        ? null
                                        : units.text(Display.millimetres(details.getProductThickness())) + " thick")
                        .filter(Objects::nonNull)
                        .collect(Collectors.collectingAndThen(
                                Collectors.joining(", "), text -> text.isEmpty() ? NOT_STATED : text)));
        items.put("c) Testing organisation", item("laboratory"));
        items.put("d) Client", item("client"));
        items.put(
                "e) Manufacture and receipt", "Made: " + date(details.getMadeAt()) + "\nReceived: " + item("received"));
        items.put("f) Preparation", "Sliced: " + date(details.getSlicedAt()) + "\nDetails: " + item("preparation"));
        items.put("g) Method", AgeingTables.method(study));
        items.put(
                "h) Specimens",
                used.stream()
                                .map(reading -> reading.getSpecimen() + " ("
                                        + reading.getLayer().name().toLowerCase(Locale.ROOT) + ")")
                                .distinct()
                                .collect(Collectors.joining(", "))
                        + "\nSlices in a stack: " + requireNonNullElse(details.getSlices(), 1)
                        + "\nRelation to the sample: " + item("specimens"));
        items.put("i) Dimensions, mass and density", dimensions(test));
        items.put(
                "j) Effective thickness",
                range(StudyReading::getEffectiveThickness, Display::millimetres)
                        + (details.getCellSize() == null ? "; no damaged layer was allowed for" : ""));
        items.put("k) Apparatus", item("apparatus"));
        items.put(
                "l) Test temperatures",
                "Mean: " + range(StudyReading::getMeanTemperature, Display::celsius) + "\nDifference: "
                        + range(StudyReading::getTemperatureDifference, d -> Display.fixed(d, 1) + " K"));
        items.put(
                "m) Dates",
                "Start: " + date(details.getSlicedAt()) + "\nConditioning: "
                        + stated(details.getConditioningTemperature(), Display::celsius) + "\nHumidity: "
                        + stated(details.getConditioningHumidity(), Display::percent)
                        + "\nEach test is listed under Readings.");
        items.put(
                "n) Long-term thermal resistance",
                details.getMethod() == AgeingMethod.A ? resistance() + scaling() : "Applies to method A only");
        items.put(
                "o) Design life-time value",
                details.getMethod() == AgeingMethod.B || details.getMethod() == AgeingMethod.FACED
                        ? resistance()
                        : "Applies to method B only");
        // The other items hold text that people wrote.
        items.replaceAll((item, text) -> item.matches("[ijlmno]\\).*") ? units.text(text) : text);
        items.put(
                "b) Standard and compliance",
                compliance(items.values().stream().anyMatch(text -> text.contains(NOT_STATED))));
        return Stream.concat(
                        Stream.of(List.of("Item", "")),
                        items.entrySet().stream().map(item -> List.of(item.getKey(), item.getValue())))
                .toList();
    }

    private String compliance(boolean gaps) {
        String statement;
        if (details.getMethod() != AgeingMethod.A && details.getMethod() != AgeingMethod.B) {
            statement = "This is neither method A nor method B of ISO 11561.";
        } else if (study.getStatus() != StudyStatus.MEASURED) {
            statement = "ISO 11561. The test is not complete, and this report is provisional.";
        } else {
            statement = study.getDeviations().isEmpty()
                    ? "ISO 11561. No deviation was found in what has been stated."
                    : "ISO 11561, with deviations.";
        }
        return statement
                + study.getDeviations().stream()
                        .map(deviation -> "\nDeviation: " + deviation + ".")
                        .collect(Collectors.joining())
                + (gaps ? "\nSome items that the standard asks for are not stated." : "");
    }

    private String dimensions(TestDetails test) {
        OptionalDouble slice = used.stream()
                .map(StudyReading::getSlice)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .average();
        Double density =
                test.getLength() == null || test.getWidth() == null || details.getMass() == null || slice.isEmpty()
                        ? null
                        : details.getMass() / (test.getLength() * test.getWidth() * slice.getAsDouble());
        return "Length: " + stated(test.getLength(), Display::millimetres) + "\nWidth: "
                + stated(test.getWidth(), Display::millimetres)
                + "\nSlice thickness: " + range(StudyReading::getSlice, Display::millimetres)
                + "\nMass of a slice: " + stated(details.getMass(), mass -> Display.number(1000 * mass, 5) + " g")
                + "\nBulk density: " + stated(density, value -> Display.fixed(value, 1) + " kg/m³");
    }

    private String resistance() {
        AgedValue end = study.getEndOfLife();
        return end == null
                ? "None yet"
                : cell(end.getResistance(), value -> Display.fixed(value, 3) + " m²·K/W, ")
                        + Display.conductivity(end.getConductivity())
                        + (end.getExtrapolated() ? ", extrapolated" : "");
    }

    private String scaling() {
        Double thickness = details.getProductThickness();
        return thickness == null
                ? ""
                : "\nScaling factor from a 10 mm slice: "
                        + Display.number(Slicing.equivalentAge(1, Slicing.REFERENCE, thickness), 4)
                        + "\nOther periods are under Results.";
    }

    private List<List<String>> readings() {
        return Stream.concat(
                        Stream.of(List.of(
                                "Specimen",
                                "Date",
                                "Day",
                                "Mean",
                                "Measured, mW/(m·K)",
                                "Corrected, mW/(m·K)",
                                "Left out because")),
                        study.getReadings().stream()
                                .map(reading -> List.of(
                                        reading.getSpecimen(),
                                        reading.getMeasuredAt() == null ? Display.NONE : date(reading.getMeasuredAt()),
                                        cell(reading.getDay(), day -> Display.number(day, 4)),
                                        cell(reading.getMeanTemperature(), Display::celsius),
                                        milli(reading.getMeasured()),
                                        milli(reading.getConductivity()),
                                        requireNonNullElse(reading.getExcluded(), ""))))
                .toList();
    }

    private String range(Function<StudyReading, @Nullable Double> field, DoubleFunction<String> format) {
        DoubleSummaryStatistics range = used.stream()
                .map(field)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
        return range.getCount() == 0
                ? NOT_STATED
                : DoubleStream.of(range.getMin(), range.getMax())
                        .mapToObj(format)
                        .distinct()
                        .collect(Collectors.joining(" to "));
    }

    private String item(String name) {
        return details.getReport().getOrDefault(name, NOT_STATED);
    }

    private static String stated(@Nullable Double value, DoubleFunction<String> format) {
        return value == null ? NOT_STATED : format.apply(value);
    }

    private static String date(@Nullable Instant time) {
        return time == null
                ? NOT_STATED
                : LocalDate.ofInstant(time, ZoneId.systemDefault()).toString();
    }
}
