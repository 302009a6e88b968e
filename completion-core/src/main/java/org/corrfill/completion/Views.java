package org.corrfill.completion;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.completion.solve.Priors;
import org.corrfill.completion.solve.Terms;
import org.corrfill.completion.views.Prior;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PairAssignment;
import org.corrfill.graph.PartialCorrelation;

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
    public static final double DEFAULT_DAMPING = Terms.DEFAULT_DAMPING;

    /** Here the result is the nearest matrix to the prior already, and more would only lose digits. */
    private static final int MOST_DAMPING = 1000;

    private static final Views NONE = new Views(Terms.NONE);

    private final Terms terms;

    private Views(Terms terms) {
        this.terms = terms;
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
        Prior.Matrix given = matrix.asPrior();
        return new Views(terms.withPrior((input, damping) -> given));
    }

    /**
     * {@return these views with the completion of some entries as their prior} They need not be valid, as pairwise
     * estimates often are not. They are taken as they are while their eigenvalues stay above minus half the damping,
     * repaired down to minus the damping, and refused below that with a {@link PriorException}.
     *
     * @param entries all of the prior's entries, or some
     */
    public Views withPrior(PartialCorrelation entries) {
        Objects.requireNonNull(entries);
        return new Views(terms.withPrior((input, damping) -> Priors.ofEntries(entries, input, damping)));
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
        return new Views(terms.withPrior(estimate::asPrior));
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
        return new Views(terms.withDamping(damping));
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
        return new Views(terms.withFloor(floor));
    }

    /**
     * {@return these views with bounds on one pair, known or not} Bounds on the same pair narrow each other, but
     * where a {@linkplain PairAssignment pattern} meets another call of this method, the later wins.
     *
     * @param a a variable's name, or a pattern
     * @param b another
     * @param lower the least value, or negative infinity
     * @param upper the greatest, or positive infinity
     * @throws IllegalArgumentException if no correlation lies between the two
     */
    public Views withBounds(String a, String b, double lower, double upper) {
        requireRoom("(" + a + "," + b + ")", lower, upper);
        return new Views(terms.withBounds(a, b, lower, upper));
    }

    /**
     * {@return these views with bounds on many pairs, which narrow all others}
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
        for (int p = 0; p < lower.length; p++) {
            requireRoom(Subgraph.name(pairs, p), lower[p], upper[p]);
        }
        return new Views(terms.withBounds(pairs, lower, upper));
    }

    /**
     * {@return these views without the bounds that name other variables} They then suit a day that lacks some.
     *
     * @param variables the names to keep
     */
    public Views among(List<String> variables) {
        return new Views(terms.among(Set.copyOf(variables)));
    }

    /** {@return the prior and the damping of these views, without their bounds and floor} */
    public Views withoutLimits() {
        return new Views(terms.withoutLimits());
    }

    @Override
    public String toString() {
        return "Views[" + terms + "]";
    }

    Terms terms() {
        return terms;
    }

    private static void requireRoom(String pair, double lower, double upper) {
        if (!(Math.max(-1, lower) <= Math.min(1, upper))) {
            throw new IllegalArgumentException(
                    pair + " has the bounds " + lower + " and " + upper + ", between which no correlation lies.");
        }
    }
}
