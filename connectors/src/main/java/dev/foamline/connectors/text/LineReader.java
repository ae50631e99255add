package dev.foamline.connectors.text;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A file's lines, ended by LF, CRLF or CR, in constant memory. On a growing file it goes on where it left off. */
public final class LineReader {
    static final int LONGEST_LINE_BYTES = 128 * 1024;

    private static final int END_OF_FILE_MARK = 0x1A;

    private final TextFile file;
    private final byte[] bytes = new byte[LONGEST_LINE_BYTES];
    private @Nullable Encoding encoding;
    private long bufferPosition;
    private int start;
    private int end;
    private long number;
    private boolean afterReturn;
    private boolean skipping;

    LineReader(TextFile file) {
        this.file = file;
    }

    /** How many of the file's bytes lie in the lines that have been read. */
    public long position() {
        return bufferPosition + start;
    }

    /**
     * The next line, or null if there is none yet.
     *
     * @throws BadInput for a line that is too long or not text. The next call goes on after it.
     */
    public @Nullable Line next() {
        do {
            Line line = encoding == null ? null : nextInBuffer(encoding);
            if (line != null) {
                return line;
            }
        } while (refill());
        if (file.isGrowing() || start == end || encoding == null || skipping) {
            return null;
        }
        return take(encoding, end, end);
    }

    private @Nullable Line nextInBuffer(Encoding code) {
        for (int i = start; i + code.width <= end; i += code.width) {
            int unit = code.unitAt(bytes, i);
            boolean secondHalf = afterReturn && unit == '\n';
            afterReturn = unit == '\r';
            if (secondHalf || (skipping && (unit == '\n' || unit == '\r'))) {
                skipping = false;
                start = i + code.width;
            } else if (unit == '\n' || unit == '\r') {
                return take(code, i, i + code.width);
            }
        }
        if (end - start == bytes.length) {
            start = end;
            if (!skipping) {
                skipping = true;
                throw file.problem(++number, "the line is longer than " + LONGEST_LINE_BYTES / 1024 + " KiB");
            }
        }
        return null;
    }

    private Line take(Encoding code, int until, int next) {
        String text = code.decode(bytes, start, until - start);
        start = next;
        number++;
        if (number == 1 && text.startsWith("ÐÏ\u0011à")) {
            throw file.problem("this is an old xls workbook, or one with a password; save it as xlsx or CSV");
        }
        int last = text.length();
        while (last > 0 && (text.charAt(last - 1) == 0 || text.charAt(last - 1) == END_OF_FILE_MARK)) {
            last--;
        }
        if (text.lastIndexOf(0, last - 1) >= 0) {
            throw file.problem(number, "this is not text in UTF-8, UTF-16 or Windows-1252");
        }
        int first = 0;
        while (first < last && text.charAt(first) == '\uFEFF') {
            first++;
        }
        return new Line(number, text.substring(first, last));
    }

    private boolean refill() {
        System.arraycopy(bytes, start, bytes, 0, end - start);
        bufferPosition += start;
        end -= start;
        start = 0;
        int count = file.readText(bufferPosition + end, ByteBuffer.wrap(bytes, end, bytes.length - end));
        end += count;
        if (encoding == null && (end >= 4 || !file.isGrowing())) {
            encoding = Encoding.of(bytes, end);
        }
        return count > 0;
    }
}
