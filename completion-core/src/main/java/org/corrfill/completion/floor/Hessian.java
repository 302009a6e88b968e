package org.corrfill.completion.floor;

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

    final Entries entries;
    private final @Nullable CliquePreconditioner cliques;

    private double understatement = 1;
    private double lastError;

    private final double ridge;

    Hessian(CorrelationGraph graph, double ridge, Control control) {
        this.ridge = ridge;
        entries = Subgraph.entries(graph, IntStream.range(0, graph.pairCount()).toArray());
        double share = 2.0 * entries.size() / graph.size() / graph.size();
        cliques = share < control.get(Thresholds.SCATTERED_SHARE) || graph.isChordal()
                ? new CliquePreconditioner(graph)
                : null;
    }

    /**
     * The multipliers that lower Z by so much at the entries. The goal takes their squared norm to the error allowed.
     */
    ConjugateGradients solve(SpectralMap map, Give give, double[] fall, DoubleUnaryOperator goal) {
        UnaryOperator<double[]> preconditioner;
        if (cliques == null) {
            double[][] k = map.power(1);
            preconditioner = y -> entries.readProduct(Dense.transposed(Dense.product(spread(y), k)), k);
        } else {
            cliques.update(entries.read(map.power(-1)));
            preconditioner = cliques::apply;
        }
        return new ConjugateGradients(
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
