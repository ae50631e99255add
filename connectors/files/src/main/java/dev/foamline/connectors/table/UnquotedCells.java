package dev.foamline.connectors.table;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;

/** The trimmed cells of a line that has no quotes. Each is cut out when it is asked for, because a look ahead needs only one or two. */
final class UnquotedCells extends AbstractList<String> implements RandomAccess {
    private static final int USUAL_WIDTH = 64;

    private final String text;
    private int[] ends = new int[USUAL_WIDTH];
    private int size;

    UnquotedCells(String text, char delimiter) {
        this.text = text;
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) == delimiter) {
                endCellAt(i);
            }
        }
        endCellAt(text.length());
    }

    @Override
    public String get(int index) {
        Objects.checkIndex(index, size);
        return text.substring(index == 0 ? 0 : ends[index - 1] + 1, ends[index]).strip();
    }

    @Override
    public int size() {
        return size;
    }

    private void endCellAt(int position) {
        if (size == ends.length) {
            ends = Arrays.copyOf(ends, 2 * size);
        }
        ends[size++] = position;
    }
}
