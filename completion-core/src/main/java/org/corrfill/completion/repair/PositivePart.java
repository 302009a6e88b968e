package org.corrfill.completion.repair;

import java.util.Arrays;
import java.util.List;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Entries;
import org.corrfill.completion.linalg.RowLoops;
import org.jspecify.annotations.Nullable;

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
    private final boolean fromNegative;
    private final int count;

    /** The magnitudes of the eigenvalues on the smaller side, and their vectors as rows and as columns. */
    private final double[] sizes;

    private final double[][] rows;
    private final double[][] side;

    /** The same on the other side. */
    private final double[] otherSizes;

    private final double[][] otherRows;

    /** Row i of the vectors belongs to value i, and the values ascend. */
    PositivePart(double[] values, double[][] vectors) {
        n = values.length;
        scale = Math.max(-values[0], values[n - 1]);
        double[] magnitudes = Arrays.stream(values).map(Math::abs).toArray();
        gap = Arrays.stream(magnitudes).min().orElseThrow();
        int negatives = (int) Arrays.stream(values).filter(x -> x < 0).count();
        squaredNorm = RowLoops.dot(values, values, negatives, n);
        fromNegative = 2 * negatives <= n;
        count = fromNegative ? negatives : n - negatives;
        int from = fromNegative ? 0 : negatives;
        int other = fromNegative ? negatives : 0;
        sizes = Arrays.copyOfRange(magnitudes, from, from + count);
        rows = Arrays.copyOfRange(vectors, from, from + count);
        side = Dense.transposed(rows, n);
        otherSizes = Arrays.copyOfRange(magnitudes, other, other + n - count);
        otherRows = Arrays.copyOfRange(vectors, other, other + n - count);
    }

    /** The projection, given the matrix before it, which may be overwritten. */
    double[][] matrix(double[][] before) {
        double[][] matrix = fromNegative ? before : RowLoops.square(n);
        Dense.addOuter(matrix, sizes, rows);
        return matrix;
    }

    /** Some entries of the projection, given their values before it. */
    double[] gather(Entries entries, double[] before) {
        double[] result = entries.readProduct(Dense.timesDiagonal(side, sizes), side);
        return fromNegative ? Dense.plus(result, 1, before) : result;
    }

    /**
     * The derivative in directions H that lie on some entries. With S the smaller side's vectors and O the others, that
     * side's part changes by B Sᵀ + S Bᵀ, where B = H S / 2 + O ((Ω − 1/2) ∘ OᵀH S).
     */
    final class Derivative {
        private final Entries entries;
        private final double[][] otherColumns = Dense.transposed(otherRows, n);
        private final double[][] half = RowLoops.zeros(n, count);
        private final double[][] across = RowLoops.zeros(n - count, count);

        Derivative(Entries entries) {
            this.entries = entries;
        }

        /** Read at the same entries. */
        double[] times(double[] direction) {
            findAcross(direction);
            findHalf();
            double[] result = new double[entries.size()];
            for (int e = 0; e < result.length; e++) {
                int i = entries.row(e);
                int j = entries.column(e);
                double one = Dense.dot(side[i], half[j]);
                double both = one + (i == j ? one : Dense.dot(side[j], half[i]));
                result[e] = fromNegative ? direction[e] - both : both;
            }
            return result;
        }

        /**
         * The projection after a step H, to first order, or null if its term of second order may exceed the error. It
         * is given the matrix before it, which may be overwritten.
         */
        double @Nullable [][] matrixAfter(double[] step, double[][] before, double error) {
            findAcross(step);
            if (!(secondOrder(step) <= error)) {
                return null;
            }
            findHalf();
            Dense.add(half, fromNegative ? -0.5 : 0.5, Dense.timesDiagonal(side, sizes));
            double[][] product = Dense.product(half, rows, n);
            double[][] change = Dense.add(Dense.transposed(product), 1, product);
            return fromNegative ? Dense.add(before, -1, change) : change;
        }

        /** Finds H S / 2, and Oᵀ times that. */
        private void findAcross(double[] direction) {
            Dense.addProduct(cleared(across), otherRows, addHalf(cleared(half), direction, side), count);
        }

        /** Goes on to B. */
        private void findHalf() {
            for (int b = 0; b < across.length; b++) {
                weigh(across[b], sizes, otherSizes[b]);
            }
            Dense.addProduct(half, otherColumns, across, count);
        }

        /**
         * The step turns the vectors by K, which is E = OᵀH S over the differences of the eigenvalues. The second-order
         * term has a squared norm of at most ‖K‖² ‖E‖² within the sides, and 2 ‖H O K‖² + 2 ‖H S Kᵀ‖² across them.
         */
        private double secondOrder(double[] step) {
            double[][] turn = RowLoops.zeros(n - count, count);
            for (int b = 0; b < turn.length; b++) {
                for (int a = 0; a < count; a++) {
                    turn[b][a] = across[b][a] / (sizes[a] + otherSizes[b]);
                }
            }
            double sum = Dense.inner(turn, turn) * Dense.inner(across, across);
            for (double[][] turned : List.of(
                    Dense.product(otherColumns, turn, count),
                    Dense.product(side, Dense.transposed(turn, count), n - count))) {
                double[][] image = addHalf(RowLoops.zeros(n, turned[0].length), step, turned);
                sum += 2 * Dense.inner(image, image);
            }
            // Both factors of each term were halved.
            return 4 * Math.sqrt(sum);
        }

        /** Adds H / 2 times a matrix to the target, and returns that. */
        private double[][] addHalf(double[][] target, double[] h, double[][] matrix) {
            for (int e = 0; e < entries.size(); e++) {
                RowLoops.add(target[entries.row(e)], h[e] / 2, matrix[entries.column(e)], 0, matrix[0].length);
                if (e >= n) {
                    RowLoops.add(target[entries.column(e)], h[e] / 2, matrix[entries.row(e)], 0, matrix[0].length);
                }
            }
            return target;
        }
    }

    /** Multiplies by a row of 2 Ω − 1. */
    private static void weigh(double[] row, double[] sizes, double other) {
        for (int a = 0; a < row.length; a++) {
            row[a] *= (sizes[a] - other) / (sizes[a] + other);
        }
    }

    private static double[][] cleared(double[][] matrix) {
        for (double[] row : matrix) {
            RowLoops.clear(row, 0, row.length);
        }
        return matrix;
    }
}
