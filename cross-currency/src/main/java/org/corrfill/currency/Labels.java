package org.corrfill.currency;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the labels of factors, and ORE's names for them. */
final class Labels {
    static final Pattern TENOR = Pattern.compile("(?i:[OTS]N|(?:[0-9]+(?:\\.[0-9]+)?[DWMY]){1,4})");

    private static final String VOLATILITY = ":vol";
    private static final String CODE = "([A-Za-z0-9]+)";
    private static final Pattern RATE = Pattern.compile("IR:" + CODE + "(?::([0-9]{1,9}))?");
    private static final Pattern TENOR_RATE = Pattern.compile("IR:" + CODE + ":(" + TENOR.pattern() + ")");
    private static final Pattern EXCHANGE_RATE = Pattern.compile("FX:" + CODE + "/" + CODE);
    private static final Pattern ORE_EXCHANGE_RATE = Pattern.compile("FX:([A-Za-z0-9]{3})([A-Za-z0-9]{3})(?::0)?");
    private static final Pattern ASSET = Pattern.compile("(EQ|INF|CR|COM):(.+)/" + CODE, Pattern.DOTALL);
    private static final Pattern ORE_ASSET = Pattern.compile("((EQ|INF|CR|COM|CrState):\\S(?:.*?\\S)??)(?::0)?");

    private Labels() {}

    static Factor parse(String label) {
        boolean volatility = isVolatility(label);
        Factor factor = underlying(volatility ? label.substring(0, label.length() - VOLATILITY.length()) : label);
        if (factor == null) {
            throw new IllegalArgumentException(
                    "\"" + label + "\" is not a factor's label. Write it as in IR:USD, IR:USD:1, IR:USD:10Y,"
                            + " FX:GBP/USD, EQ:SPX/USD, INF:HICPXT/EUR, CR:ITRAXX/EUR or COM:BRENT/USD,"
                            + " with :vol after it for its volatility.");
        }
        return volatility ? factor.volatility() : factor;
    }

    private static @Nullable Factor underlying(String label) {
        Matcher parts = RATE.matcher(label);
        if (parts.matches()) {
            return Factor.rate(parts.group(1), parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2)));
        }
        if (parts.usePattern(TENOR_RATE).matches()) {
            return Factor.rate(parts.group(1), parts.group(2));
        }
        if (parts.usePattern(EXCHANGE_RATE).matches()
                || parts.usePattern(ORE_EXCHANGE_RATE).matches()) {
            return Factor.exchangeRate(parts.group(1), parts.group(2));
        }
        if (isVolatility(label)) {
            return null;
        }
        if (parts.usePattern(ASSET).matches()) {
            return Factor.asset(kind(parts.group(1)), parts.group(1) + ":", parts.group(2), parts.group(3));
        }
        return parts.usePattern(ORE_ASSET).matches() ? Factor.bare(kind(parts.group(2)), parts.group(1)) : null;
    }

    /** EQ:vol is an equity of that name. */
    private static boolean isVolatility(String label) {
        return label.endsWith(VOLATILITY) && label.indexOf(':') < label.length() - VOLATILITY.length();
    }

    private static Factor.Kind kind(String prefix) {
        return switch (prefix) {
            case "EQ" -> Factor.Kind.EQUITY;
            case "INF" -> Factor.Kind.INFLATION;
            case "COM" -> Factor.Kind.COMMODITY;
            default -> Factor.Kind.CREDIT;
        };
    }
}
