package org.corrfill.currency;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** A cross rate, whose logarithm is the difference of those of two legs: its currencies' domestic prices. */
final class CrossRate {
    /** Below this share of the legs' variance, what is left of the cross rate's is rounding. */
    private static final double FIXED = 1e-14;

    private final Factor rate;
    private final Factor base;
    private final Factor quote;
    private final double baseVolatility;
    private final double quoteVolatility;
    private final double volatility;

    CrossRate(Factor rate, CompletedModel full, FxVolatilities volatilities) {
        this.rate = rate;
        Factors factors = full.model().table();
        factors.requireCurrencies(rate);
        base = Factor.exchangeRate(rate.currency(), factors.domestic());
        quote = Factor.exchangeRate(rate.quote(), factors.domestic());
        double rho = full.get(base, quote);
        baseVolatility = volatilities.get(base);
        quoteVolatility = volatilities.get(quote);
        // This form of a² + b² - 2ρab does not cancel when the two currencies are nearly pegged.
        double gap = baseVolatility - quoteVolatility;
        volatility = Math.sqrt(gap * gap + 2 * baseVolatility * quoteVolatility * Math.max(0, 1 - rho));
    }

    double volatility() {
        return volatility;
    }

    /** The correlation with something whose correlation with each leg is known. */
    double correlation(ToDoubleFunction<Factor> withLeg) {
        requireMoving();
        double covariance =
                baseVolatility * withLeg.applyAsDouble(base) - quoteVolatility * withLeg.applyAsDouble(quote);
        // The matrix is valid, so only rounding can carry this beyond ±1.
        return Math.max(-1, Math.min(1, covariance / volatility));
    }

    /** Its unit loadings on independent drivers, from those of each leg. */
    double[] loadings(Function<Factor, double[]> ofLeg) {
        requireMoving();
        double[] first = ofLeg.apply(base);
        double[] second = ofLeg.apply(quote);
        double[] own = new double[first.length];
        Arrays.setAll(own, k -> baseVolatility * first[k] - quoteVolatility * second[k]);
        double length = Math.sqrt(dot(own, own));
        return Arrays.stream(own).map(x -> x / length).toArray();
    }

    static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int k = 0; k < x.length; k++) {
            sum += x[k] * y[k];
        }
        return sum;
    }

    private void requireMoving() {
        if (volatility * volatility <= FIXED * baseVolatility * quoteVolatility) {
            throw new IllegalArgumentException(rate + " has a volatility of 0, and so no correlation: " + base + " and "
                    + quote + " move as one. Use either of those in its place, or leave one out of the model.");
        }
    }
}
