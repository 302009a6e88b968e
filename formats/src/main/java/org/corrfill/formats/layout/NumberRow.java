package org.corrfill.formats.layout;

import java.util.Arrays;
import java.util.List;
import org.corrfill.formats.cells.Digits;
import org.jspecify.annotations.Nullable;

/** One row of a square as numbers, with NaN for an unknown. Only the first rows of a large table keep their text. */
final class NumberRow {
    private final long number;
    private final String label;
    private final double[] values;
    private final int shift;
    private final @Nullable List<String> texts;

    NumberRow(long number, String label, double[] values, int shift, @Nullable List<String> texts) {
        this.number = number;
        this.label = label;
        this.values = values;
        this.shift = shift;
        this.texts = texts;
    }

    long number() {
        return number;
    }

    String label() {
        return label;
    }

    double[] values() {
        return values;
    }

    /** The column of the first value. */
    int shift() {
        return shift;
    }

    /** The same, moved right. */
    NumberRow shifted(int columns) {
        return new NumberRow(number, label, values, shift + columns, texts);
    }

    /** The row with only these columns, which are in order. It must not be shifted. */
    NumberRow only(int[] columns) {
        int[] kept = Arrays.stream(columns).filter(j -> j < values.length).toArray();
        return new NumberRow(
                number,
                label,
                Arrays.stream(kept).mapToDouble(j -> values[j]).toArray(),
                0,
                texts == null ? null : Arrays.stream(kept).mapToObj(texts::get).toList());
    }

    double value(int column) {
        return column < shift || column >= end() ? Double.NaN : values[column - shift];
    }

    /** One past the last cell, known or not. */
    int end() {
        return shift + values.length;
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
        return texts == null ? Digits.of(value(column)) : texts.get(column - shift);
    }
}
