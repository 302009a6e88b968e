package org.corrfill.completion.interior;

import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.MatrixTooLargeException;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Heap;
import org.corrfill.completion.linalg.RowLoops;
import org.jspecify.annotations.Nullable;

/**
 * Steps along the central path X Z = μ I of a {@link Program}, with Nesterov-Todd scaling and Mehrotra's corrector.
 *
 * <p>It starts from a positive definite X that meets the constraints, and keeps meeting them. The dual Z has to catch
 * up with the objective, and is then zero at the free entries. So a point on the path is the maximum-determinant
 * completion of its own other entries, and its objective is within ⟨X,Z⟩ of the optimum.
 */
final class InteriorPoint {
    private final Program program;
    private final boolean quadratic;
    boolean extended;
    Point point;
    Slacks slacks;

    /** The share of the start's dual infeasibility that is left. */
    double infeasibility = 1;

    /** The latest step's norm in the scaled space, relative to the point; infinite unless it was taken in full. */
    double stepNorm = Double.POSITIVE_INFINITY;

    /** Whether only the end of the path matters, so that it may be blurred. */
    boolean finishing;

    private double largestDualEigenvalue;

    InteriorPoint(Program program, double[][] start, double position, double mu) {
        this.program = program;
        quadratic = program.isQuadratic();
        point = new Point(program, Side.cheapest(program, false), start, position, mu);
        slacks = new Slacks(program, start, mu, 1);
        largestDualEigenvalue = point.largestDualEigenvalue();
    }

    double gap() {
        return Dense.dot(point.scaling.values, point.scaling.values) + slacks.gap();
    }

    double mu() {
        return gap() / (program.size + slacks.degree());
    }

    /** The smallest eigenvalue of X if this point is on the path, and near to it otherwise. */
    double smallestEigenvalue() {
        return mu() / largestDualEigenvalue;
    }

    /** Goes on in extended precision. False if it does so already, or if that system is too large. */
    boolean extend() {
        Side side = Side.cheapest(program, true);
        if (extended || Double.isInfinite(program.extendedWork(Control.defaults()))) {
            return false;
        }
        extended = true;
        if (side != point.side) {
            double mu = mu();
            point = new Point(program, side, point.primal, point.position, mu);
            slacks = new Slacks(program, point.primal, mu, slacks.weight());
            infeasibility = 1;
        }
        return true;
    }

    /** Moves towards the point of the path where μ is the goal, as far as is safe. */
    void step(double goal) {
        if (smallestEigenvalue() < InteriorTolerances.NEEDS_EXTENDED && !finishing) {
            extend();
        }
        try {
            while (!tryStep(goal)) {
                if (!extend()) {
                    throw stalled();
                }
            }
        } catch (OutOfMemoryError e) {
            // Other objects fill the heap. The system's rows are garbage again.
            throw tooLarge();
        }
        largestDualEigenvalue = point.largestDualEigenvalue();
    }

    static ConvergenceException stalled() {
        return new ConvergenceException(
                "Rounding stopped the iteration short of its answer.", 0, Double.POSITIVE_INFINITY, true);
    }

    /** The triangle of the system, the columns that it is built from, and the squares of a step. */
    private double bytes() {
        double rows = point.rows.size();
        double n = program.size;
        return Double.BYTES * (rows * rows * (extended ? 1 : 0.5) + 2 * n * rows + 30 * n * n);
    }

    private MatrixTooLargeException tooLarge() {
        return Heap.ofNewtonSystem(program.size, bytes());
    }

    private boolean tryStep(double goal) {
        if (!Heap.fits(bytes())) {
            throw tooLarge();
        }
        double mu = mu();
        double[][] curvature = Dense.copy(program.weight);
        slacks.addCurvature(curvature);
        NewtonSystem system = point.side == Side.EXCEPTIONS
                ? new SpectralSystem(point, curvature)
                : new DirectSystem(
                        point,
                        curvature,
                        smallestEigenvalue(),
                        extended,
                        finishing || infeasibility > 0 || goal > mu / 2);

        Direction predictor = solve(system, goal, null, 0, Double.POSITIVE_INFINITY);
        if (predictor == null) {
            return false;
        }
        double[] trial = lengths(predictor, 1);
        double shorter = Math.min(trial[0], trial[1]);
        double fall = Math.min(1, gapAfter(predictor, trial) / gap());
        double target = Math.max(goal, mu * Math.pow(fall, Math.max(1, 3 * shorter * shorter)));
        target = shorter == 1 && goal > 0 ? goal : target;

        double allowed = Math.min(
                        InteriorTolerances.STEP_ERROR,
                        InteriorTolerances.ROUNDING * program.size / smallestEigenvalue())
                * Math.sqrt(mu);
        double caution = 0.9 + 0.08 * shorter;
        Direction step = solve(system, target, predictor, Math.min(1, 3 * shorter), allowed);
        double[] length = step == null ? trial : lengths(step, caution);
        if (Math.min(length[0], length[1]) < 0.6 * shorter) {
            // Far from the path the corrector can point the wrong way, and would jam the point against the boundary.
            step = solve(system, Math.max(target, goal > mu / 4 ? goal : mu / 4), null, 0, allowed);
            length = step == null ? trial : lengths(step, 0.8);
        }
        if (step == null) {
            return false;
        }
        while (!point.move(step, length[0], length[1])) {
            length[0] *= 0.7;
            length[1] *= 0.7;
            if (!(Math.max(length[0], length[1]) > 1e-4)) {
                return false;
            }
        }
        slacks.move(step, length[0], length[1]);
        infeasibility *= 1 - length[1];
        stepNorm = length[0] == 1 && length[1] == 1 ? step.norm() / Math.sqrt(mu) : Double.POSITIVE_INFINITY;
        return true;
    }

    /** The step to X Z = target × I, corrected by a share of the product that a trial step would leave. */
    private @Nullable Direction solve(
            NewtonSystem system, double target, @Nullable Direction trial, double share, double allowed) {
        int n = program.size;
        double[] values = point.scaling.values;
        double[][] sum = RowLoops.square(n);
        if (trial != null) {
            double[][] product = Dense.product(trial.scaledPrimal(), trial.scaledDual(), n);
            double[][] mirrored = Dense.transposed(product);
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    sum[i][j] = -share * (product[i][j] + mirrored[i][j]) / (values[i] + values[j]);
                }
            }
        }
        double[][] gradient = program.cost == null ? RowLoops.square(n) : Dense.copy(program.cost);
        for (int i = 0; i < n; i++) {
            sum[i][i] += target / values[i] - values[i];
            for (int j = 0; quadratic && !point.trusted && j < n; j++) {
                gradient[i][j] +=
                        program.isFixed(i, j) ? 0 : program.weight[i][j] * (point.primal[i][j] - program.value[i][j]);
            }
        }
        slacks.aimAt(target, trial, share);
        slacks.addGradient(gradient, point.trusted);
        Direction step = system.solve(sum, gradient, allowed);
        return step != null && Double.isFinite(step.norm()) ? step : null;
    }

    /** The primal and the dual length: this share of the way to the boundary, and at most 1. */
    private double[] lengths(Direction step, double share) {
        boolean small = step.norm() < share * point.scaling.values[0];
        double primal =
                Math.min(small ? 2 : point.scaling.longestStep(step.scaledPrimal()), slacks.longestStep(step, true));
        double dual =
                Math.min(small ? 2 : point.scaling.longestStep(step.scaledDual()), slacks.longestStep(step, false));
        if (quadratic) {
            primal = Math.min(primal, dual);
            dual = primal;
        }
        return new double[] {Math.min(1, share * primal), Math.min(1, share * dual)};
    }

    private double gapAfter(Direction step, double[] length) {
        double[][] x = point.scaling.moved(length[0], step.scaledPrimal());
        double[][] z = point.scaling.moved(length[1], step.scaledDual());
        return Math.max(0, Dense.inner(x, z) + slacks.gapAfter(step, length[0], length[1]));
    }
}
