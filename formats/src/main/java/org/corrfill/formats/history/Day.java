package org.corrfill.formats.history;

import java.util.Arrays;

/** The values under one date as it is written, by the number of their series. */
final class Day {
    private final String date;
    private final long line;
    private double[] values;

    /** How far below the first line each value stands. Empty if they share a row. */
    private int[] below = {};

    Day(String date, long line, double... values) {
        this.date = date;
        this.line = line;
        this.values = values;
    }

    String date() {
        return date;
    }

    long line() {
        return line;
    }

    long line(int series) {
        return line + (series < below.length ? below[series] : 0);
    }

    double value(int series) {
        return series < values.length ? values[series] : Double.NaN;
    }

    boolean isBlank() {
        return Arrays.stream(values).allMatch(Double::isNaN);
    }

    /** Adds a row of a long list. */
    void put(int series, double value, long at) {
        int size = values.length;
        if (series >= size) {
            values = Arrays.copyOf(values, series + 1 + series / 2);
            Arrays.fill(values, size, values.length, Double.NaN);
            below = Arrays.copyOf(below, values.length);
        }
        values[series] = value;
        below[series] = (int) (at - line);
    }
}
