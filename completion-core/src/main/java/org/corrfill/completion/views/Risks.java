package org.corrfill.completion.views;

import java.util.function.Supplier;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.floor.Derivatives;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.linalg.Dense;
import org.jspecify.annotations.Nullable;

/**
 * The derivatives of prices with respect to the inputs of one definite completion. A price is given by its derivatives
 * for the matrix's entries, of which a pair's two add up. Not thread-safe.
 */
public final class Risks {
    /**
     * The derivatives of one price.
     *
     * @param held for the known pairs, and then for those that a bound holds
     * @param prior for the prior's pairs, each in both of its entries
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Both(double[] held, double[][] prior) {}

    private final Problem problem;
    private final Solution solution;
    private final Supplier<Derivatives> source;
    private final @Nullable Extension extension;
    private @Nullable Derivatives dense;
    private double @Nullable [][] cost;

    public Risks(Problem problem, Solution solution, boolean repaired, Control control) {
        this.problem = problem;
        this.solution = solution;
        source = () -> new Derivatives(solution, repaired, control);
        extension = solution.dual() == null ? null : problem.extension(problem.box(solution.values()), control);
    }

    /** The first part of {@link #both}, which is far quicker. */
    public double[] held(double[][] price) {
        if (solution.dual() == null) {
            return solution.plan().adjoint(solution.factor(), price);
        }
        return extension == null ? dense().takeHeld(Derivatives.byPair(price)) : both(price).held;
    }

    public Both both(double[][] price) {
        double[][] rest = Derivatives.byPair(price);
        double[] held = dense().takeHeld(rest);
        cost = cost == null ? problem.cost(extension) : cost;
        double[][] prior = Dense.congruence(cost, dense().response(rest), cost);
        return new Both(held, extension == null ? prior : extension.pullBack(prior, held));
    }

    private Derivatives dense() {
        dense = dense == null ? source.get() : dense;
        return dense;
    }
}
