package org.corrfill.completion.repair;

import org.corrfill.completion.iterative.Hint;

/**
 * Repaired values.
 *
 * @param values one for each pair, with NaN for one that is left to the completion
 * @param hint a matrix that has them, if the solver found one with as few eigenvalues on the floor as any has
 * @param costly whether their plain completion would take too long, so that the floor has to be a constraint
 * @param factor what the unlocked entries were multiplied by, or 1 if they moved in another way
 */
@SuppressWarnings("ArrayRecordComponent")
record Moved(double[] values, Hint hint, boolean costly, double factor) {
    Moved(double[] values, Hint hint) {
        this(values, hint, false, 1);
    }
}
