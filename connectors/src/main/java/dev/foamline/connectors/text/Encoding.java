package dev.foamline.connectors.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** How a file's bytes stand for text. */
enum Encoding {
    /** UTF-8, or Windows-1252 for a line that is not valid UTF-8. */
    EIGHT_BIT(1),
    UTF_16LE(2),
    UTF_16BE(2);

    private static final Charset WINDOWS = Charset.forName("windows-1252");

    final int width;

    Encoding(int width) {
        this.width = width;
    }

    /** From a byte-order mark, or else from where the zero bytes of ASCII characters fall. */
    static Encoding of(byte[] head, int length) {
        if (length >= 2 && head[0] == (byte) 0xFF && head[1] == (byte) 0xFE) {
            return UTF_16LE;
        }
        if (length >= 2 && head[0] == (byte) 0xFE && head[1] == (byte) 0xFF) {
            return UTF_16BE;
        }
        int sample = Math.min(length, 512);
        int[] zeros = new int[2];
        for (int i = 0; i < sample; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) <= sample / 4) {
            return EIGHT_BIT;
        }
        return zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE;
    }

    int unitAt(byte[] bytes, int index) {
        return switch (this) {
            case EIGHT_BIT -> bytes[index] & 0xFF;
            case UTF_16LE -> (bytes[index] & 0xFF) | (bytes[index + 1] & 0xFF) << 8;
            case UTF_16BE -> (bytes[index] & 0xFF) << 8 | (bytes[index + 1] & 0xFF);
        };
    }

    String decode(byte[] bytes, int from, int length) {
        if (this != EIGHT_BIT) {
            return new String(
                    bytes, from, length, this == UTF_16LE ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
        }
        String text = new String(bytes, from, length, UTF_8);
        if (text.indexOf('\uFFFD') < 0
                || Arrays.equals(text.getBytes(UTF_8), Arrays.copyOfRange(bytes, from, from + length))) {
            return text;
        }
        return new String(bytes, from, length, WINDOWS);
    }
}
