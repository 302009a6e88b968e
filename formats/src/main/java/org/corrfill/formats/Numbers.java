package org.corrfill.formats;

/** Numbers from and to text, in any locale. */
final class Numbers {
    private Numbers() {}

    /** The cell's finite value, or NaN for an unknown. */
    static double parse(Cell cell) {
        String text = cell.text();
        if (text.isEmpty()) {
            return Double.NaN;
        }
        // Java would also take 1d, 0x1p-1, NaN and Infinity.
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c < '0' || c > '9') && "+-.eE".indexOf(c) < 0) {
                throw notNumber(cell);
            }
        }
        double value;
        try {
            value = Double.parseDouble(text);
        } catch (NumberFormatException e) {
            throw notNumber(cell);
        }
        if (Double.isInfinite(value)) {
            throw new InvalidTableException(cell, "is too large a number. Correct it.");
        }
        return value;
    }

    /** The decimal places of a number that {@link #parse} has accepted: 2 for both 0.25 and 2.5e-1. */
    static double decimals(String text) {
        int exponent = Math.max(text.indexOf('e'), text.indexOf('E'));
        int point = text.indexOf('.');
        int places = point < 0 ? 0 : (exponent < 0 ? text.length() : exponent) - point - 1;
        return exponent < 0 ? places : places - Double.parseDouble(text.substring(exponent + 1));
    }

    /** Digits that read back to the same double. */
    static String format(double value) {
        String text = Double.toString(value);
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }

    private static InvalidTableException notNumber(Cell cell) {
        return new InvalidTableException(
                cell, "is not a number. Write a decimal such as -0.25, or leave the cell blank if it is unknown.");
    }
}
