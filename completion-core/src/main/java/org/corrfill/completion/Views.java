package org.corrfill.completion;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.corrfill.completion.edge.Box;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.completion.views.Setting;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * What is known beside the entries themselves: a prior matrix, such as history, and bounds. One value serves
 * completions, plans, ranges and repairs.
 *
 * <pre>{@code
 * Views views = Views.none().withPrior(Completion.of(history)).withBounds("EUR", "CHF", 0.5, 1);
 * Completion full = Completion.of(known, views);
 * }</pre>
 *
 * <p>Immutable and thread-safe.
 */
public final class Views {
    private static final Views NONE = new Views(null, List.of());

    private final @Nullable Completion prior;
    private final List<Box> bounds;

    private Views(@Nullable Completion prior, List<Box> bounds) {
        this.prior = prior;
        this.bounds = bounds;
    }

    /** {@return no prior and no bounds} */
    public static Views none() {
        return NONE;
    }

    /**
     * {@return these views with a prior} The completion is then the one nearest to it in relative entropy, whose
     * inverse equals the prior's at every unknown pair, and {@link Repair#shrink()} moves towards it. Variables are
     * matched by name. Further ones are ignored, and those that the prior lacks are independent in it.
     *
     * @param matrix a completion, so that a prior may itself be partly known
     * @throws IllegalArgumentException if it is singular
     */
    public Views withPrior(Completion matrix) {
        if (matrix.isSingular()) {
            throw new IllegalArgumentException("A prior must be positive definite, but this one is singular."
                    + " Lift it with Repair.nearest().withMinEigenvalue(1e-4).");
        }
        return new Views(matrix, bounds);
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
        return new Views(prior, Stream.concat(bounds.stream(), Stream.of(box)).toList());
    }

    @Override
    public String toString() {
        int count = bounds.stream().mapToInt(box -> box.graph().pairCount()).sum();
        return "Views[" + (prior == null ? "no prior" : "a prior") + ", " + count + " bounds]";
    }

    /** The bounds of both, and the other's prior if it has one. */
    Views and(Views other) {
        return new Views(
                other.prior == null ? prior : other.prior,
                Stream.concat(bounds.stream(), other.bounds.stream()).toList());
    }

    /** Matches these views to a pattern. */
    Setting on(PatternPlan plan) {
        Setting setting = bounding(plan);
        return prior == null ? setting : prior.asPriorOf(setting);
    }

    /** Matches only the bounds. */
    Setting bounding(PatternPlan plan) {
        return Setting.of(plan).withBounds(bounds);
    }
}
