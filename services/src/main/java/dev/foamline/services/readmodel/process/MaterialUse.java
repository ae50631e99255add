package dev.foamline.services.readmodel.process;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.physics.process.Minutes;
import dev.foamline.physics.process.PanelSignals;
import dev.foamline.physics.process.SignalTiming;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.MaterialLot;
import dev.foamline.schemas.Verdict;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The panels of one production lot that one line made with one lot of a material. These link the two kinds of lot, both ways.
 *
 * @param lot the production lot; empty for panels that have none
 * @param released how many of the panels are released, and so may have been shipped
 */
public record MaterialUse(
        String line,
        String material,
        String materialLot,
        String lot,
        int panels,
        int released,
        String firstPanel,
        String lastPanel,
        Instant firstMadeAt,
        Instant lastMadeAt) {
    /** A lot that comes back more often than this is not a delivery, but a state such as a crew or a tank. */
    public static final int MAX_PERIODS = 500;

    /** Takes one panel, with one lot of a material that it was made with. */
    public interface Visitor {
        void visit(Verdict panel, String material, String lot);
    }

    /** Those that a request asks for by its {@code material-lot} and perhaps its {@code material}, or by its {@code lot}. */
    public static List<MaterialUse> of(ResultIndex index, PlantHistory plant, Setting given) {
        if (given.get("lot").isPresent() == given.get("material-lot").isPresent()) {
            throw new BadInputException("name either a material-lot or a lot");
        }
        return given.get("lot")
                .map(lot -> ofLot(index, plant, lot.text()))
                .orElseGet(() -> ofMaterialLot(
                        index,
                        plant,
                        given.get("material").map(Setting::text).orElse(null),
                        given.require("material-lot").text()));
    }

    /** Every use of a material's lot, oldest first. {@code material} may be null if the lot's name is enough. */
    public static List<MaterialUse> ofMaterialLot(
            ResultIndex index, PlantHistory plant, @Nullable String material, String lot) {
        Map<List<String>, MaterialUse> uses = new LinkedHashMap<>();
        forEachPanel(index, plant, material, lot, (panel, of, name) -> add(uses, panel, of, name));
        return List.copyOf(uses.values());
    }

    /** Visits the panels that were made with a material's lot, oldest first for each time that a line used it. */
    public static void forEachPanel(
            ResultIndex index, PlantHistory plant, @Nullable String material, String lot, Visitor visitor) {
        IndexQuery named = IndexQuery.ALL
                .where(IndexField.LOT, lot)
                .where(IndexField.KIND, material)
                .oldestFirst();
        List<MaterialLot> starts = index.items(IndexedTopic.MATERIAL_LOTS, named.limit(MAX_PERIODS + 1));
        if (starts.size() > MAX_PERIODS) {
            throw new BadInputException(BadInputException.quote(lot) + " was taken into use over " + MAX_PERIODS
                    + " times, which is too often to trace");
        }
        for (MaterialLot start : starts) {
            IndexedSignals signals = new IndexedSignals(index, plant, start.getLine());
            IndexQuery onLine =
                    IndexQuery.ALL.where(IndexField.LINE, start.getLine()).oldestFirst();
            Optional<Instant> end = index.first(
                            IndexedTopic.MATERIAL_LOTS,
                            onLine.where(IndexField.KIND, start.getMaterial())
                                    .from(start.getFrom().plusMillis(1)))
                    .map(MaterialLot::getFrom);
            Duration reach =
                    Duration.ofMinutes(signals.timing().isStated(start.getMaterial()) ? SignalTiming.MAX_LAG : 0);
            IndexQuery made = onLine.from(start.getFrom());
            index.stream(
                            IndexedTopic.VERDICTS,
                            end.map(time -> made.until(time.plus(reach))).orElse(made))
                    .forEach(panel -> {
                        Instant met = Minutes.end(minuteMet(signals, panel, start.getMaterial()));
                        if (!met.isBefore(start.getFrom())
                                && end.map(met::isBefore).orElse(true)) {
                            visitor.visit(panel, start.getMaterial(), lot);
                        }
                    });
        }
    }

    /** Every lot of a material that went into a production lot, by material and then oldest first. */
    public static List<MaterialUse> ofLot(ResultIndex index, PlantHistory plant, String lot) {
        List<String> lines = index.values(IndexedTopic.MATERIAL_LOTS, IndexField.LINE);
        Map<String, IndexedSignals> signals = new HashMap<>();
        Map<List<String>, MaterialUse> uses = new LinkedHashMap<>();
        if (!lines.isEmpty()) {
            index.stream(
                            IndexedTopic.VERDICTS,
                            IndexQuery.ALL.where(IndexField.LOT, lot).oldestFirst())
                    .filter(panel -> panel.getLine() != null && lines.contains(panel.getLine()))
                    .forEach(panel -> {
                        IndexedSignals own = signals.computeIfAbsent(
                                requireNonNull(panel.getLine()), line -> new IndexedSignals(index, plant, line));
                        for (String material : own.history().materials(Long.MAX_VALUE)) {
                            Optional.ofNullable(own.history().lot(material, minuteMet(own, panel, material)))
                                    .ifPresent(name -> add(uses, panel, material, name));
                        }
                    });
        }
        return uses.values().stream()
                .sorted(Comparator.comparing(MaterialUse::material))
                .toList();
    }

    /** A panel whose way to the saw is not known is taken to have had no lag, so that it is still listed under some lot. */
    private static long minuteMet(IndexedSignals signals, Verdict panel, String material) {
        long minute = Minutes.overAt(panel.getMadeAt().toEpochMilli());
        return minute
                - new PanelSignals(signals.history(), signals.timing(), minute)
                        .statedLag(material)
                        .orElse(0);
    }

    private static void add(Map<List<String>, MaterialUse> uses, Verdict panel, String material, String materialLot) {
        String line = requireNonNull(panel.getLine());
        String lot = requireNonNullElse(panel.getLot(), "");
        int released = panel.getDisposition() == Disposition.RELEASED ? 1 : 0;
        uses.merge(
                List.of(line, material, materialLot, lot),
                new MaterialUse(
                        line,
                        material,
                        materialLot,
                        lot,
                        1,
                        released,
                        panel.getPanel(),
                        panel.getPanel(),
                        panel.getMadeAt(),
                        panel.getMadeAt()),
                (known, next) -> new MaterialUse(
                        line,
                        material,
                        materialLot,
                        lot,
                        known.panels + 1,
                        known.released + released,
                        known.firstPanel,
                        next.lastPanel,
                        known.firstMadeAt,
                        next.lastMadeAt));
    }
}
