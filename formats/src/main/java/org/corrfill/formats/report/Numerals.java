package org.corrfill.formats.report;

import java.util.Locale;
import org.corrfill.formats.FigureText;

/** Numbers as plain text, with a true minus sign. */
final class Numerals {
    private Numerals() {}

    static String of(double value) {
        return of(value, 0);
    }

    /** With the digits that show a difference from another figure. */
    static String of(double value, double difference) {
        return (Double.isInfinite(value) ? value < 0 ? "-∞" : "∞" : FigureText.of(value, difference)).replace('-', '−');
    }

    static String padded(double value, double difference) {
        return FigureText.padded(value, difference).replace('-', '−');
    }

    static String signed(double value) {
        return (value > 0 ? "+" : "") + padded(value, 0);
    }

    static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share).replace('-', '−');
    }

    /** Such as "1 pair" or "1,200 pairs". */
    static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }
}
