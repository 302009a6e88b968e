package org.corrfill.completion.interior;

import java.util.Arrays;
import java.util.List;
import org.corrfill.completion.linalg.Dense;
import org.jspecify.annotations.Nullable;

/** The room that each bound leaves and its multiplier, which play the parts of X and Z for a matrix of one entry. */
final class Slacks {
    private final List<Program.Bound> bounds;
    private final double[] room;
    private final double[] multiplier;

    /** What each product of room and multiplier is aimed at. */
    private final double[] aim;

    /** The weight of the bounds in the barrier, beside that of the matrix. */
    private double weight;

    Slacks(Program program, double[][] x, double mu, double weight) {
        this.weight = weight;
        bounds = program.bounds;
        room = bounds.stream()
                .mapToDouble(b -> Math.max(1e-16, b.sign() * (x[b.row()][b.column()] - b.limit())))
                .toArray();
        multiplier = Arrays.stream(room).map(s -> weight * mu / s).toArray();
        aim = new double[room.length];
    }

    /** Each bound counts twice, as its entry does. */
    double degree() {
        return 2 * weight * room.length;
    }

    double weight() {
        return weight;
    }

    void lighten(double factor) {
        weight *= factor;
    }

    double gap() {
        return 2 * Dense.dot(room, multiplier);
    }

    double gapAfter(Direction step, double primalLength, double dualLength) {
        double sum = 0;
        for (int k = 0; k < room.length; k++) {
            sum += (room[k] + primalLength * widening(k, step)) * (multiplier[k] + dualLength * growth(k, step));
        }
        return 2 * sum;
    }

    /** Aims at a product, less a share of the second-order term of a trial step. */
    void aimAt(double product, @Nullable Direction trial, double share) {
        for (int k = 0; k < room.length; k++) {
            aim[k] = weight * product - (trial == null ? 0 : share * widening(k, trial) * growth(k, trial));
        }
    }

    void addCurvature(double[][] curvature) {
        for (int k = 0; k < room.length; k++) {
            add(curvature, k, multiplier[k] / room[k]);
        }
    }

    void addGradient(double[][] gradient) {
        for (int k = 0; k < room.length; k++) {
            add(gradient, k, -bounds.get(k).sign() * aim[k] / room[k]);
        }
    }

    /** How far a step can go before a room, or else a multiplier, is 0. */
    double reach(Direction step, boolean primal) {
        double fall = 0;
        for (int k = 0; k < room.length; k++) {
            fall = Math.max(fall, primal ? -widening(k, step) / room[k] : -growth(k, step) / multiplier[k]);
        }
        return 1 / Math.abs(fall);
    }

    void move(Direction step, double primalLength, double dualLength) {
        for (int k = 0; k < room.length; k++) {
            multiplier[k] += dualLength * growth(k, step);
            room[k] += primalLength * widening(k, step);
        }
    }

    private double widening(int k, Direction step) {
        Program.Bound bound = bounds.get(k);
        return bound.sign() * step.primal[bound.row()][bound.column()];
    }

    private double growth(int k, Direction step) {
        return (aim[k] - multiplier[k] * widening(k, step)) / room[k] - multiplier[k];
    }

    private void add(double[][] matrix, int k, double term) {
        Program.Bound bound = bounds.get(k);
        Program.put(matrix, bound.row(), bound.column(), matrix[bound.row()][bound.column()] + term);
    }
}
