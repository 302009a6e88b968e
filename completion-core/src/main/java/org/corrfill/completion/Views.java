package org.corrfill.completion;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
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
 * completions, plans, ranges and repairs. It only remembers what was set, in any order, and is checked where it is
 * used.
 *
 * <pre>{@code
 * Views views = Views.none().withPrior(history).withBounds("EUR", "CHF", 0.5, 1);
 * Completion full = Completion.of(known, views);
 * }</pre>
 *
 * <p>Immutable and thread-safe.
 */
public final class Views {
    /** The {@linkplain #withDamping damping} of every prior and stress for which none is set. */
    public static final double DEFAULT_DAMPING = 0.05;

    /** Here the result is the nearest matrix to the prior already, and more would only lose digits. */
    private static final int MOST_DAMPING = 1000;

    private static final Views NONE = new Views(null, OptionalDouble.empty(), List.of(), OptionalDouble.empty());

    /** A prior as it was given, which becomes a matrix once the input's variables and the damping are known. */
    private interface Source {
        Prior.Matrix of(CorrelationGraph input, double damping);
    }

    private final @Nullable Source prior;
    private final OptionalDouble damping;
    private final List<Box> bounds;
    private final OptionalDouble floor;

    private Views(@Nullable Source prior, OptionalDouble damping, List<Box> bounds, OptionalDouble floor) {
        this.prior = prior;
        this.damping = damping;
        this.bounds = bounds;
        this.floor = floor;
    }

    /** {@return no prior, no bounds and no floor} */
    public static Views none() {
        return NONE;
    }

    /**
     * {@return these views with a prior} The completion is then the one nearest to it in {@linkplain #withDamping
     * damped} relative entropy, and {@link Repair#shrink()} moves towards it. Variables are matched by name. Further
     * ones are ignored, and those that the prior lacks follow their known entries: {@link Completion#priorFit} names
     * both. A prior that shares no name is refused.
     *
     * @param matrix a completion, so that a prior may itself be partly known
     */
    public Views withPrior(Completion matrix) {
        return withPrior(matrix.asPrior(0));
    }

    /**
     * {@return these views with the completion of some entries as their prior} They need not be valid, as pairwise
     * estimates often are not. They are taken as they are while their eigenvalues stay above minus half the damping,
     * repaired down to minus the damping, and refused below that.
     *
     * @param entries all of the prior's entries, or some
     */
    public Views withPrior(PartialCorrelation entries) {
        Objects.requireNonNull(entries);
        Source source = (input, noise) -> usable(entries, noise, () -> {
            if (lifted(entries, noise) == null) {
                throw new IllegalArgumentException("This prior or base has an eigenvalue below minus its damping of "
                        + noise + ". Repair it, or raise the damping.");
            }
            return Repair.nearest();
        });
        return new Views(source, damping, bounds, floor);
    }

    /**
     * {@return these views with a history in place of any prior} Where they are used, the estimated pairs of the
     * input's variables become the prior, and an exchange rate that it lacks is
     * {@linkplain History#sourcesOf derived}. A series with no such pair is not in the prior, and a history with none
     * is refused.
     *
     * <p>The estimate is taken as it is while its eigenvalues stay above minus half the damping, and is otherwise
     * {@linkplain Estimate#mend mended}. {@link Completion#priorFit} tells which, and names what did not match.
     *
     * @param estimate matched by name
     */
    public Views withHistory(Estimate estimate) {
        Objects.requireNonNull(estimate);
        return new Views((input, noise) -> ofHistory(estimate, input, noise), damping, bounds, floor);
    }

    /**
     * {@return these views with another damping than 0.05} The prior T and the result X are then compared as if seen
     * through noise of this variance: X minimises ⟨(T + DI)⁻¹, X⟩ − log det(X + DI), with no eigenvalue below the
     * floor.
     *
     * <p>Without damping, the prior must be positive definite, and variables that it lacks are independent in it. A
     * nearly singular one, such as one with a peg, is then taken as certain in that direction, and a known entry that
     * disagrees throws unrelated entries towards ±1. With damping, the default floor is 10⁻⁶, or less if the known
     * entries allow no more, and the work is dense and takes cubic time.
     *
     * @param damping at least 0; values from 0.01 to 0.3 are about equally good
     */
    public Views withDamping(double damping) {
        if (!(damping >= 0 && damping <= MOST_DAMPING)) {
            throw new IllegalArgumentException(
                    "The damping must be from 0 to " + MOST_DAMPING + ", but is " + damping + ".");
        }
        return new Views(prior, OptionalDouble.of(damping), bounds, floor);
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
        return new Views(prior, damping, bounds, OptionalDouble.of(floor));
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
                prior, damping, Stream.concat(bounds.stream(), Stream.of(box)).toList(), floor);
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
        return new Views(prior, damping, own, floor);
    }

    @Override
    public String toString() {
        int count = bounds.stream().mapToInt(box -> box.graph().pairCount()).sum();
        return "Views[" + (prior != null ? "a prior" : "no prior") + ", " + count + " bounds]";
    }

    /** The bounds of both, and whatever else the other has set. */
    Views and(Views other) {
        return new Views(
                other.prior == null ? prior : other.prior,
                other.damping.isEmpty() ? damping : other.damping,
                Stream.concat(bounds.stream(), other.bounds.stream()).toList(),
                other.floor.isEmpty() ? floor : other.floor);
    }

    /** These views with the other's prior, and with its damping unless they have their own. */
    Views under(Views other) {
        return new Views(other.prior, damping.isEmpty() ? other.damping : damping, bounds, floor);
    }

    /** The prior for these variables. */
    Prior.Matrix prior(CorrelationGraph input) {
        return Objects.requireNonNull(prior).of(input, damping.orElse(DEFAULT_DAMPING));
    }

    /** These views with a prior that {@link #prior} gave. */
    Views withPrior(Prior.Matrix matrix) {
        return new Views((input, noise) -> matrix, damping, bounds, floor);
    }

    /** Matches these views to a pattern. */
    Setting on(PatternPlan plan) {
        List<String> names = plan.graph().variables();
        Setting setting = bounding(plan).withFloor(floor);
        if (prior == null || names.isEmpty()) {
            return setting;
        }
        Prior.Matrix matrix = prior(plan.graph());
        double noise = damping.orElse(DEFAULT_DAMPING);
        if (names.stream().noneMatch(matrix.support()::contains)) {
            throw new IllegalArgumentException(
                    "The prior has none of the variables, such as " + names.get(0) + ". Give both the same names.");
        }
        if (noise == 0 && matrix.factor().isSingular()) {
            throw new IllegalArgumentException(
                    "Without damping, a prior or a base must be positive definite, but this one is singular."
                            + " Leave the damping at its default.");
        }
        return setting.withPrior(matrix, noise, noise > 0);
    }

    /** Matches only the bounds. */
    Setting bounding(PatternPlan plan) {
        return Setting.of(plan).withBounds(bounds);
    }

    /**
     * The completion of some entries, or of their repair if it would leave under half of the damping. Such a damped
     * prior would be nearly singular in turn.
     */
    private static Prior.Matrix usable(PartialCorrelation entries, double damping, Supplier<Repair> repair) {
        Prior.Matrix matrix = lifted(entries, 0);
        if (matrix == null && damping > 0 && lifted(entries, damping / 2) != null) {
            matrix = lifted(entries, damping);
        }
        return matrix != null
                ? matrix
                : repair.get().apply(entries).completion().asPrior(0).asMended();
    }

    /** The completion of some entries with so much added to their diagonal, or null if they have none. */
    private static Prior.@Nullable Matrix lifted(PartialCorrelation entries, double lift) {
        Setting plain = Setting.of(PatternPlan.of(entries.graph()));
        Box box = Box.exact(entries.graph(), entries.values()).above(-lift);
        Solution found = SolverOptions.defaults().run(control -> new Completer(plain, control).plain(box, Hint.NONE));
        return found == null ? null : new Completion(plain, found, null, null).asPrior(lift);
    }

    /** The prior that pairwise estimates give for an input's variables. */
    private static Prior.Matrix ofHistory(Estimate given, CorrelationGraph input, double damping) {
        Estimate history = given.covering(input.variables());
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
        Set<String> used = input.variables().stream()
                .flatMap(name -> given.history().sourcesOf(name).stream())
                .collect(Collectors.toSet());
        List<String> ignored = given.history().names().stream()
                .filter(name -> !used.contains(name))
                .toList();
        Prior.Matrix matrix = usable(entries, damping, () -> history.mending(entries));
        if (damping == 0 && matrix.factor().isSingular()) {
            Repair definite = history.mending(entries).withMinEigenvalue(Completer.DEFAULT_FLOOR);
            matrix = definite.apply(entries).completion().asPrior(0).asMended();
        }
        return matrix.leavingOut(ignored);
    }
}
