package org.corrfill.completion.history;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An exchange rate as a product of those in a history, or of their inverses. {@code FX:GBP/USD} and {@code FX:GBPUSD}
 * both name the price of a pound in dollars.
 *
 * @param places the legs' places among the history's series
 * @param signs 1 for a leg as it is quoted, and -1 for its inverse
 */
public record Legs(List<Integer> places, List<Integer> signs) {
    private static final Pattern RATE =
            Pattern.compile("FX:(\\p{Alnum}+(?=/)|\\p{Alnum}{3}(?=\\p{Alnum}{3}(?::0)?$))/?(\\p{Alnum}+)(?::0)?");

    public static boolean isExchangeRate(String name) {
        return RATE.matcher(name).matches();
    }

    /** The fewest legs that give a rate, or null if the name is none, or no chain of rates joins its currencies. */
    public static @Nullable Legs of(String name, List<String> series) {
        Matcher wanted = RATE.matcher(name);
        if (!wanted.matches()) {
            return null;
        }
        Map<String, Legs> reached = new HashMap<>(Map.of(wanted.group(1), new Legs(List.of(), List.of())));
        for (Deque<String> next = new ArrayDeque<>(reached.keySet()); !next.isEmpty(); next.remove()) {
            for (int place = 0; place < series.size(); place++) {
                Matcher leg = RATE.matcher(series.get(place));
                int sign = !leg.matches()
                        ? 0
                        : leg.group(1).equals(next.element()) ? 1 : leg.group(2).equals(next.element()) ? -1 : 0;
                if (sign != 0 && !reached.containsKey(leg.group(sign > 0 ? 2 : 1))) {
                    next.add(leg.group(sign > 0 ? 2 : 1));
                    reached.put(
                            next.getLast(),
                            Objects.requireNonNull(reached.get(next.element())).and(place, sign));
                }
            }
        }
        return wanted.group(1).equals(wanted.group(2)) ? null : reached.get(wanted.group(2));
    }

    /** The rate's own series. Legs with negative values are returns, and are added up. */
    public double[] combine(double[][] series) {
        List<double[]> legs = places.stream()
                .map(place -> Placeholders.withoutCodes(series[place]))
                .toList();
        boolean returns = legs.stream().flatMapToDouble(Arrays::stream).anyMatch(value -> value < 0);
        double[] rate = new double[legs.get(0).length];
        Arrays.fill(rate, returns ? 0 : 1);
        for (int k = 0; k < legs.size(); k++) {
            double[] leg = legs.get(k);
            int sign = signs.get(k);
            Arrays.setAll(
                    rate,
                    t -> returns
                            ? rate[t] + sign * leg[t]
                            : leg[t] == 0 ? Double.NaN : sign > 0 ? rate[t] * leg[t] : rate[t] / leg[t]);
        }
        return rate;
    }

    private Legs and(int place, int sign) {
        return new Legs(
                Stream.concat(places.stream(), Stream.of(place)).toList(),
                Stream.concat(signs.stream(), Stream.of(sign)).toList());
    }
}
