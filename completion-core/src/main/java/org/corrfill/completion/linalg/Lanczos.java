package org.corrfill.completion.linalg;

import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;

/** The largest eigenvalue of a symmetric operator, from below. */
public final class Lanczos {
    private static final int REVIEW = 20;

    private Lanczos() {}

    /**
     * Stops at the limit, or when the second half of its steps has changed the estimate by less than the relative
     * tolerance.
     */
    public static double largest(int size, double tolerance, int limit, UnaryOperator<double[]> operator) {
        double[] diagonal = new double[limit];
        double[] beside = new double[limit + 1];
        double[] previous = new double[size];
        double[] vector = new double[size];
        Random random = new Random(1);
        Arrays.setAll(vector, i -> random.nextDouble(-1, 1));
        normalise(vector);
        for (int steps = 1; ; steps++) {
            double[] next = operator.apply(vector);
            RowLoops.add(next, -beside[steps - 1], previous, 0, size);
            diagonal[steps - 1] = Dense.dot(next, vector);
            RowLoops.add(next, -diagonal[steps - 1], vector, 0, size);
            beside[steps] = normalise(next);
            boolean exhausted = steps == limit || !(beside[steps] > 1e-14 * Math.abs(diagonal[0]));
            if (exhausted || steps == REVIEW / 2 || steps % REVIEW == 0) {
                double estimate = largestOfTridiagonal(diagonal, beside, steps, tolerance / 100);
                if (exhausted
                        || estimate - largestOfTridiagonal(diagonal, beside, steps / 2, tolerance / 100)
                                <= tolerance * Math.abs(estimate)) {
                    return estimate;
                }
            }
            previous = vector;
            vector = next;
        }
    }

    private static double normalise(double[] vector) {
        double norm = Math.sqrt(Dense.dot(vector, vector));
        for (int i = 0; i < vector.length; i++) {
            vector[i] /= norm;
        }
        return norm;
    }

    /** Bisects for the least x at which x I − T is positive definite. */
    private static double largestOfTridiagonal(double[] diagonal, double[] beside, int size, double tolerance) {
        double low = diagonal[0];
        double high = low;
        for (int i = 0; i < size; i++) {
            high = Math.max(high, diagonal[i] + beside[i] + beside[i + 1]);
        }
        for (int k = 0; k < 100 && high - low > Math.max(Math.ulp(high), tolerance * Math.abs(high)); k++) {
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
