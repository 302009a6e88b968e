package org.corrfill.completion.interior;

import org.corrfill.completion.linalg.Dense;

/**
 * A Newton step: the changes of X, of the dual Z and of t, and the first two again in the scaled space. Entries that a
 * side leaves to the scaling need not be in {@code primal} and {@code dual}.
 */
@SuppressWarnings("ArrayRecordComponent")
record Direction(double[][] primal, double[][] dual, double position, double[][] scaledPrimal, double[][] scaledDual) {
    double norm() {
        return Math.sqrt(Dense.inner(scaledPrimal, scaledPrimal) + Dense.inner(scaledDual, scaledDual));
    }
}
