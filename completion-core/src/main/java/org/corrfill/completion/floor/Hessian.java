package org.corrfill.completion.floor;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.Thresholds;
import org.corrfill.completion.iterative.CliquePreconditioner;
import org.corrfill.completion.linalg.ConjugateGradients;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Entries;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * The Newton systems for multipliers on the diagonal and on a graph's pairs.
 *
 * <p>Away from the floor the Hessian takes Y to K⁻¹ Y K⁻¹, and both preconditioners invert that: along known cliques
 * where those make up the pattern, and as K Y K where the known pairs are many and scattered.
 */
final class Hessian {
    private static final int STEP_LIMIT = 2000;

    /** A factor serves until the steps since it was made are this long together, in the Hessian's norm. */
    private static final double STALE = 0.2;

    final Entries entries;
    private final @Nullable CliquePreconditioner cliques;

    private @Nullable UnaryOperator<double[]> preconditioner;

    private final boolean factorised;
    private @Nullable SpectralMap last;
    private double drift;
    private double understatement = 1;
    private double lastError;

    private final double ridge;

    Hessian(CorrelationGraph graph, double ridge, Control control) {
        this.ridge = ridge;
        entries = Subgraph.entries(graph, IntStream.range(0, graph.pairCount()).toArray());
        double share = 2.0 * entries.size() / graph.size() / graph.size();
        factorised = entries.size() <= control.get(Thresholds.FACTORISED_TERMS_EACH) * graph.size();
        cliques = !factorised && (share < control.get(Thresholds.SCATTERED_SHARE) || graph.isChordal())
                ? new CliquePreconditioner(graph)
                : null;
    }

    /**
     * The multipliers that lower Z by so much at the entries. The goal takes their squared norm to the error allowed.
     */
    ConjugateGradients solve(SpectralMap map, Give give, double[] fall, DoubleUnaryOperator goal) {
        if (preconditioner == null || (!map.equals(last) && (drift > STALE || !factorised))) {
            preconditioner = preconditioner(map, give);
            drift = 0;
        }
        last = map;
        ConjugateGradients solver = new ConjugateGradients(
                y -> {
                    double[] image = map.response(spread(y), entries);
                    RowLoops.add(image, ridge, y, 0, y.length);
                    return give.addTo(image, 1, y);
                },
                preconditioner,
                entries::dot,
                fall,
                state -> state.error() * caution(state) <= goal.applyAsDouble(state.energy()),
                STEP_LIMIT);
        drift += Math.sqrt(Math.abs(entries.dot(solver.solution(), fall)));
        return solver;
    }

    private UnaryOperator<double[]> preconditioner(SpectralMap map, Give give) {
        if (factorised) {
            return entries.inverseOfKronecker(
                    map.power(-1, 0),
                    Arrays.stream(give.diagonal(entries.size()))
                            .map(x -> x + ridge)
                            .toArray());
        }
        if (cliques == null) {
            double[][] k = map.power(1, 1);
            return y -> entries.readProduct(Dense.transposed(Dense.product(spread(y), k)), k);
        }
        cliques.update(entries.read(map.power(-1, 1)));
        return cliques::apply;
    }

    /** The preconditioner understates the error near the floor. Each step shows a lower bound on how many times. */
    private double caution(ConjugateGradients.Iterate state) {
        understatement = state.steps() == 0 ? understatement : Math.max(understatement, state.gain() / lastError);
        lastError = state.error();
        return understatement;
    }

    /** The symmetric matrix with these multipliers. */
    double[][] spread(double[] y) {
        return entries.addTo(RowLoops.square(entries.order()), 1, y);
    }
}
