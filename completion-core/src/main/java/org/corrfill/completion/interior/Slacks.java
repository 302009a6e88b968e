package org.corrfill.completion.interior;

import java.util.Arrays;
import java.util.List;
import org.corrfill.completion.linalg.Dense;
import org.jspecify.annotations.Nullable;

/** The slack that each bound leaves and its multiplier, which play the parts of X and Z for a matrix of one entry. */
final class Slacks {
    private final List<Program.Bound> bounds;
    private final double[] slack;
    private final double[] multiplier;

    /** What each product of slack and multiplier is aimed at. */
    private final double[] aim;

    /** The weight of the bounds in the barrier, beside that of the matrix. */
    private double weight;

    Slacks(Program program, double[][] x, double mu, double weight) {
        this.weight = weight;
        bounds = program.bounds;
        slack = bounds.stream()
                .mapToDouble(b -> Math.max(1e-16, b.sign() * (x[b.row()][b.column()] - b.limit())))
                .toArray();
        multiplier = Arrays.stream(slack).map(s -> weight * mu / s).toArray();
        aim = new double[slack.length];
    }

    /** Each bound counts twice, as its entry does. */
    double degree() {
        return 2 * weight * slack.length;
    }

    double weight() {
        return weight;
    }

    void lighten(double factor) {
        weight *= factor;
    }

    double gap() {
        return 2 * Dense.dot(slack, multiplier);
    }

    double gapAfter(Direction step, double primalLength, double dualLength) {
        double sum = 0;
        for (int k = 0; k < slack.length; k++) {
            sum += (slack[k] + primalLength * slackChange(k, step))
                    * (multiplier[k] + dualLength * multiplierChange(k, step));
        }
        return 2 * sum;
    }

    /** Aims at a product, less a share of the second-order term of a trial step. */
    void aimAt(double product, @Nullable Direction trial, double share) {
        for (int k = 0; k < slack.length; k++) {
            aim[k] =
                    weight * product - (trial == null ? 0 : share * slackChange(k, trial) * multiplierChange(k, trial));
        }
    }

    void addCurvature(double[][] curvature) {
        for (int k = 0; k < slack.length; k++) {
            add(curvature, k, multiplier[k] / slack[k]);
        }
    }

    /** For a trusted point, it leaves out what the multipliers give already. */
    void addGradient(double[][] gradient, boolean trusted) {
        for (int k = 0; k < slack.length; k++) {
            add(gradient, k, -bounds.get(k).sign() * (aim[k] / slack[k] - (trusted ? multiplier[k] : 0)));
        }
    }

    /** How far a step can go before a slack, or else a multiplier, is 0. */
    double longestStep(Direction step, boolean primal) {
        double fall = 0;
        for (int k = 0; k < slack.length; k++) {
            fall = Math.max(
                    fall, primal ? -slackChange(k, step) / slack[k] : -multiplierChange(k, step) / multiplier[k]);
        }
        return 1 / Math.abs(fall);
    }

    void move(Direction step, double primalLength, double dualLength) {
        for (int k = 0; k < slack.length; k++) {
            multiplier[k] += dualLength * multiplierChange(k, step);
            slack[k] += primalLength * slackChange(k, step);
        }
    }

    private double slackChange(int k, Direction step) {
        Program.Bound bound = bounds.get(k);
        return bound.sign() * step.primal()[bound.row()][bound.column()];
    }

    private double multiplierChange(int k, Direction step) {
        return (aim[k] - multiplier[k] * slackChange(k, step)) / slack[k] - multiplier[k];
    }

    private void add(double[][] matrix, int k, double term) {
        Program.Bound bound = bounds.get(k);
        Program.put(matrix, bound.row(), bound.column(), matrix[bound.row()][bound.column()] + term);
    }
}
