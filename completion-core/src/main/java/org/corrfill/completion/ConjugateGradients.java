package org.corrfill.completion;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Solves Σ X Σ = R on a piece's known terms.
 *
 * <p>Near a singular matrix, rounding makes the plain method search the same few directions again and again. So each
 * direction is made conjugate to the first ones explicitly, as many as fit a fixed amount of memory.
 */
final class ConjugateGradients {
    private static final int STEP_LIMIT = 2000;
    private static final int KEPT_NUMBERS = 4_000_000;

    private record Direction(double[] vector, double[] image, double curvature) {}

    private final Piece piece;
    private final Gaussian gaussian;
    /** The steps of all solves so far. */
    int steps;
    /** Whether the last solve reached its accuracy. */
    boolean converged;

    ConjugateGradients(Piece piece, Gaussian gaussian) {
        this.piece = piece;
        this.gaussian = gaussian;
    }

    /** {@code goal} takes the squared norm of R, and gives the squared norm of the residual at which to stop. */
    double[] solve(double[] right, DoubleUnaryOperator goal) {
        int length = piece.known;
        double[] solution = new double[length];
        double[] residual = right.clone();
        List<Direction> kept = new ArrayList<>();
        double enough = 0;
        for (int step = 0; ; step++) {
            double[] vector = gaussian.precondition(residual);
            double norm = piece.inner(vector, residual);
            enough = step == 0 ? goal.applyAsDouble(norm) : enough;
            converged = norm <= enough;
            if (converged || step == Math.min(STEP_LIMIT, 2 * length)) {
                return solution;
            }
            SolverOptions.checkInterrupt();
            for (Direction earlier : kept) {
                Rows.add(vector, -piece.inner(vector, earlier.image) / earlier.curvature, earlier.vector, 0, length);
            }
            double[] image = gaussian.sandwich(vector, length);
            double curvature = piece.inner(vector, image);
            steps++;
            if (!(curvature > 0)) {
                return solution;
            }
            double distance = piece.inner(vector, residual) / curvature;
            Rows.add(solution, distance, vector, 0, length);
            Rows.add(residual, -distance, image, 0, length);
            if (kept.size() >= length) {
                kept.clear();
            } else if (kept.size() > KEPT_NUMBERS / length) {
                kept.remove(kept.size() - 1);
            }
            kept.add(new Direction(vector, image, curvature));
        }
    }
}
