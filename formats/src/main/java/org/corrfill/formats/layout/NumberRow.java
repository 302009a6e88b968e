package org.corrfill.formats.layout;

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
