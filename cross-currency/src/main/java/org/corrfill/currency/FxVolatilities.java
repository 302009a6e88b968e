package org.corrfill.currency;

import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The volatilities of exchange rates for one expiry, each quoted in either direction.
 *
 * <pre>{@code
 * FxVolatilities vols = FxVolatilities.builder()
 *     .set(eurUsd, 0.10)
 *     .set(gbpUsd, 0.12)
 *     .set(eurGbp, 0.08)
 *     .build();
 * double rho = vols.correlation(eurUsd, gbpUsd); // 0.75
 * }</pre>
 *
 * <p>Any unit will do, if all have the same. Immutable and thread-safe.
 */
public final class FxVolatilities implements Serializable {
    private static final long serialVersionUID = 1;

    /** A triangle is flat if it misses by this many units in the last place of its longest side. */
    private static final int FLAT_ULPS = 4;

    private record Quote(Factor rate, double volatility) {}

    /** By the volatility's factor, which is the same for both directions. */
    private final Map<Factor, Quote> quotes;

    private FxVolatilities(Map<Factor, Quote> quotes) {
        this.quotes = new LinkedHashMap<>(quotes);
    }

    /** {@return an empty builder} */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * {@return the volatility that was given for an exchange rate or its inverse}
     *
     * @param exchangeRate an exchange rate
     * @throws IllegalArgumentException if none was given
     */
    public double get(Factor exchangeRate) {
        return quote(exchangeRate).volatility();
    }

    /**
     * {@return the correlation of two exchange rates that share a currency} It is (σa² + σb² - σc²) / (2 σa σb), where
     * c is the third side of their triangle. It has the other sign if the shared currency is the base of one and the
     * quote of the other. A triangle that is flat but for rounding gives exactly ±1.
     *
     * @param a one exchange rate
     * @param b another
     * @throws TriangleException if one of the three volatilities exceeds the sum of the others
     * @throws IllegalArgumentException if they share no currency, a volatility is missing, or that of a or b is 0
     */
    public double correlation(Factor a, Factor b) {
        Quote first = quote(a);
        Quote second = quote(b);
        if (a.volatility().equals(b.volatility())) {
            return a.equals(b) ? 1 : -1;
        }
        boolean sharesBase = has(b, a.currency());
        String shared = sharesBase ? a.currency() : a.quote();
        if (!has(b, shared)) {
            throw new IllegalArgumentException(a + " and " + b
                    + " share no currency, so they lie in no triangle. Read their correlation from a completed model.");
        }
        double cosine = cosine(first, second, quote(Factor.exchangeRate(other(a, shared), other(b, shared))));
        return sharesBase == b.currency().equals(shared) ? cosine : 0 - cosine;
    }

    /** {@return whether the other has the same volatilities, in any order and direction} */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FxVolatilities that && byRate().equals(that.byRate());
    }

    @Override
    public int hashCode() {
        return byRate().hashCode();
    }

    @Override
    public String toString() {
        return "FxVolatilities[" + quotes.size() + " exchange rates]";
    }

    List<Factor> exchangeRates() {
        return quotes.values().stream().map(Quote::rate).toList();
    }

    /** Adding 0 turns -0 into 0. */
    private Map<Factor, Double> byRate() {
        return quotes.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().volatility() + 0.0));
    }

    private Quote quote(Factor rate) {
        Quote quote = quotes.get(rate.requireExchangeRate().volatility());
        if (quote == null) {
            throw new IllegalArgumentException("There is no volatility for " + rate + ". Set it, in either direction.");
        }
        return quote;
    }

    private static boolean has(Factor rate, String currency) {
        return rate.currency().equals(currency) || rate.quote().equals(currency);
    }

    private static String other(Factor rate, String currency) {
        return rate.currency().equals(currency) ? rate.quote() : rate.currency();
    }

    /** The cosine of the angle between the sides a and b. */
    private static double cosine(Quote a, Quote b, Quote opposite) {
        List<Quote> sides = Stream.of(a, b, opposite)
                .sorted(Comparator.comparingDouble(Quote::volatility).reversed())
                .toList();
        double[] lengths = sides.stream().mapToDouble(Quote::volatility).toArray();
        double excess = lengths[0] - lengths[1] - lengths[2];
        double rounding = FLAT_ULPS * Math.ulp(lengths[0]);
        if (excess > rounding) {
            throw new TriangleException(sides.stream().map(Quote::rate).toArray(Factor[]::new), lengths);
        }
        for (Quote side : List.of(a, b)) {
            if (side.volatility() == 0) {
                throw new IllegalArgumentException(
                        side.rate() + " has a volatility of 0, and so no correlation. Leave a fixed rate out.");
            }
        }
        if (excess >= -rounding) {
            return sides.get(0).equals(opposite) ? -1 : 1;
        }
        // Quotes are decimals. Exact squares avoid cancellation, and give the 0.75 that a user would also type.
        BigDecimal x = BigDecimal.valueOf(a.volatility());
        BigDecimal y = BigDecimal.valueOf(b.volatility());
        BigDecimal z = BigDecimal.valueOf(opposite.volatility());
        return x.pow(2)
                .add(y.pow(2))
                .subtract(z.pow(2))
                .divide(x.add(x).multiply(y), MathContext.DECIMAL128)
                .doubleValue();
    }

    /** Collects volatilities. Not thread-safe. */
    public static final class Builder {
        private final Map<Factor, Quote> quotes = new LinkedHashMap<>();

        private Builder() {}

        /**
         * Sets the volatility of an exchange rate, and so of its inverse.
         *
         * @param exchangeRate an exchange rate
         * @param volatility a finite number, at least 0
         * @return this builder
         * @throws IllegalArgumentException if it is not, or the rate has another volatility already
         */
        public Builder set(Factor exchangeRate, double volatility) {
            Factor key = exchangeRate.requireExchangeRate().volatility();
            if (!(volatility >= 0 && Double.isFinite(volatility))) {
                throw new IllegalArgumentException("The volatility of " + exchangeRate
                        + " must be finite and at least 0, but is " + volatility + ".");
            }
            Quote earlier = quotes.putIfAbsent(key, new Quote(exchangeRate, volatility));
            if (earlier != null && earlier.volatility() != volatility) {
                throw new IllegalArgumentException("The volatility " + volatility + " of " + exchangeRate
                        + " contradicts " + earlier.volatility() + " of " + earlier.rate() + ". Keep one of them.");
            }
            return this;
        }

        /** {@return the volatilities set so far} The builder can be used further. */
        public FxVolatilities build() {
            return new FxVolatilities(quotes);
        }
    }

    private Object writeReplace() {
        return new Form(
                exchangeRates().stream().map(Factor::label).toArray(String[]::new),
                quotes.values().stream().mapToDouble(Quote::volatility).toArray());
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("This class is stored through its Form.");
    }

    /** The serial form. Its components keep their names in every release. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Form(String[] rates, double[] volatilities) implements Serializable {
        private Object readResolve() throws InvalidObjectException {
            try {
                Builder builder = builder();
                Objects.checkIndex(rates.length - volatilities.length, 1);
                IntStream.range(0, rates.length).forEach(i -> builder.set(Factor.parse(rates[i]), volatilities[i]));
                return builder.build();
            } catch (RuntimeException e) {
                throw new InvalidObjectException("This set of volatilities is damaged: " + e.getMessage());
            }
        }
    }
}
