package org.corrfill.completion.iterative;

import org.corrfill.completion.chordal.SparseFactor;

/**
 * A completion, and how it was reached.
 *
 * @param plan of the known pairs
 * @param factor the matrix
 * @param iterations the most that any piece took
 * @param residual the largest partial correlation at an unknown entry
 */
public record Solution(PatternPlan plan, SparseFactor factor, int iterations, double residual) {
    /** The known pairs' values. */
    public double[] values() {
        return plan.gather(factor.entries());
    }
}
