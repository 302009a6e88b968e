package org.corrfill.formats;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * A figure as the report and the command's summaries show it to people.
 *
 * <p>It has four decimals, less any zeros at the end. One that is nearer than 0.0001 to 0 or to ±1 gets two digits of
 * that distance, as in 1.5e-6 and 0.999962.
 */
public final class FigureText {
    private static final int DECIMALS = 4;
    private static final double LAST_PLACE = 1e-4;

    /** A difference below this share of a figure comes from rounding. */
    private static final double NOISE = 1e-13;

    private FigureText() {}

    /**
     * {@return a figure's text}
     *
     * @param value a finite number
     */
    public static String of(double value) {
        return of(value, 0);
    }

    /**
     * {@return a figure's text, in which a difference from another figure shows too}
     *
     * @param value a finite number
     * @param difference such as the move that led to it
     */
    public static String of(double value, double difference) {
        double size = Math.abs(value);
        int decimals = DECIMALS;
        for (double gap : new double[] {size, Math.abs(size - 1), Math.abs(difference)}) {
            if (gap < LAST_PLACE && gap > NOISE * size) {
                decimals = Math.max(decimals, 1 - (int) Math.floor(StrictMath.log10(gap)));
            }
        }
        BigDecimal rounded =
                new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -DECIMALS
                ? rounded.toPlainString()
                : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /**
     * {@return the same text with at least four decimals, so that it lines up in a column}
     *
     * @param value a finite number
     * @param difference as for {@link #of(double, double)}, or 0
     */
    public static String padded(double value, double difference) {
        String text = of(value, difference);
        BigDecimal number = new BigDecimal(text);
        return number.scale() < DECIMALS ? number.setScale(DECIMALS).toPlainString() : text;
    }
}
