package org.corrfill.currency;

import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.completion.Completion;
import org.corrfill.completion.PriceRisk;
import org.corrfill.completion.Repair;
import org.corrfill.completion.RepairResult;
import org.corrfill.completion.Scenario;
import org.corrfill.completion.Scenario.Change;
import org.corrfill.completion.Sensitivity;
import org.corrfill.completion.SolverOptions;
import org.corrfill.completion.Stress;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PairAssignment;
import org.corrfill.graph.PartialCorrelation;
import org.jspecify.annotations.Nullable;

/**
 * All the correlations of a {@link CrossCurrencyModel}, read by its factors. An exchange rate can be named in either
 * direction. Immutable and thread-safe.
 */
public final class CompletedModel implements Serializable {
    private static final long serialVersionUID = 1;

    private final CrossCurrencyModel model;
    private final Factors factors;
    private final Completion completion;
    private final @Nullable RepairResult repairResult;

    CompletedModel(CrossCurrencyModel model, Completion completion, @Nullable RepairResult repairResult) {
        this.model = model;
        this.factors = model.table();
        this.completion = completion;
        this.repairResult = repairResult;
    }

    /**
     * {@return the correlation of two factors, whether it was set or filled in} This needs no dense matrix.
     *
     * @param a one factor
     * @param b another, or the same
     * @throws UnknownFactorException if the model does not have one of them
     */
    public double get(Factor a, Factor b) {
        return factors.orient(a, b, completion.get(factors.rowOf(a), factors.rowOf(b)));
    }

    /**
     * {@return the correlation of two factors, either or both of which may be a cross rate}
     *
     * @param a a factor or a cross rate
     * @param b another, or the same
     * @param volatilities those of each cross rate's two currencies against the domestic one; no others are read
     * @throws UnknownFactorException if the model lacks a factor, or one of a cross rate's two exchange rates
     * @throws IllegalArgumentException if a volatility is missing, or that of a cross rate comes out as 0
     */
    public double get(Factor a, Factor b, FxVolatilities volatilities) {
        if (!isCrossRate(a)) {
            return isCrossRate(b) ? get(b, a, volatilities) : get(a, b);
        }
        double rho = new CrossRate(a, this, volatilities).correlation(leg -> get(leg, b, volatilities));
        return a.equals(b) || a.inverse().equals(b) ? Math.signum(rho) : rho;
    }

    /**
     * {@return the volatility that this model gives an exchange rate} That of a cross rate is √(σa² + σb² - 2ρ σa σb),
     * where a and b are the prices of its two currencies in the domestic one.
     *
     * @param exchangeRate a cross rate, or one of the model's exchange rates
     * @param volatilities those of its currencies against the domestic one; no others are read
     * @throws UnknownFactorException if the model lacks one of those exchange rates
     * @throws IllegalArgumentException if a volatility is missing
     */
    public double volatility(Factor exchangeRate, FxVolatilities volatilities) {
        return isCrossRate(exchangeRate.requireExchangeRate())
                ? new CrossRate(exchangeRate, this, volatilities).volatility()
                : volatilities.get(factors.resolve(exchangeRate));
    }

    /** {@return a fresh dense matrix, in the order of {@link CrossCurrencyModel#factors()}} */
    public double[][] toArray() {
        return completion.toArray();
    }

    /**
     * {@return the matrix of some factors, without forming the whole}
     *
     * @param rows its rows and columns, with each exchange rate in the direction that is wanted
     * @throws UnknownFactorException if the model does not have one of them
     */
    public double[][] toArray(List<Factor> rows) {
        Factor[] named = rows.toArray(Factor[]::new);
        double[][] matrix = completion.toArray(rows.stream().map(model::labelOf).toList());
        for (int i = 0; i < named.length; i++) {
            for (int j = 0; j < named.length; j++) {
                matrix[i][j] = factors.orient(named[i], named[j], matrix[i][j]);
            }
        }
        return matrix;
    }

    /**
     * {@return the derivatives of a price with respect to the correlations that were set, and to any prior's}
     *
     * @param derivatives those with respect to the entries of {@link #toArray()}, as for {@link Completion#adjoint}
     */
    public Risk risk(double[][] derivatives) {
        return Risk.of(this, derivatives);
    }

    /**
     * {@return the same as a list with totals by asset class, signed as quoted}
     *
     * @param derivatives as for {@link #risk}
     */
    public PriceRisk<Factor> priceRisk(double[][] derivatives) {
        PriceRisk<String> risk = PriceRisk.of(completion, derivatives, SolverOptions.defaults());
        return new PriceRisk<>(quoted(risk.inputs()), quoted(risk.direct()));
    }

    /**
     * {@return the largest of those risks}
     *
     * @param derivatives as for {@link #risk}
     * @param count how many to list at most
     */
    public List<Sensitivity<Factor>> largestRisks(double[][] derivatives, int count) {
        return quoted(Sensitivity.largest(completion, derivatives, count));
    }

    /**
     * {@return this model with a few correlations changed, and all others following as little as they must} The
     * result's {@link #model()} sets the changed and the locked pairs.
     *
     * @param changes the new values, of any pairs
     * @param views locks, bounds, damping and a floor
     * @throws FactorConflictException if no valid matrix within the bounds has the changed and the locked values
     * @throws IllegalArgumentException if the views have a prior or weights
     */
    public CompletedModel stress(List<FactorCorrelation> changes, ModelViews views) {
        Calibrated asked = new Calibrated(factors);
        asked.set(changes);
        return stress(Scenario.of(asked.quotes().known), changes.stream(), null, views);
    }

    /**
     * {@return this model after a scenario, as by {@link #stress(List, ModelViews)}}
     *
     * <pre>{@code
     * full.stress(Scenario.none().withValue("EQ:*", "CR:*", -0.7).withShift(eurUsd.label(), "IR:*", 0.1), views)
     * }</pre>
     *
     * @param scenario each name is a {@linkplain Factor#label label} in either direction, or a {@linkplain
     *     PairAssignment pattern} for the matrix's labels, whose exchange rates are prices in the domestic currency
     * @param views locks, bounds, damping and a floor
     */
    public CompletedModel stress(Scenario scenario, ModelViews views) {
        return stress(byLabel(scenario), written(scenario), null, views);
    }

    /**
     * {@return this model after a scenario that may be impossible} Its {@link #moves()} tell what the scenario gave up.
     *
     * @param scenario as for {@link #stress(Scenario, ModelViews)}
     * @param repair how the changed correlations give way, such as {@link Repair#nearest()}
     * @param views locks, weights, bounds, damping and a floor
     */
    public CompletedModel stress(Scenario scenario, Repair repair, ModelViews views) {
        return stress(byLabel(scenario), written(scenario), Objects.requireNonNull(repair), views);
    }

    /**
     * {@return the correlations that followed furthest in a stress of this model, with the largest move first} They are
     * quoted as in this model, and the changed ones are not among them.
     *
     * @param stressed a result of {@link #stress}
     * @param count how many to list at most
     */
    public List<FactorMove> largestMoves(CompletedModel stressed, int count) {
        return Stress.of(completion).largestMoves(stressed.completion, count).stream()
                .map(model.quotes()::quote)
                .toList();
    }

    /**
     * {@return the completed correlations that lie furthest from the prior, or from the base of a stress, with the
     * largest first} They are quoted as in this model. There are none without a prior.
     *
     * @param count how many to list at most
     */
    public List<FactorMove> largestDepartures(int count) {
        return completion.priorFit().stream()
                .flatMap(fit -> fit.largestDepartures(count).stream())
                .map(model.quotes()::quote)
                .toList();
    }

    /** {@return the correlations that a repair changed, as they were quoted and with the largest change first} */
    public List<FactorMove> moves() {
        return repairResult == null
                ? List.of()
                : repairResult.moves().stream().map(model.quotes()::quote).toList();
    }

    /**
     * {@return the same correlations with another domestic currency} Every factor keeps its row, but each exchange rate
     * becomes a price in the new currency. The stochastic volatility of a rate that becomes a cross rate keeps its name
     * and its correlations, and the new exchange rate has none. The result's {@link #model()} sets every pair.
     *
     * @param domestic one of the model's currencies
     * @param volatilities those of the model's exchange rates; no others are read
     * @throws UnknownFactorException if the model has other exchange rates, but not that of this currency
     * @throws IllegalArgumentException if a volatility is missing, or a currency is fixed against the new one
     */
    public CompletedModel inDomestic(String domestic, FxVolatilities volatilities) {
        return domestic.equals(factors.domestic())
                ? this
                : ChangeOfCurrency.of(this, domestic, volatilities).complete();
    }

    /**
     * {@return the model whose plain completion is this matrix, so that work can go on from here} Its pairs have their
     * repaired values. After them it sets every pair that a bound or an undamped prior decided. A floor that is
     * reached, or damping, decides all pairs.
     */
    public CrossCurrencyModel toModel() {
        PartialCorrelation decided = completion.decided();
        return decided.graph().pairCount() == model.known().graph().pairCount()
                ? model.withValues(decided.values())
                : new CrossCurrencyModel(model.quotes().respelled(decided, List.of()));
    }

    /** {@return the model as it was given, before any repair} */
    public CrossCurrencyModel model() {
        return model;
    }

    /** {@return the same result by label, which also has the determinant and the sampler} */
    public Completion completion() {
        return completion;
    }

    /** {@return what {@link CrossCurrencyModel#repair} moved, by label, or nothing if no repair was asked for} */
    public Optional<RepairResult> repairResult() {
        return Optional.ofNullable(repairResult);
    }

    @Override
    public String toString() {
        return "CompletedModel[" + model + "]";
    }

    /** This matrix under the labels of another model. */
    Completion asPriorOf(Factors other) {
        List<Factor> shared = model.factors().stream()
                .filter(factor -> other.find(factor) >= 0)
                .toList();
        List<String> labels =
                shared.stream().map(factor -> other.resolve(factor).label()).toList();
        return labels.stream().allMatch(model.known().graph()::contains)
                ? completion
                : Completion.of(PartialCorrelation.of(labels, toArray(shared)));
    }

    /** A prior's further variables are no factors of the model, and keep their own labels. */
    private List<Sensitivity<Factor>> quoted(List<Sensitivity<String>> risks) {
        CorrelationGraph own = model.known().graph();
        return risks.stream()
                .map(risk -> {
                    FactorCorrelation pair = own.contains(risk.a()) && own.contains(risk.b())
                            ? model.quotes().quote(risk.a(), risk.b(), risk.derivative())
                            : new FactorCorrelation(Factor.parse(risk.a()), Factor.parse(risk.b()), risk.derivative());
                    return new Sensitivity<>(pair.a(), pair.b(), risk.prior(), pair.value());
                })
                .toList();
    }

    private CompletedModel stress(
            Scenario byLabel, Stream<FactorCorrelation> written, @Nullable Repair repair, ModelViews views) {
        Quotes before = model.quotes();
        Stress stress = views.stress(completion, before, repair != null);
        PartialCorrelation entries = stress.entries(byLabel);
        CorrelationGraph pairs = entries.graph();
        List<String> labels = pairs.variables();
        // A pair is quoted as its change names it, or else its lock, or else this model.
        Stream<FactorCorrelation> usual = IntStream.range(0, pairs.pairCount())
                .mapToObj(p -> before.quote(labels.get(pairs.first(p)), labels.get(pairs.second(p)), 0));
        Stream<FactorCorrelation> locked = views.locks().stream().flatMap(lock -> lock.exact(before).stream());
        Quotes asked = Quotes.of(
                factors,
                entries,
                Stream.concat(Stream.concat(usual, locked), written).toList());
        return FactorConflictException.guard(asked, views.withSignsAsBounds(before, asked.asList()), () -> {
            RepairResult moved = repair == null ? null : stress.repair(byLabel, views.weighted(repair, before));
            return new CompletedModel(
                    new CrossCurrencyModel(asked), moved == null ? stress.apply(byLabel) : moved.completion(), moved);
        });
    }

    private Scenario byLabel(Scenario scenario) {
        List<Change> changes = new ArrayList<>();
        for (Change change : scenario.changes()) {
            NamedPair pair = NamedPair.of(change.a(), change.b());
            List<String> labels = pair.labels(model.quotes());
            changes.add(change.renamed(labels.get(0), labels.get(1), pair.isInverted(model.quotes())));
        }
        return new Scenario(changes);
    }

    private Stream<FactorCorrelation> written(Scenario scenario) {
        return scenario.changes().stream()
                .flatMap(change -> NamedPair.of(change.a(), change.b()).exact(model.quotes()).stream());
    }

    private boolean isCrossRate(Factor factor) {
        return factor.isExchangeRate() && factors.isCross(factor);
    }

    private Object writeReplace() {
        return new Form(model, completion, repairResult);
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("This class is stored through its Form.");
    }

    /** The serial form. Its components keep their names in every release. */
    private record Form(
            CrossCurrencyModel model,
            Completion completion,
            @Nullable RepairResult repair) implements Serializable {
        private Object readResolve() throws InvalidObjectException {
            try {
                if (!model.known().variables().equals(completion.variables())) {
                    throw new IllegalArgumentException("its matrix has other variables.");
                }
                return new CompletedModel(model, completion, repair);
            } catch (RuntimeException e) {
                throw new InvalidObjectException("This completed model is damaged: " + e.getMessage());
            }
        }
    }
}
