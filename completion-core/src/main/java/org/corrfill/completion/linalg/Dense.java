package org.corrfill.completion.linalg;

import java.util.Arrays;

/** Products of dense matrices that are held as rows. */
public final class Dense {
    private Dense() {}

    public static double dot(double[] x, double[] y) {
        return RowLoops.dot(x, y, 0, x.length);
    }

    public static double[][] copy(double[][] matrix) {
        return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    }

    public static double[][] transposed(double[][] matrix, int width) {
        double[][] result = RowLoops.zeros(width, matrix.length);
        Transpose.copy(matrix, 0, matrix.length, 0, width, result);
        return result;
    }

    /** Zeros at either end of the left factor's rows cost nothing, so a triangle belongs on the left. */
    public static double[][] product(double[][] left, double[][] right, int width) {
        double[][] result = RowLoops.zeros(left.length, width);
        addProduct(result, left, right, width);
        return result;
    }

    public static void addProduct(double[][] target, double[][] left, double[][] right, int width) {
        Product.add(target, left, right, 0, width);
    }

    /** Adds the sum of c v vᵀ over the vectors v and their coefficients c. */
    public static void addOuter(double[][] target, double[] coefficients, double[][] vectors) {
        double[][] scaled = transposed(vectors, target.length);
        for (double[] row : scaled) {
            for (int a = 0; a < row.length; a++) {
                row[a] *= coefficients[a];
            }
        }
        Product.addLower(target, scaled, vectors, 0);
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
        double[][] result = RowLoops.square(left.length);
        Product.addLower(result, left, right, 0);
        RowLoops.mirror(result);
        return result;
    }
}
