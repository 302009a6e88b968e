package org.corrfill.formats.layout.square;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.corrfill.formats.cells.Digits;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Row;
import org.jspecify.annotations.Nullable;

/**
 * One row of a grid as numbers, with NaN for an unknown. A cell that keeps its text has only a guess for a value until
 * {@link #read}, so that nothing in the margin can be an error, or settle the decimal mark.
 */
final class NumberRow {
    private final long number;
    private final String label;
    private final double[] values;

    /** The column of the first value. */
    private final int shift;

    /** In a large table, only the first rows and the cells that are no numbers keep their text. */
    private final @Nullable String[] texts;

    NumberRow(long number, String label, double[] values, int shift, @Nullable String[] texts) {
        this.number = number;
        this.label = label;
        this.values = values;
        this.shift = shift;
        this.texts = texts;
    }

    /** The row of a variable that has none in the file. */
    static NumberRow blank(String label, int width) {
        return new NumberRow(0, label, new double[0], width, new String[0]);
    }

    long number() {
        return number;
    }

    String label() {
        return label;
    }

    NumberRow named(String name) {
        return new NumberRow(number, name, values, shift, texts);
    }

    /** The same, moved right. */
    NumberRow shifted(int columns) {
        return new NumberRow(number, label, values, shift + columns, texts);
    }

    /** The same, with blanks put in before this column. It must not be shifted. */
    NumberRow opened(int column, int blanks) {
        if (column == 0) {
            return shifted(blanks);
        }
        int at = Math.min(column, values.length);
        double[] wider = new double[values.length + blanks];
        Arrays.setAll(wider, j -> j < at ? values[j] : j < at + blanks ? Double.NaN : values[j - blanks]);
        List<@Nullable String> cells = new ArrayList<>(Arrays.asList(texts));
        cells.addAll(Math.min(at, texts.length), Collections.nCopies(blanks, null));
        return new NumberRow(number, label, wider, 0, cells.toArray(String[]::new));
    }

    /** The row with only these columns, which are in order. */
    NumberRow only(int[] columns) {
        int[] kept = Arrays.stream(columns)
                .map(j -> j - shift)
                .filter(at -> at >= 0 && at < values.length)
                .toArray();
        return new NumberRow(
                number,
                label,
                Arrays.stream(kept).mapToDouble(at -> values[at]).toArray(),
                (int) Arrays.stream(columns).filter(j -> j < shift).count(),
                Arrays.stream(kept)
                        .filter(at -> at < texts.length)
                        .mapToObj(at -> texts[at])
                        .toArray(String[]::new));
    }

    /** Replaces each guess by the cell's value, or refuses the cell. */
    void read(NumberReader numbers, IntFunction<String> columns, char separator) {
        for (int at = 0; at < texts.length; at++) {
            String text = texts[at];
            if (text != null) {
                values[at] =
                        numbers.read(new Row(number, List.of(text), separator), 0, label, columns.apply(at + shift));
            }
        }
    }

    double value(int column) {
        return column < shift || column >= end() ? Double.NaN : values[column - shift];
    }

    void forget(int column) {
        values[column - shift] = Double.NaN;
    }

    /** Whether the cell holds a number other than 0, which may be padding. */
    boolean hasEntry(int column) {
        return Math.abs(value(column)) > 0;
    }

    boolean isWord(int column) {
        return Double.isNaN(value(column)) && !NumberReader.isUnknown(kept(column));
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
        String text = kept(column);
        return text.isEmpty() ? Digits.of(value(column)) : text;
    }

    private String kept(int column) {
        int at = column - shift;
        return Objects.requireNonNullElse(at >= 0 && at < texts.length ? texts[at] : null, "");
    }
}
