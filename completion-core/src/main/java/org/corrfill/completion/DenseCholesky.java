package org.corrfill.completion;

import java.util.Arrays;

/** The lower Cholesky factor of a whole valid matrix, singular or not. */
final class DenseCholesky {
    private DenseCholesky() {}

    /** Overwrites the matrix and returns it. */
    static double[][] inPlace(double[][] matrix) {
        int n = matrix.length;
        if (n == 0) {
            return matrix;
        }
        Layout layout = Layout.ofOneClique(n);
        double[] packed = new double[layout.slotCount()];
        for (int i = 0; i < n; i++) {
            System.arraycopy(matrix[i], 0, packed, layout.row[i], i + 1);
        }
        SparseFactor factor = new SparseFactor(layout, packed);
        if (factor.state == Block.State.INDEFINITE) {
            // A singular completion can lie twice the tolerance below zero.
            new Block(layout, packed).factor(0, 4 * Block.TOLERANCE * n, factor.rows);
        }
        for (int i = 0; i < n; i++) {
            System.arraycopy(factor.rows, layout.row[i], matrix[i], 0, i + 1);
            Arrays.fill(matrix[i], i + 1, n, 0);
        }
        return matrix;
    }
}
