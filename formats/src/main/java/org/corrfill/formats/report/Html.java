package org.corrfill.formats.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Text, names and numbers as pieces of a report. */
final class Html {
    /** The most characters of a name that a page holds. */
    static final int NAME_LENGTH = 200;

    /** The most entries that a table lists. */
    static final int LISTED = 50;

    private Html() {}

    /** Safe in an element and in a quoted attribute. */
    static String text(String plain) {
        StringBuilder out = new StringBuilder();
        plain.codePoints().forEach(c -> {
            if ("<>&\"'".indexOf(c) >= 0) {
                out.append("&#").append(c).append(';');
            } else if (Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE) {
                out.append(Character.isWhitespace(c) ? " " : "&#xFFFD;");
            } else {
                out.appendCodePoint(c);
            }
        });
        return out.toString();
    }

    /** Isolated, so that a right-to-left name cannot reorder its neighbours. */
    static String name(String name) {
        return "<bdi>" + text(clip(name, NAME_LENGTH)) + "</bdi>";
    }

    static String names(List<String> names, int most) {
        return names.stream().limit(most).map(Html::name).collect(Collectors.joining(", "))
                + (names.size() > most ? " and " + count(names.size() - most) + " more" : "");
    }

    /** Cuts out the middle, as long names tend to differ at their ends. */
    static String clip(String name, int length) {
        if (name.codePointCount(0, name.length()) <= length) {
            return name;
        }
        return name.substring(0, name.offsetByCodePoints(0, length / 2)) + "…"
                + name.substring(name.offsetByCodePoints(name.length(), -((length - 1) / 2)));
    }

    static String number(double value, int digits) {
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

    static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    static String count(long count, String noun) {
        return count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** A table row of cells that are markup already. */
    static String row(String tag, String... cells) {
        return "<tr><" + tag + ">" + String.join("</" + tag + "><" + tag + ">", cells) + "</" + tag + "></tr>\n";
    }

    static String table(String style, CharSequence rows, String... headings) {
        return "<table class='" + style + "'>\n<thead>" + row("th", headings) + "</thead>\n" + rows + "</table>\n";
    }

    /** What follows a table that lists only some of so many entries. */
    static String rest(int count, String ending) {
        return count > LISTED ? "<p class='aside'>And " + count(count - LISTED) + " more" + ending + "</p>\n" : "";
    }

    static String code(String plain) {
        return "<code>" + text(plain) + "</code>";
    }

    static String section(String heading, String content) {
        return "<section>\n<h2>" + heading + "</h2>\n" + content + "</section>\n";
    }
}
