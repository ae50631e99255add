package dev.foamline.services.reports.periods;

import dev.foamline.services.reports.plot.Figure;
import java.util.List;
import java.util.stream.Stream;

/** A report in words and tables, which a page and a PDF both show. */
public record ReportDocument(String title, String subtitle, List<Section> sections) {
    /**
     * One part of it.
     *
     * @param table header first; empty if there is none
     */
    public record Section(String heading, List<String> lines, List<List<String>> table, List<Figure> figures) {
        /** With {@code ifEmpty} in place of a table that has no rows. */
        static Section of(String heading, List<String> header, Stream<List<String>> rows, String ifEmpty) {
            List<List<String>> table = Stream.concat(Stream.of(header), rows).toList();
            return table.size() > 1
                    ? new Section(heading, List.of(), table, List.of())
                    : new Section(heading, List.of(ifEmpty), List.of(), List.of());
        }

        Section withLine(String line) {
            return new Section(
                    heading, Stream.concat(lines.stream(), Stream.of(line)).toList(), table, figures);
        }
    }
}
