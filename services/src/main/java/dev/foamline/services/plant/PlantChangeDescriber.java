package dev.foamline.services.plant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.foamline.physics.units.Display;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.ChangeKind;
import dev.foamline.schemas.ChangeNoted;
import dev.foamline.schemas.ChangedValue;
import dev.foamline.schemas.Instrument;
import dev.foamline.schemas.InstrumentCalibration;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.LineSignals;
import dev.foamline.schemas.LogMapping;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.ProductVersion;
import dev.foamline.schemas.RetestPolicy;
import dev.foamline.schemas.SamplingPlan;
import dev.foamline.schemas.SignalSettings;
import dev.foamline.schemas.Site;
import dev.foamline.schemas.wire.TextLimits;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** What a new version of a part of the plant changes, in words, for the audit trail. */
final class PlantChangeDescriber {
    private static final int MAX_VALUES = 200;
    private static final int MAX_TEXT_BYTES = 1000;

    /** The numbers of a limit that have no offset, as a temperature's does. */
    private static final Set<String> DIFFERENCES = Set.of("guardBand", "uncertainty");

    private PlantChangeDescriber() {}

    /** Call before the ledger has the event. The same version always gets the same id. */
    static OperatorEvent of(PlantEvent event, PlantHistory ledger, PlantRecorder.Author author) {
        ProductVersion product = event.getProduct();
        InstrumentCalibration calibration = event.getCalibration();
        String subject;
        int version;
        List<ChangedValue> values;
        if (product != null) {
            subject = "product " + product.getProduct();
            version = product.getVersion();
            values = differences(
                    ledger.current(product.getProduct())
                            .map(PlantChangeDescriber::describe)
                            .orElse(Map.of()),
                    describe(product));
        } else if (calibration != null) {
            String id = calibration.getCalibration().getId();
            subject = "calibration " + id + " of " + calibration.getInstrument();
            version = calibration.getVersion();
            values = differences(
                    ledger.calibrations(calibration.getInstrument()).stream()
                            .filter(known -> known.getId().equals(id))
                            .findFirst()
                            .map(PlantChangeDescriber::fields)
                            .orElse(Map.of()),
                    fields(calibration.getCalibration()));
        } else {
            Site site = requireNonNull(event.getSite());
            subject = "the plant's settings";
            version = site.getVersion();
            values = differences(version == 1 ? Map.of() : describe(ledger.site()), describe(site));
        }
        return OperatorEvent.newBuilder()
                .setId(UUID.nameUUIDFromBytes((subject + "/" + version).getBytes(UTF_8))
                        .toString())
                .setAt(author.at())
                .setBy(author.name())
                .setReason("version " + version + (author.reason().isEmpty() ? "" : ": " + author.reason()))
                .setChangeNoted(new ChangeNoted(ChangeKind.PLANT_CHANGED, subject, null, null, values))
                .build();
    }

    private static Map<String, String> describe(ProductVersion product) {
        Map<String, String> words = new LinkedHashMap<>();
        Optional.ofNullable(product.getThickness())
                .ifPresent(nominal -> words.put("nominal thickness", Display.millimetres(nominal)));
        words.put("time zone of its lots", product.getZone());
        words.put(
                "holds from",
                product.getEffectiveFrom().truncatedTo(ChronoUnit.SECONDS).toString());
        for (Limit limit : product.getLimits()) {
            Property property = Property.of(limit.getProperty(), limit.getUnit());
            describe(limit, property).forEach((what, text) -> words.put(property.label() + " " + what, text));
        }
        return words;
    }

    private static Map<String, String> describe(Limit limit, Property property) {
        Map<String, String> words = fields(
                limit,
                (name, number) -> name.equals("at")
                        ? Display.celsius(number)
                        : DIFFERENCES.contains(name) ? property.formatDifference(number) : property.format(number));
        words.keySet().removeAll(Set.of("property", "sampling", "retest"));
        SamplingPlan plan = limit.getSampling();
        if (plan != null) {
            fields(plan, (name, seconds) -> requireNonNull(QuantityText.ofDuration(seconds)))
                    .forEach((what, text) -> words.put("sampling " + what, text));
        }
        RetestPolicy policy = limit.getRetest();
        if (policy != null) {
            fields(policy, (name, margin) -> property.formatDifference(margin))
                    .forEach((what, text) -> words.put("retest " + what, text));
        }
        return words;
    }

    private static Map<String, String> describe(Site site) {
        Map<String, String> words = fields(site);
        words.keySet().removeAll(Set.of("version", "instruments", "materials", "recipes", "shifts", "line signals"));
        for (LineSignals line : site.getLineSignals()) {
            Optional.ofNullable(line.getSpeed()).ifPresent(speed -> words.put("speed of " + line.getLine(), speed));
            Optional.ofNullable(QuantityText.ofDuration(line.getMaxLag()))
                    .ifPresent(lag -> words.put("longest lag on " + line.getLine(), lag));
            for (SignalSettings signal : line.getSignals()) {
                fields(
                                signal,
                                (name, number) -> name.equals("lag")
                                        ? requireNonNull(QuantityText.ofDuration(number))
                                        : Display.number(number, 7) + (name.equals("distance") ? " m" : ""))
                        .forEach((what, text) ->
                                words.put("signal " + signal.getId() + " of " + line.getLine() + ": " + what, text));
            }
        }
        words.keySet().removeIf(what -> what.startsWith("signal ") && what.endsWith(": id"));
        site.getShifts()
                .forEach(shift -> words.merge(
                        "shift " + shift.getId(),
                        ShiftCalendar.clock(shift.getFrom()) + " to " + ShiftCalendar.clock(shift.getUntil())
                                + shift.getDays().stream()
                                        .map(day -> " " + ShiftCalendar.dayName(day))
                                        .collect(Collectors.joining()),
                        (first, second) -> first + ", " + second));
        for (Instrument instrument : site.getInstruments()) {
            describe(instrument)
                    .forEach((what, text) -> words.put("instrument " + instrument.getId() + ": " + what, text));
        }
        site.getMaterials().forEach(material -> words.put("material " + material.getName(), text(material)));
        site.getRecipes()
                .forEach((product, recipe) -> words.put("recipe of " + product, new TreeMap<>(recipe).toString()));
        return words;
    }

    private static Map<String, String> describe(Instrument instrument) {
        Map<String, String> words = new LinkedHashMap<>();
        BiConsumer<String, @Nullable String> add =
                (what, text) -> Optional.ofNullable(text).ifPresent(set -> words.put(what, set));
        add.accept("line", instrument.getLine());
        add.accept("silent after", QuantityText.ofDuration(instrument.getSilentAfter()));
        add.accept("check standard every", QuantityText.ofDuration(instrument.getCheckEvery()));
        add.accept("notice before a calibration ends", QuantityText.ofDuration(instrument.getCalibrationNotice()));
        LogMapping log = instrument.getLog();
        if (log != null) {
            new TreeMap<>(log.getColumns()).forEach((role, header) -> words.put("column " + role, header));
            new TreeMap<>(log.getUnits()).forEach((role, unit) -> words.put("unit of " + role, unit));
            new TreeMap<>(log.getSettings()).forEach((key, value) -> words.put(key + " of its logs", value));
        }
        return words;
    }

    /** Those that are set. Numbers are SI. */
    private static Map<String, String> fields(SpecificRecord record) {
        return fields(record, (name, number) -> number.toString());
    }

    /** Those that are set, with names such as "guard band". {@code quantity} gets a field's own name. */
    private static Map<String, String> fields(SpecificRecord record, BiFunction<String, Double, String> quantity) {
        Map<String, String> fields = new LinkedHashMap<>();
        record.getSchema().getFields().forEach(field -> {
            Object value = record.get(field.pos());
            if (value != null && !value.equals(false) && !value.equals(List.of()) && !value.equals(Map.of())) {
                fields.put(
                        field.name().replaceAll("(?=[A-Z])", " ").toLowerCase(Locale.ROOT),
                        value instanceof Double number ? quantity.apply(field.name(), number) : text(value));
            }
        });
        return fields;
    }

    private static String text(Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(PlantChangeDescriber::text).collect(Collectors.joining(", "));
        }
        if (value instanceof Map<?, ?> entries) {
            return new TreeMap<>(entries).toString();
        }
        if (value instanceof SpecificRecord record) {
            return fields(record).entrySet().stream()
                    .map(field -> field.getKey() + " " + field.getValue())
                    .collect(Collectors.joining(", ", "(", ")"));
        }
        return value.equals(true) ? "yes" : value.toString();
    }

    private static List<ChangedValue> differences(Map<String, String> before, Map<String, String> after) {
        return Stream.concat(after.keySet().stream(), before.keySet().stream())
                .distinct()
                .filter(what -> !Objects.equals(before.get(what), after.get(what)))
                .limit(MAX_VALUES)
                .map(what -> new ChangedValue(
                        TextLimits.shorten(what, MAX_TEXT_BYTES / 4),
                        shortened(before.get(what)),
                        shortened(after.get(what))))
                .toList();
    }

    private static @Nullable String shortened(@Nullable String text) {
        return text == null ? null : TextLimits.shorten(text, MAX_TEXT_BYTES);
    }
}
