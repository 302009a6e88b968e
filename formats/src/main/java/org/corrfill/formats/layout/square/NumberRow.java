package org.corrfill.formats.layout.square;

import java.util.Arrays;
import java.util.Objects;
import org.corrfill.formats.cells.Digits;
import org.corrfill.formats.cells.NumberReader;
import org.jspecify.annotations.Nullable;

/**
 * One row of a grid as numbers, with NaN for an unknown. A cell that keeps its text has only a guess for a value until
 * {@link NumberGrid#read}, so that nothing in the margin can be an error, or settle the decimal mark.
 *
 * @param number the line in the file
 * @param texts in a large table, only the first rows and the cells that are no numbers keep their text
 */
@SuppressWarnings("ArrayRecordComponent")
record NumberRow(
        long number,
        String label,
        double[] values,
        @Nullable String[] texts) {
    /** The row with the cells of these columns, where -1 gives a blank. */
    NumberRow select(int[] columns) {
        @Nullable String[] cells = new String[texts.length == 0 ? 0 : columns.length];
        Arrays.setAll(cells, j -> kept(columns[j]));
        return new NumberRow(
                number, label, Arrays.stream(columns).mapToDouble(this::value).toArray(), cells);
    }

    /** Makes each cell with this value unknown. */
    void blank(double absent) {
        for (int j = 0; !Double.isNaN(absent) && j < values.length; j++) {
            values[j] = values[j] == absent ? Double.NaN : values[j];
        }
    }

    double value(int column) {
        return column < 0 || column >= end() ? Double.NaN : values[column];
    }

    /** Whether the cell holds a number other than 0, which may be padding. */
    boolean hasEntry(int column) {
        return Math.abs(value(column)) > 0;
    }

    /** Whether the cell holds a number that is not in brackets. */
    boolean isPlain(int column) {
        return !Double.isNaN(value(column)) && !kept(column).startsWith("(");
    }

    boolean isWord(int column) {
        return !NumberReader.isUnknown(kept(column)) && !NumberReader.isNumber(kept(column));
    }

    /** One past the last cell, known or not. */
    int end() {
        return values.length;
    }

    /** One past the last known value. */
    int knownEnd() {
        int end = end();
        while (end > 0 && Double.isNaN(value(end - 1))) {
            end--;
        }
        return end;
    }

    String text(int column) {
        String text = kept(column);
        return text.isEmpty() ? Digits.of(value(column)) : text;
    }

    /** The cell's text, which is blank if it was not kept. */
    String kept(int column) {
        return Objects.requireNonNullElse(column >= 0 && column < texts.length ? texts[column] : null, "");
    }
}
