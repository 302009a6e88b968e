package org.corrfill.completion.iterative;

import java.util.Arrays;
import org.corrfill.completion.linalg.Dense;

/**
 * Newton's method on the dual problem: minimise ⟨K,A⟩ − log det K over precision matrices K that are zero at the
 * unknown entries. It needs no valid matrix to start from, and a K with ⟨K,A⟩ below zero proves that there is none.
 *
 * <p>Heading straight for a nearly singular optimum, the steps would creep along the edge of the positive definite
 * matrices. So the diagonal of A is raised at first, and lowered each time K has caught up.
 */
final class PrecisionNewton {
    /** The squared Newton decrement below which full steps converge quadratically. */
    private static final double QUADRATIC = 0.02;

    private static final double FIRST_SHIFT = 0.1;
    private static final int PATIENCE = 12;

    private final Piece piece;
    private final PieceProgress progress;
    private final Gaussian gaussian;
    /** A long vector, with the known terms A. */
    private final double[] terms;
    /** K, which is positive definite throughout. */
    private double[] precision;

    /** What is added to the diagonal of A . */
    private double shift;

    private double objective;
    /** The largest diagonal entry of K. */
    private double largest;
    /** The smallest residual so far. */
    private double best = Double.POSITIVE_INFINITY;
    /** The steps since either the objective or the residual last fell markedly. */
    private int stalls;

    /** Starts from the progress's start if that is a usable K, and otherwise from the prior's or the identity. */
    PrecisionNewton(Piece piece, double[] terms, PieceProgress progress) {
        this.piece = piece;
        this.terms = terms;
        this.progress = progress;
        gaussian = Gaussian.on(piece);
        precision = progress.start;
        boolean warm = precision.length == piece.known && !Double.isNaN(gaussian.factor(precision));
        if (!warm && piece.tilt != null) {
            precision = Arrays.copyOf(piece.tilt, piece.known);
        } else if (!warm) {
            precision = new double[piece.known];
            Arrays.fill(precision, 0, piece.size, 1);
            shift = FIRST_SHIFT;
        }
        objective = objective(precision);
    }

    Outcome solve() {
        NewtonEquations solver = new NewtonEquations(piece, gaussian, progress.control);
        double lowest = objective;
        if (Double.isNaN(objective)) {
            return Outcome.GAVE_UP;
        }
        while (piece.tilt != null || eigenvalueBound() >= 0 || eigenvalueBound() >= -piece.tolerance()) {
            largest = Arrays.stream(precision, 0, piece.size).max().orElse(0);
            if (largest > 1 / FillTolerances.NEARLY_SINGULAR || stalls > PATIENCE || progress.isExhausted()) {
                return Outcome.GAVE_UP;
            }
            double[] covariance = gaussian.covariance();
            double[] gradient = Dense.plus(Arrays.copyOf(covariance, piece.known), -1, terms);
            for (int v = 0; v < piece.size; v++) {
                gradient[v] -= shift;
            }
            double[] step = solver.solve(
                    precision, gradient, PrecisionNewton::allowedError, progress.allowance - progress.work);
            progress.work += solver.work + 5 * piece.work();
            double decrement = piece.inner(step, gradient);
            progress.step(Math.sqrt(Math.abs(decrement)));
            if (shift == 0 && decrement < (progress.optimal ? 1e-5 : 2) && accept(covariance, step)) {
                progress.start = precision;
                return Outcome.FILLED;
            }
            if (!advance(step, decrement)) {
                return Outcome.GAVE_UP;
            }
            if (shift > 0 && decrement < 1) {
                lowerShift();
                lowest = Double.POSITIVE_INFINITY;
            }
            stalls = objective < lowest - 0.1 ? 0 : stalls + 1;
            lowest = stalls == 0 ? objective : lowest;
        }
        return progress.conflict(Certificate.over(piece.graph, precision));
    }

    private void lowerShift() {
        double lower = shift * largest < 0.1 ? 0 : shift / 5;
        objective -= (shift - lower) * piece.trace(precision);
        shift = lower;
    }

    /** Rough steps do while far away. Near the optimum, the error shrinks faster than the decrement. */
    private static double allowedError(double decrement) {
        return Math.max(1e-28, decrement * Math.min(0.1, Math.sqrt(decrement)));
    }

    /** Tries the fill that the step predicts. It is far more accurate than the inverse of K where K is large. */
    private boolean accept(double[] covariance, double[] step) {
        double[] change = gaussian.sandwich(step, terms.length);
        for (int t = piece.known; t < terms.length; t++) {
            terms[t] = covariance[t] - change[t];
        }
        boolean accepted = progress.accepts(piece, terms);
        stalls = progress.latest < best / 2 ? 0 : stalls;
        best = Math.min(best, progress.latest);
        return accepted;
    }

    /** Halves the step until the objective falls enough, or doubles it while it keeps falling. False if it cannot. */
    private boolean advance(double[] step, double decrement) {
        double length = 1;
        double value = objective(Dense.plus(precision, length, step));
        while (Double.isNaN(value) || (decrement > QUADRATIC && value > objective - 0.1 * length * decrement)) {
            length /= 2;
            if (length < FillTolerances.SHORTEST_STEP) {
                return false;
            }
            value = objective(Dense.plus(precision, length, step));
        }
        if (decrement > QUADRATIC) {
            while (length >= 1 && length < 8) {
                double further = objective(Dense.plus(precision, 2 * length, step));
                if (!(further < value)) {
                    break;
                }
                value = further;
                length *= 2;
            }
            double[] next = Dense.plus(precision, length, step);
            // The best multiple of any K has ⟨K,A⟩ = n. A tilt cannot be scaled.
            double scale = piece.tilt != null
                    ? 1
                    : piece.size / Math.max(piece.inner(next, terms) + shift * piece.trace(next), piece.size / 4.0);
            Arrays.setAll(next, t -> scale * next[t]);
            value = objective(next);
            if (Double.isNaN(value)) {
                return false;
            }
            precision = next;
        } else {
            precision = Dense.plus(precision, length, step);
        }
        objective = value;
        return true;
    }

    private double objective(double[] candidate) {
        return piece.inner(candidate, terms) + shift * piece.trace(candidate) - gaussian.factor(candidate);
    }

    /** No completion has a smallest eigenvalue above this. */
    private double eigenvalueBound() {
        return piece.inner(precision, terms) / piece.trace(precision);
    }
}
