package org.corrfill.formats.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as plain text, with a true minus sign. */
final class Numerals {
    private Numerals() {}

    /** Rounded to so many significant digits. */
    static String of(double value, int digits) {
        if (Double.isInfinite(value)) {
            return value < 0 ? "−∞" : "∞";
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        String text = exponent >= -4 && exponent < 9
                ? rounded.toPlainString()
                : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
        return text.replace('-', '−');
    }

    static String fixed(String format, double value) {
        return String.format(Locale.ROOT, format, value).replace('-', '−');
    }

    /** Such as "1 pair" or "1,200 pairs". */
    static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }
}
