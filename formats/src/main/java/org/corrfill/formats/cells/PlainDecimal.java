package org.corrfill.formats.cells;

import org.corrfill.formats.InvalidTableException.Code;

/** Decimals with a point and perhaps an exponent, and none of the forms that {@link NumberReader} adds. */
public final class PlainDecimal {
    static final String NOT_A_NUMBER =
            "is not a number. Write a decimal such as -0.25, or leave the cell blank if it is unknown.";

    private PlainDecimal() {}

    /** The finite value of a plain decimal, as XML holds them, or NaN for a blank. */
    public static double parse(Cell cell) {
        String text = cell.text();
        if (text.isEmpty()) {
            return Double.NaN;
        }
        double value = NumberReader.plain(text);
        if (Double.isNaN(value)) {
            throw cell.invalid(Code.NUMBER, NOT_A_NUMBER);
        }
        if (Double.isInfinite(value)) {
            throw cell.invalid(Code.NUMBER, "is too large a number. Correct it.");
        }
        return value;
    }

    /** The value of a plain decimal, or NaN for any other text. */
    public static double orNaN(String text) {
        return NumberReader.plain(text);
    }

    /** The decimal places of a number that {@link #parse} has accepted: 2 for both 0.25 and 2.5e-1. */
    public static double places(String text) {
        int exponent = Math.max(text.indexOf('e'), text.indexOf('E'));
        int point = text.indexOf('.');
        int places = point < 0 ? 0 : (exponent < 0 ? text.length() : exponent) - point - 1;
        return exponent < 0 ? places : places - Double.parseDouble(text.substring(exponent + 1));
    }
}
