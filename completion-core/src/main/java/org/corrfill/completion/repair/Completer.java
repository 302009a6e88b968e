package org.corrfill.completion.repair;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.corrfill.completion.chordal.SparseFactor;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.NotConverged;
import org.corrfill.completion.edge.BoxSolver;
import org.corrfill.completion.iterative.Hint;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.views.Setting;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/** Completes the candidates of one repair, under its prior and within its bounds. */
final class Completer {
    private final Setting setting;
    private final BoxSolver solver;

    Completer(Setting setting, Control control) {
        this.setting = setting;
        solver = setting.solver(control);
    }

    /** Null if these values of the known pairs have no completion. */
    @Nullable
    Solution tryComplete(double[] values, Hint hint) {
        return solver.solve(setting.box(values, p -> true), hint)
                ? solver.solution().given(setting.graph())
                : null;
    }

    /** The completion of values that a repair has made valid. */
    Solution complete(double[] values, Hint hint) {
        Solution solution = tryComplete(values, hint);
        if (solution == null) {
            throw invalid();
        }
        return solution;
    }

    /** The same where some known pairs are completed like unknown ones, and then count as known. */
    Solution completeFreeing(double[] values, IntPredicate kept, Hint hint) {
        if (IntStream.range(0, values.length).allMatch(kept)) {
            return complete(values, hint);
        }
        if (!solver.solve(setting.box(values, kept), hint)) {
            throw invalid();
        }
        SparseFactor best = solver.solution().factor();
        CorrelationGraph graph = setting.graph();
        double[] filled = new double[values.length];
        Arrays.setAll(filled, p -> kept.test(p) ? values[p] : best.get(graph.first(p), graph.second(p)));
        return complete(filled, best::get);
    }

    private static NotConverged invalid() {
        return new NotConverged(
                "The repair did not reach a valid matrix. Try a larger minimum eigenvalue.",
                0,
                Double.POSITIVE_INFINITY);
    }
}
