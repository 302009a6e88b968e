package org.corrfill.completion.interior;

import org.jspecify.annotations.Nullable;

/**
 * The equations E(F (K − F' (E* u) F) F') = wanted + slack ∘ u of a {@link DirectSystem}, in some precision.
 *
 * <p>With a direction D, the last unknown is the change of t. On the known side it adds its multiple of E D to the
 * right, and the last equation prescribes ⟨E D, u⟩. On the unknown side it is one more row, with D in place of E* u.
 */
interface NormalEquations {
    /** F' S F − Λ. */
    double[][] mismatch(double[][] s);

    /**
     * Writes u and returns F' (E* u) F, or null if the precision is not enough. The error is small beside the step,
     * which is that matrix plus the mismatch, or is at most {@code allowed}.
     */
    double @Nullable [][] solve(double[][] k, double[] wanted, double[] u, double[][] mismatch, double allowed);
}
