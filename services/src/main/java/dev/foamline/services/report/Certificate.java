package dev.foamline.services.report;

import static java.util.Objects.requireNonNull;

import dev.foamline.physics.units.Display;
import dev.foamline.schemas.Check;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.Lot;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.Verdict;
import dev.foamline.services.floor.Bounds;
import dev.foamline.services.floor.Times;
import dev.foamline.services.index.Facet;
import dev.foamline.services.index.Index;
import dev.foamline.services.index.Query;
import dev.foamline.services.index.View;
import dev.foamline.services.json.Json;
import java.time.Instant;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A lot's certificate of analysis. It covers only the panels that are released, and says so first. */
public final class Certificate {
    private static final int MOST_LISTED = 5000;
    private static final int MOST_ROWS = 500;

    private final Lot lot;
    private final Index index;
    private final ZoneId zone;
    private final Query own;

    public Certificate(Lot lot, Index index, ZoneId zone) {
        this.lot = lot;
        this.index = index;
        this.zone = zone;
        this.own = Query.ALL.where(Facet.LOT, lot.getId()).oldestFirst();
    }

    public byte[] pdf(Instant now, @Nullable String issuedBy) {
        Pdf pdf = new Pdf((lot.getSimulated() ? "SIMULATED " : "") + "Certificate of analysis: lot " + lot.getId());
        pdf.heading(
                lot.getReleased() == lot.getPanels()
                        ? "Every panel of this lot is released."
                        : lot.getReleased() == 0
                                ? "NOT RELEASED. This certifies no panel."
                                : "PARTLY RELEASED. This covers only the " + lot.getReleased() + " released panels of "
                                        + lot.getPanels() + ".");
        pdf.table(
                List.of(
                        List.of("Lot", lot.getId()),
                        List.of("Product", String.join(", ", lot.getProducts())),
                        List.of("Line", String.join(", ", lot.getLines())),
                        List.of(
                                "Made",
                                Times.minute(lot.getFirstMadeAt(), zone) + " to "
                                        + Times.minute(lot.getLastMadeAt(), zone) + " (" + zone + ")"),
                        List.of(
                                "Panels",
                                lot.getReleased() + " released, " + lot.getWaiting() + " waiting, " + lot.getHeld()
                                        + " held, " + lot.getScrapped() + " scrapped"),
                        List.of("Verdict of its samples", Json.symbol(lot.getVerdict()) + ": " + lot.getReason()),
                        List.of("Issued", Times.minute(now, zone) + (issuedBy == null ? "" : " for " + issuedBy))),
                1,
                3);
        results(
                pdf,
                "Worst result of each property",
                lot.getChecks().stream()
                        .map(worst -> row(
                                worst.getCheck().getValue() == null ? Display.NONE : worst.getPanel(),
                                worst.getCheck(),
                                worst.getLimitsVersion()))
                        .toList());
        List<Sample> samples = index.stream(View.SAMPLES, own)
                .filter(sample -> sample.getCheck() != null)
                .limit(MOST_ROWS)
                .toList();
        results(
                pdf,
                samples.size() == MOST_ROWS ? "The first " + MOST_ROWS + " samples" : "Samples",
                samples.stream()
                        .map(sample ->
                                row(sample.getPanel(), requireNonNull(sample.getCheck()), sample.getLimitsVersion()))
                        .toList());
        pdf.text(
                "Uncertainties are expanded, with coverage factor 2. A panel that was not tested is released by the good samples around it, which may belong to other lots.");
        panels(pdf, Disposition.RELEASED, "Released panels", lot.getReleased());
        panels(pdf, Disposition.WAITING, "Not covered: waiting", lot.getWaiting());
        panels(pdf, Disposition.HELD, "Not covered: held", lot.getHeld());
        panels(pdf, Disposition.SCRAPPED, "Not covered: scrapped", lot.getScrapped());
        return pdf.finish();
    }

    private void panels(Pdf pdf, Disposition disposition, String title, int count) {
        List<Verdict> panels = index.stream(View.VERDICTS, own.where(Facet.DISPOSITION, disposition))
                .limit(MOST_LISTED)
                .toList();
        if (panels.isEmpty()) {
            return;
        }
        pdf.heading(title + " (" + count + ")");
        pdf.text(panels.stream().map(Verdict::getPanel).collect(Collectors.joining(", "))
                + (count > MOST_LISTED ? ", and more, which the lot's CSV export lists" : ""));
        panels.stream()
                .filter(panel -> panel.getDecidedBy() != null)
                .collect(Collectors.groupingBy(
                        panel -> "Decided by " + panel.getDecidedBy() + " on "
                                + Times.minute(requireNonNull(panel.getDecidedAt()), zone)
                                + (panel.getHeldBy().isEmpty() || disposition != Disposition.RELEASED
                                        ? ""
                                        : ", despite a failed sample")
                                + " (" + panel.getDispositionReason() + "): ",
                        LinkedHashMap::new,
                        Collectors.mapping(Verdict::getPanel, Collectors.joining(", "))))
                .forEach((decision, ids) -> pdf.text(decision + ids));
    }

    private static void results(Pdf pdf, String title, List<List<String>> rows) {
        if (!rows.isEmpty()) {
            pdf.heading(title);
            pdf.table(
                    Stream.concat(
                                    Stream.of(List.of(
                                            "Property",
                                            "Panel",
                                            "Value",
                                            "Uncertainty",
                                            "Limit",
                                            "Version",
                                            "Outcome")),
                                    rows.stream())
                            .toList(),
                    3,
                    4,
                    3.6f,
                    3.6f,
                    4,
                    1.8f,
                    2.1f);
        }
    }

    private static List<String> row(String panel, Check check, @Nullable Integer version) {
        return List.of(
                Bounds.property(check.getLimit()).label(),
                panel,
                Bounds.value(check),
                Bounds.uncertainty(check),
                Bounds.of(check.getLimit()),
                String.valueOf(version),
                Json.symbol(check.getOutcome()));
    }
}
