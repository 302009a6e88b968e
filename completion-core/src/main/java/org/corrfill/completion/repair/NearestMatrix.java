package org.corrfill.completion.repair;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.NotConverged;
import org.corrfill.completion.linalg.Entries;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;

/**
 * The nearest entries that have a completion X with eigenvalues of at least ε, found on the dense matrix Z = X − εI.
 *
 * <p>Where all entries are known, Z is one projection. Otherwise it is the limit of proximal steps,
 * each of which adds ‖Z − Z₀‖² / 2σ to the distance, for the previous Z₀ and a growing σ. That is the augmented
 * Lagrangian method on the dual problem.
 */
final class NearestMatrix {
    private static final int ITERATIONS = 1000;
    /** A smaller change is the solver's noise, and the entry keeps its bits. */
    private static final double NOISE = RepairSearch.MARGIN / 10;

    private static final double GROWTH = 5;
    private static final double LARGEST_SIGMA = 1e6;

    private final RepairProblem problem;
    private final double floor;
    private final Control control;
    private final boolean hasLocks;
    private final double[][] given;
    private final int limit;
    private int iterations;

    private NearestMatrix(RepairProblem problem, double floor, Control control, int patience) {
        limit = control.iterationLimit(Math.min(ITERATIONS, patience));
        this.problem = problem;
        this.floor = floor;
        this.control = control;
        CorrelationGraph graph = problem.graph;
        hasLocks = problem.hasLocks();
        given = Subgraph.toMatrix(graph, problem.values, 1 - floor);
    }

    /** Unless the caller has set a limit, it gives up after {@code patience} iterations at the latest. */
    static double[] solve(RepairProblem problem, double floor, Control control, int patience) {
        if (problem.graph.size() <= 2) {
            return IntStream.range(0, problem.values.length)
                    .mapToDouble(p -> problem.isLocked(p)
                            ? problem.values[p]
                            : Math.max(floor - 1, Math.min(1 - floor, problem.values[p])))
                    .toArray();
        }
        NearestMatrix solver = new NearestMatrix(problem, floor, control, patience);
        return solver.read(problem.isFull() ? solver.project() : solver.proximalSteps());
    }

    private double[][] project() {
        Entries fixed = Subgraph.entries(problem.graph, problem.lockedPairs());
        double[][] quick = FewNegatives.project(given, fixed, tolerance(0), control);
        if (quick != null) {
            return quick;
        }
        double[] zeros = new double[fixed.size()];
        SemismoothNewton newton = new SemismoothNewton(fixed, fixed.read(given), zeros, given, 1, zeros);
        while (!(newton.residual() <= tolerance(newton.rounding()))) {
            step(newton, 0);
        }
        return newton.matrix();
    }

    private double[][] proximalSteps() {
        int n = given.length;
        Entries known = Subgraph.entries(
                problem.graph, IntStream.range(0, problem.values.length).toArray());
        double[] target = known.read(given);
        double[] slack = IntStream.range(0, known.size())
                .mapToDouble(e -> e < n || problem.isLocked(e - n) ? 0 : 1)
                .toArray();
        double[] y = new double[known.size()];
        double[][] centre = given;
        double sigma = 1;
        while (true) {
            SemismoothNewton newton = new SemismoothNewton(known, target, slack, centre, sigma, y);
            int before = iterations;
            double drift = distance(newton.matrix(), centre) / sigma;
            while (!(newton.residual() <= Math.max(tolerance(newton.rounding()), drift / 2))) {
                step(newton, drift);
                drift = distance(newton.matrix(), centre) / sigma;
            }
            if (drift <= tolerance(newton.rounding())) {
                return newton.matrix();
            }
            if (iterations == before) {
                count(drift);
            }
            centre = newton.matrix();
            y = newton.multipliers();
            if (sigma < LARGEST_SIGMA && GROWTH * newton.rounding() < Math.max(tolerance(0), drift)) {
                sigma *= GROWTH;
            }
        }
    }

    /** Locked entries are written over the solver's, which the margin above the floor has to absorb. */
    private double tolerance(double rounding) {
        double asked = control.tolerance(rounding);
        return hasLocks ? Math.min(asked, Math.max(NOISE, rounding)) : asked;
    }

    private void step(SemismoothNewton newton, double drift) {
        count(Math.max(drift, newton.residual()));
        newton.step();
    }

    private void count(double residual) {
        if (iterations >= limit) {
            throw new NotConverged(
                    String.format(
                            Locale.ROOT,
                            "The nearest repair did not reach its tolerance: the residual is %.1e at iteration %d.",
                            residual,
                            iterations),
                    iterations,
                    residual);
        }
        control.step(++iterations, residual);
    }

    /** Scales the diagonal to its exact value, which keeps the matrix semidefinite, and reads the known entries. */
    private double[] read(double[][] matrix) {
        double[] scale = new double[matrix.length];
        Arrays.setAll(scale, i -> matrix[i][i] > 0 ? Math.sqrt((1 - floor) / matrix[i][i]) : 0);
        double[] result = problem.values.clone();
        for (int p = 0; p < result.length; p++) {
            int i = problem.graph.first(p);
            int j = problem.graph.second(p);
            double value = Math.max(-1, Math.min(1, matrix[i][j] * scale[i] * scale[j]));
            if (!problem.isLocked(p) && Math.abs(value - result[p]) > NOISE) {
                result[p] = value;
            }
        }
        return result;
    }

    private static double distance(double[][] a, double[][] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a.length; j++) {
                sum += (a[i][j] - b[i][j]) * (a[i][j] - b[i][j]);
            }
        }
        return Math.sqrt(sum);
    }
}
