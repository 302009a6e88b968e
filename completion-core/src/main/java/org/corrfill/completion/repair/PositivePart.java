package org.corrfill.completion.repair;

import java.util.Arrays;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.Spectrum;

/**
 * The projection Π of a symmetric matrix onto the positive semidefinite ones, and its derivative.
 *
 * <p>With eigenvectors Q, the derivative maps H to Q (Ω ∘ QᵀHQ) Qᵀ, where Ω holds the divided differences of max(λ, 0).
 * It is computed from the positive or the negative eigenvalues, whichever are fewer.
 */
final class PositivePart {
    final double[][] matrix;
    /** The largest magnitude of an eigenvalue before the projection, which sets the rounding error. */
    final double scale;

    final double squaredNorm;

    private final int n;
    private final double[] values;
    private final double[][] vectors;
    private final double[][] columns;
    private final boolean fromNegative;
    private final int from;
    private final int count;
    /** The columns of Q on the smaller side. */
    private final double[][] side;

    /** Overwrites its argument. */
    PositivePart(double[][] symmetric) {
        n = symmetric.length;
        Spectrum spectrum = new Spectrum(symmetric);
        values = spectrum.values();
        vectors = spectrum.vectors();
        columns = Dense.transposed(vectors, n);
        scale = Math.max(-values[0], values[n - 1]);
        squaredNorm = Arrays.stream(values).map(x -> x > 0 ? x * x : 0).sum();
        int negatives = (int) Arrays.stream(values).filter(x -> x < 0).count();
        fromNegative = 2 * negatives <= n;
        from = fromNegative ? 0 : negatives;
        count = fromNegative ? negatives : n - negatives;
        double[][] chosen = Arrays.copyOfRange(vectors, from, from + count);
        side = Dense.transposed(chosen, n);
        matrix = fromNegative ? symmetric : RowLoops.square(n);
        Dense.addOuter(
                matrix, Arrays.stream(values, from, from + count).map(Math::abs).toArray(), chosen);
    }

    /** The derivative in a direction that lies on some entries, read at those entries. */
    double[] derivative(EntrySet entries, double[] direction) {
        double[][] moved = new double[n][count];
        for (int e = 0; e < entries.size; e++) {
            RowLoops.add(moved[entries.row[e]], direction[e], side[entries.column[e]], 0, count);
            if (e >= n) {
                RowLoops.add(moved[entries.column[e]], direction[e], side[entries.row[e]], 0, count);
            }
        }
        double[] result = backTransform(entries, Dense.product(vectors, moved, count), columns, side);
        if (fromNegative) {
            Arrays.setAll(result, e -> direction[e] - result[e]);
        }
        return result;
    }

    /** The diagonal of {@link #derivative}, which is exact on the matrix's diagonal and an estimate off it. */
    double[] derivativeDiagonal(EntrySet entries) {
        double[][] ones = new double[n][count];
        Arrays.stream(ones).forEach(row -> Arrays.fill(row, 1));
        double[] result = backTransform(entries, ones, squared(columns), squared(side));
        Arrays.setAll(result, e -> Math.max(0, fromNegative ? 1 - result[e] : result[e]));
        return result;
    }

    private double[] backTransform(EntrySet entries, double[][] inner, double[][] all, double[][] few) {
        for (int b = 0; b < n; b++) {
            boolean sameSide = b >= from && b < from + count;
            for (int a = 0; a < count; a++) {
                inner[b][a] *= sameSide ? 0.5 : values[from + a] / (values[from + a] - values[b]);
            }
        }
        double[][] half = Dense.product(all, inner, count);
        double[] result = new double[entries.size];
        for (int e = 0; e < result.length; e++) {
            int i = entries.row[e];
            int j = entries.column[e];
            result[e] = Dense.dot(few[i], half[j]) + Dense.dot(few[j], half[i]);
        }
        return result;
    }

    private static double[][] squared(double[][] matrix) {
        double[][] result = Dense.copy(matrix);
        for (double[] row : result) {
            Arrays.setAll(row, j -> row[j] * row[j]);
        }
        return result;
    }
}
