package org.corrfill.completion.linalg;

import java.util.Arrays;

/**
 * Least squares on vectors that are all but dependent, by Gram and Schmidt's method. Each projection is made twice,
 * which keeps the basis orthogonal within rounding. Not thread-safe.
 */
public final class Orthonormal {
    private final double[][] basis;

    /** Each vector's coordinates in the basis up to its own row. */
    private final double[][] coordinates;

    private int count;

    public Orthonormal(int capacity) {
        basis = new double[capacity][];
        coordinates = new double[capacity][];
    }

    /** Takes the array over. */
    public void add(double[] vector) {
        coordinates[count] = Arrays.copyOf(project(vector), count + 1);
        double rest = Math.sqrt(Dense.dot(vector, vector));
        Arrays.setAll(vector, at -> vector[at] / rest);
        coordinates[count][count] = rest;
        basis[count++] = vector;
    }

    /** Takes the nearest combination of the added vectors off a target, and returns its coefficients. */
    public double[] takeFrom(double[] target) {
        double[] coefficients = project(target);
        for (int k = count - 1; k >= 0; k--) {
            coefficients[k] /= coordinates[k][k];
            RowLoops.add(coefficients, -coefficients[k], coordinates[k], 0, k);
        }
        return coefficients;
    }

    private double[] project(double[] vector) {
        double[] total = new double[count];
        double[] parts = new double[count];
        for (int pass = 0; pass < 2; pass++) {
            Arrays.setAll(parts, k -> -Dense.dot(basis[k], vector));
            RowLoops.add(vector, parts, 0, basis, count, 0, vector.length);
            RowLoops.add(total, -1, parts, 0, count);
        }
        return total;
    }
}
