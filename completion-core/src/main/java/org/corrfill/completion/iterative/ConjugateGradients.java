package org.corrfill.completion.iterative;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.Cost;
import org.corrfill.completion.linalg.RowLoops;
import org.jspecify.annotations.Nullable;

/**
 * Solves Σ X Σ = R on a piece's known terms.
 *
 * <p>Near a singular matrix, rounding makes the plain method search the same few directions again and again. So each
 * direction is made conjugate to the first ones explicitly, as many as fit a fixed amount of memory. If that still
 * takes as long as a direct solve would, this and all later solves are preconditioned by one.
 */
final class ConjugateGradients {
    private static final int STEP_LIMIT = 2000;
    private static final int DIRECT_STEP_LIMIT = 100;
    private static final int KEPT_NUMBERS = 4_000_000;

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

    ConjugateGradients(Piece piece, Gaussian gaussian, Control control) {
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
                piece.known <= control.get(Cost.FACTORISED_TERMS) && DirectPreconditioner.work(piece) < allowance;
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
        double[] solution = new double[length];
        double[] residual = right.clone();
        // Directions scaled to a curvature of 1, and their images under the Hessian.
        List<double[]> directions = new ArrayList<>();
        List<double[]> images = new ArrayList<>();
        double energy = 0;
        // Each loop of the graph can hide a few directions. After that many steps without gain, none is left.
        int patience = 10 + 3 * (piece.tilt == null ? piece.graph.pairCount() - piece.size + 1 : piece.known);
        int lastGain = 0;
        for (int step = 0; ; step++) {
            double[] direction = preconditioner.apply(residual);
            double error = piece.inner(direction, residual);
            double allowed = goal.applyAsDouble(energy);
            converged = caution * error <= allowed || (error <= allowed && step - lastGain > patience);
            if (converged || step == Math.min(limit, length)) {
                return solution;
            }
            Control.checkInterrupt();
            for (int k = 0; k < directions.size(); k++) {
                RowLoops.add(direction, -piece.inner(direction, images.get(k)), directions.get(k), 0, length);
            }
            double[] image = gaussian.sandwich(direction, length);
            work += piece.work() + length * (direct ? length / 4.0 + directions.size() : directions.size() + 0.0);
            double scale = 1 / Math.sqrt(piece.inner(direction, image));
            if (!Double.isFinite(scale)) {
                return solution;
            }
            Arrays.setAll(direction, t -> scale * direction[t]);
            Arrays.setAll(image, t -> scale * image[t]);
            double distance = piece.inner(direction, residual);
            energy += distance * distance;
            lastGain = distance * distance > allowed ? step : lastGain;
            RowLoops.add(solution, distance, direction, 0, length);
            RowLoops.add(residual, -distance, image, 0, length);
            if (directions.size() > KEPT_NUMBERS / length) {
                directions.remove(directions.size() - 1);
                images.remove(images.size() - 1);
            }
            directions.add(direction);
            images.add(image);
        }
    }
}
