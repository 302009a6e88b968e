package org.corrfill.completion;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.completion.edge.Box;
import org.corrfill.completion.iterative.Hint;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.completion.views.Completer;
import org.corrfill.completion.views.Prior;
import org.corrfill.completion.views.Setting;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.jspecify.annotations.Nullable;

/**
 * What is known beside the entries themselves: a prior matrix, such as history, bounds and a floor. One value serves
 * completions, plans, ranges and repairs.
 *
 * <pre>{@code
 * Views views = Views.none().withDamping(0.05).withPrior(history).withBounds("EUR", "CHF", 0.5, 1);
 * Completion full = Completion.of(known, views);
 * }</pre>
 *
 * <p>Immutable and thread-safe.
 */
public final class Views {
    /** Here the result is the nearest matrix to the prior already, and more would only lose digits. */
    private static final int MOST_DAMPING = 1000;

    private static final double HISTORY_DAMPING = 0.05;

    private static final Views NONE = new Views(null, null, OptionalDouble.empty(), List.of(), OptionalDouble.empty());

    private final Prior.@Nullable Matrix prior;

    /** Pairwise estimates, which become the prior once the variables are known. Null if there is a prior. */
    private final @Nullable Estimate history;

    private final OptionalDouble damping;
    private final List<Box> bounds;
    private final OptionalDouble floor;

    private Views(
            Prior.@Nullable Matrix prior,
            @Nullable Estimate history,
            OptionalDouble damping,
            List<Box> bounds,
            OptionalDouble floor) {
        if (prior != null && damping.orElse(0) == 0 && (prior.factor().isSingular() || prior.lift() > 0)) {
            throw new IllegalArgumentException("Without damping a prior must be positive definite, but this one is "
                    + (prior.lift() > 0 ? "not valid" : "singular") + ". Call withDamping(0.05) before withPrior.");
        }
        this.prior = prior;
        this.history = history;
        this.damping = damping;
        this.bounds = bounds;
        this.floor = floor;
    }

    /** {@return no prior, no bounds and no floor} */
    public static Views none() {
        return NONE;
    }

    /**
     * {@return these views with a prior} The completion is then the one nearest to it in relative entropy,
     * and {@link Repair#shrink()} moves towards it. Variables are
     * matched by name. Further ones are ignored, and those that the prior lacks are independent in it: {@link
     * Completion#priorFit} names both. A prior that shares no name is refused where it is used.
     *
     * @param matrix a completion, so that a prior may itself be partly known
     * @throws IllegalArgumentException if it is singular, and no {@linkplain #withDamping damping} is set yet
     */
    public Views withPrior(Completion matrix) {
        return new Views(matrix.asPrior(0), null, damping, bounds, floor);
    }

    /**
     * {@return these views with the completion of some entries as their prior} With {@linkplain #withDamping damping}
     * set before, they need not be valid, as pairwise estimates often are not: their eigenvalues need only lie above
     * minus the damping.
     *
     * @param entries all of the prior's entries, or some
     * @throws IllegalArgumentException if they are singular without damping, or too far from valid for the damping
     * @throws ConflictException if they are not valid, and no damping is set yet
     */
    public Views withPrior(PartialCorrelation entries) {
        double lift = damping.orElse(0);
        if (lift == 0) {
            return withPrior(Completion.of(entries));
        }
        Prior.Matrix matrix = lifted(entries, lift);
        if (matrix == null) {
            throw new IllegalArgumentException("This prior has an eigenvalue below -" + lift
                    + ", which is minus the damping. Repair the prior, or raise the damping.");
        }
        return new Views(matrix, null, damping, bounds, floor);
    }

    /**
     * {@return these views with a history in place of any prior} Where they are used, the estimated pairs of the
     * input's variables become the prior, with a {@linkplain #withDamping damping} of 0.05 unless one is set. A series
     * with no such pair is not in the prior, and a history with none is refused.
     *
     * <p>The estimate is taken as it is while its eigenvalues stay above minus half the damping, and is otherwise
     * {@linkplain Estimate#mend mended}. {@link Completion#priorFit} tells which, and names what did not match.
     *
     * @param estimate matched by name
     */
    public Views withHistory(Estimate estimate) {
        return new Views(null, Objects.requireNonNull(estimate), damping, bounds, floor);
    }

    /**
     * {@return these views with a damped prior} The prior T and the result X are then compared as if seen through noise
     * of this variance: X minimises ⟨(T + DI)⁻¹, X⟩ − log det(X + DI), with no eigenvalue below the floor.
     *
     * <p>Use it for any prior from market data. Without it, a nearly singular prior, such as one with a peg, is taken
     * as certain in that direction, and a known entry that disagrees throws unrelated entries towards ±1. The default
     * floor is 10⁻⁶, or less if the known entries allow no more. The work is dense, and takes cubic time.
     *
     * @param damping at least 0; values from 0.01 to 0.3 are about equally good, and 0.05 is the usual choice
     */
    public Views withDamping(double damping) {
        if (!(damping >= 0 && damping <= MOST_DAMPING)) {
            throw new IllegalArgumentException(
                    "The damping must be from 0 to " + MOST_DAMPING + ", but is " + damping + ".");
        }
        return new Views(prior, history, OptionalDouble.of(damping), bounds, floor);
    }

    /**
     * {@return these views with a floor under the result's eigenvalues} The completion is the best of those that reach
     * it. Known entries move only in a {@link Repair}; otherwise a floor that they rule out is a {@link
     * RepairException}. Where the floor decides, the work is dense, and takes cubic time.
     *
     * @param floor at least 0 and below 1
     */
    public Views withMinEigenvalue(double floor) {
        if (!(floor >= 0 && floor < 1)) {
            throw new IllegalArgumentException(
                    "The minimum eigenvalue must be at least 0 and below 1, but is " + floor + ".");
        }
        return new Views(prior, history, damping, bounds, OptionalDouble.of(floor));
    }

    /**
     * {@return these views with bounds on one pair, known or not} Bounds on the same pair narrow each other.
     *
     * @param a one variable's name
     * @param b the other's
     * @param lower the least value, or negative infinity
     * @param upper the greatest, or positive infinity
     * @throws IllegalArgumentException if no correlation lies between the two
     */
    public Views withBounds(String a, String b, double lower, double upper) {
        return withBounds(Subgraph.clique(List.of(a, b)), new double[] {lower}, new double[] {upper});
    }

    /**
     * {@return these views with bounds on many pairs, as by {@link #withBounds(String, String, double, double)}}
     *
     * @param pairs matched by name
     * @param lower the least value of each pair, in their order
     * @param upper the greatest
     */
    public Views withBounds(CorrelationGraph pairs, double[] lower, double[] upper) {
        if (lower.length != pairs.pairCount() || upper.length != pairs.pairCount()) {
            throw new IllegalArgumentException("There are " + pairs.pairCount() + " pairs, but " + lower.length
                    + " lower and " + upper.length + " upper bounds.");
        }
        double[] least = new double[lower.length];
        double[] most = new double[lower.length];
        for (int p = 0; p < least.length; p++) {
            if (!(Math.max(-1, lower[p]) <= Math.min(1, upper[p]))) {
                throw new IllegalArgumentException(Subgraph.name(pairs, p) + " has the bounds " + lower[p] + " and "
                        + upper[p] + ", between which no correlation lies.");
            }
            // An end that every correlation meets is open, unless it is the only value left.
            least[p] = upper[p] == -1 ? -1 : lower[p] <= -1 ? Double.NEGATIVE_INFINITY : lower[p];
            most[p] = lower[p] == 1 ? 1 : upper[p] >= 1 ? Double.POSITIVE_INFINITY : upper[p];
        }
        Box box = new Box(pairs, least, most, new BitSet());
        return new Views(
                prior,
                history,
                damping,
                Stream.concat(bounds.stream(), Stream.of(box)).toList(),
                floor);
    }

    /**
     * {@return these views without the bounds that name other variables} They then suit a day that lacks some.
     *
     * @param variables the names to keep
     */
    public Views among(List<String> variables) {
        Set<String> kept = Set.copyOf(variables);
        List<Box> own = bounds.stream()
                .map(box -> box.within(Subgraph.induced(
                        box.graph(),
                        IntStream.range(0, box.graph().size())
                                .filter(v ->
                                        kept.contains(box.graph().variables().get(v)))
                                .toArray())))
                .toList();
        return new Views(prior, history, damping, own, floor);
    }

    @Override
    public String toString() {
        int count = bounds.stream().mapToInt(box -> box.graph().pairCount()).sum();
        return "Views[" + (hasPrior() ? "a prior" : "no prior") + ", " + count + " bounds]";
    }

    /** The bounds of both, and whatever else the other has set. */
    Views and(Views other) {
        return new Views(
                other.hasPrior() ? other.prior : prior,
                other.hasPrior() ? other.history : history,
                other.damping.isEmpty() ? damping : other.damping,
                Stream.concat(bounds.stream(), other.bounds.stream()).toList(),
                other.floor.isEmpty() ? floor : other.floor);
    }

    /** These views with the other's prior, and with its damping unless they have their own. */
    Views under(Views other) {
        return new Views(other.prior, other.history, damping.isEmpty() ? other.damping : damping, bounds, floor);
    }

    Prior.Matrix prior() {
        return Objects.requireNonNull(prior);
    }

    /** Matches these views to a pattern. */
    Setting on(PatternPlan plan) {
        List<String> names = plan.graph().variables();
        if (prior != null && !names.isEmpty() && names.stream().noneMatch(prior.support()::contains)) {
            throw new IllegalArgumentException(
                    "The prior has none of the variables, such as " + names.get(0) + ". Give both the same names.");
        }
        Setting setting = bounding(plan).withFloor(floor);
        if (history != null && !names.isEmpty()) {
            double noise = damping.orElse(HISTORY_DAMPING);
            return setting.withPrior(mended(history, plan.graph(), noise), noise);
        }
        return prior == null ? setting : setting.withPrior(prior, damping.orElse(0));
    }

    /** Matches only the bounds. */
    Setting bounding(PatternPlan plan) {
        return Setting.of(plan).withBounds(bounds);
    }

    private boolean hasPrior() {
        return prior != null || history != null;
    }

    /** The completion of some entries if they are valid, or else with no eigenvalue below minus the lift, or null. */
    private static Prior.@Nullable Matrix lifted(PartialCorrelation entries, double lift) {
        Setting plain = Setting.of(PatternPlan.of(entries.graph()));
        for (double tried : DoubleStream.of(0, lift).distinct().toArray()) {
            Box box = Box.exact(entries.graph(), entries.values()).above(-tried);
            Solution found =
                    SolverOptions.defaults().run(control -> new Completer(plain, control).plain(box, Hint.NONE));
            if (found != null) {
                return new Completion(plain, found, null, null).asPrior(tried);
            }
        }
        return null;
    }

    /** The prior that pairwise estimates give for an input's variables. */
    private static Prior.Matrix mended(Estimate history, CorrelationGraph input, double damping) {
        CorrelationGraph all = history.correlations().graph();
        boolean[] wanted = new boolean[all.size()];
        input.variables().stream().filter(all::contains).forEach(name -> wanted[all.indexOf(name)] = true);
        int[] pairs = IntStream.range(0, all.pairCount())
                .filter(p -> wanted[all.first(p)] && wanted[all.second(p)])
                .toArray();
        if (pairs.length == 0) {
            throw new IllegalArgumentException("The history has no estimate for any pair of the variables, such as "
                    + input.variables().get(0) + ". Give both the same names, and enough common changes.");
        }
        Subgraph shared = Subgraph.spannedBy(all, pairs);
        PartialCorrelation entries = PartialCorrelation.of(
                shared.graph(), shared.select(history.correlations().values()));
        List<String> ignored =
                all.variables().stream().filter(name -> !input.contains(name)).toList();
        Prior.Matrix usable = lifted(entries, damping / 2);
        if (usable != null && (damping > 0 || !usable.factor().isSingular())) {
            return usable.ofHistory(ignored, false);
        }
        Repair repair = history.mending(entries);
        repair = damping > 0 ? repair : repair.withMinEigenvalue(Completer.DEFAULT_FLOOR);
        return repair.apply(entries).completion().asPrior(0).ofHistory(ignored, true);
    }
}
