package org.corrfill.completion.repair;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.Thresholds;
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
 *
 * <p>Far from the solution, most of a Newton step's error comes from the curve of each diagonal entry against its own
 * multiplier. That curve is known, so the step is bent to follow it, which saves one or two decompositions in six.
 */
final class SemismoothNewton {
    private static final double SUFFICIENT_DECREASE = 1e-4;
    private static final int HALVINGS = 40;
    private static final int CG_STEPS = 2000;

    /** So many steps of CG cost less than the decomposition that a better direction may save. */
    private static final int CHEAP_CG_STEPS = 5;

    /** The share of the tolerance that the last direction may leave. */
    private static final double CG_SHARE = 0.3;

    /** Up to this share of the eigenvalue nearest to 0, a step's terms beyond the second order do not count. */
    private static final double SMOOTH = 0.05;

    /** The dual function at some multipliers. */
    private final class DualPoint {
        final double[] y;
        final PositivePart part;
        final double[] gradient;
        final double residual;
        final double value;
        final OwnEffects own;

        /** A multiple of the identity moves no eigenvector, so the best one can be added without a decomposition. */
        DualPoint(double[] multipliers, boolean lifted) {
            Spectrum spectrum = new Spectrum(shifted(multipliers));
            double lift = lifted ? liftToTrace(spectrum.values(), entries.dot(target, identity)) : 0;
            double[] values =
                    Arrays.stream(spectrum.values()).map(x -> x + lift).toArray();
            y = Dense.plus(multipliers, lift, identity);
            part = new PositivePart(values, spectrum.vectors());
            own = new OwnEffects(values, spectrum.vectors(), entries);
            gradient = Dense.plus(part.gather(entries, Dense.plus(target, 1, y)), -1, target);
            value = part.squaredNorm / 2 - entries.dot(target, y);
            residual = entries.norm(gradient);
        }
    }

    private final double[][] given;
    private final Entries entries;
    private final double[] target;
    private final double[] identity;
    private DualPoint point;

    private SemismoothNewton(double[][] given, Entries entries) {
        this.given = given;
        this.entries = entries;
        target = entries.read(given);
        identity = new double[target.length];
        Arrays.fill(identity, 0, given.length, 1);
        point = new DualPoint(new double[target.length], true);
    }

    /** X, or null if it takes too many steps. The tolerance is given the residual that rounding alone can cause. */
    static double @Nullable [][] project(
            double[][] given, Entries fixed, DoubleUnaryOperator tolerance, Control control) {
        SemismoothNewton newton = new SemismoothNewton(given, fixed);
        DoubleConsumer observer = control.counter("The nearest repair");
        for (int step = 0; !(newton.point.residual <= tolerance.applyAsDouble(newton.rounding())); step++) {
            if (step >= control.get(Thresholds.SEMISMOOTH_STEPS)) {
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
     * Takes a last, tiny step to first order, which saves a decomposition. While no eigenvalue comes near 0, the
     * projection is smooth. Null if the error may be too much. It shares the tolerance with the residual.
     */
    private double @Nullable [][] finish(PositivePart.Derivative derivative, double[] direction, double tolerance) {
        if (!(entries.norm(direction) < SMOOTH * point.part.gap)) {
            return null;
        }
        double error = (1 - CG_SHARE) * Math.min(tolerance, RepairTolerances.NOISE);
        double[][] matrix = derivative.matrixAfter(direction, shifted(Dense.plus(point.y, 1, direction)), error);
        return matrix != null && entries.norm(Dense.plus(entries.read(matrix), -1, target)) + error <= tolerance
                ? matrix
                : null;
    }

    private void step(double[] direction) {
        double slope = entries.dot(point.gradient, direction);
        double noise = 8 * Math.ulp(point.part.scale) * given.length
                + 64 * Math.ulp(point.part.squaredNorm + Math.abs(point.value));
        // In a matrix that is far from any correlation matrix, the multipliers do not act each on its own.
        double[] bends = point.own.bends;
        boolean bent = IntStream.range(0, bends.length)
                        .mapToDouble(i -> Math.abs(bends[i] * direction[i]))
                        .sum()
                < bends.length / 2.0;
        double length = 1;
        DualPoint next = point;
        for (int k = 0; k < HALVINGS; k++) {
            Control.checkInterrupt();
            double[] y = point.y.clone();
            for (int e = 0; e < y.length; e++) {
                double move = length * direction[e];
                y[e] += bent && e < bends.length ? move / Math.max(0.5, Math.min(4, 1 + bends[e] * move)) : move;
            }
            next = new DualPoint(y, bent);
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

    /** Conjugate gradients. A small ridge keeps the system definite. */
    private double[] direction(PositivePart.Derivative derivative, double tolerance) {
        double ridge = Math.min(1e-6, point.residual) / Math.max(1, entries.norm(point.y));
        double enough = CG_SHARE * Math.min(tolerance, RepairTolerances.NOISE);
        double needed = Math.max(enough, point.residual * Math.min(0.05, Math.sqrt(point.residual)));
        // This keeps the convergence quadratic, down to a residual that is safely within the tolerance.
        double useful = Math.min(needed, Math.max(enough, point.residual * point.residual / 200));

        UnaryOperator<double[]> hessian = x -> {
            double[] image = derivative.times(x);
            RowLoops.add(image, ridge, x, 0, x.length);
            return image;
        };
        return new ConjugateGradients(
                        hessian,
                        x -> point.own.stepFor(x, ridge),
                        entries::dot,
                        Arrays.stream(point.gradient).map(x -> -x).toArray(),
                        state -> state.residual() <= (state.steps() < CHEAP_CG_STEPS ? useful : needed),
                        CG_STEPS)
                .solution();
    }
}
