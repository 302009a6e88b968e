package org.corrfill.completion;

/** A value of a {@link History} that has no change: it is infinite, or 0 or less where log changes are asked for. */
public final class InvalidLevelException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String series;
    private final int row;
    private final double value;

    InvalidLevelException(String series, int row, double value, String advice) {
        super(series + " is " + value + " in row " + row + ", counting from 0. " + advice);
        this.series = series;
        this.row = row;
        this.value = value;
    }

    /** {@return the series' name} */
    public String series() {
        return series;
    }

    /** {@return the value's row, counted from 0} */
    public int row() {
        return row;
    }

    /** {@return the value} */
    public double value() {
        return value;
    }
}
