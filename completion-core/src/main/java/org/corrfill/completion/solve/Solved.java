package org.corrfill.completion.solve;

import org.corrfill.completion.control.Control;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.linalg.Heap;
import org.corrfill.completion.repair.Repaired;
import org.corrfill.completion.repair.Repairer;
import org.corrfill.completion.rounding.Grid;
import org.corrfill.completion.rounding.RoomSearch;
import org.corrfill.completion.rounding.Rounded;
import org.corrfill.completion.rounding.RoundedRepair;
import org.corrfill.completion.views.Problem;
import org.jspecify.annotations.Nullable;

/**
 * A problem with its answer.
 *
 * @param solution the matrix before any rounding
 * @param rounded null unless the entries were rounded
 * @param scale what a shrink multiplied the unlocked entries by, and otherwise 1
 */
public record Solved(
        Problem problem, Solution solution, @Nullable Rounded rounded, double scale) {
    /** Completes the entries, after any repair. A repair leaves room for its rounding to any grid. */
    public static Solved of(Problem problem, @Nullable Grid grid, Control control) {
        if (!problem.repairs()) {
            return new Solved(problem, problem.complete(control), null, 1);
        }
        return Heap.guard(problem.graph().size(), () -> {
            RoomSearch.RoundedResult<Repaired> outcome =
                    grid == null ? null : new RoundedRepair(problem, control).to(grid);
            Repaired repaired = outcome == null ? Repairer.run(problem, control) : outcome.source();
            return new Solved(
                    problem, repaired.solution(), outcome == null ? null : outcome.rounded(), repaired.factor());
        });
    }
}
