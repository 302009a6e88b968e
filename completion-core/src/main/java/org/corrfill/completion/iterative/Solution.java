package org.corrfill.completion.iterative;

import java.util.Arrays;
import org.corrfill.completion.chordal.SparseCholesky;
import org.corrfill.completion.linalg.Spectrum;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * A completion, and how it was reached.
 *
 * @param plan of the known pairs
 * @param factor the matrix
 * @param iterations the most that any piece took
 * @param residual the largest partial correlation at an unknown entry
 * @param known the pairs that were given; the plan lists those first, and then any that a bound holds
 * @param dual null unless a floor or damping decided the matrix, whose plan is then dense
 */
public record Solution(
        PatternPlan plan,
        SparseCholesky factor,
        int iterations,
        double residual,
        CorrelationGraph known,
        @Nullable Dual dual) {
    /** What the derivatives of such a matrix need. Thread-safe. */
    public static final class Dual {
        private final double @Nullable [][] matrix;
        private final double damping;
        private final double floor;
        private volatile @Nullable Spectrum spectrum;

        public Dual(double @Nullable [][] matrix, double damping, double floor) {
            this.matrix = matrix;
            this.damping = damping;
            this.floor = floor;
        }

        /** The prior's inverse plus the multipliers; null if the known entries lie on the floor. */
        public double @Nullable [][] matrix() {
            return matrix;
        }

        /** That of the prior. */
        public double damping() {
            return damping;
        }

        /** The eigenvalue that the solver took as its floor. */
        public double floor() {
            return floor;
        }

        /** That of the matrix, found once. */
        public @Nullable Spectrum spectrum() {
            if (spectrum == null && matrix != null) {
                spectrum = new Spectrum(matrix);
            }
            return spectrum;
        }
    }

    public Solution(PatternPlan plan, SparseCholesky factor, int iterations, double residual, CorrelationGraph known) {
        this(plan, factor, iterations, residual, known, null);
    }

    /** The known pairs' values. */
    public double[] values() {
        return Arrays.copyOf(plan.gather(factor.entries()), known.pairCount());
    }

    /** The pairs at which the inverse can be other than 0. */
    public CorrelationGraph support() {
        return dual == null ? plan.support() : Subgraph.clique(known.variables());
    }

    /** The same, with only the first pairs counted as given. */
    public Solution given(CorrelationGraph pairs) {
        return new Solution(plan, factor, iterations, residual, pairs, dual);
    }

    /** Whether the known entries hold an eigenvalue on the floor, or at 0. */
    public boolean isOnBoundary() {
        return dual == null ? factor.isSingular() : dual.matrix() == null;
    }
}
