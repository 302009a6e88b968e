package org.corrfill.completion.repair;

import java.util.Arrays;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.RowLoops;

/**
 * The semismooth Newton-CG method of Qi and Sun (2006) for the dual of a least-squares problem over semidefinite X.
 *
 * <p>It minimises ‖Π(C + σy)‖² / 2σ − ⟨b, y⟩ + ⟨y, s ∘ y⟩ / 2 over multipliers y on some entries. At the minimum, X =
 * Π(C + σy) has the values b − s ∘ y there, so an entry whose slack s is 0 meets its target b.
 */
final class SemismoothNewton {
    private static final double SUFFICIENT_DECREASE = 1e-4;
    private static final int HALVINGS = 40;
    private static final int CG_STEPS = 2000;

    /** The dual function at some multipliers. */
    private final class Point {
        final double[] y;
        final PositivePart part;
        final double[] gradient;
        final double residual;
        final double value;

        Point(double[] y) {
            this.y = y;
            double[][] shifted = Dense.copy(centre);
            entries.addTo(shifted, sigma, y);
            part = new PositivePart(shifted);
            gradient = entries.gather(part.matrix);
            double[] linear = new double[y.length];
            for (int e = 0; e < y.length; e++) {
                gradient[e] += slack[e] * y[e] - target[e];
                linear[e] = slack[e] * y[e] / 2 - target[e];
            }
            value = part.squaredNorm / (2 * sigma) + entries.dot(linear, y);
            residual = entries.norm(gradient);
        }
    }

    private final EntrySet entries;
    private final double[] target;
    private final double[] slack;
    private final double[][] centre;
    private final double sigma;
    private Point point;

    SemismoothNewton(
            EntrySet entries, double[] target, double[] slack, double[][] centre, double sigma, double[] start) {
        this.entries = entries;
        this.target = target;
        this.slack = slack;
        this.centre = centre;
        this.sigma = sigma;
        point = new Point(start);
    }

    double[] multipliers() {
        return point.y;
    }

    double[][] matrix() {
        return point.part.matrix;
    }

    double residual() {
        return point.residual;
    }

    /** The residual that the eigenvalues' rounding alone can cause. */
    double rounding() {
        return 8 * Math.ulp(point.part.scale) * Math.sqrt(entries.order);
    }

    void step() {
        double[] direction = direction();
        double slope = entries.dot(point.gradient, direction);
        double noise = 8 * Math.ulp(point.part.scale) * entries.order / sigma
                + 64 * Math.ulp(point.part.squaredNorm / sigma + Math.abs(point.value));
        double length = 1;
        Point next = point;
        for (int k = 0; k < HALVINGS; k++) {
            Control.checkInterrupt();
            double[] y = point.y.clone();
            RowLoops.add(y, length, direction, 0, y.length);
            next = new Point(y);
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
        int size = entries.size;
        double ridge = Math.min(1e-6, point.residual) / Math.max(1, entries.norm(point.y));
        double goal = point.residual * Math.min(0.05, Math.sqrt(point.residual));
        double[] diagonal = point.part.derivativeDiagonal(entries);
        Arrays.setAll(diagonal, e -> sigma * Math.max(diagonal[e], 1e-8) + slack[e] + ridge);
        double[] solution = new double[size];
        double[] rest = Arrays.stream(point.gradient).map(x -> -x).toArray();
        double[] search = new double[size];
        double[] scaled = new double[size];
        double previous = 1;
        for (int k = 0; k < CG_STEPS && entries.norm(rest) > goal; k++) {
            Control.checkInterrupt();
            Arrays.setAll(scaled, e -> rest[e] / diagonal[e]);
            double current = entries.dot(rest, scaled);
            double kept = current / previous;
            Arrays.setAll(search, e -> scaled[e] + kept * search[e]);
            double[] image = point.part.derivative(entries, search);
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
