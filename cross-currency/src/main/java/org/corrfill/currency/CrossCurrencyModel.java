package org.corrfill.currency;

import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.corrfill.completion.CompletionPlan;
import org.corrfill.completion.Repair;
import org.corrfill.completion.RepairResult;
import org.corrfill.completion.SolverOptions;
import org.corrfill.completion.ValidRange;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.jspecify.annotations.Nullable;

/**
 * The calibrated correlations of a model with one domestic currency and any number of foreign ones and of assets
 * (Dreyer, Köhler and Streuer, <i>Completing correlation matrices</i>).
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
 * <p>An exchange rate can be named in either direction, and is held as a price in the domestic currency. With the
 * required pairs alone, time and memory are linear in the number of currencies. Immutable and thread-safe.
 */
public final class CrossCurrencyModel implements Serializable {
    private static final long serialVersionUID = 1;

    private final Quotes quotes;
    private final Factors table;
    private final List<Factor> factors;

    /** Made on first use, and shared by the models that differ from this one in their values alone. */
    private final AtomicReference<@Nullable CompletionPlan> plan;

    CrossCurrencyModel(Quotes quotes) {
        this(quotes, new AtomicReference<>());
    }

    private CrossCurrencyModel(Quotes quotes, AtomicReference<@Nullable CompletionPlan> plan) {
        this.quotes = quotes;
        this.plan = plan;
        table = quotes.factors;
        factors = table.asList();
    }

    /**
     * {@return the model of a table} It has exactly the table's factors, in their order, and requires no pair.
     *
     * @param domestic the code of the currency in which exchange rates are held
     * @param known between labels that {@link Factor#parse} reads, with exchange rates in either direction
     * @throws IllegalArgumentException if a label names no factor
     * @throws UnknownFactorException if one is a cross rate
     * @throws DisagreementException if two spellings of a pair have different values
     */
    public static CrossCurrencyModel of(String domestic, PartialCorrelation known) {
        List<Factor> named = known.variables().stream().map(Factor::parse).toList();
        CorrelationGraph graph = known.graph();
        double[] values = known.values();
        Calibrated calibrated = new Calibrated(new Factors(domestic).adopt(named));
        calibrated.set(IntStream.range(0, values.length)
                .mapToObj(p -> new FactorCorrelation(named.get(graph.first(p)), named.get(graph.second(p)), values[p]))
                .toList());
        return new CrossCurrencyModel(calibrated.quotes());
    }

    /**
     * {@return a builder that has the domestic rate and its volatility}
     *
     * @param domestic the code of the currency in which exchange rates are held
     */
    public static Builder builder(String domestic) {
        return emptyBuilder(domestic).add(Factor.rate(domestic).volatility());
    }

    /**
     * {@return a builder that has no factors} Use it where the domestic rate or its volatility is deterministic.
     *
     * @param domestic the code of the currency in which exchange rates are held
     */
    public static Builder emptyBuilder(String domestic) {
        return new Builder(new Factors(domestic));
    }

    /**
     * {@return one model with the factors and correlations of all of these} Pairs that none of them sets stay unknown.
     *
     * @param models separately calibrated models, which may share factors
     * @throws DisagreementException with every shared pair whose values are not exactly equal
     * @throws IllegalArgumentException if there is no model, or their domestic currencies differ
     */
    public static CrossCurrencyModel merge(CrossCurrencyModel... models) {
        if (models.length == 0) {
            throw new IllegalArgumentException("There is no model to merge. Give at least one.");
        }
        String domestic = models[0].domesticCurrency();
        Builder merged = emptyBuilder(domestic);
        List<FactorCorrelation> entries = new ArrayList<>();
        for (CrossCurrencyModel model : models) {
            if (!model.domesticCurrency().equals(domestic)) {
                throw new IllegalArgumentException("Models with the domestic currencies " + domestic + " and "
                        + model.domesticCurrency() + " cannot be merged, as the exchange rates of one are cross rates"
                        + " of the other. Build both around one currency.");
            }
            merged.factors.adopt(model.factors);
            entries.addAll(model.correlations());
        }
        merged.calibrated.merge(entries);
        return new CrossCurrencyModel(merged.calibrated.quotes());
    }

    /** {@return a builder that starts with these factors and correlations} What is unknown here may stay so. */
    public Builder toBuilder() {
        Builder builder = new Builder(new Factors(table));
        builder.calibrated.set(correlations());
        return builder.leaveMissingUnknown();
    }

    /**
     * {@return this model with one correlation set or replaced} The order of pairs stays, and a new one comes last.
     *
     * @param a one factor
     * @param b the other
     * @param correlation a value in [-1, 1]
     * @throws UnknownFactorException if the model does not have one of the factors
     * @throws org.corrfill.graph.InvalidEntryException if the value is NaN or out of range
     */
    public CrossCurrencyModel with(Factor a, Factor b, double correlation) {
        FactorCorrelation entry = new FactorCorrelation(a, b, correlation);
        new Calibrated(table).requirePossible(entry);
        PartialCorrelation changed = known().with(labelOf(a), labelOf(b), table.orient(a, b, correlation));
        Quotes other = quotes.respelled(changed, List.of(entry));
        return quotes.pairOf(a, b) < 0 ? new CrossCurrencyModel(other) : new CrossCurrencyModel(other, plan);
    }

    /**
     * {@return the correlation of two factors as they are quoted here, or nothing if it is not set}
     *
     * @param a one factor
     * @param b another, or the same
     * @throws UnknownFactorException if the model does not have one of them
     */
    public OptionalDouble get(Factor a, Factor b) {
        return quotes.get(a, b);
    }

    /** {@return the correlations that were set, in that order and as they were quoted} */
    public List<FactorCorrelation> correlations() {
        return quotes.asList();
    }

    /** {@return the domestic currency} */
    public String domesticCurrency() {
        return table.domestic();
    }

    /** {@return the foreign currencies, in the order they were added} */
    public List<String> foreignCurrencies() {
        return table.foreign();
    }

    /** {@return the factors in the order they were added, which is the matrix's} Exchange rates are domestic prices. */
    public List<Factor> factors() {
        return factors;
    }

    /**
     * {@return a factor's row and column in the matrix}
     *
     * @param factor one of {@link #factors()}
     * @throws UnknownFactorException if it is not; an inverted exchange rate is refused, as its row has the other sign
     */
    public int indexOf(Factor factor) {
        int row = table.rowOf(factor);
        if (table.isInverted(factor)) {
            throw new UnknownFactorException(
                    factor,
                    "its matrix holds " + factors.get(row) + ", whose signs are the opposite. Use that row, or name"
                            + " the rows that you want in toArray(List).");
        }
        return row;
    }

    /**
     * {@return the name of a factor's variable in {@link #known()}} Both directions of an exchange rate give the label
     * of the domestic price, so the sign is lost.
     *
     * @param factor a factor
     * @throws UnknownFactorException if the model does not have it
     */
    public String labelOf(Factor factor) {
        return table.resolve(factor).label();
    }

    /** {@return the correlations that were set, in that order, between the labels of {@link #factors()}} */
    public PartialCorrelation known() {
        return quotes.known;
    }

    /**
     * {@return the completion of largest entropy}
     *
     * @throws FactorConflictException if no valid matrix has the correlations that were set
     * @throws org.corrfill.completion.ConvergenceException if the pattern is not chordal and the iteration fails
     */
    public CompletedModel complete() {
        return complete(ModelViews.none());
    }

    /**
     * {@return the completion that is nearest to a prior, and lies within bounds} It fails as {@link #complete()} does.
     *
     * @param views the prior and the bounds
     */
    public CompletedModel complete(ModelViews views) {
        return complete(views, SolverOptions.defaults());
    }

    /**
     * {@return the completion under views, as by {@link #complete(ModelViews)}}
     *
     * @param views the prior and the bounds
     * @param options how to iterate
     */
    public CompletedModel complete(ModelViews views, SolverOptions options) {
        CompletionPlan plain = Objects.requireNonNull(
                plan.updateAndGet(made -> made != null ? made : CompletionPlan.of(known().graph())));
        CompletionPlan used = views.decidesEntries() ? plain.withViews(views.byLabel(quotes)) : plain;
        return new CompletedModel(
                this,
                FactorConflictException.guard(quotes, views, () -> used.complete(known().values(), options)),
                null);
    }

    /**
     * {@return the values that a correlation can take given all the others, signed as the factors are quoted here} Its
     * own value is ignored.
     *
     * @param a one factor
     * @param b the other
     * @throws FactorConflictException if the others conflict among themselves
     */
    public ValidRange range(Factor a, Factor b) {
        return range(a, b, ModelViews.none());
    }

    /**
     * {@return the range of a correlation within bounds, its own included}
     *
     * @param a one factor
     * @param b the other
     * @param views the bounds
     * @throws FactorConflictException if the others conflict among themselves or with the bounds
     */
    public ValidRange range(Factor a, Factor b, ModelViews views) {
        return table.orient(
                a,
                b,
                FactorConflictException.guard(
                        quotes,
                        views,
                        () -> views.decidesEntries()
                                ? ValidRange.of(
                                        known(),
                                        labelOf(a),
                                        labelOf(b),
                                        views.byLabel(quotes),
                                        SolverOptions.defaults())
                                : ValidRange.of(known(), labelOf(a), labelOf(b))));
    }

    /**
     * {@return the completion after a repair of the correlations that were set} It fails as
     * {@link Repair#apply(PartialCorrelation)} does.
     *
     * @param repair how to repair
     */
    public CompletedModel repair(Repair repair) {
        return repair(repair, ModelViews.none());
    }

    /**
     * {@return the completion after a repair with locks, weights, bounds or a prior} It fails as {@link
     * Repair#apply(PartialCorrelation)} does.
     *
     * @param repair how to repair
     * @param views they add to what the repair has
     */
    public CompletedModel repair(Repair repair, ModelViews views) {
        RepairResult result = FactorConflictException.guard(
                quotes, views, () -> views.applyTo(repair, quotes).apply(known()));
        return new CompletedModel(this, result.completion(), result);
    }

    /**
     * {@return whether the other has this domestic currency, these factors in this order, and these correlations} The
     * order and the direction in which they were set do not count.
     */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CrossCurrencyModel that
                && domesticCurrency().equals(that.domesticCurrency())
                && quotes.hasSameValues(that.quotes);
    }

    @Override
    public int hashCode() {
        return 31 * domesticCurrency().hashCode() + quotes.hashOfValues();
    }

    @Override
    public String toString() {
        return "CrossCurrencyModel[" + domesticCurrency() + ", " + factors.size() + " factors]";
    }

    Factors table() {
        return table;
    }

    Quotes quotes() {
        return quotes;
    }

    /** The same pairs with other values, in the order and the direction of {@link #known()}. */
    CrossCurrencyModel withValues(double[] values) {
        return new CrossCurrencyModel(
                quotes.respelled(PartialCorrelation.of(known().graph(), values), List.of()), plan);
    }

    /** Collects factors, and correlations between them. A call that is refused changes nothing. Not thread-safe. */
    public static final class Builder {
        private final Factors factors;
        private final Calibrated calibrated;

        private Builder(Factors factors) {
            this.factors = factors;
            calibrated = new Calibrated(factors);
        }

        /**
         * Adds foreign currencies. Each brings its rate, that rate's volatility, its exchange rate and that one's
         * volatility. For a currency with fewer factors, use {@link #add}.
         *
         * @param codes the currencies' codes
         * @return this builder
         * @throws IllegalArgumentException if the model has one of them already
         */
        public Builder foreign(String... codes) {
            factors.addForeign(List.of(codes));
            return this;
        }

        /**
         * Adds factors, unless they are there already. A volatility brings the factor that it belongs to, and a rate or
         * an exchange rate brings its currency.
         *
         * @param added the factors
         * @return this builder
         * @throws UnknownFactorException if one is a cross rate, or an asset in a currency that the model lacks
         */
        public Builder add(Factor... added) {
            factors.add(List.of(added));
            return this;
        }

        /**
         * Sets the correlation of two factors, in either order and with exchange rates in either direction.
         *
         * @param a one factor
         * @param b the other
         * @param correlation a value in [-1, 1]
         * @return this builder
         * @throws UnknownFactorException if the model does not have one of the factors
         * @throws org.corrfill.graph.InvalidEntryException if the value is NaN or out of range
         * @throws DisagreementException if the pair has another value already
         */
        public Builder set(Factor a, Factor b, double correlation) {
            calibrated.set(List.of(new FactorCorrelation(a, b, correlation)));
            return this;
        }

        /**
         * Sets the correlations that currency triangles imply. Each cross rate that has a volatility gives the
         * correlation of its two currencies' exchange rates against the domestic one.
         *
         * @param volatilities those of the cross rates, and of their currencies against the domestic one
         * @return this builder
         * @throws TriangleException if a triangle's volatilities break the triangle inequality
         * @throws UnknownFactorException if the model lacks one of the currencies, or its exchange rate
         * @throws DisagreementException if a pair has another value already
         * @throws IllegalArgumentException if a volatility against the domestic currency is missing or 0
         */
        public Builder setTriangles(FxVolatilities volatilities) {
            List<FactorCorrelation> entries = new ArrayList<>();
            for (Factor rate : volatilities.exchangeRates()) {
                factors.requireCurrencies(rate);
                if (factors.isCross(rate)) {
                    Factor a = Factor.exchangeRate(rate.currency(), factors.domestic());
                    Factor b = Factor.exchangeRate(rate.quote(), factors.domestic());
                    entries.add(new FactorCorrelation(a, b, volatilities.correlation(a, b)));
                }
            }
            calibrated.set(entries);
            return this;
        }

        /**
         * Leaves a pair to the completion, even a required one. A value that it had is dropped, and it can be set anew.
         *
         * @param a one factor
         * @param b another
         * @return this builder
         * @throws UnknownFactorException if the model does not have one of the factors
         */
        public Builder leaveUnknown(Factor a, Factor b) {
            calibrated.leaveUnknown(a, b);
            return this;
        }

        /**
         * Leaves to the completion every required pair that has no value so far. Each can still be set. A factor that
         * is added later brings its required pairs as usual.
         *
         * @return this builder
         */
        public Builder leaveMissingUnknown() {
            calibrated.waiveMissing();
            return this;
        }

        /**
         * {@return the model} Among the factors that it has, these pairs are required: each factor with its own
         * volatility; for each foreign currency, all pairs among its rate, its exchange rate and the domestic rate; the
         * factors or tenors of one rate among themselves; and each asset with the rate of its currency. The builder can
         * be used further.
         *
         * @throws MissingCorrelationException if any of those was neither set nor left unknown
         */
        public CrossCurrencyModel build() {
            List<List<Factor>> missing = calibrated.missing();
            if (!missing.isEmpty()) {
                throw new MissingCorrelationException(missing);
            }
            return new CrossCurrencyModel(calibrated.quotes());
        }
    }

    private Object writeReplace() {
        return new Form(domesticCurrency(), known(), quotes.spellings());
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("This class is stored through its Form.");
    }

    /** The serial form. Its components keep their names in every release. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Form(String domestic, PartialCorrelation known, byte[] spellings) implements Serializable {
        private Object readResolve() throws InvalidObjectException {
            try {
                Factors factors = new Factors(domestic)
                        .adopt(known.variables().stream().map(Factor::parse).toList());
                return new CrossCurrencyModel(new Quotes(factors, known, spellings.clone()));
            } catch (RuntimeException e) {
                throw new InvalidObjectException("This model is damaged: " + e.getMessage());
            }
        }
    }
}
