package org.corrfill.completion.iterative;

import java.util.Arrays;
import org.corrfill.completion.chordal.CliqueLayout;
import org.corrfill.completion.linalg.RowLoops;

/**
 * A {@link Gaussian} that never leaves the slots of a chordal extension.
 *
 * <p>Eliminating positions from the last gives each a regression on the earlier members of its clique, with weights g
 * and precision d. Going back up gives Σ. The product with the Hessian is the derivative of those two passes.
 */
final class SparseGaussian implements Gaussian {
    private final Piece piece;
    private final CliqueLayout layout;
    /** For each clique, the slots of its packed triangle. */
    private final int[][] triangles;

    private final CliquePreconditioner preconditioner;
    /** Each row holds g, and then d. */
    private double[] factor = {};

    private double[] covariance = {};

    SparseGaussian(Piece piece) {
        this.piece = piece;
        layout = piece.layout;
        triangles = new int[layout.cliqueCount()][];
        Arrays.setAll(triangles, layout::slots);
        preconditioner = new CliquePreconditioner(piece.graph);
    }

    @Override
    public double factor(double[] precision) {
        double[] f = piece.toSlots(piece.tilted(precision));
        factor = f;
        double logDeterminant = 0;
        for (int p = layout.size() - 1; p >= 0; p--) {
            int row = layout.row(p);
            int count = layout.diagonal(p) - row;
            int[] slots = triangles[layout.home(p)];
            double d = f[row + count];
            if (!(d > 0)) {
                return Double.NaN;
            }
            logDeterminant += StrictMath.log(d);
            for (int j = 0, at = 0; j < count; j++) {
                double entry = f[row + j];
                f[row + j] = -entry / d;
                for (int k = 0; k <= j; k++) {
                    f[slots[at++]] += entry * f[row + k];
                }
            }
        }
        return logDeterminant;
    }

    @Override
    public double[] covariance() {
        covariance = new double[factor.length];
        for (int p = 0; p < layout.size(); p++) {
            int row = layout.row(p);
            int end = layout.diagonal(p);
            addProduct(p, covariance, factor, covariance);
            covariance[end] = 1 / factor[end] + RowLoops.dot(factor, covariance, row, end);
        }
        double[] terms = piece.toTerms(covariance, covariance.length);
        preconditioner.update(terms);
        return terms;
    }

    @Override
    public double[] sandwich(double[] terms, int length) {
        double[] change = piece.toSlots(terms);
        for (int p = layout.size() - 1; p >= 0; p--) {
            eliminate(p, change);
        }
        double[] result = new double[change.length];
        for (int p = 0; p < layout.size(); p++) {
            int row = layout.row(p);
            int end = layout.diagonal(p);
            addProduct(p, result, factor, result);
            addProduct(p, covariance, change, result);
            result[end] =
                    change[end] + RowLoops.dot(change, covariance, row, end) + RowLoops.dot(factor, result, row, end);
        }
        return piece.toTerms(result, length);
    }

    @Override
    public double[] precondition(double[] terms) {
        return preconditioner.apply(terms);
    }

    /** Passes a change of K in row p on to the earlier rows, and leaves there what g and 1/d lose by it. */
    private void eliminate(int p, double[] change) {
        int row = layout.row(p);
        int count = layout.diagonal(p) - row;
        int[] slots = triangles[layout.home(p)];
        double[] g = factor;
        double half = change[row + count] / 2;
        for (int j = 0, at = 0; j < count; j++) {
            double gj = g[row + j];
            double qj = change[row + j] + half * gj;
            change[row + j] = qj;
            for (int k = 0; k <= j; k++) {
                change[slots[at + k]] += qj * g[row + k] + gj * change[row + k];
            }
            at += j + 1;
        }
        double variance = 1 / g[row + count];
        for (int j = row; j < row + count; j++) {
            change[j] = (change[j] + half * g[j]) * variance;
        }
        change[row + count] *= variance * variance;
    }

    /** Adds to row p of the target the block of p's earlier members in {@code matrix}, times row p of the weights. */
    private void addProduct(int p, double[] matrix, double[] weights, double[] target) {
        int row = layout.row(p);
        int count = layout.diagonal(p) - row;
        int[] slots = triangles[layout.home(p)];
        for (int j = 0, at = 0; j < count; j++) {
            double weight = weights[row + j];
            double sum = matrix[slots[at + j]] * weight;
            for (int k = 0; k < j; k++) {
                double entry = matrix[slots[at + k]];
                sum += entry * weights[row + k];
                target[row + k] += entry * weight;
            }
            target[row + j] += sum;
            at += j + 1;
        }
    }
}
