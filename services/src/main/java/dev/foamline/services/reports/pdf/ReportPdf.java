package dev.foamline.services.reports.pdf;

import dev.foamline.services.reports.periods.ReportDocument;
import java.util.Arrays;
import java.util.List;

/** A {@link ReportDocument} on A4 paper. */
public final class ReportPdf {
    /** In letters. A column is as wide as its longest cell, within these bounds. */
    private static final int MIN_COLUMN = 6;

    private static final int MAX_COLUMN = 40;

    private ReportPdf() {}

    /** {@code remarks} stand under the title. */
    public static byte[] of(ReportDocument report, List<String> remarks) {
        PdfDocument pdf = new PdfDocument(report.title());
        pdf.text(report.subtitle());
        remarks.forEach(pdf::text);
        for (ReportDocument.Section section : report.sections()) {
            if (section.table().isEmpty() && !section.figures().isEmpty()) {
                pdf.makeRoomForFigure();
            }
            pdf.heading(section.heading());
            section.lines().forEach(pdf::text);
            if (!section.table().isEmpty()) {
                pdf.table(section.table(), widths(section.table()));
            }
            section.figures().forEach(pdf::figure);
        }
        return pdf.finish();
    }

    private static float[] widths(List<List<String>> table) {
        float[] widths = new float[table.get(0).size()];
        Arrays.fill(widths, MIN_COLUMN);
        for (List<String> row : table) {
            for (int i = 0; i < widths.length; i++) {
                widths[i] = Math.max(widths[i], Math.min(MAX_COLUMN, row.get(i).length() + 3));
            }
        }
        return widths;
    }
}
