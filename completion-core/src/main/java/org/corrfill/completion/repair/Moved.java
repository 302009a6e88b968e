package org.corrfill.completion.repair;

import org.jspecify.annotations.Nullable;

/** The repaired values of a part. */
final class Moved {
    final double[] values;

    /** Their completion or something near it, if the solver had one. */
    final double @Nullable [][] matrix;

    Moved(double[] values, double @Nullable [][] matrix) {
        this.values = values;
        this.matrix = matrix;
    }
}
