package dev.foamline.services.readmodel.views;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.schemas.AlertState;
import dev.foamline.schemas.ChartResult;
import dev.foamline.schemas.ChartStatus;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.Verdict;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One line at a glance.
 *
 * @param recent its latest panels, oldest first
 * @param current false while results may be out of date
 * @param sample the latest value of the first limit of the product that it is making
 */
public record LineStatus(
        String id,
        List<Verdict> recent,
        long held,
        long waiting,
        long openAlerts,
        long doubts,
        long chartsOutOfControl,
        boolean current,
        Optional<Sample> sample,
        Optional<ChartResult> chart) {
    private static final int MAX_RECENT_SAMPLES = 48;
    private static final int MAX_LINES = 50;

    public static List<LineStatus> all(ResultIndex index, PlantHistory plant, boolean current) {
        return ids(index, plant).stream()
                .limit(MAX_LINES)
                .map(line -> of(line, index, plant, current))
                .toList();
    }

    /** Those in the plant's settings, and then any other that has made a panel. */
    public static List<String> ids(ResultIndex index, PlantHistory plant) {
        return Stream.concat(
                        plant.site().getLines().stream(), index.values(IndexedTopic.VERDICTS, IndexField.LINE).stream())
                .distinct()
                .toList();
    }

    public Optional<Verdict> latest() {
        return recent.stream().reduce((first, second) -> second);
    }

    /** As a badge names it. */
    public String state() {
        if (held > 0) {
            return "holding";
        } else if (openAlerts + doubts + chartsOutOfControl > 0) {
            return "needs-attention";
        } else if (!current) {
            return "out-of-date";
        }
        return recent.isEmpty() ? "no-panels" : "all-clear";
    }

    public static LineStatus of(String line, ResultIndex index, PlantHistory plant, boolean current) {
        IndexQuery own = IndexQuery.ALL.where(IndexField.LINE, line);
        List<Verdict> recent = new ArrayList<>(index.items(IndexedTopic.VERDICTS, own.limit(MAX_RECENT_SAMPLES)));
        Optional<IndexQuery> series = recent.stream()
                .findFirst()
                .map(Verdict::getProduct)
                .map(product -> own.where(IndexField.PRODUCT, product)
                        .where(
                                IndexField.KIND,
                                plant.limits(product).stream()
                                        .findFirst()
                                        .map(Limit::getProperty)
                                        .orElse(null)));
        Collections.reverse(recent);
        return new LineStatus(
                line,
                recent,
                index.count(IndexedTopic.VERDICTS, own.where(IndexField.DISPOSITION, Disposition.HELD)),
                index.count(IndexedTopic.VERDICTS, own.where(IndexField.DISPOSITION, Disposition.WAITING)),
                index.count(IndexedTopic.ALERTS, own.where(IndexField.STATE, AlertState.OPEN)),
                PlantCounts.panelsInDoubt(index, own),
                chartsOutOfControl(index, own, recent),
                current,
                series.flatMap(query -> index.items(IndexedTopic.SAMPLES, query.limit(5)).stream()
                        .filter(sample ->
                                sample.getCheck() != null && sample.getCheck().getValue() != null)
                        .findFirst()),
                series.flatMap(query -> index.first(IndexedTopic.CHARTS, query)));
    }

    /** Only the product that it is making counts. Another's chart stays as it was when that was last made. */
    private static long chartsOutOfControl(ResultIndex index, IndexQuery line, List<Verdict> recent) {
        return recent.isEmpty()
                ? 0
                : index.count(
                        IndexedTopic.CHARTS,
                        line.where(
                                        IndexField.PRODUCT,
                                        requireNonNullElse(
                                                recent.get(recent.size() - 1).getProduct(), ""))
                                .where(IndexField.STATE, ChartStatus.OUT_OF_CONTROL));
    }
}
