package org.corrfill.completion.linalg;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Operations on dense matrices that are held as rows. */
public final class Dense {
    private Dense() {}

    public static double dot(double[] x, double[] y) {
        return RowLoops.dot(x, y, 0, x.length);
    }

    /** The new vector x + multiple × y. */
    public static double[] plus(double[] x, double multiple, double[] y) {
        double[] sum = x.clone();
        RowLoops.add(sum, multiple, y, 0, sum.length);
        return sum;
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

    /** The sum of the products of the entries: the trace of A B, if one is symmetric. */
    public static double inner(double[][] a, double[][] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += dot(a[i], b[i]);
        }
        return sum;
    }

    /** Adds a multiple of the source to the target, and returns that. */
    public static double[][] add(double[][] target, double multiple, double[][] source) {
        for (int i = 0; i < target.length; i++) {
            RowLoops.add(target[i], multiple, source[i], 0, target[i].length);
        }
        return target;
    }

    /** Adds a multiple of a diagonal matrix to the target, and returns that. */
    public static double[][] addDiagonal(double[][] target, double multiple, double[] diagonal) {
        for (int i = 0; i < target.length; i++) {
            target[i][i] += multiple * diagonal[i];
        }
        return target;
    }

    /** A new matrix with each column multiplied by its scale. */
    public static double[][] timesDiagonal(double[][] matrix, double[] scales) {
        double[][] result = copy(matrix);
        for (double[] row : result) {
            for (int j = 0; j < row.length; j++) {
                row[j] *= scales[j];
            }
        }
        return result;
    }

    public static double[][] transposed(double[][] square) {
        return transposed(square, square.length);
    }

    /** F' S F for a symmetric S, given F' and F. */
    public static double[][] congruence(double[][] transposed, double[][] symmetric, double[][] factor) {
        return symmetricProduct(transposed, product(symmetric, factor));
    }

    /** The product of a square and a matrix, which is quick where the left factor is mostly zero. */
    public static double[][] product(double[][] left, double[][] right) {
        int n = left.length;
        int width = n == 0 ? 0 : right[0].length;
        long count = 0;
        for (double[] row : left) {
            for (double entry : row) {
                count += entry == 0 ? 0 : 1;
            }
        }
        if (5 * count > (long) n * n) {
            return product(left, right, width);
        }
        double[][] result = RowLoops.zeros(n, width);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                if (left[i][j] != 0) {
                    RowLoops.add(result[i], left[i][j], right[j], 0, width);
                }
            }
        }
        return result;
    }

    public static double[] transposeTimes(double[][] matrix, double[] vector) {
        double[] result = new double[matrix.length];
        RowLoops.add(result, vector, 0, matrix, matrix.length, 0, result.length);
        return result;
    }

    /** The lower Cholesky factor, or null if the matrix is not positive definite. */
    public static double @Nullable [][] cholesky(double[][] matrix) {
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

    /** That of a positive definite matrix. */
    public static double[][] inverse(double[][] matrix) {
        double[][] half = inverseOfLower(Objects.requireNonNull(cholesky(matrix)));
        return symmetricProduct(transposed(half), half);
    }

    public static double[][] inverseOfLower(double[][] lower) {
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
