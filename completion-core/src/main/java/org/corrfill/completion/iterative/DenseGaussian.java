package org.corrfill.completion.iterative;

import java.util.Arrays;
import org.corrfill.completion.chordal.SparseInverse;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.Parallel;
import org.corrfill.completion.linalg.RowLoops;

/** A {@link Gaussian} that holds Σ whole, and preconditions with K X K: the exact inverse if nothing were unknown. */
final class DenseGaussian implements Gaussian {
    private static final int TERMS_PER_TASK = 512;

    private final Piece piece;
    private double[] terms = {};
    private double[] factor = {};
    private double[][] precision = {};
    private double[][] covariance = {};
    /**
     * If so, each entry of a product is averaged with its mirror image. Only then do the rounding errors stay small in
     * the directions in which Σ is small.
     */
    private boolean illConditioned;

    DenseGaussian(Piece piece) {
        this.piece = piece;
    }

    @Override
    public double factor(double[] precision) {
        terms = piece.tilted(precision);
        factor = piece.toSlots(terms);
        double[] reciprocal = new double[piece.size];
        if (PackedCholesky.factor(factor, piece.size, reciprocal, 0) < piece.size) {
            return Double.NaN;
        }
        double sum = 0;
        for (double r : reciprocal) {
            sum -= 2 * StrictMath.log(r);
        }
        return sum;
    }

    @Override
    public double[] covariance() {
        precision = piece.toMatrix(terms);
        illConditioned = Arrays.stream(terms, 0, piece.size).anyMatch(k -> k > 1e4);
        covariance = SparseInverse.inverse(factor, piece.size);
        double[] result = new double[piece.slot.length];
        for (int t = 0; t < result.length; t++) {
            result[t] = covariance[piece.first[t]][piece.second[t]];
        }
        return result;
    }

    @Override
    public double[] sandwich(double[] terms, int length) {
        return between(covariance, terms, length);
    }

    @Override
    public double[] precondition(double[] terms) {
        return between(precision, terms, piece.known);
    }

    private double[] between(double[][] outer, double[] terms, int length) {
        int n = piece.size;
        double[][] product = piece.toMatrix(terms);
        Parallel.forEach(n, (double) n * terms.length, i -> {
            double[] row = product[i];
            double[][] sources = new double[n][];
            int count = 0;
            for (int j = 0; j < n; j++) {
                if (row[j] != 0) {
                    sources[count] = outer[j];
                    row[count++] = row[j];
                }
            }
            product[i] = new double[n];
            RowLoops.add(product[i], row, 0, sources, count, 0, n);
        });
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                double lower = product[i][j];
                product[i][j] = product[j][i];
                product[j][i] = lower;
            }
        }
        double[] result = new double[length];
        Parallel.forEach((length - 1) / TERMS_PER_TASK + 1, (double) n * length, task -> {
            for (int t = task * TERMS_PER_TASK; t < Math.min(length, (task + 1) * TERMS_PER_TASK); t++) {
                result[t] = RowLoops.dot(outer[piece.first[t]], product[piece.second[t]], 0, n);
                if (illConditioned) {
                    result[t] = (result[t] + RowLoops.dot(outer[piece.second[t]], product[piece.first[t]], 0, n)) / 2;
                }
            }
        });
        return result;
    }
}
