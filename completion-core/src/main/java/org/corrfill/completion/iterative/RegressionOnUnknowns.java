package org.corrfill.completion.iterative;

import java.util.Arrays;
import org.corrfill.completion.chordal.SparseInverse;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.RowLoops;

/**
 * Improves a row through the inverse K, which takes a system only as large as the row's unknown entries.
 *
 * <p>For variable i, K = P + κ u u', where P is the inverse without i, κ = Kᵢᵢ, and u is row i of K divided by κ.
 * Adding δ to the unknown entries takes P δ from u, and the optimum is where that leaves u zero at those entries.
 */
final class RegressionOnUnknowns implements Sweeps.Regression {
    private final double[][] matrix;
    /** Only the lower triangle is kept up to date. */
    private final double[][] inverse;

    private final int[][] unknowns;
    private final double[] block;

    /** Starts with the mean known entry for every unknown one, and variances large enough to make that valid. */
    RegressionOnUnknowns(Piece piece, double[] terms) {
        int n = piece.size;
        unknowns = new int[n][];
        Arrays.setAll(unknowns, v -> Sweeps.unknowns(piece, v));
        double[] reciprocal = new double[n];
        double[] start = terms.clone();
        double mean = Arrays.stream(terms, n, piece.known).average().orElse(0);
        Arrays.fill(start, piece.known, start.length, mean);
        double[] factor;
        double variance = 1;
        do {
            variance *= 2;
            Arrays.fill(start, 0, n, variance);
            factor = piece.toSlots(start);
        } while (PackedCholesky.factor(factor, n, reciprocal, 0.1) < n);
        matrix = piece.toMatrix(start);
        inverse = SparseInverse.inverse(factor, n);
        block = factor;
    }

    @Override
    public double[][] matrix() {
        return matrix;
    }

    @Override
    public double improve(int i, double relaxation, double margin) {
        int[] open = unknowns[i];
        int count = open.length;
        if (margin == 0 && count == 0) {
            return 0;
        }
        double kappa = inverse[i][i];
        double[] u = new double[matrix.length];
        addRow(u, 1 / kappa, i);
        for (int j = 0, at = 0; j <= count; j++) {
            for (int k = 0; k <= j && k < count; k++) {
                block[at++] = j < count ? inverse[open[j]][open[k]] - kappa * u[open[j]] * u[open[k]] : u[open[k]];
            }
        }
        double[] solution = PackedCholesky.solve(block, count);
        double[] next = u.clone();
        double gain = 0;
        double change = 0;
        for (int j = 0; j < count; j++) {
            double step = solution[j];
            gain += step * u[open[j]];
            change += step * step;
            addRow(next, -relaxation * step, open[j]);
            matrix[i][open[j]] += relaxation * step;
            matrix[open[j]][i] = matrix[i][open[j]];
        }
        RowLoops.add(next, kappa * relaxation * gain, u, 0, u.length);
        double unexplained = 1 / kappa + relaxation * (2 - relaxation) * gain;
        if (margin > 0) {
            double variance = Math.max(1, matrix[i][i] - unexplained + margin);
            unexplained += variance - matrix[i][i];
            matrix[i][i] = variance;
        }
        for (int j = 0; j < u.length; j++) {
            addTwo(inverse[j], -kappa * u[j], u, next[j] / unexplained, next, j + 1);
        }
        return unexplained > 0 ? Math.sqrt(change) / unexplained : Double.NaN;
    }

    private void addRow(double[] target, double weight, int i) {
        RowLoops.add(target, weight, inverse[i], 0, i + 1);
        for (int j = i + 1; j < target.length; j++) {
            target[j] += weight * inverse[j][i];
        }
    }

    private static void addTwo(double[] target, double weightA, double[] a, double weightB, double[] b, int length) {
        for (int k = 0; k < length; k++) {
            target[k] += weightA * a[k] + weightB * b[k];
        }
    }

    @Override
    public double work() {
        double n = matrix.length;
        return Arrays.stream(unknowns)
                .mapToDouble(open -> n * (n / 3 + open.length) + Math.pow(open.length, 3) / 6)
                .sum();
    }
}
