package org.corrfill.completion.repair;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.interior.Margin;
import org.corrfill.completion.interior.Program;
import org.corrfill.completion.interior.Splitting;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.Validity;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.completion.views.Problem;
import org.corrfill.graph.CorrelationGraph;

/** Looks for a valid matrix within a limit of every known entry, as there is one if a conflict is only rounding. */
public final class SmallMoves {
    /** The operations that each method may take on one part: some seconds' worth. */
    private static final double ALLOWANCE = 2e11;

    private static final int STEPS = 300;

    private SmallMoves() {}

    /** True only if such a matrix was found. A large part may stay undecided, which gives false too. */
    public static boolean suffice(CorrelationGraph graph, double[] values, double[] limits, Control control) {
        try {
            return new WeightedEntries(graph, values, new Weights(graph).squares(), null)
                    .parts().stream()
                            .allMatch(
                                    part -> sufficeIn(part.graph(), part.select(values), part.select(limits), control));
        } catch (ConvergenceException undecided) {
            return false;
        }
    }

    private static boolean sufficeIn(CorrelationGraph graph, double[] values, double[] limits, Control control) {
        double n = graph.size();
        boolean sparse = n > 200 && values.length < n * n / 10;
        if (values.length == 1) {
            return Math.abs(values[0]) - limits[0] <= 1;
        }
        if (sparse) {
            // The nearest repair works on the variables around conflicts only.
            double[] moved = Repairer.run(
                            Problem.of(PatternPlan.of(graph))
                                    .withValues(values)
                                    .withRepair(new Weights(graph).squares(), false)
                                    .withFloor(OptionalDouble.of(0)),
                            control)
                    .solution()
                    .values();
            if (IntStream.range(0, moved.length).allMatch(p -> Math.abs(moved[p] - values[p]) <= limits[p])) {
                return true;
            }
        } else if (Subgraph.isClique(graph) && PackedCholesky.isDefinite(Subgraph.toMatrix(graph, values, 1), 0)) {
            return true;
        }
        int steps = (int) Math.min(STEPS, ALLOWANCE / (5 * n * n * n));
        if (steps == 0) {
            return false;
        }
        Program program = new Program(graph.size());
        for (int p = 0; p < values.length; p++) {
            program.bound(graph.first(p), graph.second(p), values[p] - limits[p], values[p] + limits[p]);
        }
        double level = Arrays.stream(limits).average().orElse(0) / 20;
        Optional<Boolean> quick = new Splitting(program, Subgraph.toMatrix(graph, values, 1)).isFeasible(level, steps);
        if (quick.isPresent() || program.work(control) > ALLOWANCE) {
            return quick.orElse(false);
        }
        Margin margin = new Margin(
                program, Subgraph.toMatrix(graph, values, 1), Validity.tolerance(2), control.counter("The check"));
        return margin.finding() != Margin.Finding.CONFLICT;
    }
}
