package org.corrfill.completion.repair;

import org.corrfill.completion.control.Control;
import org.corrfill.completion.edge.Boundary;
import org.corrfill.completion.edge.Line;
import org.corrfill.completion.iterative.Hint;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.iterative.Solver;
import org.jspecify.annotations.Nullable;

/** One factor on all unlocked entries. It is a line of values, whose end is found once. */
final class Shrinking implements Candidates {
    /** With a smaller factor, singular locks admit the entries only because they are within the tolerance of 0. */
    private static final double NOTHING = 1e-4;

    private final Line line;
    private final Solver solver;
    private final double firstLevel;

    /** A factor that is valid, or NaN if none is. */
    private final double least;

    private double most;
    private Hint hint = Hint.NONE;
    private @Nullable Repaired latest;

    /** A first level of 0 says that the locked entries are singular. */
    Shrinking(RepairProblem problem, PatternPlan plan, double firstLevel, Control control) {
        this.firstLevel = firstLevel;
        double[] base = new double[problem.values.length];
        double[] direction = new double[base.length];
        for (int p = 0; p < base.length; p++) {
            (problem.isLocked(p) ? base : direction)[p] = problem.values[p];
        }
        line = new Line(problem.graph, base, direction);
        solver = new Solver(plan, control, true);
        Line lifted = new Line(
                problem.graph, RepairProblem.above(base, firstLevel), RepairProblem.above(direction, firstLevel));
        least = problem.lockedPairs().length == 0 ? 0 : lifted.anyInside(new Solver(plan, control, false), 0, 1);
        if (!Double.isNaN(least)) {
            Boundary end = new Boundary(plan, line, least, 1, firstLevel, control);
            most = end.position();
            hint = end.hint();
        }
    }

    @Override
    public @Nullable Repaired at(double level) {
        if (Double.isNaN(least) || (firstLevel == 0 && most < NOTHING)) {
            return null;
        }
        double factor = most - (most - least) * Math.max(0, level - firstLevel) / (1 - firstLevel);
        Repaired earlier = latest;
        Hint guess =
                earlier == null ? hint : (a, b) -> earlier.solution().factor().get(a, b) * factor / earlier.factor();
        latest = new Repaired(RepairSearch.complete(solver, line.at(factor), guess), factor);
        return latest;
    }
}
