package dev.foamline.services.plantfile;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.NameMatcher;
import dev.foamline.physics.curves.PinnedCurve;
import dev.foamline.physics.spc.ChartKind;
import dev.foamline.physics.units.Dimension;
import dev.foamline.physics.units.Display;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.ChartSettings;
import dev.foamline.schemas.ChartType;
import dev.foamline.schemas.CurveKnot;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.RetestPolicy;
import dev.foamline.schemas.SamplingPlan;
import dev.foamline.schemas.trust.RetestLimits;
import dev.foamline.schemas.wire.GeneratedClasses;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A product's limits, as the plant file gives them. */
public final class LimitReader {
    private static final int MAX_KNOTS = 500;
    private static final int MAX_LIMITS = 100;

    static {
        GeneratedClasses.trust();
    }

    private final Setting limit;
    private final Property property;

    private LimitReader(String name, Setting limit) {
        this.limit = limit;
        this.property = property(name, limit);
    }

    /** {@code files} reads a file that a setting names. A curve's values are copied, so a later change to it makes a new version. */
    static List<Limit> read(Setting product, @Nullable Double thickness, UnaryOperator<Setting> files) {
        Map<String, Limit> limits =
                new TreeMap<>(Comparator.comparingInt(LimitReader::place).thenComparing(Comparator.naturalOrder()));
        product.get("limits").map(Setting::entries).orElse(Map.of()).forEach((name, setting) -> {
            Limit limit = new LimitReader(name, setting)
                    .read(thickness, files)
                    .setSampling(setting.get("sampling")
                            .or(() -> product.get("sampling"))
                            .map(LimitReader::sampling)
                            .orElse(null))
                    .build();
            if (limits.put(limit.getProperty(), limit) != null || limits.size() > MAX_LIMITS) {
                throw setting.problem("a product has one limit for each property, and at most " + MAX_LIMITS);
            }
        });
        return List.copyOf(limits.values());
    }

    /** The order in the file is no change to the limits. */
    private static int place(String property) {
        return Property.builtIn().contains(property) ? Property.builtIn().indexOf(property) : Integer.MAX_VALUE;
    }

    /** A plant's own property takes its unit from its bounds. One that looks like a slip of the pen must name it. */
    private static Property property(String name, Setting limit) {
        String id = Property.idOf(name);
        Optional<String> stated = limit.get("unit").map(Setting::text);
        Optional<String> implied = limit.get("min")
                .or(() -> limit.get("max"))
                .map(bound -> Dimension.unitOf(bound.text()))
                .filter(unit -> !unit.isEmpty());
        if (!Property.builtIn().contains(id)
                && stated.isEmpty()
                && (implied.isEmpty()
                        || NameMatcher.nearest(id, Property.builtIn()).isPresent()
                        || Dimension.CONDUCTIVITY.findUnit(implied.get()).isPresent())) {
            throw limit.problem("unknown key; " + NameMatcher.suggest(id, Property.builtIn())
                    + " For a property of your own, add its unit, as in unit: kPa or unit: none");
        }
        try {
            return Property.of(
                    id,
                    stated.or(() -> implied)
                            .filter(unit -> !unit.equals("none"))
                            .orElse(null));
        } catch (IllegalArgumentException e) {
            throw limit.problem(String.valueOf(e.getMessage()));
        }
    }

    private Limit.Builder read(@Nullable Double thickness, UnaryOperator<Setting> files) {
        limit.allowOnly(keys(property));
        Limit.Builder read = Limit.newBuilder()
                .setProperty(property.id())
                .setUnit(property.ownUnit())
                .setMin(value(limit, "min"))
                .setMax(value(limit, "max"))
                .setUncertainty(limit.get("uncertainty").map(this::difference).orElse(null))
                .setAt(limit.get("at")
                        .map(s -> s.quantity(Dimension.TEMPERATURE, 1, 2000))
                        .orElse(null))
                .setIncrement(limit.get("increment")
                        .map(s -> s.quantity(Dimension.CONDUCTIVITY, 0, 0.1))
                        .orElse(null))
                .setChart(limit.get("chart").map(this::chart).orElse(null));
        limit.get("tolerance").ifPresent(tolerance -> aroundNominal(tolerance, thickness, read));
        double min = requireNonNullElse(read.getMin(), Double.NEGATIVE_INFINITY);
        double max = requireNonNullElse(read.getMax(), Double.POSITIVE_INFINITY);
        if (read.getMin() == null && read.getMax() == null) {
            throw limit.problem("a limit needs a min or a max");
        }
        if (min >= max) {
            throw limit.problem("min must be below max");
        }
        limit.get("warning").ifPresent(warning -> {
            warning.allowOnly("min", "max");
            read.setWarnMin(value(warning, "min")).setWarnMax(value(warning, "max"));
            if (Stream.of(read.getWarnMin(), read.getWarnMax())
                    .filter(Objects::nonNull)
                    .anyMatch(bound -> bound < min || bound > max)) {
                throw warning.problem("a warning band lies inside its limit");
            }
        });
        limit.get("plausible").ifPresent(range -> {
            range.allowOnly("min", "max");
            read.setPlausibleMin(value(range, "min")).setPlausibleMax(value(range, "max"));
            double least = Math.max(min, requireNonNullElse(read.getPlausibleMin(), min));
            if (least >= Math.min(max, requireNonNullElse(read.getPlausibleMax(), max))) {
                throw range.problem("it leaves no value that could pass");
            }
        });
        limit.get("guard-band").ifPresent(band -> {
            if (band.text().equals("uncertainty")) {
                read.setGuardByUncertainty(true);
            } else if (2 * difference(band) >= max - min) {
                throw band.problem("it leaves no value that could pass");
            } else {
                read.setGuardBand(difference(band));
            }
        });
        limit.get("hold-predicted").ifPresent(hold -> read.setHoldPredicted(hold.yesOrNo()));
        limit.get("retest").ifPresent(retest -> read.setRetest(retest(retest)));
        limit.get("curve").ifPresent(curve -> read.setCurve(curve(files.apply(curve), limit.require("at"))));
        return read;
    }

    /** The keys that a limit on this property may have. */
    public static List<String> keys(Property property) {
        List<String> own = switch (property.id()) {
            case Property.CONDUCTIVITY -> List.of("guard-band", "retest", "at", "curve");
            case Property.AGED_CONDUCTIVITY -> List.of("guard-band", "retest", "at", "curve", "increment");
            case Property.SHRINKAGE -> List.of("guard-band");
            case Property.FORECAST_SHRINKAGE -> List.of();
            case "thickness" -> List.of("guard-band", "retest", "tolerance");
            default -> List.of("guard-band", "retest");
        };
        return Stream.concat(
                        Stream.of(
                                "min",
                                "max",
                                "warning",
                                "plausible",
                                "uncertainty",
                                "unit",
                                "sampling",
                                "chart",
                                "hold-predicted"),
                        own.stream())
                .toList();
    }

    private @Nullable Double value(Setting parent, String key) {
        return parent.get(key).map(this::value).orElse(null);
    }

    /** The ranges catch a forgotten unit. */
    private double value(Setting setting) {
        if (property.isConductivity()) {
            return setting.quantity(Dimension.CONDUCTIVITY, 0, 2);
        }
        if (property.id().endsWith(Property.SHRINKAGE) && property.isBuiltIn()) {
            return setting.quantity(Dimension.LENGTH, -0.1, 0.1);
        }
        requireUnit(setting);
        return setting.as(property::parse);
    }

    private double difference(Setting setting) {
        requireUnit(setting);
        double difference = setting.as(property::parseDifference);
        if (difference < 0) {
            throw setting.problem("cannot be negative");
        }
        return difference;
    }

    /** A bare number is SI, but a strength of 150 or a thickness of 52 is far more likely a unit left out. */
    private void requireUnit(Setting setting) {
        if (property.unit().factor() != 1 && Dimension.unitOf(setting.text()).isEmpty()) {
            double bare = Math.abs(setting.quantity(Dimension.COUNT));
            if (bare != 0
                    && (property.unit().factor() < 1
                            ? bare >= 1
                            : bare < property.unit().factor())) {
                throw setting.problem("A bare number is SI. Give its unit, as in " + setting.text()
                        + property.unit().symbol());
            }
        }
    }

    private void aroundNominal(Setting tolerance, @Nullable Double nominal, Limit.Builder read) {
        if (nominal == null || read.getMin() != null || read.getMax() != null) {
            throw tolerance.problem("a tolerance needs the product's thickness, and takes the place of min and max");
        }
        BigDecimal middle = BigDecimal.valueOf(nominal);
        BigDecimal half = tolerance.text().endsWith("%")
                ? middle.multiply(BigDecimal.valueOf(tolerance.quantity(Dimension.FRACTION, 0, 1)))
                : BigDecimal.valueOf(difference(tolerance));
        read.setMin(middle.subtract(half).doubleValue()).setMax(middle.add(half).doubleValue());
    }

    private RetestPolicy retest(Setting policy) {
        policy.allowOnly("tests", "margin");
        return new RetestPolicy(
                policy.require("tests").wholeNumber(1, RetestLimits.MAX_TESTS),
                policy.get("margin").map(this::difference).orElse(null));
    }

    private static SamplingPlan sampling(Setting plan) {
        plan.allowOnly("every", "panels", "wait");
        return new SamplingPlan(
                plan.get("every").map(s -> s.duration().toMillis() / 1000.0).orElse(null),
                plan.get("panels").map(s -> s.wholeNumber(1, 100_000)).orElse(null),
                plan.get("wait").map(Setting::yesOrNo).orElse(true));
    }

    private ChartSettings chart(Setting chart) {
        chart.allowOnly("type", "subgroup", "baseline", "rules", "center", "sigma");
        ChartSettings.Builder settings = ChartSettings.newBuilder()
                .setCenter(value(chart, "center"))
                .setSigma(chart.get("sigma").map(this::difference).orElse(null));
        int size = chart.get("subgroup").map(s -> s.wholeNumber(1, 25)).orElse(1);
        chart.get("baseline").ifPresent(s -> settings.setBaseline(s.wholeNumber(2, 250)));
        chart.get("rules")
                .ifPresent(rules -> settings.setRules(rules.items().stream()
                        .map(rule -> rule.wholeNumber(1, 8))
                        .sorted()
                        .distinct()
                        .toList()));
        chart.get("type").ifPresent(type -> {
            ChartKind kind = type.choice(EnumSet.allOf(ChartKind.class));
            if (!kind.suits(size)) {
                throw type.problem("does not suit subgroups of " + size);
            }
            settings.setType(ChartType.valueOf(kind.name()));
        });
        return settings.setSubgroup(size).build();
    }

    private static List<CurveKnot> curve(Setting curve, Setting at) {
        NavigableMap<Double, Double> points = new TreeMap<>();
        curve.entries()
                .forEach((temperature, value) -> points.put(
                        value.as(text -> Dimension.TEMPERATURE.parse(temperature)),
                        value.quantity(Dimension.CONDUCTIVITY, 1e-6, 2)));
        if (points.size() < 2
                || points.size() > MAX_KNOTS
                || points.size() < curve.entries().size()
                || points.firstKey() <= 0) {
            throw curve.problem(
                    "a curve has 2 to " + MAX_KNOTS + " different temperatures, as in {0C: 21mW/mK, 30C: 24mW/mK}");
        }
        if (!new PinnedCurve(points).covers(at.quantity(Dimension.TEMPERATURE))) {
            throw at.problem("is outside the curve, which runs from " + Display.celsius(points.firstKey()) + " to "
                    + Display.celsius(points.lastKey()));
        }
        return points.entrySet().stream()
                .map(point -> new CurveKnot(point.getKey(), point.getValue()))
                .toList();
    }
}
