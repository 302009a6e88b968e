package org.corrfill.completion;

import java.util.Arrays;

/** Products of dense matrices that are held as rows. */
final class Dense {
    private static final int BAND = 8;

    private Dense() {}

    static double dot(double[] x, double[] y) {
        return Rows.dot(x, y, 0, x.length);
    }

    static double[][] copy(double[][] matrix) {
        return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    }

    static double[][] transposed(double[][] matrix, int width) {
        double[][] result = new double[width][matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < width; j++) {
                result[j][i] = matrix[i][j];
            }
        }
        return result;
    }

    static double[][] product(double[][] left, double[][] right, int width) {
        double[][] result = new double[left.length][width];
        addProduct(result, left, right, width);
        return result;
    }

    /** A band of rows at a time, so that the right factor is read once for each band. */
    static void addProduct(double[][] target, double[][] left, double[][] right, int width) {
        int depth = right.length;
        Parallel.forEach((left.length + BAND - 1) / BAND, (double) left.length * depth * width, band -> {
            double[][] rows = Arrays.copyOfRange(target, band * BAND, Math.min(left.length, (band + 1) * BAND));
            double[] weights = new double[rows.length * depth];
            int[] at = new int[rows.length];
            for (int t = 0; t < rows.length; t++) {
                at[t] = t * depth;
                System.arraycopy(left[band * BAND + t], 0, weights, at[t], depth);
            }
            Rows.add(rows, weights, at, right, depth, 0, width);
        });
    }

    /** Adds the sum of c v vᵀ over the vectors v and their coefficients c. */
    static void addOuter(double[][] target, double[] coefficients, double[][] vectors) {
        double[][] scaled = transposed(vectors, target.length);
        for (double[] row : scaled) {
            for (int a = 0; a < row.length; a++) {
                row[a] *= coefficients[a];
            }
        }
        addProduct(target, scaled, vectors, target.length);
        Rows.mirror(target);
    }
}
