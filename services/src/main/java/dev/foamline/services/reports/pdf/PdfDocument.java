package dev.foamline.services.reports.pdf;

import com.lowagie.text.Document;
import com.lowagie.text.Element;
import com.lowagie.text.Font;
import com.lowagie.text.Image;
import com.lowagie.text.PageSize;
import com.lowagie.text.Paragraph;
import com.lowagie.text.Phrase;
import com.lowagie.text.pdf.BaseFont;
import com.lowagie.text.pdf.ColumnText;
import com.lowagie.text.pdf.PdfPCell;
import com.lowagie.text.pdf.PdfPTable;
import com.lowagie.text.pdf.PdfPageEventHelper;
import com.lowagie.text.pdf.PdfTemplate;
import com.lowagie.text.pdf.PdfWriter;
import dev.foamline.services.reports.plot.Figure;
import java.awt.Color;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;

/** An A4 document of headings, tables and figures. */
final class PdfDocument {
    /** It comes with OpenPDF, and has Latin, Greek and Cyrillic letters. */
    private static final String FONT = "font-fallback/LiberationSans-Regular.ttf";

    private static final int MARGIN = 50;

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final Document document = new Document(PageSize.A4, MARGIN, MARGIN, MARGIN, MARGIN);
    private final PdfWriter writer = PdfWriter.getInstance(document, bytes);
    private final BaseFont font;

    /** {@code title} also stands at the foot of each page. */
    PdfDocument(String title) {
        try {
            font = BaseFont.createFont(FONT, BaseFont.IDENTITY_H, BaseFont.EMBEDDED);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        writer.setPageEvent(new PdfPageEventHelper() {
            @Override
            public void onEndPage(PdfWriter pages, Document ignored) {
                ColumnText.showTextAligned(
                        pages.getDirectContent(),
                        Element.ALIGN_LEFT,
                        phrase("Page " + pages.getPageNumber() + " · " + title, 8),
                        MARGIN,
                        MARGIN / 2f,
                        0);
            }
        });
        document.addTitle(title);
        document.open();
        paragraph(title, 17);
    }

    /** Goes on to a new page unless a heading and a figure both fit on this one. */
    void makeRoomForFigure() {
        if (writer.getVerticalPosition(false) - document.bottom() < Figure.HEIGHT + MARGIN) {
            document.newPage();
        }
    }

    void heading(String text) {
        paragraph(text, 13);
    }

    void text(String text) {
        paragraph(text, 10);
    }

    /** The first row is the header, and is repeated on each page. */
    void table(List<List<String>> rows, float... widths) {
        PdfPTable table = new PdfPTable(widths);
        table.setWidthPercentage(100);
        table.setSpacingBefore(8);
        table.setHeaderRows(1);
        for (int i = 0; i < rows.size(); i++) {
            for (String text : rows.get(i)) {
                PdfPCell cell = new PdfPCell(phrase(text, 9));
                cell.setPadding(4);
                cell.setBorderColor(Color.LIGHT_GRAY);
                cell.setBackgroundColor(i == 0 ? Color.decode("#eeeeee") : null);
                table.addCell(cell);
            }
        }
        document.add(table);
    }

    void figure(Figure figure) {
        PdfTemplate template = writer.getDirectContent().createTemplate(Figure.WIDTH, Figure.HEIGHT);
        figure.draw(new PdfCanvas(template, font, this::printable));
        Image image = Image.getInstance(template);
        image.scaleToFit(PageSize.A4.getWidth() - 2 * MARGIN, Figure.HEIGHT);
        writer.setStrictImageSequence(true);
        document.add(image);
    }

    byte[] finish() {
        document.close();
        return bytes.toByteArray();
    }

    private void paragraph(String text, int size) {
        Paragraph paragraph = new Paragraph(1.3f * size, printable(text), new Font(font, size));
        paragraph.setSpacingBefore(size > 10 ? size : 4);
        document.add(paragraph);
    }

    private Phrase phrase(String text, int size) {
        return new Phrase(printable(text), new Font(font, size));
    }

    /** A letter that the font lacks is shown by its number, because it would otherwise vanish. */
    private String printable(String text) {
        return text.codePoints()
                .mapToObj(c -> c == '\n' || font.charExists(c) ? Character.toString(c) : "[U+%04X]".formatted(c))
                .collect(Collectors.joining());
    }
}
