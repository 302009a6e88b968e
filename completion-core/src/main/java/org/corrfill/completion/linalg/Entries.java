package org.corrfill.completion.linalg;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * Some entries of a symmetric matrix, as a linear map E that reads them. Its adjoint E* adds a number to an entry and
 * to its mirror image, and so twice to one on the diagonal. That makes E (W ⊗ W) E* symmetric.
 */
public final class Entries {
    private final int order;
    private final int[] row;
    private final int[] column;

    /** Keeps the arrays. */
    public Entries(int order, int[] row, int[] column) {
        this.order = order;
        this.row = row;
        this.column = column;
    }

    /** A place is row × order + column. */
    public Entries(int order, int[] places) {
        this(
                order,
                Arrays.stream(places).map(place -> place / order).toArray(),
                Arrays.stream(places).map(place -> place % order).toArray());
    }

    /** The size of the matrix. */
    public int order() {
        return order;
    }

    public int row(int entry) {
        return row[entry];
    }

    public int column(int entry) {
        return column[entry];
    }

    public int size() {
        return row.length;
    }

    public double[] read(double[][] matrix) {
        double[] result = new double[size()];
        Arrays.setAll(result, e -> matrix[row[e]][column[e]]);
        return result;
    }

    /** Adds E* u to a matrix, and returns that. */
    public double[][] spread(double[] u, double[][] matrix) {
        for (int e = 0; e < size(); e++) {
            matrix[row[e]][column[e]] += u[e];
            matrix[column[e]][row[e]] += u[e];
        }
        return matrix;
    }

    /** Adds a multiple of the symmetric matrix that has these entries, and is zero elsewhere. */
    public double[][] addTo(double[][] matrix, double multiple, double[] x) {
        for (int e = 0; e < size(); e++) {
            matrix[row[e]][column[e]] += multiple * x[e];
            matrix[column[e]][row[e]] = matrix[row[e]][column[e]];
        }
        return matrix;
    }

    /** The Frobenius product of two such matrices, where the whole diagonal is listed first. */
    public double dot(double[] x, double[] y) {
        return RowLoops.dot(x, y, 0, order) + 2 * RowLoops.dot(x, y, order, size());
    }

    public double norm(double[] x) {
        return Math.sqrt(dot(x, x));
    }

    /** E of the symmetric product of a matrix with the transpose of another. */
    public double[] readProduct(double[][] left, double[][] right) {
        if (16L * size() > (long) order * order) {
            return read(Dense.symmetricProduct(left, Dense.transposed(right, right[0].length)));
        }
        double[] result = new double[size()];
        Arrays.setAll(result, e -> Dense.dot(left[row[e]], right[column[e]]));
        return result;
    }

    /** A new lower triangle with a row for each entry, and so many more. */
    public double[][] triangle(int more) {
        double[][] lower = new double[size() + more][];
        Arrays.setAll(lower, e -> new double[e + 1]);
        return lower;
    }

    /** Adds a multiple of E (W ⊗ W) E* to a lower triangle. */
    public void addKronecker(double[][] lower, double multiple, double[][] w) {
        // Gathering the columns first leaves a loop that the JIT vectorises.
        double[][] atRows = new double[order][];
        double[][] atColumns = new double[order][];
        Parallel.forEach(order, 8.0 * order * size(), i -> {
            double[] first = new double[size()];
            double[] second = new double[size()];
            for (int e = 0; e < first.length; e++) {
                first[e] = multiple * w[i][row[e]];
                second[e] = w[i][column[e]];
            }
            atRows[i] = first;
            atColumns[i] = second;
        });
        Parallel.forEach((size() + 31) / 32, (double) size() * size(), band -> {
            for (int e = 32 * band; e < Math.min(size(), 32 * band + 32); e++) {
                addProducts(lower[e], atRows[row[e]], atColumns[column[e]], atRows[column[e]], atColumns[row[e]]);
            }
        });
    }

    private static void addProducts(double[] target, double[] a, double[] b, double[] c, double[] d) {
        for (int k = 0; k < target.length; k++) {
            target[k] += a[k] * b[k] + c[k] * d[k];
        }
    }

    /** The inverse of the map from Y to W Y W + extra ∘ Y on these entries, of which the diagonal is listed first. */
    public UnaryOperator<double[]> inverseOfKronecker(double[][] w, double[] extra) {
        double[][] lower = triangle(0);
        addKronecker(lower, 1, w);
        for (int e = 0; e < size(); e++) {
            lower[e][e] = (1 + 4e-15) * lower[e][e] + (e < order ? 2 : 1) * extra[e];
        }
        SignedCholesky factor = new SignedCholesky(lower, size());
        return terms -> {
            double[] x = factor.solve(terms);
            RowLoops.add(x, 1, x, 0, order);
            return x;
        };
    }
}
