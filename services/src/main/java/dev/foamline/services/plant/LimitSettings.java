package dev.foamline.services.plant;

import dev.foamline.connectors.settings.Setting;
import dev.foamline.physics.curves.PinnedCurve;
import dev.foamline.physics.units.Dimension;
import dev.foamline.physics.units.Display;
import dev.foamline.schemas.CurveKnot;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.wire.GeneratedClasses;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** A product's limits, as the plant file gives them. */
final class LimitSettings {
    private static final int MOST_KNOTS = 500;

    static {
        GeneratedClasses.trust();
    }

    private LimitSettings() {}

    /** {@code files} reads a file that a setting names. A curve's values are copied, so a later change to it makes a new version. */
    static List<Limit> read(Setting limits, UnaryOperator<Setting> files) {
        List<String> properties = List.of("conductivity", "aged-conductivity", "shrinkage", "forecast-shrinkage");
        limits.allowOnly(properties);
        return properties.stream()
                .flatMap(property -> limits
                        .get(property)
                        .map(limit -> (property.endsWith("shrinkage")
                                        ? shrinkage(limit)
                                        : conductivity(limit, property.startsWith("aged"), files))
                                .setProperty(property)
                                .build())
                        .stream())
                .toList();
    }

    private static Limit.Builder shrinkage(Setting limit) {
        limit.allowOnly("min", "max");
        return bounds(limit, Dimension.LENGTH, -0.1, 0.1);
    }

    private static Limit.Builder conductivity(Setting limit, boolean aged, UnaryOperator<Setting> files) {
        limit.allowOnly(
                aged ? List.of("min", "max", "at", "curve", "increment") : List.of("min", "max", "at", "curve"));
        Limit.Builder bounds = bounds(limit, Dimension.CONDUCTIVITY, 0, 2)
                .setAt(limit.get("at")
                        .map(s -> s.quantity(Dimension.TEMPERATURE, 1, 2000))
                        .orElse(null))
                .setIncrement(aged ? limit.require("increment").quantity(Dimension.CONDUCTIVITY, 0, 0.1) : null);
        limit.get("curve").ifPresent(curve -> bounds.setCurve(curve(files.apply(curve), limit.require("at"))));
        return bounds;
    }

    private static Limit.Builder bounds(Setting limit, Dimension dimension, double least, double most) {
        Double min =
                limit.get("min").map(s -> s.quantity(dimension, least, most)).orElse(null);
        Double max =
                limit.get("max").map(s -> s.quantity(dimension, least, most)).orElse(null);
        if (min == null && max == null) {
            throw limit.problem("a limit needs a min or a max");
        }
        if (min != null && max != null && min >= max) {
            throw limit.problem("min must be below max");
        }
        return Limit.newBuilder().setMin(min).setMax(max);
    }

    private static List<CurveKnot> curve(Setting curve, Setting at) {
        NavigableMap<Double, Double> points = new TreeMap<>();
        curve.entries()
                .forEach((temperature, value) -> points.put(
                        value.as(text -> Dimension.TEMPERATURE.parse(temperature)),
                        value.quantity(Dimension.CONDUCTIVITY, 1e-6, 2)));
        if (points.size() < 2
                || points.size() > MOST_KNOTS
                || points.size() < curve.entries().size()
                || points.firstKey() <= 0) {
            throw curve.problem(
                    "a curve has 2 to " + MOST_KNOTS + " different temperatures, as in {0C: 21mW/mK, 30C: 24mW/mK}");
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
