package dev.foamline.services.console;

import dev.foamline.schemas.AlertState;
import dev.foamline.schemas.ChartResult;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.Verdict;
import dev.foamline.services.index.Facet;
import dev.foamline.services.index.Index;
import dev.foamline.services.index.Query;
import dev.foamline.services.index.View;
import dev.foamline.services.plant.PlantLedger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One line at a glance.
 *
 * @param recent its latest panels, oldest first
 * @param sample the latest value of the first limit of the product that it is making
 */
public record LineStatus(
        String id,
        List<Verdict> recent,
        long held,
        long waiting,
        long openAlerts,
        Optional<Sample> sample,
        Optional<ChartResult> chart) {
    private static final int RECENT = 48;
    private static final int MOST_LINES = 50;

    static List<LineStatus> all(Index index, PlantLedger plant) {
        return Stream.concat(plant.site().getLines().stream(), index.values(View.VERDICTS, Facet.LINE).stream())
                .distinct()
                .limit(MOST_LINES)
                .map(line -> of(line, index, plant))
                .toList();
    }

    public Optional<Verdict> latest() {
        return recent.stream().reduce((first, second) -> second);
    }

    /** As a badge names it. */
    public String state() {
        return held > 0 ? "holding" : openAlerts > 0 ? "needs-attention" : recent.isEmpty() ? "no-panels" : "all-clear";
    }

    private static LineStatus of(String line, Index index, PlantLedger plant) {
        Query own = Query.ALL.where(Facet.LINE, line);
        List<Verdict> recent = new ArrayList<>(index.items(View.VERDICTS, own.limit(RECENT)));
        Optional<Query> series = recent.stream()
                .findFirst()
                .map(Verdict::getProduct)
                .map(product -> own.where(Facet.PRODUCT, product)
                        .where(
                                Facet.KIND,
                                plant.limits(product).stream()
                                        .findFirst()
                                        .map(Limit::getProperty)
                                        .orElse(null)));
        Collections.reverse(recent);
        return new LineStatus(
                line,
                recent,
                index.count(View.VERDICTS, own.where(Facet.DISPOSITION, Disposition.HELD)),
                index.count(View.VERDICTS, own.where(Facet.DISPOSITION, Disposition.WAITING)),
                index.count(View.ALERTS, own.where(Facet.STATE, AlertState.OPEN)),
                series.flatMap(query -> index.items(View.SAMPLES, query.limit(5)).stream()
                        .filter(sample ->
                                sample.getCheck() != null && sample.getCheck().getValue() != null)
                        .findFirst()),
                series.flatMap(query -> index.first(View.CHARTS, query)));
    }
}
