package org.corrfill.completion.views;

import java.util.Arrays;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.floor.Derivatives;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * The derivatives of prices with respect to the inputs of one completion. A price is given by its derivatives for the
 * matrix's entries, of which a pair's two add up. Not thread-safe.
 */
public final class Risks {
    /**
     * The derivatives of one price.
     *
     * @param held for the known pairs, and then for those that a bound holds
     * @param prior for the prior's pairs, each in both of its entries; null unless they were asked for or needed
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Both(double[] held, double @Nullable [][] prior) {}

    private final Problem problem;
    private final Solution solution;
    private final Repairing repair;
    private final Control control;
    private final @Nullable Extension extension;
    private @Nullable Derivatives dense;
    private double @Nullable [][] cost;

    /** The given values are null unless they are those of the problem's repair. */
    public Risks(Problem problem, Solution solution, double @Nullable [] given, Control control) {
        this.problem = problem;
        this.solution = solution;
        this.control = control;
        double[] values = solution.values();
        repair = new Repairing(problem, values, given);
        extension = problem.extendsPrior()
                ? problem.extension(problem.box(values, p -> !repair.isFreed(p)), control)
                : null;
    }

    /** The known pairs. */
    public CorrelationGraph graph() {
        return problem.graph();
    }

    /** What a bump of each given value does, through any repair. It is NaN where the two directions differ. */
    public Both ofInputs(double[][] price, boolean withPrior) {
        Both both = ofHeld(price, withPrior);
        double[] given = repair.pullBack(both.held, both.prior);
        Arrays.setAll(given, p -> dense != null && dense.isRigid(p) ? Double.NaN : given[p]);
        return new Both(given, both.prior);
    }

    /** The same for the entries that the solution holds. Without the prior's, that is far quicker. */
    public Both ofHeld(double[][] price, boolean withPrior) {
        if (!withPrior && solution.dual() == null && hasRoom()) {
            return new Both(solution.plan().adjoint(solution.factor(), price), null);
        }
        double[][] rest = Derivatives.byPair(price);
        double[] held = dense().takeHeld(rest);
        if (!withPrior && extension == null) {
            return new Both(held, null);
        }
        double[][] prior = Dense.congruence(cost(), dense().response(rest), cost());
        if (extension == null) {
            return new Both(held, prior);
        }
        // The extended prior moves with the known entries, which is a price of its own.
        double[] direct = new double[graph().pairCount()];
        prior = extension.pullBack(prior, direct);
        direct = repair.hasMoved() ? dense().takeHeld(Subgraph.toMatrix(graph(), direct, 0)) : direct;
        RowLoops.add(held, 1, direct, 0, direct.length);
        return new Both(held, prior);
    }

    private boolean hasRoom() {
        return !repair.hasMoved() && !solution.isOnBoundary();
    }

    private Derivatives dense() {
        if (dense == null) {
            dense = hasRoom()
                    ? Derivatives.of(solution, control)
                    : repair.derivatives(solution.factor(), cost(), control);
        }
        return dense;
    }

    private double[][] cost() {
        cost = cost == null ? problem.cost(extension) : cost;
        return cost;
    }
}
