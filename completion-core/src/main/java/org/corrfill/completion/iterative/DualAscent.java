package org.corrfill.completion.iterative;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Lanczos;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.graph.CorrelationGraph;

/**
 * Raises t for as long as A + t D has a completion, on a pattern too large for a dense Newton system.
 *
 * <p>It follows the same central path as the interior-point method, but holds only the inverse K, and solves by
 * conjugate gradients. The point of the path with ⟨K,D⟩ = −η minimises ⟨K,A⟩ − log det K, and its multiplier is t. Near
 * the end K is linear in η, so its tangent predicts the next point, and also leads to a sharp certificate.
 */
public final class DualAscent {
    /** Below this squared Newton decrement, the multiplier has a positive definite matrix. */
    private static final double CENTRED = 0.1;

    private static final double GROWTH = 4;
    private static final int STEP_LIMIT = 300;

    private final Piece piece;
    private final Gaussian gaussian;
    private final NewtonEquations solver;
    private final double[] base;
    private final double[] direction;
    private final PieceProgress progress;
    private double[] precision;
    private double position;
    private double[] certificate = {};
    private double bound = Double.POSITIVE_INFINITY;

    /** The diagonal is 1 + t × {@code diagonalSlope}. The method gives up when its work passes the allowance. */
    public DualAscent(
            CorrelationGraph graph,
            double[] values,
            double[] slopes,
            double diagonalSlope,
            Control control,
            double allowance) {
        piece = Piece.of(graph);
        gaussian = Gaussian.on(piece);
        solver = new NewtonEquations(piece, gaussian, control);
        base = Arrays.copyOf(piece.terms(1, values), piece.known);
        direction = Arrays.copyOf(piece.terms(diagonalSlope, slopes), piece.known);
        precision = Arrays.copyOf(piece.terms(1, new double[0]), piece.known);
        progress = new PieceProgress(control, false);
        progress.allowance = allowance;
    }

    /** A t that has a valid matrix, after a run that succeeded. */
    public double position() {
        return position;
    }

    /** The best proof so far that t cannot be much larger, if there is one. */
    public Optional<Certificate> certificate() {
        return certificate.length == 0 ? Optional.empty() : Optional.of(Certificate.over(piece.graph, certificate));
    }

    /**
     * Goes on until t passes the limit, or the smallest eigenvalue falls below the level, or a certificate leaves no
     * more than the gap that is allowed at t. False if it gives up first.
     */
    public boolean run(double limit, double level, DoubleUnaryOperator allowedGap) {
        // It takes some 50 solves, which on a dense piece need many more products each.
        if (progress.allowance < (piece.dense ? 10_000 : 1000) * piece.work()) {
            return false;
        }
        while (!progress.isExhausted() && progress.iterations < STEP_LIMIT) {
            if (Double.isNaN(gaussian.factor(precision))) {
                return false;
            }
            double[] gradient = Arrays.copyOf(gaussian.covariance(), piece.known);
            RowLoops.add(gradient, -1, Dense.plus(base, position, direction), 0, piece.known);
            double[] step = solve(gradient, 1e-3, 1e-5);
            double[] tangent = solve(direction, 1e-6, 0);
            double curvature = piece.inner(tangent, direction);
            double shift = piece.inner(step, direction) / curvature;
            double decrement = piece.inner(step, gradient) - shift * shift * curvature;
            step = Dense.plus(step, -shift, tangent);
            position += shift;
            progress.step(Math.sqrt(Math.abs(decrement)));
            double largest = largestEigenvalue();
            if (!Double.isFinite(decrement) || largest > 10 / FillTolerances.NEARLY_SINGULAR) {
                return false;
            }
            if (decrement > CENTRED) {
                correct(step, decrement);
                continue;
            }
            precision = Dense.plus(precision, 1, step);
            double eta = Math.max(0, -piece.inner(precision, direction));
            tighten(tangent, eta / curvature, allowedGap.applyAsDouble(position));
            if (position >= limit || level * largest >= 1 || bound - position <= allowedGap.applyAsDouble(position)) {
                return true;
            }
            double growth = Math.min(GROWTH, Math.max(0.5, 1.1 / (level * largest) - 1));
            predict(tangent, Math.max(growth * eta, Math.sqrt(curvature)) / curvature);
        }
        return false;
    }

    private double[] solve(double[] right, double share, double least) {
        double[] solution = solver.solve(
                precision,
                right,
                energy -> Math.max(least, share * Math.min(energy, least > 0 ? 10 : energy)),
                progress.allowance - progress.work);
        progress.work += solver.work + 5 * piece.work();
        return solution;
    }

    private void correct(double[] step, double decrement) {
        double now = objective(precision);
        double length = 1;
        while (length > FillTolerances.SHORTEST_STEP
                && !(objective(Dense.plus(precision, length, step)) <= now - 0.1 * length * decrement)) {
            length /= 2;
        }
        precision = Dense.plus(precision, length, step);
    }

    /** Goes along the tangent, by at most half of what K allows. */
    private void predict(double[] tangent, double wanted) {
        double length = wanted;
        while (length > FillTolerances.SHORTEST_STEP * wanted
                && Double.isNaN(gaussian.factor(Dense.plus(precision, -2 * length, tangent)))) {
            length /= 2;
        }
        precision = Dense.plus(precision, -length, tangent);
    }

    /** Any definite Y bounds t by −⟨Y,A⟩ / ⟨Y,D⟩, and those far along the tangent do so best. */
    private void tighten(double[] tangent, double distance, double allowedGap) {
        for (double multiple = 0;
                distance <= 100 * allowedGap && multiple < 1e7;
                multiple = Math.max(1, 2 * multiple)) {
            double[] y = Dense.plus(precision, -multiple * distance, tangent);
            if (Double.isNaN(gaussian.factor(y)) || !(piece.inner(y, direction) < 0)) {
                return;
            }
            double found = -piece.inner(y, base) / piece.inner(y, direction);
            certificate = found < bound ? y : certificate;
            bound = Math.min(bound, found);
        }
    }

    private double objective(double[] candidate) {
        return piece.inner(candidate, base) + position * piece.inner(candidate, direction) - gaussian.factor(candidate);
    }

    private double largestEigenvalue() {
        return Lanczos.largest(piece.size, 1e-2, 20, vector -> {
            double[] image = new double[piece.size];
            for (int t = 0; t < piece.known; t++) {
                image[piece.first[t]] += precision[t] * vector[piece.second[t]];
                image[piece.second[t]] += t < piece.size ? 0 : precision[t] * vector[piece.first[t]];
            }
            return image;
        });
    }
}
