package org.corrfill.completion.iterative;

import static org.corrfill.completion.linalg.PackedCholesky.start;

import java.util.Arrays;
import org.corrfill.completion.chordal.SparseInverse;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.linalg.PackedCholesky;

/** The Hessian written out and factorised, for pieces so nearly singular that the cheap preconditioners fail. */
final class DirectPreconditioner {
    /** With more terms than this, one factorisation takes many seconds. */
    static final int TERM_LIMIT = 4000;

    private final Piece piece;
    private final double[] factor;
    private final double[] reciprocal;

    DirectPreconditioner(Piece piece, double[] precision) {
        this.piece = piece;
        factor = new double[start(piece.known)];
        reciprocal = new double[piece.known];
        // Rounding can hide the smallest eigenvalues. A shift covers them, and the iteration makes up for it.
        double shift = 0;
        while (!factorPrecision(precision, shift)) {
            shift = Math.max(1e-15, 10 * shift);
        }
        double[][] covariance = SparseInverse.inverse(factor, piece.size);
        shift = 4e-15;
        while (!factorHessian(covariance, shift)) {
            shift *= 10;
        }
    }

    static double work(Piece piece) {
        return Math.pow(piece.known, 3) / 12;
    }

    double[] apply(double[] terms) {
        double[] x = terms.clone();
        for (int i = 0; i < x.length; i++) {
            double sum = x[i];
            for (int j = 0, row = start(i); j < i; j++) {
                sum -= factor[row + j] * x[j];
            }
            x[i] = sum * reciprocal[i];
        }
        for (int i = x.length - 1; i >= 0; i--) {
            double value = x[i] * reciprocal[i];
            for (int j = 0, row = start(i); j < i; j++) {
                x[j] -= factor[row + j] * value;
            }
            x[i] = i < piece.size ? 2 * value : value;
        }
        return x;
    }

    private boolean factorPrecision(double[] precision, double shift) {
        Arrays.fill(factor, 0, start(piece.size), 0);
        for (int t = 0; t < precision.length; t++) {
            int i = Math.max(piece.first[t], piece.second[t]);
            int j = Math.min(piece.first[t], piece.second[t]);
            factor[start(i) + j] = precision[t] * (i == j ? 1 + shift : 1);
        }
        return factorises(piece.size);
    }

    private boolean factorHessian(double[][] covariance, double shift) {
        for (int s = 0, at = 0; s < piece.known; s++) {
            double[] a = covariance[piece.first[s]];
            double[] b = covariance[piece.second[s]];
            for (int t = 0; t <= s; t++) {
                factor[at++] = a[piece.first[t]] * b[piece.second[t]] + a[piece.second[t]] * b[piece.first[t]];
            }
            factor[at - 1] *= 1 + shift;
        }
        return factorises(piece.known);
    }

    private boolean factorises(int size) {
        Control.checkInterrupt();
        return PackedCholesky.factor(factor, size, reciprocal, 0) == size;
    }
}
