package org.corrfill.completion.repair;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.boundary.Box;
import org.corrfill.completion.boundary.BoxSolver;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.Thresholds;
import org.corrfill.completion.interior.Program;
import org.corrfill.completion.interior.Splitting;
import org.corrfill.completion.iterative.Hint;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.linalg.Entries;
import org.corrfill.completion.linalg.Spectrum;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * The methods for the nearest entries of one part, in the order in which they are tried.
 *
 * <ol>
 *   <li>{@link FewNegatives}, for a large full matrix with equal weights. It hands over if many eigenvalues are
 *       negative.
 *   <li>{@link SemismoothNewton}, for any full matrix with equal weights. It hands over if nearly singular locks make
 *       its multipliers grow without bound.
 *   <li>{@link Splitting}, for anything else. Its steps are cheap but their number is unknown, so it hands over once
 *       it has cost as much as the next method would.
 *   <li>{@link NearestOnPath}, the interior-point method, which takes about 20 steps on any input.
 * </ol>
 *
 * <p>A later call with another floor goes on from the last.
 */
final class Nearest {

    private final WeightedEntries problem;
    private final CorrelationGraph graph;
    private final Control control;

    /** The completion of the locked entries alone, if it is singular. */
    private final @Nullable Solution singularLocks;

    private @Nullable Splitting splitting;
    private @Nullable NearestOnPath path;

    Nearest(WeightedEntries problem, Control control) {
        this.problem = problem;
        Box constraints = problem.constraints();
        Solution locks = constraints.graph().pairCount() == 0
                ? null
                : new BoxSolver(null, control, true).completeOrExplain(constraints, Hint.NONE);
        boolean singular = locks != null && locks.factor().smallestEigenvalue() <= RepairTolerances.SINGULAR_LOCKS;
        singularLocks = singular ? locks : null;
        this.control = control;
        graph = problem.graph;
    }

    /** Whether the locked entries allow no floor at all. */
    boolean hasSingularLocks() {
        return singularLocks != null;
    }

    /** Whether a repair is one projection, which costs little more than to check the entries. */
    boolean isProjection() {
        return problem.isFull() && problem.isUniform() && singularLocks == null;
    }

    /** The nearest entries that have a completion with no eigenvalue below the floor. */
    Moved above(Floor floor) {
        problem.requireModerate();
        try {
            return byAnyMethod(floor);
        } catch (ConvergenceException e) {
            if (e.isSingular() && problem.heaviest() > 1) {
                throw tooFarApart(e.iterations());
            }
            throw e;
        }
    }

    private static ConvergenceException tooFarApart(int steps) {
        return new ConvergenceException(
                "The weights are too far apart for the nearest repair to get the light entries right. Lock the heavy"
                        + " entries instead. If they conflict, first repair them on their own.",
                steps,
                Double.POSITIVE_INFINITY,
                false);
    }

    private Moved byAnyMethod(Floor floor) {
        if (path == null) {
            Moved moved = isProjection() ? byNewton(floor.value()) : null;
            moved = moved == null ? bySplitting(floor.value()) : moved;
            if (moved != null) {
                return moved;
            }
            path = new NearestOnPath(problem, control);
        }
        return singularLocks == null ? path.above(floor) : path.aroundSingularLocks(floor.value());
    }

    /** Projects A − floor × I onto the semidefinite matrices that have its diagonal and its locked entries. */
    private @Nullable Moved byNewton(double floor) {
        double[][] given = Subgraph.toMatrix(graph, problem.values, 1 - floor);
        Entries fixed = Subgraph.entries(graph, problem.lockedPairs());
        // Locked entries are written over the solver's, which the margin above the floor has to absorb.
        DoubleUnaryOperator tolerance = rounding -> Math.min(
                control.tolerance(rounding), problem.hasLocks() ? Math.max(RepairTolerances.NOISE, rounding) : 1);
        double[][] matrix = FewNegatives.project(given, fixed, tolerance.applyAsDouble(0), control);
        if (matrix == null) {
            matrix = SemismoothNewton.project(given, fixed, tolerance, control);
        }
        if (matrix == null) {
            return null;
        }
        // Scaling the diagonal to its exact value keeps the matrix semidefinite.
        double[] scale = new double[matrix.length];
        for (int i = 0; i < scale.length; i++) {
            scale[i] = matrix[i][i] > 0 ? Math.sqrt((1 - floor) / matrix[i][i]) : 0;
        }
        double[] values = Subgraph.fromMatrix(graph, matrix);
        Arrays.setAll(values, p -> values[p] * scale[graph.first(p)] * scale[graph.second(p)]);
        return new Moved(problem.withoutNoise(values), Hint.NONE);
    }

    private @Nullable Moved bySplitting(double floor) {
        Program program = problem.program(1);
        boolean wide = program.hasWideWeights();
        double next = singularLocks != null
                ? 10 * program.extendedWork(control)
                : wide ? program.extendedWork(control) : program.work(control);
        double steps = Double.isInfinite(next)
                ? Math.max(Splitting.STEP_LIMIT, control.iterationLimit(0))
                : Math.min(Splitting.STEP_LIMIT, next / Splitting.stepWork(graph.size()));
        if (next <= control.get(Thresholds.SPLITTING_WORK) || steps < control.get(Thresholds.SPLITTING_STEPS)) {
            return null;
        }
        splitting = splitting == null ? new Splitting(program, Subgraph.toMatrix(graph, problem.values, 1)) : splitting;
        double tolerance = Math.min(RepairTolerances.MARGIN / 2, 5 * control.tolerance(0));
        double[][] matrix = splitting.solve(
                floor,
                nullVectors(),
                tolerance,
                (int) steps,
                Double.isFinite(next) && !wide,
                control.counter("The nearest repair"));
        if (matrix == null && Double.isInfinite(next)) {
            throw wide
                    ? tooFarApart((int) steps)
                    : new ConvergenceException(
                            "The nearest repair did not reach its tolerance in " + (int) steps
                                    + " steps. Raise the iteration limit.",
                            (int) steps,
                            Double.POSITIVE_INFINITY,
                            false);
        }
        if (matrix == null) {
            return null;
        }
        double[] values = problem.withoutNoise(Subgraph.fromMatrix(graph, matrix));
        if (problem.isFull() || !splitting.isStrictlyComplementary()) {
            return new Moved(values, Hint.NONE);
        }
        boolean costly =
                Program.work(graph.size(), values.length, control) > control.get(Thresholds.PLAIN_COMPLETION_WORK);
        return new Moved(values, (i, j) -> matrix[i][j], costly, 1);
    }

    /** Every matrix with the locked entries shares the null vectors of their completion. */
    private double[][] nullVectors() {
        if (singularLocks == null) {
            return new double[0][];
        }
        Spectrum spectrum = new Spectrum(singularLocks.factor().toArray());
        int[] places = singularLocks.plan().graph().variables().stream()
                .mapToInt(graph::indexOf)
                .toArray();
        int count = (int) Arrays.stream(spectrum.values())
                .filter(x -> x <= RepairTolerances.SINGULAR_LOCKS)
                .count();
        double[][] nulls = new double[count][graph.size()];
        for (int k = 0; k < count; k++) {
            for (int v = 0; v < places.length; v++) {
                nulls[k][places[v]] = spectrum.vectors()[k][v];
            }
        }
        return nulls;
    }
}
