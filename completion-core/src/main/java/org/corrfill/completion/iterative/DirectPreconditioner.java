package org.corrfill.completion.iterative;

import java.util.Arrays;
import org.corrfill.completion.chordal.SparseInverse;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.Parallel;
import org.corrfill.completion.linalg.SignedCholesky;

/** The Hessian written out and factorised, for pieces on which the cheap preconditioners fail. */
final class DirectPreconditioner {
    /** With more terms than this, one factorisation takes seconds. */
    static final int TERM_LIMIT = 4000;

    private final int size;
    private final SignedCholesky factor;

    DirectPreconditioner(Piece piece, double[] precision) {
        size = piece.size;
        double[][] inverse = piece.toMatrix(precision);
        double[] packed = PackedCholesky.pack(inverse, 0);
        // Rounding can hide the smallest eigenvalues. A shift covers them, and the iteration makes up for it.
        double largest = Arrays.stream(precision, 0, size).max().orElse(1);
        for (double shift = 1e-15; PackedCholesky.factor(packed, size, new double[size], 0) < size; shift *= 10) {
            packed = PackedCholesky.pack(inverse, shift * largest);
        }
        double[][] covariance = SparseInverse.inverse(packed, size);
        double[][] lower = new double[piece.known][];
        Parallel.forEach(piece.known, (double) piece.known * piece.known, s -> {
            double[] a = covariance[piece.first[s]];
            double[] b = covariance[piece.second[s]];
            double[] row = new double[s + 1];
            for (int t = 0; t <= s; t++) {
                row[t] = a[piece.first[t]] * b[piece.second[t]] + a[piece.second[t]] * b[piece.first[t]];
            }
            row[s] *= 1 + 4e-15;
            lower[s] = row;
        });
        factor = new SignedCholesky(lower, lower.length);
    }

    /** In the units of {@link Piece#work()}, whose operations are several times slower. */
    static double work(Piece piece) {
        return Math.pow(piece.known, 3) / 50 + Math.pow(piece.size, 3) / 4;
    }

    double[] apply(double[] terms) {
        double[] x = factor.solve(terms);
        for (int v = 0; v < size; v++) {
            x[v] *= 2;
        }
        return x;
    }
}
