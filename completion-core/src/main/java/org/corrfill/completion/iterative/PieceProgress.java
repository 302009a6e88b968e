package org.corrfill.completion.iterative;

import java.util.Arrays;
import java.util.Locale;
import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.chordal.SparseCholesky;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.pattern.Subgraph;
import org.jspecify.annotations.Nullable;

/** The goal of the iteration on one piece, and what has been spent on it. */
final class PieceProgress {
    private static final int ITERATION_LIMIT = 1000;

    final Control control;
    /** Whether the fill must be optimal, or only valid. */
    final boolean optimal;

    int iterations;
    /** A rough count of operations, which unlike time is the same in every run. */
    double work;
    /** The residual of the latest candidate. */
    double latest = Double.POSITIVE_INFINITY;

    /** The work after which the interior-point method would have been the better choice. */
    double allowance = Double.POSITIVE_INFINITY;

    /** The last K that went with a valid fill, or nothing. Newton's method on the dual starts there. */
    double[] start = {};

    /** The proof, where the latest method ended in a conflict. */
    @Nullable
    Certificate proof;

    PieceProgress(Control control, boolean optimal) {
        this.control = control;
        this.optimal = optimal;
    }

    /** Whether the current method has to give up. A generous limit does not delay the hand-over to the next. */
    boolean isExhausted() {
        boolean last = Double.isInfinite(allowance);
        return work > allowance
                || isAtLimit()
                || iterations >= (last ? control.iterationLimit(ITERATION_LIMIT) : ITERATION_LIMIT);
    }

    /** Whether the caller's own limit has been reached, which no other method may pass. */
    boolean isAtLimit() {
        return iterations >= control.iterationLimit(Integer.MAX_VALUE);
    }

    void step(double estimate) {
        control.step(++iterations, estimate);
    }

    Outcome conflict(Certificate certificate) {
        proof = certificate;
        return Outcome.CONFLICT;
    }

    /** Whether a long vector reaches the goal. */
    boolean accepts(Piece piece, double[] terms) {
        if (!optimal) {
            latest = Double.POSITIVE_INFINITY;
            return piece.closedForm(terms).isValid();
        }
        Piece.Residual residual = piece.residual(terms);
        latest = residual.value();
        if (!residual.meets(control)) {
            return false;
        }
        if (piece.dense) {
            clearNoise(piece, terms);
        }
        return true;
    }

    /** The same for a vector that its method has converged to. If singular, it has no inverse to check. */
    boolean acceptsLimit(Piece piece, double[] terms) {
        if (accepts(piece, terms)) {
            return true;
        }
        SparseCholesky factor = piece.closedForm(terms);
        boolean accepted = factor.isValid() && factor.isSingular();
        latest = accepted ? 0 : latest;
        return accepted;
    }

    /** Where the answer is 0, as between independent blocks, gives 0 and not its approximation, if that is as good. */
    private void clearNoise(Piece piece, double[] terms) {
        double[] cleared = terms.clone();
        for (int t = piece.known; t < terms.length; t++) {
            cleared[t] = Math.abs(terms[t]) < FillTolerances.NOISE ? 0 : terms[t];
        }
        if (!Arrays.equals(cleared, terms)) {
            Piece.Residual residual = piece.residual(cleared);
            if (residual.meets(control)) {
                System.arraycopy(cleared, 0, terms, 0, terms.length);
                latest = residual.value();
            }
        }
    }

    ConvergenceException failure(Piece piece) {
        String reached = Double.isFinite(latest)
                ? String.format(Locale.ROOT, ", with a partial correlation of %.1e at an unknown entry", latest)
                : "";
        String advice = isAtLimit()
                ? "Raise the iteration limit."
                : Double.isFinite(latest)
                        ? "Raise the tolerance."
                        : "It is too nearly singular for its size. Repair it with a floor on the eigenvalues.";
        return new ConvergenceException(
                "The completion of " + Subgraph.list(piece.graph.variables()) + " did not reach its tolerance in "
                        + iterations + (iterations == 1 ? " iteration" : " iterations") + reached + ". " + advice,
                iterations,
                latest,
                !isAtLimit() && !Double.isFinite(latest));
    }
}
