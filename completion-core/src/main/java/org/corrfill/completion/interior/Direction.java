package org.corrfill.completion.interior;

import org.corrfill.completion.linalg.Dense;

/** A Newton step: the changes of X, of the dual Z and of t, and the first two again in the frame. */
final class Direction {
    final double[][] primal;
    final double[][] dual;
    final double position;
    final double[][] scaledPrimal;
    final double[][] scaledDual;

    /** Entries that a side leaves to the frame need not be in {@code primal} and {@code dual}. */
    Direction(double[][] primal, double[][] dual, double position, double[][] scaledPrimal, double[][] scaledDual) {
        this.primal = primal;
        this.dual = dual;
        this.position = position;
        this.scaledPrimal = scaledPrimal;
        this.scaledDual = scaledDual;
    }

    /** The length in the frame. */
    double norm() {
        return Math.sqrt(Dense.inner(scaledPrimal, scaledPrimal) + Dense.inner(scaledDual, scaledDual));
    }
}
