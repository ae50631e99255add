package dev.foamline.physics.lab;

import dev.foamline.physics.units.Property;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;

/** What a test found. Quantities are named as properties are, so that limits can name them. */
public final class Findings {
    /** {@code uncertainty} is expanded, with coverage factor 2. */
    public record Value(
            Property property, double value, @Nullable Double uncertainty) {}

    /** A row of a table. */
    public record Row(String name, List<Value> values) {
        /** A value that does not exist is left out. */
        public Row put(Property property, double value) {
            if (Double.isFinite(value)) {
                values.add(new Value(property, value, null));
            }
            return this;
        }

        public Optional<Double> get(Property property) {
            return values.stream()
                    .filter(each -> each.property.equals(property))
                    .map(Value::value)
                    .findFirst();
        }
    }

    /** Its points are in SI. */
    public record Trace(String name, boolean dots, Series.Pairs points) {}

    /** Traces on two axes. */
    public record Plot(String title, Property x, Property y, List<Trace> traces) {
        public Plot dots(String name, Series.Pairs points) {
            traces.add(new Trace(name, true, points));
            return this;
        }

        public Plot line(String name, Series.Pairs points) {
            traces.add(new Trace(name, false, points));
            return this;
        }
    }

    private final List<Value> values = new ArrayList<>();
    private final Map<String, List<Row>> tables = new LinkedHashMap<>();
    private final Map<String, Plot> plots = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    /** A value of the panel, which is judged and charted. One that does not exist is left out. */
    public void put(Property property, double value, @Nullable Double uncertainty) {
        if (Double.isFinite(value)) {
            values.add(new Value(property, value, uncertainty));
        }
    }

    /** Gives the panel each property's mean over the rows that have it, with twice its standard error if they differ. */
    public void putMeans(List<Row> rows, Property... properties) {
        for (Property property : properties) {
            SummaryStatistics found = statistics(rows, property);
            put(
                    property,
                    found.getMean(),
                    found.getN() < 2 || found.getVariance() == 0
                            ? null
                            : 2 * found.getStandardDeviation() / Math.sqrt((double) found.getN()));
        }
    }

    public Row row(String table, String name) {
        List<Row> rows = tables.computeIfAbsent(table, first -> new ArrayList<>());
        rows.add(new Row(name.isEmpty() ? String.valueOf(rows.size() + 1) : name, new ArrayList<>()));
        return rows.get(rows.size() - 1);
    }

    public Plot plot(String title, Property x, Property y) {
        return plots.computeIfAbsent(title, first -> new Plot(title, x, y, new ArrayList<>()));
    }

    public void warn(Series specimen, String warning) {
        warn(specimen.name().isEmpty() ? warning : specimen.name() + ": " + warning);
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    public List<Value> values() {
        return List.copyOf(values);
    }

    public Map<String, List<Row>> tables() {
        return Collections.unmodifiableMap(tables);
    }

    public List<Plot> plots() {
        return List.copyOf(plots.values());
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    static SummaryStatistics statistics(List<Row> rows, Property property) {
        SummaryStatistics statistics = new SummaryStatistics();
        rows.forEach(row -> row.get(property).ifPresent(statistics::addValue));
        return statistics;
    }

    /** One property of each row, against the row's number. */
    static Series.Pairs numbered(List<Row> rows, Property property) {
        List<Integer> having = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).get(property).isPresent())
                .boxed()
                .toList();
        return new Series.Pairs(
                having.stream().map(i -> i + 1.0).toList(),
                having.stream()
                        .map(i -> rows.get(i).get(property).orElseThrow())
                        .toList());
    }
}
