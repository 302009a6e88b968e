package org.corrfill.completion.repair;

import java.util.Arrays;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Entries;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.Spectrum;
import org.jspecify.annotations.Nullable;

/**
 * The semismooth Newton-CG method of Qi and Sun (2006) for the dual of a least-squares problem over semidefinite X.
 *
 * <p>It minimises ‖Π(C + σy)‖² / 2σ − ⟨b, y⟩ + ⟨y, s ∘ y⟩ / 2 over multipliers y on some entries. At the minimum, X =
 * Π(C + σy) has the values b − s ∘ y there, so an entry whose slack s is 0 meets its target b. The diagonal has
 * no slack.
 */
final class SemismoothNewton {
    private static final double SUFFICIENT_DECREASE = 1e-4;
    private static final int HALVINGS = 40;
    private static final int CG_STEPS = 2000;

    /** So many steps of CG cost less than the decomposition that a better direction may save. */
    private static final int CHEAP_CG_STEPS = 5;

    /** A residual that meets the default tolerance with room to spare. */
    private static final double AMPLE = 3e-11;

    /** The dual function at some multipliers. */
    private final class Point {
        final double[] y;
        final PositivePart part;
        final double[] gradient;
        final double residual;
        final double value;
        /** Formed only when it is asked for. */
        double @Nullable [][] matrix;

        Point(double[] y, PositivePart part) {
            this.y = y;
            this.part = part;
            double[] before = entries.read(centre);
            RowLoops.add(before, sigma, y, 0, y.length);
            gradient = part.gather(entries, before);
            double[] linear = new double[y.length];
            for (int e = 0; e < y.length; e++) {
                gradient[e] += slack[e] * y[e] - target[e];
                linear[e] = slack[e] * y[e] / 2 - target[e];
            }
            value = part.squaredNorm / (2 * sigma) + entries.dot(linear, y);
            residual = entries.norm(gradient);
        }
    }

    private final Entries entries;
    private final double[] target;
    private final double[] slack;
    private final double[][] centre;
    private final double sigma;
    private Point point;

    SemismoothNewton(
            Entries entries, double[] target, double[] slack, double[][] centre, double sigma, double[] start) {
        this.entries = entries;
        this.target = target;
        this.slack = slack;
        this.centre = centre;
        this.sigma = sigma;
        // A multiple of the identity moves no eigenvector, so the best one is had without a decomposition.
        Spectrum spectrum = new Spectrum(shifted(start));
        double lift = liftToTrace(
                spectrum.values(), Arrays.stream(target, 0, entries.order()).sum());
        double[] y = start.clone();
        Arrays.setAll(y, e -> e < entries.order() ? y[e] + lift / sigma : y[e]);
        double[] values = Arrays.stream(spectrum.values()).map(x -> x + lift).toArray();
        point = new Point(y, new PositivePart(values, spectrum.vectors()));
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

    /** C + σy. */
    private double[][] shifted(double[] y) {
        double[][] shifted = Dense.copy(centre);
        entries.addTo(shifted, sigma, y);
        return shifted;
    }

    double[] multipliers() {
        return point.y;
    }

    double[][] matrix() {
        if (point.matrix == null) {
            point.matrix = point.part.matrix(shifted(point.y));
        }
        return point.matrix;
    }

    double residual() {
        return point.residual;
    }

    /** The residual that the eigenvalues' rounding alone can cause. */
    double rounding() {
        return 8 * Math.ulp(point.part.scale) * Math.sqrt(entries.order());
    }

    void step() {
        double[] direction = direction();
        double slope = entries.dot(point.gradient, direction);
        double noise = 8 * Math.ulp(point.part.scale) * entries.order() / sigma
                + 64 * Math.ulp(point.part.squaredNorm / sigma + Math.abs(point.value));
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
    private double[] direction() {
        int size = entries.size();
        double ridge = Math.min(1e-6, point.residual) / Math.max(1, entries.norm(point.y));
        double needed = point.residual * Math.min(0.05, Math.sqrt(point.residual));
        // This keeps the convergence quadratic.
        double useful = Math.min(needed, Math.max(AMPLE, point.residual * point.residual / 2));
        PositivePart.Derivative derivative = point.part.new Derivative(entries);
        double[] diagonal = derivative.diagonal();
        Arrays.setAll(diagonal, e -> sigma * Math.max(diagonal[e], 1e-8) + slack[e] + ridge);
        double[] solution = new double[size];
        double[] rest = Arrays.stream(point.gradient).map(x -> -x).toArray();
        double[] search = new double[size];
        double[] scaled = new double[size];
        double previous = 1;
        for (int k = 0; k < CG_STEPS && entries.norm(rest) > (k < CHEAP_CG_STEPS ? useful : needed); k++) {
            Control.checkInterrupt();
            Arrays.setAll(scaled, e -> rest[e] / diagonal[e]);
            double current = entries.dot(rest, scaled);
            double kept = current / previous;
            Arrays.setAll(search, e -> scaled[e] + kept * search[e]);
            double[] image = derivative.times(search);
            Arrays.setAll(image, e -> sigma * image[e] + (slack[e] + ridge) * search[e]);
            double curvature = entries.dot(search, image);
            if (!(curvature > 0)) {
                return k == 0 ? rest : solution;
            }
            RowLoops.add(solution, current / curvature, search, 0, size);
            RowLoops.add(rest, -current / curvature, image, 0, size);
            previous = current;
        }
        return solution;
    }
}
