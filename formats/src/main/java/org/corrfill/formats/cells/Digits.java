package org.corrfill.formats.cells;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;

/** The shortest digits that read back to the same double. Unlike Double.toString, they are the same on every JDK. */
public final class Digits {
    /** The most significant digits, and the most decimals, of a number that counts as short. */
    private static final int SIGNIFICANT = 15;

    private static final int DECIMALS = 20;

    private Digits() {}

    /** The same digits for a cell of a matrix, where a short number such as 0.0004 has no exponent. */
    public static String ofEntry(double value) {
        String text = of(value);
        // Beside the digits there are a point and perhaps a sign.
        int exponent = text.indexOf('E');
        if (exponent < 0 || exponent > SIGNIFICANT + (value < 0 ? 2 : 1)) {
            return text;
        }
        BigDecimal number = new BigDecimal(text).stripTrailingZeros();
        return Math.abs(number.scale()) <= DECIMALS ? number.toPlainString() : text;
    }

    public static String of(double value) {
        // The flag selects Giulietti's Schubfach algorithm.
        String text = NumberOutput.toString(value, true);
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }
}
