package org.corrfill.completion.repair;

import java.util.Arrays;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Entries;
import org.corrfill.completion.linalg.RowLoops;

/**
 * The projection Π of a symmetric matrix onto the positive semidefinite ones, and its derivative.
 *
 * <p>With eigenvectors Q, the derivative maps H to Q (Ω ∘ QᵀHQ) Qᵀ, where Ω holds the divided differences of max(λ, 0).
 * It is computed from the positive or the negative eigenvalues, whichever are fewer.
 */
final class PositivePart {
    /** The largest magnitude of an eigenvalue before the projection, which sets the rounding error. */
    final double scale;

    /** The least magnitude of one. */
    final double gap;

    final double squaredNorm;

    private final int n;
    private final double[] values;
    private final double[][] vectors;
    private final boolean fromNegative;
    private final int from;
    private final int count;
    /** The columns of Q on the smaller side. */
    private final double[][] side;

    /** Row i of the vectors belongs to value i, and the values ascend. */
    PositivePart(double[] values, double[][] vectors) {
        n = values.length;
        this.values = values;
        this.vectors = vectors;
        scale = Math.max(-values[0], values[n - 1]);
        gap = Arrays.stream(values).map(Math::abs).min().orElseThrow();
        squaredNorm = Arrays.stream(values).map(x -> x > 0 ? x * x : 0).sum();
        int negatives = (int) Arrays.stream(values).filter(x -> x < 0).count();
        fromNegative = 2 * negatives <= n;
        from = fromNegative ? 0 : negatives;
        count = fromNegative ? negatives : n - negatives;
        side = Dense.transposed(Arrays.copyOfRange(vectors, from, from + count), n);
    }

    /** The projection, given the matrix before it, which may be overwritten. */
    double[][] matrix(double[][] before) {
        double[][] matrix = fromNegative ? before : RowLoops.square(n);
        Dense.addOuter(matrix, sizes(), Arrays.copyOfRange(vectors, from, from + count));
        return matrix;
    }

    /** Some entries of the projection, given their values before it. */
    double[] gather(Entries entries, double[] before) {
        double[] sizes = sizes();
        double[] scaled = new double[count];
        double[] result = new double[entries.size()];
        for (int e = 0; e < result.length; e++) {
            double[] row = side[entries.row(e)];
            for (int a = 0; a < count; a++) {
                scaled[a] = sizes[a] * row[a];
            }
            result[e] = (fromNegative ? before[e] : 0) + Dense.dot(scaled, side[entries.column(e)]);
        }
        return result;
    }

    private double[] sizes() {
        return Arrays.stream(values, from, from + count).map(Math::abs).toArray();
    }

    /** The derivative in directions that lie on some entries, read at those entries. It reuses its work space. */
    final class Derivative {
        private final Entries entries;
        private final double[][] columns = Dense.transposed(vectors, n);
        /** The columns of Ω on the smaller side, halved within that side since the result is added to its transpose. */
        private final double[][] differences = RowLoops.zeros(n, count);

        private final double[][] outer = RowLoops.zeros(n, count);
        private final double[][] inner = RowLoops.zeros(n, count);

        Derivative(Entries entries) {
            this.entries = entries;
            for (int b = 0; b < n; b++) {
                boolean sameSide = b >= from && b < from + count;
                for (int a = 0; a < count; a++) {
                    differences[b][a] = sameSide ? 0.5 : values[from + a] / (values[from + a] - values[b]);
                }
            }
        }

        double[] times(double[] direction) {
            clear(outer);
            for (int e = 0; e < entries.size(); e++) {
                RowLoops.add(outer[entries.row(e)], direction[e], side[entries.column(e)], 0, count);
                if (e >= n) {
                    RowLoops.add(outer[entries.column(e)], direction[e], side[entries.row(e)], 0, count);
                }
            }
            clear(inner);
            Dense.addProduct(inner, vectors, outer, count);
            for (int b = 0; b < n; b++) {
                multiply(inner[b], differences[b], inner[b]);
            }
            double[] result = backTransform(columns, inner, side);
            if (fromNegative) {
                Arrays.setAll(result, e -> direction[e] - result[e]);
            }
            return result;
        }

        /** The projection after a step, to first order, given the matrix before it, which may be overwritten. */
        double[][] matrixAfter(double[] step, double[][] before) {
            times(step);
            double[] sizes = sizes();
            for (int i = 0; i < n; i++) {
                for (int a = 0; a < count; a++) {
                    outer[i][a] = sizes[a] / 2 * side[i][a] + (fromNegative ? -outer[i][a] : outer[i][a]);
                }
            }
            double[][] half = Dense.product(outer, Arrays.copyOfRange(vectors, from, from + count), n);
            double[][] change = Dense.add(Dense.transposed(half), 1, half);
            return fromNegative ? Dense.add(change, 1, before) : change;
        }

        /** Exact on the matrix's diagonal, and an estimate off it. */
        double[] diagonal() {
            double[][] squares = RowLoops.square(n);
            for (int i = 0; i < n; i++) {
                multiply(columns[i], columns[i], squares[i]);
                multiply(side[i], side[i], inner[i]);
            }
            double[] result = backTransform(squares, differences, inner);
            Arrays.setAll(result, e -> Math.max(0, fromNegative ? 1 - result[e] : result[e]));
            return result;
        }

        /** The entries of left × middle × rightᵀ plus its transpose. */
        private double[] backTransform(double[][] left, double[][] middle, double[][] right) {
            clear(outer);
            Dense.addProduct(outer, left, middle, count);
            double[] result = new double[entries.size()];
            for (int e = 0; e < result.length; e++) {
                int i = entries.row(e);
                int j = entries.column(e);
                double one = Dense.dot(right[i], outer[j]);
                result[e] = one + (i == j ? one : Dense.dot(right[j], outer[i]));
            }
            return result;
        }
    }

    private static void clear(double[][] matrix) {
        for (double[] row : matrix) {
            Arrays.fill(row, 0);
        }
    }

    private static void multiply(double[] x, double[] y, double[] result) {
        for (int j = 0; j < result.length; j++) {
            result[j] = x[j] * y[j];
        }
    }
}
