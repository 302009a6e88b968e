package org.corrfill.currency;

import java.util.List;

/** One volatility of a currency triangle exceeds the sum of the other two, so no correlation gives all three. */
public final class TriangleException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final Factor[] rates;
    private final double[] volatilities;

    TriangleException(Factor[] rates, double[] volatilities) {
        super("These volatilities break the triangle inequality: " + rates[0] + " at " + volatilities[0]
                + " exceeds the sum of " + rates[1] + " at " + volatilities[1] + " and " + rates[2] + " at "
                + volatilities[2] + ". Check that the three have the same expiry and unit.");
        this.rates = rates.clone();
        this.volatilities = volatilities.clone();
    }

    /** {@return the three exchange rates as they were quoted, with the largest volatility first} */
    public List<Factor> exchangeRates() {
        return List.of(rates);
    }

    /** {@return their volatilities, in the same order} */
    public double[] volatilities() {
        return volatilities.clone();
    }
}
