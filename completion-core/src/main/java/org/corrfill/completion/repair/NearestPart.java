package org.corrfill.completion.repair;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.edge.Box;
import org.corrfill.completion.edge.BoxSolver;
import org.corrfill.completion.edge.ConflictSearch;
import org.corrfill.completion.interior.Program;
import org.corrfill.completion.iterative.Hint;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.iterative.Solver;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * The nearest entries of one biconnected part, with dense work on as few variables as it can.
 *
 * <p>In a large part with many unknown entries, only the variables around conflicts are repaired at first. That drops
 * constraints, so if the whole then fits, it is optimal.
 */
final class NearestPart {
    /** The most variables that join a conflict because they are known against all of it. */
    private static final int COMPANIONS = 300;

    private static final int ROUNDS = 12;

    /** Up to so many operations, a part is solved whole. */
    private static final double CHEAP = 3e8;

    /** Up to so many, it is solved whole unless its conflicts lie in known cliques. */
    private static final double BEARABLE = 5e10;

    private final RepairProblem problem;
    private final CorrelationGraph graph;
    private final Control control;

    /** The completion of the locked entries alone, within the bounds, if there are any of either. */
    private final @Nullable Solution alone;

    private final double room;
    private final Box constraints;
    private @Nullable NearestWhole whole;

    /** The highest level that the locked entries have allowed so far, and its values. */
    private double highest;

    private double @Nullable [] atHighest;

    NearestPart(RepairProblem problem, Control control) {
        this.problem = problem;
        this.control = control;
        graph = problem.graph;
        constraints = problem.constraints();
        alone = constraints.graph().pairCount() == 0
                ? null
                : new BoxSolver(null, control, true).completeOrExplain(constraints, Hint.NONE);
        room = alone == null ? 1 : alone.factor().smallestEigenvalue();
    }

    /** Null if the locked entries rule out this level and all before it. */
    @Nullable
    Moved at(double level) {
        if (alone != null && problem.lockedPairs().length == problem.values.length) {
            return new Moved(problem.values, Hint.NONE);
        }
        if (alone != null && room > RepairSearch.TIGHT && level > 0.999 * room) {
            Box lifted = constraints.above(Math.min(1.0001 * level, (1 + level) / 2));
            if (!new BoxSolver(null, control, false).solve(lifted, Hint.NONE)) {
                return atHighest == null
                        ? null
                        : retreat(alone, atHighest, Math.max(0, level - highest) / (1 - highest));
            }
        }
        Moved moved = solve(level);
        atHighest = level > highest ? moved.values : atHighest;
        highest = Math.max(highest, level);
        return moved;
    }

    /** Where the locks stop the level from rising, goes a share of the way to their own completion. */
    private Moved retreat(Solution end, double[] from, double share) {
        CorrelationGraph locks = end.plan().graph();
        double[] values = from.clone();
        for (int p = 0; p < values.length; p++) {
            String a = graph.variables().get(graph.first(p));
            String b = graph.variables().get(graph.second(p));
            double target =
                    locks.contains(a) && locks.contains(b) ? end.factor().get(locks.indexOf(a), locks.indexOf(b)) : 0;
            values[p] += share * (target - from[p]);
        }
        return new Moved(values, Hint.NONE);
    }

    private Moved solve(double level) {
        boolean tight = room <= RepairSearch.TIGHT;
        double[] result = problem.clipped(problem.values);
        if (problem.hasFree()) {
            Box kept = problem.box(result, p -> problem.weights[p] > 0).above(tight ? 0 : level);
            return new BoxSolver(null, control, false).solve(kept, Hint.NONE)
                    ? new Moved(result, Hint.NONE)
                    : whole(level);
        }
        if (problem.isFull() && !tight) {
            boolean fits =
                    !problem.isUniform() && PackedCholesky.isDefinite(Subgraph.toMatrix(graph, result, 1), -level);
            return fits ? new Moved(result, Hint.NONE) : whole(level);
        }
        PatternPlan plan = PatternPlan.of(graph);
        Solver solver = new Solver(plan, control, false);
        Solver completer = new Solver(plan, control, true);
        double work = Program.work(graph.size(), result.length, control);
        boolean dense = 8L * result.length > 3L * graph.size() * graph.size();
        boolean[] active = new boolean[graph.size()];
        for (int round = 0; round < ROUNDS; round++) {
            if (round > 0
                    && completer.solve(result)
                    && completer.solution().factor().smallestEigenvalue() >= level / 2) {
                return new Moved(result, completer.solution().factor()::get);
            }
            // What was repaired lies on the boundary, where it is hard to tell from a conflict.
            double[] lifted = Box.above(result, tight ? 0 : round == 0 ? level : Math.max(level / 2, level - 1e-6));
            if (solver.solve(lifted)) {
                return new Moved(result, Hint.NONE);
            }
            if (work < CHEAP || (dense && Double.isFinite(work) && !problem.isFull())) {
                break;
            }
            int[] conflict = (work < BEARABLE ? solver.certificate() : ConflictSearch.narrowed(solver, lifted, control))
                    .place()
                    .variables();
            if (Arrays.stream(conflict).allMatch(v -> active[v])) {
                break;
            }
            activate(conflict, active);
            int[] pairs = IntStream.range(0, result.length)
                    .filter(p -> active[graph.first(p)] && active[graph.second(p)])
                    .toArray();
            if (5L * pairs.length > 3L * result.length) {
                break;
            }
            Subgraph place = Subgraph.spannedBy(graph, pairs);
            Moved moved = new NearestPart(problem.within(place), control).at(level);
            if (moved == null) {
                break;
            }
            place.scatter(moved.values, result);
        }
        return whole(level);
    }

    private void activate(int[] conflict, boolean[] active) {
        Arrays.stream(conflict).forEach(v -> active[v] = true);
        int[] companions = Arrays.stream(graph.neighbours(conflict[0]))
                .filter(u -> Arrays.stream(conflict).allMatch(v -> graph.pairIndex(u, v) >= 0))
                .toArray();
        if (companions.length <= COMPANIONS) {
            Arrays.stream(companions).forEach(v -> active[v] = true);
        }
    }

    private Moved whole(double level) {
        whole = whole == null ? new NearestWhole(problem, room <= RepairSearch.TIGHT ? alone : null, control) : whole;
        return whole.at(level);
    }
}
