package dev.foamline.services.reports.pdf;

import static java.util.Objects.requireNonNull;

import dev.foamline.physics.units.Display;
import dev.foamline.schemas.Check;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.Lot;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.Verdict;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import dev.foamline.services.readmodel.views.LimitFormatter;
import dev.foamline.services.readmodel.views.TimeFormatter;
import dev.foamline.services.units.DisplayUnits;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A lot's certificate of analysis. It covers only the panels that are released, and says so first. */
public final class LotCertificate {
    private static final int MAX_LISTED = 5000;
    private static final int MAX_ROWS = 500;

    private static final int MAX_ATTEMPTS = 30;
    private static final Duration RETRY_INTERVAL = Duration.ofMillis(100);

    private final Lot lot;
    private final ZoneId zone;
    private final List<Sample> samples;
    private final Map<Disposition, List<Verdict>> panels = new EnumMap<>(Disposition.class);
    private final boolean consistent;

    private LotCertificate(Lot lot, ResultIndex index, ZoneId zone) {
        IndexQuery own = IndexQuery.ALL.where(IndexField.LOT, lot.getId()).oldestFirst();
        this.lot = lot;
        this.zone = zone;
        this.samples = index.stream(IndexedTopic.SAMPLES, own)
                .filter(sample -> sample.getCheck() != null)
                .limit(MAX_ROWS)
                .toList();
        Map<Disposition, Integer> counts = Map.of(
                Disposition.RELEASED,
                lot.getReleased(),
                Disposition.WAITING,
                lot.getWaiting(),
                Disposition.HELD,
                lot.getHeld(),
                Disposition.SCRAPPED,
                lot.getScrapped());
        this.consistent = counts.entrySet().stream()
                .allMatch(count -> count.getValue()
                        == index.countUpToLimit(
                                IndexedTopic.VERDICTS,
                                own.where(IndexField.DISPOSITION, count.getKey())
                                        .limit(count.getValue() + 1)));
        counts.keySet()
                .forEach(disposition -> panels.put(
                        disposition,
                        index.stream(IndexedTopic.VERDICTS, own.where(IndexField.DISPOSITION, disposition))
                                .limit(consistent ? MAX_LISTED : 0)
                                .toList()));
    }

    /** Of one state of the index. A lot is summed up a moment after its panels change; empty if the two never agree. */
    public static Optional<LotCertificate> of(ResultIndex index, String lot, ZoneId zone) {
        for (int tried = 0; tried < MAX_ATTEMPTS; tried++) {
            Optional<LotCertificate> read = index.inOneSnapshot(
                    () -> index.get(IndexedTopic.LOTS, lot).map(found -> new LotCertificate(found, index, zone)));
            if (read.isEmpty() || read.get().consistent) {
                return read;
            }
            LockSupport.parkNanos(RETRY_INTERVAL.toNanos());
        }
        return Optional.empty();
    }

    public byte[] pdf(Instant now, @Nullable String issuedBy, DisplayUnits units) {
        PdfDocument pdf = new PdfDocument(
                (lot.getSimulated() ? "SIMULATED " : "") + "Certificate of analysis: lot " + lot.getId());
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
                                TimeFormatter.minute(lot.getFirstMadeAt(), zone) + " to "
                                        + TimeFormatter.minute(lot.getLastMadeAt(), zone) + " (" + zone + ")"),
                        List.of(
                                "Panels",
                                lot.getReleased() + " released, " + lot.getWaiting() + " waiting, " + lot.getHeld()
                                        + " held, " + lot.getScrapped() + " scrapped"),
                        List.of(
                                "Verdict of its samples",
                                RecordJson.symbol(lot.getVerdict()) + ": " + units.text(lot.getReason())),
                        List.of(
                                "Issued",
                                TimeFormatter.minute(now, zone) + (issuedBy == null ? "" : " for " + issuedBy))),
                1,
                3);
        results(
                pdf,
                "Worst result of each property",
                lot.getChecks().stream()
                        .map(worst -> row(
                                worst.getCheck().getValue() == null ? Display.NONE : worst.getPanel(),
                                worst.getCheck(),
                                worst.getLimitsVersion(),
                                units))
                        .toList());
        results(
                pdf,
                samples.size() == MAX_ROWS ? "The first " + MAX_ROWS + " samples" : "Samples",
                samples.stream()
                        .map(sample -> row(
                                sample.getPanel(), requireNonNull(sample.getCheck()), sample.getLimitsVersion(), units))
                        .toList());
        samples.stream()
                .filter(sample -> requireNonNull(sample.getCheck()).getRetest() != null)
                .forEach(sample -> pdf.text(sample.getPanel() + retestOf(requireNonNull(sample.getCheck()))
                        + units.text(requireNonNull(sample.getCheck()).getReason()) + "."));
        pdf.text(
                "Uncertainties are expanded, with coverage factor 2. A panel that was not tested is released by the good samples around it, which may belong to other lots.");
        panels(pdf, units, Disposition.RELEASED, "Released panels", lot.getReleased());
        panels(pdf, units, Disposition.WAITING, "Not covered: waiting", lot.getWaiting());
        panels(pdf, units, Disposition.HELD, "Not covered: held", lot.getHeld());
        panels(pdf, units, Disposition.SCRAPPED, "Not covered: scrapped", lot.getScrapped());
        return pdf.finish();
    }

    private void panels(PdfDocument pdf, DisplayUnits units, Disposition disposition, String title, int count) {
        List<Verdict> panels = requireNonNull(this.panels.get(disposition));
        if (panels.isEmpty()) {
            return;
        }
        pdf.heading(title + " (" + count + ")");
        pdf.text(panels.stream().map(Verdict::getPanel).collect(Collectors.joining(", "))
                + (count > MAX_LISTED ? ", and more, which the lot's CSV export lists" : ""));
        panels.stream()
                .filter(panel -> panel.getDecidedBy() != null)
                .collect(Collectors.groupingBy(
                        panel -> "Decided by " + panel.getDecidedBy() + " on "
                                + TimeFormatter.minute(requireNonNull(panel.getDecidedAt()), zone)
                                + (panel.getHeldBy().isEmpty() || disposition != Disposition.RELEASED
                                        ? ""
                                        : ", despite a failed sample")
                                + " (" + panel.getDispositionReason() + "): ",
                        LinkedHashMap::new,
                        Collectors.mapping(Verdict::getPanel, Collectors.joining(", "))))
                .forEach((decision, ids) -> pdf.text(decision + ids));
        panels.stream()
                .filter(panel -> disposition == Disposition.RELEASED)
                .forEach(panel -> panel.getDoubts()
                        .forEach(doubt -> pdf.text(panel.getPanel()
                                + (doubt.getAcceptedBy() == null
                                        ? " was released in spite of a doubt: "
                                        : " has a doubt that " + doubt.getAcceptedBy() + " accepted: ")
                                + units.text(doubt.getReason()))));
    }

    private static void results(PdfDocument pdf, String title, List<List<String>> rows) {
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

    private static List<String> row(String panel, Check check, @Nullable Integer version, DisplayUnits units) {
        return List.of(
                LimitFormatter.property(check.getLimit()).label(),
                panel,
                units.text(LimitFormatter.value(check)),
                units.text(LimitFormatter.uncertainty(check)),
                units.text(LimitFormatter.of(check.getLimit())),
                String.valueOf(version),
                RecordJson.symbol(check.getOutcome()));
    }

    private static String retestOf(Check check) {
        return switch (requireNonNull(check.getRetest()).getState()) {
            case PASSED -> " was retested: ";
            case FAILED -> " failed its retest: ";
            default -> " has a retest that was ordered but not completed: ";
        };
    }
}
