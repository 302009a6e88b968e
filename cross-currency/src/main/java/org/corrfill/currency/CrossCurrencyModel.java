package org.corrfill.currency;

import java.util.ArrayList;
import java.util.List;
import org.corrfill.completion.Completion;
import org.corrfill.graph.PartialCorrelation;

/**
 * The calibrated correlations of a stochastic-volatility model with one domestic currency and any number of foreign
 * ones (Dreyer, Köhler and Streuer, <i>Completing correlation matrices</i>).
 *
 * <pre>{@code
 * Factor eur = Factor.rate("EUR");
 * Factor usd = Factor.rate("USD");
 * Factor fx = Factor.exchangeRate("USD", "EUR");
 * CrossCurrencyModel model = CrossCurrencyModel.builder("EUR")
 *     .foreign("USD")
 *     .set(eur, eur.volatility(), -0.3)
 *     .set(usd, usd.volatility(), -0.2)
 *     .set(fx, fx.volatility(), -0.4)
 *     .set(eur, usd, 0.6)
 *     .set(eur, fx, -0.1)
 *     .set(usd, fx, 0.25)
 *     .build();
 * double rho = model.complete().get(usd.volatility(), fx.volatility());
 * }</pre>
 *
 * <p>Time and memory are linear in the number of currencies. Immutable and thread-safe.
 */
public final class CrossCurrencyModel {
    private final Currencies currencies;
    private final List<Factor> factors;
    private final PartialCorrelation known;

    private CrossCurrencyModel(Currencies currencies, List<Factor> factors, PartialCorrelation known) {
        this.currencies = currencies;
        this.factors = factors;
        this.known = known;
    }

    /**
     * {@return a builder that has the domestic rate and its volatility}
     *
     * @param domestic the code of the currency in which exchange rates are quoted
     */
    public static Builder builder(String domestic) {
        return new Builder(domestic);
    }

    /** {@return the domestic currency} */
    public String domesticCurrency() {
        return currencies.domestic();
    }

    /** {@return the foreign currencies, in the order they were added} */
    public List<String> foreignCurrencies() {
        return currencies.foreign();
    }

    /**
     * {@return the factors, in the matrix's order} The domestic rate and its volatility come first. Each foreign
     * currency then has its rate, that rate's volatility, its exchange rate and that one's volatility.
     */
    public List<Factor> factors() {
        return factors;
    }

    /**
     * {@return a factor's row and column in the matrix}
     *
     * @param factor a factor
     * @throws UnknownFactorException if the model does not have it
     */
    public int indexOf(Factor factor) {
        return known.graph().indexOf(currencies.variableOf(factor));
    }

    /** {@return the correlations that were set, in that order, between variables named by {@link Factor#label()}} */
    public PartialCorrelation known() {
        return known;
    }

    /**
     * {@return the completion of largest entropy}
     *
     * @throws org.corrfill.completion.ConflictException if no valid matrix has the correlations that were set
     * @throws org.corrfill.graph.NotChordalException if further pairs have left a cycle without a chord
     */
    public CompletedModel complete() {
        return new CompletedModel(this, Completion.of(known));
    }

    @Override
    public String toString() {
        return "CrossCurrencyModel[" + domesticCurrency() + ", " + factors.size() + " factors]";
    }

    /** Collects currencies, and correlations between their factors. Not thread-safe. */
    public static final class Builder {
        private final Currencies currencies;
        private final List<Factor> factors = new ArrayList<>();
        private final PartialCorrelation.Builder known = PartialCorrelation.builder();

        private Builder(String domestic) {
            currencies = new Currencies(domestic);
            add(currencies.domesticFactors());
        }

        /**
         * Adds foreign currencies. Each brings its rate, its price in the domestic currency, and a volatility for both.
         *
         * @param codes the currencies' codes
         * @return this builder
         * @throws IllegalArgumentException if the model has one of them already
         */
        public Builder foreign(String... codes) {
            add(currencies.add(List.of(codes)));
            return this;
        }

        /**
         * Sets the correlation of two factors, in either order.
         *
         * @param a one factor
         * @param b the other
         * @param correlation a value in [-1, 1]
         * @return this builder
         * @throws UnknownFactorException if the model does not have one of the factors
         * @throws org.corrfill.graph.InvalidEntryException if the value is NaN or out of range, or the pair has another
         *     value already
         */
        public Builder set(Factor a, Factor b, double correlation) {
            known.set(currencies.variableOf(a), currencies.variableOf(b), correlation);
            return this;
        }

        /**
         * {@return the model} It needs the correlation of each rate and exchange rate with its own volatility, and for
         * each foreign currency the three among its rate, its exchange rate and the domestic rate. The builder can be
         * used further.
         *
         * @throws MissingCorrelationException if any of those was not set
         */
        public CrossCurrencyModel build() {
            PartialCorrelation entries = known.build();
            List<List<Factor>> missing = new ArrayList<>();
            currencies.forEachRequiredPair((a, b) -> {
                if (entries.get(a.label(), b.label()).isEmpty()) {
                    missing.add(List.of(a, b));
                }
            });
            if (!missing.isEmpty()) {
                throw new MissingCorrelationException(missing);
            }
            return new CrossCurrencyModel(new Currencies(currencies), List.copyOf(factors), entries);
        }

        private void add(List<Factor> added) {
            factors.addAll(added);
            added.forEach(factor -> known.variable(factor.label()));
        }
    }
}
