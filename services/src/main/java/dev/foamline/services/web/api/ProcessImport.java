package dev.foamline.services.web.api;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.connectors.process.ProcessExport;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.schemas.SignalMean;
import dev.foamline.schemas.trust.PanelTimes;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import dev.foamline.services.readmodel.views.TimeFormatter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Checks an export of a line's signals against what the line has sent before, and says what it holds. */
final class ProcessImport {
    private static final int MINUTES_COMPARED = 200;

    private final ProcessExport export;
    private final PlantHistory plant;
    private final Map<String, String> units = new LinkedHashMap<>();
    private final Map<String, Set<String>> lots = new LinkedHashMap<>();

    /** Reads the whole file. Throws {@link BadInputException} for the first thing in it that cannot be used. */
    ProcessImport(TextFile file, Setting settings, ResultIndex index, PlantHistory plant, InputChecks checks) {
        this.export = new ProcessExport(file, settings);
        this.plant = plant;
        export.forEachRemaining(batch -> {
            checks.signals(batch, file.baseName());
            batch.getSignals()
                    .forEach(signal -> units.putIfAbsent(signal.getName(), requireNonNullElse(signal.getUnit(), "")));
            batch.getLots()
                    .forEach(lot -> lots.computeIfAbsent(lot.getMaterial(), first -> new HashSet<>())
                            .add(lot.getLot()));
        });
        if (units.isEmpty() && lots.isEmpty()) {
            throw file.problem("there are no readings"
                    + export.table().line().map(line -> " of " + line).orElse(""));
        }
        index.items(
                        IndexedTopic.PROCESS_MINUTES,
                        IndexQuery.ALL.where(IndexField.LINE, line()).limit(MINUTES_COMPARED))
                .forEach(minute -> minute.getSignals().forEach(known -> requireSameUnit(file, known)));
    }

    String line() {
        return export.table().line().orElseThrow();
    }

    long rows() {
        return export.times().getCount();
    }

    Stream<String> preview() {
        return Stream.of(
                        Stream.of(line() + ", from " + time(export.times().getMin()) + " to "
                                + time(export.times().getMax())),
                        lots.entrySet().stream()
                                .map(material -> material.getKey() + ": "
                                        + material.getValue().size()
                                        + (material.getValue().size() == 1 ? " lot" : " lots")),
                        units.entrySet().stream()
                                .map(signal -> signal.getKey()
                                        + (signal.getValue().isEmpty()
                                                ? ""
                                                : ", in " + BadInputException.quote(signal.getValue()))))
                .flatMap(Function.identity());
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>(export.table().warnings());
        if (Instant.ofEpochMilli(export.times().getMax()).isAfter(Instant.now().plus(PanelTimes.CLOCK_TOLERANCE))) {
            warnings.add("its last row, " + time(export.times().getMax()) + ", is in the future; check --zone");
        }
        units.keySet().stream()
                .filter(name -> plant.limitedProperties().containsKey(name.toLowerCase(Locale.ROOT)))
                .forEach(
                        name -> warnings.add(
                                name
                                        + " is stored as a signal, and judges no panel; send laboratory results with import measurements"));
        return warnings;
    }

    /** Numbers are never converted, so a model would take another unit for a change in the process. */
    private void requireSameUnit(TextFile file, SignalMean known) {
        String unit = units.getOrDefault(known.getName(), "");
        String before = requireNonNullElse(known.getUnit(), "");
        Function<String, String> plain =
                text -> text.replaceAll("[°\\s]|deg", "").toLowerCase(Locale.ROOT);
        if (!unit.isEmpty() && !before.isEmpty() && !plain.apply(unit).equals(plain.apply(before))) {
            throw file.problem("signal " + known.getName() + " is in " + BadInputException.quote(unit) + ", but "
                    + line() + " has sent it in " + BadInputException.quote(before)
                    + "; convert the column, or give it another name");
        }
    }

    private String time(long millis) {
        return TimeFormatter.minute(Instant.ofEpochMilli(millis), plant.zone());
    }
}
