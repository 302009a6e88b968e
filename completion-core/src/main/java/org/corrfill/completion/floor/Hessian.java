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
 * The Newton equations of the dual, on the diagonal and on a graph's pairs. Not thread-safe.
 *
 * <p>Conjugate gradients solve them, preconditioned by the Hessian without a floor, which is Y ↦ K⁻¹ Y K⁻¹. That is
 * inverted roughly at first: by known cliques, or as K Y K where the known pairs are many and scattered. Once a solve
 * costs as much as to factorise it, it is factorised, and a solve then takes one to four steps.
 */
final class Hessian {
    private static final int STEP_LIMIT = 2000;

    /** A factor serves until the steps since it was made are this long together, in the Hessian's norm. */
    private static final double STALE = 0.2;

    final Entries entries;
    private final @Nullable CliquePreconditioner cliques;
    private final double ridge;

    /** The steps that cost about as much as a factor, or the limit if one would be too large. */
    private final int affordable;

    private boolean factorised;
    private @Nullable UnaryOperator<double[]> preconditioner;
    private @Nullable SpectralMap last;
    private double drift;
    private double understatement = 1;
    private double lastError;

    Hessian(CorrelationGraph graph, double ridge, Control control) {
        this.ridge = ridge;
        entries = Subgraph.entries(graph, IntStream.range(0, graph.pairCount()).toArray());
        double each = (double) entries.size() / graph.size();
        boolean fits = entries.size() <= control.get(Thresholds.FACTORISED_TERMS)
                || each <= control.get(Thresholds.FACTORISED_TERMS_EACH);
        affordable = fits ? (int) Math.min(each * each * each / 18, entries.size() / 10.0) : STEP_LIMIT;
        factorised = affordable == 0;
        boolean scattered = 2 * each / graph.size() >= control.get(Thresholds.SCATTERED_SHARE) && !graph.isChordal();
        cliques = factorised || scattered ? null : new CliquePreconditioner(graph);
    }

    /** The multipliers that lower Z by so much at the entries. The goal takes their squared norm to an error. */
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
                factorised ? STEP_LIMIT : affordable);
        if (!solver.converged() && !factorised && affordable < STEP_LIMIT) {
            factorised = true;
            preconditioner = null;
            understatement = 1;
            return solve(map, give, fall, goal);
        }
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
