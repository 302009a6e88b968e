package org.corrfill.completion.interior;

import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.RowLoops;
import org.jspecify.annotations.Nullable;

/** Operations on square matrices. */
final class Squares {
    private Squares() {}

    /** The trace of the product of two symmetric matrices. */
    static double inner(double[][] a, double[][] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += Dense.dot(a[i], b[i]);
        }
        return sum;
    }

    /** Adds a multiple of the source to the target, and returns that. */
    static double[][] add(double[][] target, double multiple, double[][] source) {
        for (int i = 0; i < target.length; i++) {
            RowLoops.add(target[i], multiple, source[i], 0, target.length);
        }
        return target;
    }

    /** Adds a multiple of a diagonal matrix to the target, and returns that. */
    static double[][] addDiagonal(double[][] target, double multiple, double[] diagonal) {
        for (int i = 0; i < target.length; i++) {
            target[i][i] += multiple * diagonal[i];
        }
        return target;
    }

    /** A new matrix with each column multiplied by its scale. */
    static double[][] timesDiagonal(double[][] matrix, double[] scales) {
        double[][] result = Dense.copy(matrix);
        for (double[] row : result) {
            for (int j = 0; j < row.length; j++) {
                row[j] *= scales[j];
            }
        }
        return result;
    }

    static double[][] transposed(double[][] matrix) {
        return Dense.transposed(matrix, matrix.length);
    }

    /** F' S F, given F' and F. */
    static double[][] congruence(double[][] transposed, double[][] symmetric, double[][] frame) {
        return Dense.symmetricProduct(transposed, product(symmetric, frame));
    }

    /** A product that is quick where the left factor is mostly zero. */
    static double[][] product(double[][] left, double[][] right) {
        int n = left.length;
        long count = 0;
        for (double[] row : left) {
            for (double entry : row) {
                count += entry == 0 ? 0 : 1;
            }
        }
        if (5 * count > (long) n * n) {
            return Dense.product(left, right, n);
        }
        double[][] result = RowLoops.square(n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                if (left[i][j] != 0) {
                    RowLoops.add(result[i], left[i][j], right[j], 0, n);
                }
            }
        }
        return result;
    }

    static double[] times(double[][] matrix, double[] vector) {
        double[] result = new double[matrix.length];
        RowLoops.dots(vector, matrix, vector.length, result, 0);
        return result;
    }

    static double[] transposeTimes(double[][] matrix, double[] vector) {
        double[] result = new double[matrix.length];
        RowLoops.add(result, vector, 0, matrix, matrix.length, 0, result.length);
        return result;
    }

    /** The lower Cholesky factor, or null if the matrix is not positive definite. */
    static double @Nullable [][] cholesky(double[][] matrix) {
        int n = matrix.length;
        double[] packed = PackedCholesky.pack(matrix, 0);
        if (PackedCholesky.factor(packed, n, new double[n], 0) < n) {
            return null;
        }
        double[][] lower = RowLoops.square(n);
        for (int i = 0; i < n; i++) {
            System.arraycopy(packed, PackedCholesky.start(i), lower[i], 0, i + 1);
        }
        return lower;
    }

    static double[][] inverseOfLower(double[][] lower) {
        double[][] inverse = RowLoops.square(lower.length);
        for (int i = 0; i < lower.length; i++) {
            RowLoops.add(inverse[i], lower[i], 0, inverse, i, 0, i);
            inverse[i][i] = -1;
            for (int j = 0; j <= i; j++) {
                inverse[i][j] /= -lower[i][i];
            }
        }
        return inverse;
    }
}
