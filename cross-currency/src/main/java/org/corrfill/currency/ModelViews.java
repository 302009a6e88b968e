package org.corrfill.currency;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.corrfill.completion.Completion;
import org.corrfill.completion.Estimate;
import org.corrfill.completion.Repair;
import org.corrfill.completion.Stress;
import org.corrfill.completion.ValidRange;
import org.corrfill.completion.Views;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PairAssignment;
import org.corrfill.graph.PartialCorrelation;
import org.jspecify.annotations.Nullable;

/**
 * What a desk knows beside a model's correlations: a prior, damping, a floor, bounds, locks and weights, all by factor
 * and signed as they are quoted here. One value serves completions, ranges, repairs and stresses.
 *
 * <pre>{@code
 * ModelViews views = ModelViews.none().withPrior(history).withBounds(eurUsd, eurGbp, 0.2, 1);
 * CompletedModel full = model.repair(Repair.nearest(), views);
 * }</pre>
 *
 * <p>Completions and ranges move no correlation, so locks and weights have no effect on them. Immutable and
 * thread-safe.
 */
public final class ModelViews {
    private static final ModelViews NONE =
            new ModelViews(new Target(Views.none(), null), List.of(), List.of(), List.of(), false);

    record FactorBound(Factor a, Factor b, ValidRange range) {}

    private record Bound(NamedPair pair, ValidRange range) {
        /** In the matrix's directions. */
        ValidRange held(Quotes model) {
            return pair.isInverted(model) ? new ValidRange(0 - range.upper(), 0 - range.lower()) : range;
        }
    }

    private record Weight(NamedPair pair, double value) {}

    /**
     * What applies to the whole matrix.
     *
     * @param settings the damping and the floor, which name no factor
     * @param prior adds the prior to views, under the labels of a model
     */
    private record Target(Views settings, @Nullable BiFunction<Views, Factors, Views> prior) {}

    private final Target target;
    private final List<Bound> bounds;
    private final List<NamedPair> locks;
    private final List<Weight> weights;
    private final boolean keepsSigns;

    private ModelViews(
            Target target, List<Bound> bounds, List<NamedPair> locks, List<Weight> weights, boolean keepsSigns) {
        this.target = target;
        this.bounds = bounds;
        this.locks = locks;
        this.weights = weights;
        this.keepsSigns = keepsSigns;
    }

    /** {@return no views at all} */
    public static ModelViews none() {
        return NONE;
    }

    /**
     * {@return these views with a prior, as by {@link Views#withPrior}}
     *
     * @param matrix matched by factor; it must have the domestic currency of the model that it is used on
     */
    public ModelViews withPrior(CompletedModel matrix) {
        return priorIn(matrix.model(), (views, factors) -> views.withPrior(matrix.asPriorOf(factors)));
    }

    /**
     * {@return these views with a model's completion as their prior} The model may be slightly
     * invalid, as for {@link Views#withPrior(PartialCorrelation)}.
     *
     * @param model matched by factor; it must have the domestic currency of the model that it is used on
     */
    public ModelViews withPrior(CrossCurrencyModel model) {
        return priorIn(model, (views, factors) -> views.withPrior(model.quotes().labelledAs(factors).known));
    }

    /**
     * {@return these views with a history in place of any prior, as by {@link Views#withHistory(Estimate)}} Exchange
     * rates match in either direction, and are derived from their legs if the history has another base currency.
     *
     * @param estimate of a {@linkplain Factor#history history of factors}
     * @throws IllegalArgumentException if one of its names is not a factor's label
     */
    public ModelViews withHistory(Estimate estimate) {
        FactorEstimates history = new FactorEstimates(estimate);
        return with(new Target(target.settings, (views, factors) -> views.withHistory(history.in(factors))));
    }

    /**
     * {@return these views with {@linkplain Views#withDamping damping} for a prior, or for the base of a stress}
     *
     * @param damping at least 0; the default is 0.05
     */
    public ModelViews withDamping(double damping) {
        return with(new Target(target.settings.withDamping(damping), target.prior));
    }

    /**
     * {@return these views with a floor under the result's eigenvalues, as by {@link Views#withMinEigenvalue}}
     *
     * @param floor at least 0 and below 1
     */
    public ModelViews withMinEigenvalue(double floor) {
        return with(new Target(target.settings.withMinEigenvalue(floor), target.prior));
    }

    /**
     * {@return these views with bounds on a pair, set or not} Bounds on the same pair narrow each other.
     *
     * @param a one factor
     * @param b another
     * @param lower the least correlation, or negative infinity
     * @param upper the greatest, or positive infinity
     * @throws IllegalArgumentException if no correlation lies between the two
     */
    public ModelViews withBounds(Factor a, Factor b, double lower, double upper) {
        return bounding(NamedPair.of(a, b), lower, upper);
    }

    /**
     * {@return these views with bounds on all pairs that match} Where a pattern meets other bounds, the later wins.
     *
     * @param a a factor's label in either direction, or a {@linkplain PairAssignment pattern} for the matrix's labels
     * @param b another
     * @param lower the least correlation, or negative infinity
     * @param upper the greatest, or positive infinity
     */
    public ModelViews withBounds(String a, String b, double lower, double upper) {
        return bounding(NamedPair.of(a, b), lower, upper);
    }

    /**
     * {@return these views with one more pair that a repair or a stress leaves as it is}
     *
     * @param a one factor
     * @param b another
     */
    public ModelViews withLocked(Factor a, Factor b) {
        return locking(List.of(NamedPair.of(a, b)));
    }

    /**
     * {@return these views with the pairs that match locked} In a repair those are the ones that are set.
     *
     * @param a a factor's label in either direction, or a {@linkplain PairAssignment pattern} for the matrix's labels
     * @param b another
     */
    public ModelViews withLocked(String a, String b) {
        return locking(List.of(NamedPair.of(a, b)));
    }

    /**
     * {@return these views with every pair locked that a model sets}
     *
     * @param pairs such as one of the models that were merged; its values are not read
     */
    public ModelViews withLocked(CrossCurrencyModel pairs) {
        return locking(pairs.correlations().stream()
                .map(pair -> NamedPair.of(pair.a(), pair.b()))
                .toList());
    }

    /**
     * {@return these views with a pair's weight in the nearest repair, as by {@link Repair#withWeights}}
     *
     * @param a one factor
     * @param b another
     * @param weight finite and at least 0; it replaces the default of 1, or any earlier one
     */
    public ModelViews withWeight(Factor a, Factor b, double weight) {
        return weighing(NamedPair.of(a, b), weight);
    }

    /**
     * {@return these views with a weight for all pairs that match}
     *
     * @param a a factor's label in either direction, or a {@linkplain PairAssignment pattern} for the matrix's labels
     * @param b another
     * @param weight finite and at least 0; it replaces the default of 1, or any earlier one
     */
    public ModelViews withWeight(String a, String b, double weight) {
        return weighing(NamedPair.of(a, b), weight);
    }

    /**
     * {@return these views with bounds that keep the sign of every correlation that is set} A 0 does not turn negative
     * in the direction in which it was set, whereas {@link Repair#keepingSigns} sees only the matrix's direction.
     */
    public ModelViews keepingSigns() {
        return new ModelViews(target, bounds, locks, weights, true);
    }

    @Override
    public String toString() {
        return "ModelViews[" + (target.prior != null ? "a prior, " : "no prior, ") + bounds.size() + " bounds, "
                + locks.size() + " locks, " + weights.size() + " weights]";
    }

    boolean decidesEntries() {
        return !target.equals(NONE.target) || !bounds.isEmpty() || keepsSigns;
    }

    /** The prior, the floor and the bounds by label. */
    Views byLabel(Quotes model) {
        Factors factors = model.factors;
        Views views = target.prior == null ? target.settings : target.prior.apply(target.settings, factors);
        for (Bound bound : bounds) {
            List<String> labels = bound.pair.labels(model);
            ValidRange held = bound.held(model);
            views = views.withBounds(labels.get(0), labels.get(1), held.lower(), held.upper());
        }
        if (!keepsSigns) {
            return views;
        }
        List<ValidRange> signs =
                model.asList().stream().map(entry -> signOf(entry, factors)).toList();
        return views.withBounds(
                model.known.graph(),
                signs.stream().mapToDouble(ValidRange::lower).toArray(),
                signs.stream().mapToDouble(ValidRange::upper).toArray());
    }

    Repair applyTo(Repair repair, Quotes model) {
        Repair result = decidesEntries() ? repair.withViews(byLabel(model)) : repair;
        for (NamedPair lock : locks) {
            List<String> labels = lock.labels(model);
            result = result.withLocked(labels.get(0), labels.get(1));
        }
        return weighted(result, model);
    }

    Repair weighted(Repair repair, Quotes model) {
        Repair result = repair;
        for (Weight weight : weights) {
            List<String> labels = weight.pair.labels(model);
            result = result.withWeight(labels.get(0), labels.get(1), weight.value);
        }
        return result;
    }

    Stress stress(Completion base, Quotes model, boolean repaired) {
        if (target.prior != null || !(repaired || weights.isEmpty())) {
            throw new IllegalArgumentException("A stress takes no "
                    + (target.prior != null ? "prior, since the base is its prior" : "weights without a repair")
                    + ". Give it bounds, locks, damping and a floor only.");
        }
        Stress result = Stress.of(base).withViews(byLabel(model));
        for (NamedPair lock : locks) {
            List<String> labels = lock.labels(model);
            result = result.withLocked(labels.get(0), labels.get(1));
        }
        return result;
    }

    /** These views with the signs that they keep in a model spelled out, for some of its pairs. */
    ModelViews withSignsAsBounds(Quotes model, List<FactorCorrelation> pairs) {
        ModelViews result = this;
        for (FactorCorrelation pair : keepsSigns ? pairs : List.<FactorCorrelation>of()) {
            int p = model.pairOf(pair.a(), pair.b());
            if (p >= 0) {
                ValidRange sign = model.factors.orient(pair.a(), pair.b(), signOf(model.get(p), model.factors));
                result = result.withBounds(pair.a(), pair.b(), sign.lower(), sign.upper());
            }
        }
        return result;
    }

    List<NamedPair> locks() {
        return locks;
    }

    /** Gives all the bounds on an entry's pair, as the first of them is quoted, or else as the entry is. */
    Function<FactorCorrelation, FactorBound> boundsIn(Quotes model) {
        PairAssignment<List<Bound>> assigned = new PairAssignment<>(model.known.graph());
        for (Bound bound : bounds) {
            List<String> labels = bound.pair.labels(model);
            assigned.put(labels.get(0), labels.get(1), List.of(bound), ModelViews::concat);
        }
        CorrelationGraph pairs = assigned.graph();
        List<List<Bound>> all = assigned.values();
        return entry -> {
            int p = pairs.pairIndex(model.factors.rowOf(entry.a()), model.factors.rowOf(entry.b()));
            List<Bound> own = p < 0 ? List.of() : all.get(p);
            FactorCorrelation named =
                    own.isEmpty() ? entry : own.get(0).pair.exact(model).orElse(entry);
            ValidRange held = new ValidRange(
                    own.stream().mapToDouble(bound -> bound.held(model).lower()).reduce(-1, Math::max),
                    own.stream().mapToDouble(bound -> bound.held(model).upper()).reduce(1, Math::min));
            return new FactorBound(named.a(), named.b(), model.factors.orient(named.a(), named.b(), held));
        };
    }

    /** The values that keep the sign of an entry as it is quoted, in the matrix's direction. */
    private static ValidRange signOf(FactorCorrelation entry, Factors factors) {
        return factors.orient(entry.a(), entry.b(), entry.value() < 0 ? new ValidRange(-1, 0) : new ValidRange(0, 1));
    }

    /** With a prior that holds in the domestic currency of its own model alone. */
    private ModelViews priorIn(CrossCurrencyModel own, BiFunction<Views, Factors, Views> prior) {
        return with(new Target(target.settings, (views, model) -> {
            if (!model.domestic().equals(own.domesticCurrency())) {
                throw new IllegalArgumentException(
                        "The prior is in " + own.domesticCurrency() + ", but the model is in " + model.domestic()
                                + ". Convert the prior with inDomestic(\"" + model.domestic() + "\", volatilities).");
            }
            return prior.apply(views, model);
        }));
    }

    private ModelViews with(Target other) {
        return new ModelViews(other, bounds, locks, weights, keepsSigns);
    }

    private ModelViews bounding(NamedPair pair, double lower, double upper) {
        // The core checks the numbers.
        Views.none().withBounds(pair.a().text(), pair.b().text(), lower, upper);
        Bound bound = new Bound(pair, new ValidRange(lower, upper));
        return new ModelViews(target, concat(bounds, List.of(bound)), locks, weights, keepsSigns);
    }

    private ModelViews weighing(NamedPair pair, double weight) {
        Repair.nearest().withWeight(pair.a().text(), pair.b().text(), weight);
        return new ModelViews(target, bounds, locks, concat(weights, List.of(new Weight(pair, weight))), keepsSigns);
    }

    private ModelViews locking(List<NamedPair> more) {
        return new ModelViews(target, bounds, concat(locks, more), weights, keepsSigns);
    }

    private static <T> List<T> concat(List<T> some, List<T> more) {
        return Stream.concat(some.stream(), more.stream()).toList();
    }
}
