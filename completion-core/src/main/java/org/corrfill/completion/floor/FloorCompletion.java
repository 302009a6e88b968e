package org.corrfill.completion.floor;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.boundary.Box;
import org.corrfill.completion.chordal.SparseCholesky;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.Thresholds;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.Spectrum;
import org.corrfill.completion.linalg.Validity;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * The X within a box that minimises ⟨C,X⟩ − log det(X + DI), and has no eigenvalue below a floor.
 *
 * <p>C is the inverse of T + DI for a prior T and a damping D, and the identity without a prior. One feasible matrix
 * shows the {@link Face} on which all lie. If that is a single point it is the answer, and otherwise {@link DualNewton}
 * finds the best. Where there is too little room for that, the slower {@link PrimalNewton} does.
 */
public final class FloorCompletion {
    private FloorCompletion() {}

    /**
     * Takes a matrix within the box and above the floor, with as few eigenvalues on the floor as any has. The dual
     * matrix of a similar problem may be given as a start. */
    public static Solution of(
            Box box,
            double[][] cost,
            double damping,
            double floor,
            double[][] feasible,
            boolean repaired,
            @Nullable Spectrum near,
            Control control) {
        CorrelationGraph graph = box.graph();
        Face face = new Face(feasible, floor, repaired ? FloorTolerances.NEAR_FLOOR : FloorTolerances.ON_FLOOR);
        int[] known = IntStream.range(0, graph.pairCount())
                .filter(p -> box.lower(p) == box.upper(p))
                .toArray();
        if (Validity.isValid(feasible) && face.isDeterminedBy(Subgraph.entries(graph, known))) {
            Subgraph pairs =
                    new Subgraph(graph, IntStream.range(0, graph.size()).toArray(), known);
            return solution(pairs, feasible, 0, 0, new Solution.Dual(null, damping, face.level));
        }
        // A repair leaves some room, which a completion can divide unevenly. What is left of it must not be held.
        face = repaired ? new Face(feasible, floor, FloorTolerances.ON_FLOOR / 4) : face;
        double least = face.touchesFloor ? floor - Validity.tolerance(graph.size()) / 2 : floor;
        // From afar, the multipliers of repaired entries only double at each step.
        SpectralMap start = repaired
                ? face.through(feasible, damping)
                : near == null || face.isReduced()
                        ? null
                        : new SpectralMap(
                                near.values(), near.vectors(), damping + face.level, FloorTolerances.LAST_BARRIER);
        DualNewton newton = new DualNewton(box, Give.NONE, cost, damping, face, start, control);
        double[][] matrix =
                newton.solve(x -> PackedCholesky.isDefinite(withExactEntries(x, box, newton.held()), -least));
        if (matrix != null && !newton.isBlurred()) {
            Solution.Dual dual = new Solution.Dual(face.isReduced() ? null : newton.dual(), damping, face.level);
            return solution(newton.held(), matrix, newton.iterations, newton.residual, dual);
        }
        if (PrimalNewton.work(box) <= control.get(Thresholds.PRIMAL_STEP_WORK)) {
            PrimalNewton primal = new PrimalNewton(box, cost, damping, floor, feasible, control);
            matrix = primal.solve();
            double lowest = face.touchesFloor ? floor - Validity.tolerance(graph.size()) : floor;
            if (matrix != null && PackedCholesky.isDefinite(withExactEntries(matrix, box, primal.held()), -lowest)) {
                Solution.Dual dual = new Solution.Dual(null, damping, primal.level);
                return solution(primal.held(), matrix, primal.iterations, primal.residual, dual);
            }
        }
        throw new ConvergenceException(
                "The completion did not reach its tolerance, since the known entries lie too near to the floor.",
                newton.iterations - 1,
                newton.residual,
                true);
    }

    /** Puts each held pair at its nearer end and the others within their bounds, and returns the matrix. */
    private static double[][] withExactEntries(double[][] x, Box box, Subgraph held) {
        for (int i = 0; i < x.length; i++) {
            double[] row = x[i];
            Arrays.setAll(row, j -> Math.abs(row[j]) < FloorTolerances.ZERO ? 0 : Math.max(-1, Math.min(1, row[j])));
            row[i] = 1;
        }
        for (int p = 0; p < box.graph().pairCount(); p++) {
            int i = box.graph().first(p);
            int j = box.graph().second(p);
            double nearer = x[i][j] - box.lower(p) < box.upper(p) - x[i][j] ? box.lower(p) : box.upper(p);
            x[i][j] = Arrays.binarySearch(held.pairs(), p) >= 0 ? nearer : box.clip(p, x[i][j]);
            x[j][i] = x[i][j];
        }
        return x;
    }

    private static Solution solution(
            Subgraph held, double[][] matrix, int iterations, double residual, Solution.Dual dual) {
        PatternPlan plan = PatternPlan.dense(held.graph());
        SparseCholesky factor = new SparseCholesky(plan.layout(), PackedCholesky.pack(matrix, 0));
        return new Solution(plan, factor, iterations, residual, held.graph(), dual);
    }
}
