package org.corrfill.completion.linalg;

import java.util.Arrays;

/** Products of dense matrices that are held as rows. */
public final class Dense {
    private static final int BAND = 8;

    private Dense() {}

    public static double dot(double[] x, double[] y) {
        return RowLoops.dot(x, y, 0, x.length);
    }

    public static double[][] copy(double[][] matrix) {
        return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    }

    public static double[][] transposed(double[][] matrix, int width) {
        double[][] result = new double[width][matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < width; j++) {
                result[j][i] = matrix[i][j];
            }
        }
        return result;
    }

    public static double[][] product(double[][] left, double[][] right, int width) {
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
            RowLoops.add(rows, weights, at, right, depth, 0, width);
        });
    }

    /** Adds the sum of c v vᵀ over the vectors v and their coefficients c. */
    public static void addOuter(double[][] target, double[] coefficients, double[][] vectors) {
        double[][] scaled = transposed(vectors, target.length);
        for (double[] row : scaled) {
            for (int a = 0; a < row.length; a++) {
                row[a] *= coefficients[a];
            }
        }
        addProduct(target, scaled, vectors, target.length);
        RowLoops.mirror(target);
    }

    public static double largestDifference(double[][] a, double[][] b) {
        double largest = 0;
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a[i].length; j++) {
                largest = Math.max(largest, Math.abs(a[i][j] - b[i][j]));
            }
        }
        return largest;
    }

    /** A copy of some rows and columns. */
    public static double[][] block(double[][] matrix, int[] rows, int[] columns) {
        double[][] block = new double[rows.length][columns.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                block[i][j] = matrix[rows[i]][columns[j]];
            }
        }
        return block;
    }

    /** A product that is known to be symmetric, at half the work. */
    public static double[][] symmetricProduct(double[][] left, double[][] right) {
        double[][] result = product(left, right, left.length);
        RowLoops.mirror(result);
        return result;
    }
}
