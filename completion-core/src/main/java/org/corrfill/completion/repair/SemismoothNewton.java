package org.corrfill.completion.repair;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.Cost;
import org.corrfill.completion.linalg.ConjugateGradients;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Entries;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.Spectrum;
import org.jspecify.annotations.Nullable;

/**
 * The semismooth Newton-CG method of Qi and Sun (2006) for the semidefinite X nearest to A that keeps some entries.
 *
 * <p>It minimises the dual, ‖Π(A + y)‖² / 2 − ⟨A, y⟩, over multipliers y on those entries. Then X = Π(A + y).
 */
final class SemismoothNewton {
    private static final double SUFFICIENT_DECREASE = 1e-4;
    private static final int HALVINGS = 40;
    private static final int CG_STEPS = 2000;

    /** So many steps of CG cost less than the decomposition that a better direction may save. */
    private static final int CHEAP_CG_STEPS = 5;

    /** The dual function at some multipliers. */
    private final class Point {
        final double[] y;
        final PositivePart part;
        final double[] gradient;
        final double residual;
        final double value;

        Point(double[] y, PositivePart part) {
            this.y = y;
            this.part = part;
            double[] before = target.clone();
            RowLoops.add(before, 1, y, 0, y.length);
            gradient = part.gather(entries, before);
            RowLoops.add(gradient, -1, target, 0, y.length);
            value = part.squaredNorm / 2 - entries.dot(target, y);
            residual = entries.norm(gradient);
        }
    }

    private final double[][] given;
    private final Entries entries;
    private final double[] target;
    private Point point;

    private SemismoothNewton(double[][] given, Entries entries) {
        this.given = given;
        this.entries = entries;
        target = entries.read(given);
        // A multiple of the identity moves no eigenvector, so the best one is had without a decomposition.
        Spectrum spectrum = new Spectrum(given);
        double lift = liftToTrace(
                spectrum.values(), Arrays.stream(target, 0, given.length).sum());
        double[] y = new double[target.length];
        Arrays.fill(y, 0, given.length, lift);
        double[] values = Arrays.stream(spectrum.values()).map(x -> x + lift).toArray();
        point = new Point(y, new PositivePart(values, spectrum.vectors()));
    }

    /** X, or null if it takes too many steps. The tolerance is given the residual that rounding alone can cause. */
    static double @Nullable [][] project(
            double[][] given, Entries fixed, DoubleUnaryOperator tolerance, Control control) {
        SemismoothNewton newton = new SemismoothNewton(given, fixed);
        DoubleConsumer observer = control.counter("The nearest repair");
        for (int step = 0; !(newton.point.residual <= tolerance.applyAsDouble(newton.rounding())); step++) {
            if (step >= control.get(Cost.SEMISMOOTH_STEPS)) {
                return null;
            }
            observer.accept(newton.point.residual);
            PositivePart.Derivative derivative = newton.point.part.new Derivative(fixed);
            double goal = tolerance.applyAsDouble(newton.rounding());
            double[] direction = newton.direction(derivative, goal);
            double[][] matrix = newton.finish(derivative, direction, goal);
            if (matrix != null) {
                return matrix;
            }
            newton.step(direction);
        }
        return newton.point.part.matrix(newton.shifted(newton.point.y));
    }

    /** The t for which the positive ones of the ascending values plus t add up to the trace. */
    private static double liftToTrace(double[] values, double trace) {
        int first = values.length - 1;
        double sum = values[first];
        while (first > 0 && values[first - 1] + (trace - sum) / (values.length - first) > 0) {
            sum += values[--first];
        }
        return (trace - sum) / (values.length - first);
    }

    private double[][] shifted(double[] y) {
        return entries.addTo(Dense.copy(given), 1, y);
    }

    private double rounding() {
        return 8 * Math.ulp(point.part.scale) * Math.sqrt(given.length);
    }

    /**
     * Takes a last, tiny step H to first order, which saves a decomposition. While no eigenvalue comes near 0, the
     * projection is smooth, and the error is at most ‖H‖² over the least magnitude of one. Null if that is too much.
     */
    private double @Nullable [][] finish(PositivePart.Derivative derivative, double[] direction, double tolerance) {
        double length = entries.norm(direction);
        double error = length * length / point.part.gap;
        if (!(2 * length < point.part.gap && error <= Math.min(tolerance, Tolerances.NOISE) / 2)) {
            return null;
        }
        double[][] matrix = derivative.matrixAfter(direction, shifted(Dense.plus(point.y, 1, direction)));
        return entries.norm(Dense.plus(entries.read(matrix), -1, target)) + error <= tolerance ? matrix : null;
    }

    private void step(double[] direction) {
        double slope = entries.dot(point.gradient, direction);
        double noise = 8 * Math.ulp(point.part.scale) * given.length
                + 64 * Math.ulp(point.part.squaredNorm + Math.abs(point.value));
        double length = 1;
        Point next = point;
        for (int k = 0; k < HALVINGS; k++) {
            Control.checkInterrupt();
            double[] y = point.y.clone();
            RowLoops.add(y, length, direction, 0, y.length);
            Spectrum spectrum = new Spectrum(shifted(y));
            next = new Point(y, new PositivePart(spectrum.values(), spectrum.vectors()));
            // Where rounding hides the change in value, the slope at the far end tells it.
            boolean accepted = -length * slope > noise
                    ? next.value <= point.value + SUFFICIENT_DECREASE * length * slope
                    : entries.dot(next.gradient, direction) <= -slope / 2 || next.residual < point.residual;
            if (accepted) {
                break;
            }
            length /= 2;
        }
        point = next;
    }

    /** Conjugate gradients, preconditioned by the diagonal. A small ridge keeps the system definite. */
    private double[] direction(PositivePart.Derivative derivative, double tolerance) {
        double ridge = Math.min(1e-6, point.residual) / Math.max(1, entries.norm(point.y));
        double enough = 0.3 * Math.min(tolerance, Tolerances.NOISE);
        double needed = Math.max(enough, point.residual * Math.min(0.05, Math.sqrt(point.residual)));
        // This keeps the convergence quadratic, down to a residual that is safely within the tolerance.
        double useful = Math.min(needed, Math.max(enough, point.residual * point.residual / 2));
        double[] diagonal = derivative.diagonal();
        Arrays.setAll(diagonal, e -> Math.max(diagonal[e], 1e-8) + ridge);

        UnaryOperator<double[]> hessian = x -> {
            double[] image = derivative.times(x);
            RowLoops.add(image, ridge, x, 0, x.length);
            return image;
        };
        return new ConjugateGradients(
                        hessian,
                        x -> IntStream.range(0, x.length)
                                .mapToDouble(e -> x[e] / diagonal[e])
                                .toArray(),
                        entries::dot,
                        Arrays.stream(point.gradient).map(x -> -x).toArray(),
                        state -> state.residual() <= (state.steps() < CHEAP_CG_STEPS ? useful : needed),
                        CG_STEPS)
                .solution();
    }
}
