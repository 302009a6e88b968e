package org.corrfill.completion.repair;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.completion.boundary.Box;
import org.corrfill.completion.boundary.BoxSolver;
import org.corrfill.completion.boundary.ConflictSearch;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.Thresholds;
import org.corrfill.completion.interior.Program;
import org.corrfill.completion.interior.Splitting;
import org.corrfill.completion.iterative.Certificate;
import org.corrfill.completion.iterative.Hint;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.iterative.Solver;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * The nearest entries of one biconnected part, with dense work on as few variables as it can.
 *
 * <p>This is constraint generation. In a large part with many unknown entries, only the variables around conflicts are
 * repaired at first. That drops constraints, so if the whole then fits, it is optimal. The rounds get a share of the
 * work that the whole part would take, and {@link Nearest} takes the whole after that.
 */
final class NearestPart {
    /** The most variables that join a conflict because they are known against all of it. */
    private static final int COMPANIONS = 300;

    private static final int ROUNDS = 12;

    /** The work of a check counts so many times, since its loops are slower and its conflict is narrowed too. */
    private static final double SLOWNESS = 20;

    private final WeightedEntries problem;
    private final CorrelationGraph graph;
    private final Control control;

    private final Nearest whole;

    /** Whether an earlier floor has taken the whole part, which then goes on from there. */
    private boolean takenWhole;

    NearestPart(WeightedEntries problem, Control control) {
        this.problem = problem;
        this.control = control;
        graph = problem.graph;
        whole = new Nearest(problem, control);
    }

    /** For a floor that the locks allow, unless they are singular. */
    Moved above(Floor floor) {
        double[] values = problem.clipped(problem.values);
        double least = whole.hasSingularLocks() ? 0 : floor.value();
        Moved moved = null;
        if (problem.lockedPairs().length == values.length) {
            moved = new Moved(values, Hint.NONE);
        } else if (graph.size() == 2) {
            moved = new Moved(new double[] {Math.max(least - 1, Math.min(1 - least, values[0]))}, Hint.NONE);
        } else if (!takenWhole && !whole.isProjection()) {
            moved = problem.hasFree() || problem.isFull()
                    ? ifFitting(values, least)
                    : aroundConflicts(values, floor, least);
        }
        takenWhole = moved == null;
        return moved == null ? whole.above(floor) : moved;
    }

    private @Nullable Moved ifFitting(double[] values, double least) {
        Box kept = problem.box(values, p -> problem.weights[p] > 0).above(least);
        return new BoxSolver(null, control, false).solve(kept, Hint.NONE) ? new Moved(values, Hint.NONE) : null;
    }

    /** Null once the whole part is the cheaper way. */
    private @Nullable Moved aroundConflicts(double[] values, Floor floor, double least) {
        PatternPlan plan = PatternPlan.of(graph);
        Solver checker = new Solver(plan, control, false);
        if (checker.solve(Box.above(values, least))) {
            return new Moved(values, Hint.NONE);
        }
        double work = Program.work(graph.size(), values.length, control);
        double share = 2.0 * values.length / graph.size() / graph.size();
        if (work < control.get(Thresholds.WHOLE_PART_WORK) || share > control.get(Thresholds.WHOLE_PART_SHARE)) {
            return null;
        }
        double budget =
                control.get(Thresholds.CONFLICT_ROUNDS_SHARE) * Math.min(work, Splitting.typicalWork(graph.size()));
        // What was repaired lies on the boundary, where it is hard to tell from a conflict. So the check is lower.
        double aim = floor.value() + (floor.exact() ? RepairTolerances.SLACK : 0);
        double checked = floor.exact() ? least : least / 2;
        Solver completer = new Solver(plan, control, true);
        double[] lowered = Box.above(values, least);
        double spent = 0;
        boolean[] active = new boolean[graph.size()];
        for (int round = 0;
                round < ROUNDS && (round == 0 || spent + SLOWNESS * (checker.work() + completer.work()) < budget);
                round++) {
            Certificate proof = work < control.get(Thresholds.NARROWED_CONFLICT_WORK)
                    ? checker.certificate()
                    : ConflictSearch.narrowed(checker, lowered, control);
            Subgraph place = grown(active, proof.place().variables());
            if (place == null || 5L * place.pairs().length > 3L * values.length) {
                return null;
            }
            WeightedEntries part = problem.within(place);
            if (floor.exact()
                    && least > 0
                    && !new BoxSolver(null, control, false)
                            .solve(part.constraints().above(aim), Hint.NONE)) {
                return null;
            }
            spent += Splitting.typicalWork(part.graph.size());
            place.scatter(
                    new Nearest(part, control)
                            .above(new Floor(aim, floor.exact()))
                            .values(),
                    values);
            if (!floor.exact()
                    && completer.solve(values)
                    && completer.solution().factor().smallestEigenvalue() >= floor.value() / 2) {
                return new Moved(values, completer.solution().factor()::get);
            }
            lowered = Box.above(values, checked);
            if (checker.solve(lowered)) {
                return new Moved(values, Hint.NONE);
            }
        }
        return null;
    }

    /** Adds a conflict and its companions to the active variables, and returns their pairs; or null if none is new. */
    private @Nullable Subgraph grown(boolean[] active, int[] conflict) {
        if (Arrays.stream(conflict).allMatch(v -> active[v])) {
            return null;
        }
        Arrays.stream(conflict).forEach(v -> active[v] = true);
        int[] companions = Arrays.stream(graph.neighbours(conflict[0]))
                .filter(u -> Arrays.stream(conflict).allMatch(v -> graph.pairIndex(u, v) >= 0))
                .toArray();
        if (companions.length <= COMPANIONS) {
            Arrays.stream(companions).forEach(v -> active[v] = true);
        }
        return Subgraph.spannedBy(
                graph,
                IntStream.range(0, graph.pairCount())
                        .filter(p -> active[graph.first(p)] && active[graph.second(p)])
                        .toArray());
    }
}
