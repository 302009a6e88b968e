package org.corrfill.completion.iterative;

import java.util.Arrays;
import org.corrfill.completion.chordal.SparseFactor;
import org.corrfill.graph.CorrelationGraph;

/**
 * A completion, and how it was reached.
 *
 * @param plan of the known pairs
 * @param factor the matrix
 * @param iterations the most that any piece took
 * @param residual the largest partial correlation at an unknown entry
 * @param known the pairs that were given; the plan lists those first, and then any that a bound holds
 */
public record Solution(PatternPlan plan, SparseFactor factor, int iterations, double residual, CorrelationGraph known) {
    /** The known pairs' values. */
    public double[] values() {
        return Arrays.copyOf(plan.gather(factor.entries()), known.pairCount());
    }

    /** The same, with only the first pairs counted as given. */
    public Solution given(CorrelationGraph pairs) {
        return new Solution(plan, factor, iterations, residual, pairs);
    }
}
