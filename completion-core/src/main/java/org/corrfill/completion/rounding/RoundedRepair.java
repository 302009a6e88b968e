package org.corrfill.completion.rounding;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.corrfill.completion.chordal.SparseFactor;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.NotConverged;
import org.corrfill.completion.edge.Conflict;
import org.corrfill.completion.edge.ConflictSearch;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.completion.repair.LocksInTheWay;
import org.corrfill.completion.repair.RepairProblem;
import org.corrfill.completion.repair.RepairSearch;
import org.corrfill.completion.repair.Repaired;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * A repair that leaves just enough room for rounding.
 *
 * <p>The room comes from a higher floor. Where the locks allow none, as a locked peg does, the repaired entries retreat
 * a little towards the completion of the locked ones alone. That lifts every eigenvalue which the locks leave free.
 */
public final class RoundedRepair {
    /** The floor of a repair for which none is set. */
    private static final double DEFAULT_FLOOR = 1e-6;

    private static final int RISES = 12;
    /** How often the room is halved again in a small matrix, where flips make do with less. */
    private static final int HALVINGS = 4;
    /** A retreat goes at most so many steps of the grid, times the root of the number of variables. */
    private static final int FURTHEST = 4;

    /**
     * The outcome.
     *
     * @param repaired before rounding
     * @param rounded after it
     */
    public record Outcome(Repaired repaired, Rounded rounded) {}

    private final CorrelationGraph graph;
    private final double[] given;
    private final List<CorrelationGraph> locks;
    private final boolean shrinks;
    /** NaN where not set. */
    private final double asked;

    private final Control control;
    private final RepairProblem problem;

    public RoundedRepair(
            CorrelationGraph graph,
            double[] given,
            List<CorrelationGraph> locks,
            boolean shrinks,
            double asked,
            Control control) {
        this.graph = graph;
        this.given = given;
        this.locks = locks;
        this.shrinks = shrinks;
        this.asked = asked;
        this.control = control;
        problem = RepairProblem.of(graph, given, locks);
    }

    /** Throws {@link NoRounding} if the locks leave too little room. */
    public Outcome to(Grid grid) {
        Repaired least = new RepairSearch(problem, shrinks, asked, control).run();
        Outcome outcome = from(least, grid);
        if (outcome == null) {
            throw NoRounding.on(grid, "locked", finer -> from(least, finer) != null);
        }
        return outcome;
    }

    private @Nullable Outcome from(Repaired least, Grid grid) {
        Rounding rounding = rounding(least);
        Rounded rounded = rounding.to(grid);
        if (rounded != null) {
            return new Outcome(least, rounded);
        }
        double shortfall = rounding.shortfall(grid);
        double reached = least.solution().factor().smallestEigenvalue();
        double base = Math.max(reached, Double.isNaN(asked) ? DEFAULT_FLOOR : asked);
        Outcome lifted = search(room -> lifted(base + room), shortfall, 0.99 * (1 - base), grid);
        if (lifted != null || locks.isEmpty()) {
            return lifted;
        }
        double[] end = endOfRetreat();
        double furthest = Math.min(1, FURTHEST * Math.sqrt(graph.size()) * grid.widestStep());
        return search(share -> retreated(least, end, share), shortfall, furthest, grid);
    }

    /** Raises the room until a rounding works, and then lowers it again. A null repair means too much room. */
    private @Nullable Outcome search(
            DoubleFunction<@Nullable Repaired> withRoom, double shortfall, double most, Grid grid) {
        double low = 0;
        double high = most;
        double room = Math.min(most, 1.1 * shortfall);
        boolean bracketed = false;
        int halvings = graph.size() <= Flips.MOST_VARIABLES ? HALVINGS : 0;
        Outcome best = null;
        for (int round = 0; round < RISES + HALVINGS && low < high; round++) {
            Repaired repaired = withRoom.apply(room);
            Rounded rounded = repaired == null ? null : rounding(repaired).to(grid);
            if (repaired != null && rounded == null) {
                low = room;
            } else {
                best = repaired != null && rounded != null ? new Outcome(repaired, rounded) : best;
                high = room;
                bracketed = true;
            }
            if (best != null && halvings-- == 0) {
                break;
            }
            // The first rise is small, since the shortfall is a good estimate in a large matrix.
            room = bracketed ? (low + high) / 2 : Math.min(most, room * (1.25 + 0.5 * round));
        }
        return best;
    }

    private Rounding rounding(Repaired repaired) {
        double[] values = repaired.solution().values();
        SparseFactor matrix = repaired.solution().factor();
        double floor = asked;
        if (Double.isNaN(asked)) {
            double reached = Arrays.equals(values, given) ? 0 : matrix.smallestEigenvalue();
            floor = reached >= DEFAULT_FLOOR ? DEFAULT_FLOOR : reached / 2;
        }
        return new Rounding(matrix, graph, p -> values[p] == given[p], floor);
    }

    private @Nullable Repaired lifted(double floor) {
        try {
            return new RepairSearch(problem, shrinks, floor, control).run();
        } catch (LocksInTheWay e) {
            return null;
        }
    }

    private @Nullable Repaired retreated(Repaired least, double[] end, double share) {
        double[] values = least.solution().values();
        for (int p = 0; p < values.length; p++) {
            values[p] = values[p] == end[p] ? values[p] : values[p] + share * (end[p] - values[p]);
        }
        try {
            Repaired repaired = new Repaired(
                    ConflictSearch.completeOrExplain(least.solution().plan(), values, control),
                    shrinks ? least.factor() * (1 - share) : least.factor());
            return asked > 0 && repaired.solution().factor().smallestEigenvalue() < asked ? null : repaired;
        } catch (Conflict | NotConverged e) {
            return null;
        }
    }

    /** The completion of the locked entries alone at each known pair; or for a common factor, 0 at unlocked ones. */
    private double[] endOfRetreat() {
        int[] pairs = locks.stream()
                .flatMapToInt(lock -> IntStream.range(0, lock.pairCount())
                        .map(p -> graph.pairIndex(
                                lock.variables().get(lock.first(p)),
                                lock.variables().get(lock.second(p)))))
                .sorted()
                .distinct()
                .toArray();
        double[] end = new double[given.length];
        if (!shrinks) {
            Subgraph locked =
                    new Subgraph(graph, IntStream.range(0, graph.size()).toArray(), pairs);
            double[][] alone = ConflictSearch.completeOrExplain(
                            PatternPlan.of(locked.graph()), locked.select(given), control)
                    .factor()
                    .toArray();
            Arrays.setAll(end, p -> alone[graph.first(p)][graph.second(p)]);
        }
        Arrays.stream(pairs).forEach(p -> end[p] = given[p]);
        return end;
    }
}
