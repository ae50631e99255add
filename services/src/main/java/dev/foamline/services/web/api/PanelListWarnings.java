package dev.foamline.services.web.api;

import static java.util.Objects.requireNonNull;

import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.PanelEvent;
import dev.foamline.schemas.PanelProduced;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.trust.PanelTimes;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import dev.foamline.services.readmodel.views.TimeFormatter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Names the panels that a list announces again with other details, of those that are tested or held. It is shown each panel in turn. */
final class PanelListWarnings {
    private final ResultIndex index;
    private final PlantHistory plant;
    private final boolean anyKnown;
    private final Instant soon = Instant.now().plus(PanelTimes.CLOCK_TOLERANCE);
    private final List<String> firstMoved = new ArrayList<>();
    private long moved;
    private long inTheFuture;

    PanelListWarnings(ResultIndex index, PlantHistory plant) {
        this.index = index;
        this.plant = plant;
        this.anyKnown = index.count(IndexedTopic.VERDICTS, IndexQuery.ALL) > 0;
    }

    void add(PanelEvent event) {
        PanelProduced made = requireNonNull(event.getProduced());
        inTheFuture += made.getMadeAt().isAfter(soon) ? 1 : 0;
        Optional<Verdict> known = anyKnown ? index.get(IndexedTopic.VERDICTS, event.getPanel()) : Optional.empty();
        known.flatMap(verdict -> movedPanelWarning(verdict, made, event.getCorrection()))
                .ifPresent(words -> {
                    if (++moved <= ImportWarnings.MAX_WARNINGS_PER_KIND) {
                        firstMoved.add(words);
                    }
                });
    }

    List<String> all() {
        List<String> warnings = new ArrayList<>(firstMoved);
        if (moved > firstMoved.size()) {
            warnings.add("further tested or held panels that are listed again: " + (moved - firstMoved.size()));
        }
        if (inTheFuture > 0) {
            warnings.add("panels that are dated in the future: " + inTheFuture
                    + "; a result that is sent before its panel was made passes nothing");
        }
        return warnings;
    }

    private Optional<String> movedPanelWarning(Verdict known, PanelProduced made, boolean correction) {
        boolean samePanel = PanelTimes.areSame(known.getMadeAt(), made.getMadeAt())
                && made.getLine().equals(known.getLine());
        boolean same = samePanel && made.getProduct().equals(known.getProduct());
        boolean matters = known.getVerdict() != Outcome.UNTESTED || known.getDisposition() == Disposition.HELD;
        if (same
                || !matters
                || index
                        .items(
                                IndexedTopic.SAMPLES,
                                IndexQuery.ALL
                                        .where(IndexField.PANEL, known.getPanel())
                                        .limit(1))
                        .stream()
                        .anyMatch(sample -> !sample.getAnnounced())) {
            return Optional.empty();
        }
        return Optional.of((known.getVerdict() == Outcome.UNTESTED ? "held" : "tested") + " panel " + known.getPanel()
                + " moves from " + place(known.getLine(), known.getProduct(), known.getMadeAt())
                + " to " + place(made.getLine(), made.getProduct(), made.getMadeAt())
                + (samePanel || correction
                        ? ", with its results"
                                + (known.getVerdict() == Outcome.FAIL
                                        ? ", so its failure no longer holds the panels around it"
                                        : "")
                        : "; it counts as a second panel with that id, unless the list is sent with --correct"));
    }

    private String place(@Nullable String line, @Nullable String product, Instant time) {
        return line + ", " + product + ", " + TimeFormatter.minute(time, plant.zone());
    }
}
