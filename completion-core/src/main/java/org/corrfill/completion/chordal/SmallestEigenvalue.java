package org.corrfill.completion.chordal;

import java.util.Random;
import org.corrfill.completion.linalg.RowLoops;

/** The smallest eigenvalue of a definite completion, by Lanczos's method for the largest one of its inverse. */
final class SmallestEigenvalue {
    private static final int STEP_LIMIT = 320;
    /** Every so many steps, the search ends if the second half of its steps has changed nothing. */
    private static final int REVIEW = 20;

    private SmallestEigenvalue() {}

    static double of(SparseFactor factor) {
        int n = factor.layout.size();
        double[] diagonal = new double[STEP_LIMIT];
        double[] beside = new double[STEP_LIMIT + 1];
        double[] previous = new double[n];
        double[] vector = new Random(1).doubles(n, -1, 1).toArray();
        normalise(vector);
        for (int steps = 1; ; steps++) {
            double[] next = SparseInverse.times(factor, vector);
            RowLoops.add(next, -beside[steps - 1], previous, 0, n);
            diagonal[steps - 1] = RowLoops.dot(next, vector, 0, n);
            RowLoops.add(next, -diagonal[steps - 1], vector, 0, n);
            beside[steps] = normalise(next);
            boolean exhausted = steps == STEP_LIMIT || !(beside[steps] > 1e-14 * diagonal[0]);
            if (exhausted || steps % REVIEW == 0) {
                double estimate = largestOfTridiagonal(diagonal, beside, steps);
                if (exhausted || estimate <= largestOfTridiagonal(diagonal, beside, steps / 2) * (1 + 1e-13)) {
                    return 1 / estimate;
                }
            }
            previous = vector;
            vector = next;
        }
    }

    private static double normalise(double[] vector) {
        double norm = Math.sqrt(RowLoops.dot(vector, vector, 0, vector.length));
        for (int i = 0; i < vector.length; i++) {
            vector[i] /= norm;
        }
        return norm;
    }

    /** Bisects for the least x at which x I − T is positive definite. */
    private static double largestOfTridiagonal(double[] diagonal, double[] beside, int size) {
        double low = 0;
        double high = 0;
        for (int i = 0; i < size; i++) {
            high = Math.max(high, diagonal[i] + beside[i] + beside[i + 1]);
        }
        while (high - low > Math.ulp(high)) {
            double x = (low + high) / 2;
            double pivot = 1;
            for (int i = 0; i < size && pivot > 0; i++) {
                pivot = x - diagonal[i] - beside[i] * beside[i] / pivot;
            }
            low = pivot > 0 ? low : x;
            high = pivot > 0 ? x : high;
        }
        return high;
    }
}
