package org.corrfill.completion.iterative;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.Thresholds;
import org.corrfill.completion.linalg.ConjugateGradients;
import org.jspecify.annotations.Nullable;

/**
 * Solves Σ X Σ = R on a piece's known terms, by conjugate gradients. If that takes as long as a direct solve would,
 * this and all later solves are preconditioned by one.
 */
final class NewtonEquations {
    private static final int STEP_LIMIT = 2000;
    private static final int DIRECT_STEP_LIMIT = 100;

    /** Up to this precision, the factorisation of an earlier step is tried first. */
    private static final double STALE_PRECISION = 1e3;

    private final Piece piece;
    private final Gaussian gaussian;
    private final Control control;
    private boolean direct;
    private @Nullable DirectPreconditioner factorised;
    /** The operations of the last solve. */
    double work;
    /** Whether the last solve reached its accuracy. */
    boolean converged;

    NewtonEquations(Piece piece, Gaussian gaussian, Control control) {
        this.control = control;
        this.piece = piece;
        this.gaussian = gaussian;
    }

    /**
     * Solves at the Gaussian's current K. {@code goal} takes the squared norm ⟨X,R⟩ of the solution so far, and gives
     * the squared error that is acceptable. It stops short of that when its work passes the allowance.
     */
    double[] solve(double[] precision, double[] right, DoubleUnaryOperator goal, double allowance) {
        double largest = Arrays.stream(precision, 0, piece.size).max().orElse(1);
        boolean small =
                piece.known <= control.get(Thresholds.FACTORISED_TERMS) && DirectPreconditioner.work(piece) < allowance;
        work = 0;
        // Under a prior the cheap preconditioners take some hundreds of products in all.
        direct |= small && piece.tilt != null && DirectPreconditioner.work(piece) < 300 * piece.work();
        if (!direct) {
            // The sparse preconditioner cannot see loops, and understates the error by up to the condition number
            // squared. The dense one never understates it.
            double caution = piece.dense ? 1 : Math.max(1, largest * largest / 1e4);
            int limit = small
                    ? Math.max(30, piece.known / 8)
                    : (int) Math.max(1, Math.min(STEP_LIMIT, allowance / piece.work()));
            double[] solution = iterate(right, gaussian::precondition, goal, caution, limit);
            if (converged || !small) {
                return solution;
            }
            direct = true;
        }
        double caution = Math.max(1, largest * largest / 1e13);
        if (factorised != null && largest < STALE_PRECISION) {
            int affordable =
                    (int) (DirectPreconditioner.work(piece) / (piece.work() + (double) piece.known * piece.known / 4));
            double[] solution = iterate(right, factorised::apply, goal, 2, Math.min(affordable, DIRECT_STEP_LIMIT));
            if (converged) {
                return solution;
            }
        }
        work += DirectPreconditioner.work(piece);
        factorised = new DirectPreconditioner(piece, piece.tilted(precision));
        return iterate(right, factorised::apply, goal, caution, DIRECT_STEP_LIMIT);
    }

    private double[] iterate(
            double[] right,
            UnaryOperator<double[]> preconditioner,
            DoubleUnaryOperator goal,
            double caution,
            int limit) {
        int length = piece.known;
        // Each loop of the graph can hide a few directions. After that many steps without gain, none is left.
        int patience = 10 + 3 * (piece.tilt == null ? piece.graph.pairCount() - piece.size + 1 : piece.known);
        int[] lastGain = {0};
        Predicate<ConjugateGradients.Iterate> isMet = state -> {
            int kept = Math.min(state.steps() - 1, ConjugateGradients.KEPT_NUMBERS / length + 1);
            work += state.steps() == 0 ? 0 : piece.work() + length * (kept + (direct ? length / 4.0 : 0));
            double allowed = goal.applyAsDouble(state.energy());
            lastGain[0] = state.gain() > allowed ? state.steps() - 1 : lastGain[0];
            return caution * state.error() <= allowed
                    || (state.error() <= allowed && state.steps() - lastGain[0] > patience);
        };
        ConjugateGradients solver = new ConjugateGradients(
                x -> gaussian.sandwich(x, length), preconditioner, piece::inner, right, isMet, limit);
        converged = solver.converged();
        return solver.solution();
    }
}
