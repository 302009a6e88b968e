package org.corrfill.completion.interior;

import org.jspecify.annotations.Nullable;

/** The linearised optimality conditions at one point, factorised. */
interface NewtonSystem {
    /**
     * Finds the step after which the fixed entries have their values, Z is gradient + curvature × ΔX at the others, and
     * the two changes in the scaled space add up to {@code sum}. At a trusted point, the gradient is given less Z.
     *
     * @param allowed the error that need not be refined, in the scaled space; infinite for a rough solve
     * @return null if the precision at hand is not enough
     */
    @Nullable
    Direction solve(double[][] sum, double[][] gradient, double allowed);
}
