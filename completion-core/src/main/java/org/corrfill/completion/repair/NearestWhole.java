package org.corrfill.completion.repair;

import java.util.Arrays;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.NotConverged;
import org.corrfill.completion.interior.Program;
import org.corrfill.completion.interior.Splitting;
import org.corrfill.completion.iterative.Hint;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.linalg.Spectrum;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/** Chooses the dense method for the nearest entries of one part. Later levels go on from the last. */
final class NearestWhole {
    /** Up to so many operations, the interior-point method is the first choice even where another would do. */
    private static final double CHEAP = 2e8;

    /** The iterations after which a projection gives way to the interior-point method. */
    private static final int PATIENCE = 50;

    private final RepairProblem problem;
    private final CorrelationGraph graph;
    private final Control control;

    /** The completion of the locked entries alone, if it is singular. */
    private final @Nullable Solution singular;

    private @Nullable Splitting splitting;
    private @Nullable NearestOnPath path;

    NearestWhole(RepairProblem problem, @Nullable Solution singular, Control control) {
        problem.requireModerate();
        this.problem = problem;
        this.singular = singular;
        this.control = control;
        graph = problem.graph;
    }

    Moved at(double level) {
        boolean plain = singular == null && problem.isUniform();
        if (plain && problem.isFull() && !problem.hasLocks()) {
            return new Moved(NearestMatrix.solve(problem, level, control, Integer.MAX_VALUE), Hint.NONE);
        }
        if (path == null) {
            Program program = problem.program(1);
            double work = singular == null ? program.work(control) : 10 * program.extendedWork(control);
            try {
                if (plain && (problem.isFull() || Double.isInfinite(work))) {
                    int patience = Double.isInfinite(work) ? Integer.MAX_VALUE : PATIENCE;
                    return new Moved(NearestMatrix.solve(problem, level, control, patience), Hint.NONE);
                }
                double steps = work / (40 * Math.pow(graph.size(), 3));
                if (!plain && work > CHEAP && steps > 2 * PATIENCE) {
                    return bySplitting(program, level, (int) steps);
                }
            } catch (NotConverged e) {
                // Little room makes the dual grow without bound, which the central path bears better.
                if (Double.isInfinite(work) || e.iterations() >= control.iterationLimit(Integer.MAX_VALUE)) {
                    throw e;
                }
            }
            path = new NearestOnPath(problem, control);
        }
        return singular == null ? path.at(level) : path.aroundSingularLocks(level);
    }

    private Moved bySplitting(Program program, double level, int steps) {
        splitting = splitting == null ? new Splitting(program, Subgraph.toMatrix(graph, problem.values, 1)) : splitting;
        double[][] nulls = singular == null ? new double[0][] : nullVectors(singular);
        double tolerance = Math.min(RepairSearch.MARGIN / 2, 5 * control.tolerance(0));
        double[][] matrix = splitting.solve(level, nulls, tolerance, steps, control.counter("The nearest repair"));
        double[] values = Subgraph.fromMatrix(graph, matrix);
        // An entry that has moved by the solver's noise alone keeps its bits.
        Arrays.setAll(
                values, p -> Math.abs(values[p] - problem.values[p]) < tolerance / 10 ? problem.values[p] : values[p]);
        return new Moved(values, Hint.NONE);
    }

    /** Every matrix with the locked entries shares the null vectors of their completion. */
    private double[][] nullVectors(Solution locks) {
        Spectrum spectrum = new Spectrum(locks.factor().toArray());
        int[] places = locks.plan().graph().variables().stream()
                .mapToInt(graph::indexOf)
                .toArray();
        int count = (int) Arrays.stream(spectrum.values())
                .filter(x -> x <= RepairSearch.TIGHT)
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
