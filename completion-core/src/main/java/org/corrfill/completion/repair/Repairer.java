package org.corrfill.completion.repair;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.RepairException;
import org.corrfill.completion.boundary.Box;
import org.corrfill.completion.boundary.BoxSolver;
import org.corrfill.completion.chordal.SparseCholesky;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.Thresholds;
import org.corrfill.completion.iterative.Hint;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.linalg.Validity;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.completion.views.Completer;
import org.corrfill.completion.views.Problem;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.jspecify.annotations.Nullable;

/**
 * Carries out one repair: it moves the entries, by {@link NearestByParts} or {@link Shrinking}, and completes them.
 *
 * <ol>
 *   <li>Entries that have a completion above the floor stay.
 *   <li>Singular locks allow no floor, so the others are repaired around them.
 *   <li>For a tiny floor, or very many variables, the entries move until their plain completion meets the floor, which
 *       keeps that completion sparse. It hands over if locks or a prior hold the plain completion down, or if it would
 *       take too long.
 *   <li>Otherwise they move until any completion meets the floor, and the floor is a constraint of the completion.
 * </ol>
 */
public final class Repairer {
    private static final int ROUNDS = 60;

    /** The plain completion is given up once it needs so many times the floor from the solver. */
    private static final double MOST_OVERSHOOT = 50;

    private final Problem problem;
    private final WeightedEntries entries;
    private final Completer completer;
    private final Control control;
    private @Nullable NearestByParts nearest;

    private Repairer(Problem problem, Control control) {
        this.problem = problem;
        this.control = control;
        entries = WeightedEntries.of(problem);
        completer = new Completer(problem, control);
    }

    /** Throws a conflict among the locked entries, or {@link RepairException}. */
    public static Repaired run(Problem problem, Control control) {
        return new Repairer(problem, control).run();
    }

    private Repaired run() {
        Solution unchanged = completionAsGiven();
        if (unchanged != null) {
            return new Repaired(unchanged, 1);
        }
        Box constraints = entries.constraints();
        double reached = completeLocks(constraints).factor().smallestEigenvalue();
        boolean singular = reached <= RepairTolerances.SINGULAR_LOCKS;
        double floor = problem.floor().orElse(singular ? 0 : Math.min(Completer.DEFAULT_FLOOR, reached / 2));
        if (singular && floor == 0) {
            return aroundSingularLocks();
        }
        double aim = floor + RepairTolerances.MARGIN;
        if (reached <= aim && (singular || !completer.reaches(constraints, aim))) {
            String subject = entries.bounds == null
                    ? "The locked entries"
                    : entries.hasLocks() ? "The locks and bounds" : "The bounds";
            throw completer.outOfReach(
                    constraints, floor, subject, entries.hasLocks() ? "unlock some entries" : "widen the bounds");
        }
        boolean large = entries.graph.size() > control.get(Thresholds.EXACT_FLOOR_SIZE);
        boolean tiny = floor <= control.get(Thresholds.PLAIN_FLOOR)
                && !(problem.hasPrior() && floor > 0 && problem.floor().isPresent());
        Repaired found = problem.damping() == 0 && (large || tiny) ? untilPlainMeets(floor, reached) : null;
        if (found != null) {
            return found;
        }
        for (double slack = RepairTolerances.SLACK; ; slack *= 30) {
            boolean roomy = !Subgraph.isClique(problem.graph())
                    && floor + slack < 1
                    && (reached > floor + slack || completer.reaches(constraints, floor + slack));
            Floor exact = new Floor(roomy ? floor + slack : aim, true);
            Moved moved = solver(exact).apply(exact);
            if (moved == null) {
                throw noCommonFactor(floor, reached);
            }
            try {
                return completed(moved, (box, hint) -> completer.complete(box, OptionalDouble.of(floor), hint));
            } catch (ConvergenceException e) {
                // A chain of repaired blocks leaves its completions a set too thin for doubles, so it is widened.
                if (!e.isSingular() || !roomy || 30 * slack > RepairTolerances.MOST_SLACK) {
                    throw e;
                }
            }
        }
    }

    private @Nullable Solution completionAsGiven() {
        double[] values = problem.values();
        double[] clipped = entries.clipped(values);
        for (int p = 0; p < values.length; p++) {
            if (Math.abs(values[p]) > 1 || clipped[p] != values[p]) {
                return null;
            }
        }
        try {
            Box box = problem.box(values);
            if (problem.damping() == 0 && entries.graph.size() > control.get(Thresholds.EXACT_FLOOR_SIZE)) {
                Solution plain = completer.plain(box, Hint.NONE);
                return plain == null
                                || plain.factor().smallestEigenvalue()
                                        >= problem.floor().orElse(0)
                        ? plain
                        : null;
            }
            return completer.complete(box, problem.floor(), Hint.NONE);
        } catch (ConvergenceException e) {
            // Whether they are valid is open. Only a floor that was asked for is a reason to move them even so.
            if (problem.floor().orElse(0) > 0 && e.isSingular()) {
                return null;
            }
            throw e;
        }
    }

    /** The completion of the locked entries within the bounds, or their conflict. */
    private Solution completeLocks(Box constraints) {
        // Throws for a locked entry beyond ±1, with its name.
        Subgraph locked = Subgraph.spannedBy(entries.graph, entries.lockedPairs());
        PartialCorrelation.of(locked.graph(), locked.select(problem.values()));
        problem.requireWithin(problem.values(), problem::isLocked);
        return new BoxSolver(null, control, true).completeOrExplain(constraints, Hint.NONE);
    }

    private Repaired aroundSingularLocks() {
        BiFunction<Box, Hint, @Nullable Solution> completion =
                (box, hint) -> completer.complete(box, problem.floor(), Hint.NONE);
        boolean mergeable = problem.shrinks()
                ? !problem.hasPrior() && entries.bounds == null
                : !problem.hasPrior() || problem.damping() > 0;
        if (mergeable && IntStream.range(0, problem.values().length).anyMatch(p -> LockedPegs.isPeg(problem, p))) {
            return completed(withPegsMerged(), completion);
        }
        double others = RepairTolerances.MARGIN + problem.floor().orElse(Completer.DEFAULT_FLOOR);
        Floor floor = new Floor(problem.shrinks() ? 0 : others, false);
        Moved moved = solver(floor).apply(floor);
        if (moved == null) {
            throw noCommonFactor(0, 0);
        }
        return completed(moved, completion);
    }

    private Moved withPegsMerged() {
        LockedPegs pegs = new LockedPegs(problem);
        Repaired inner = run(pegs.merged, control);
        double[] expanded = pegs.expand(inner.solution().values());
        for (int p = 0; problem.shrinks() && p < expanded.length; p++) {
            double shrunk = entries.isLocked(p) ? entries.values[p] : inner.factor() * entries.values[p];
            if (Math.abs(expanded[p] - shrunk) > Validity.ENTRY_ERROR) {
                throw noCommonFactor(0, 0);
            }
            expanded[p] = shrunk;
        }
        return new Moved(expanded, Hint.NONE, false, inner.factor());
    }

    /**
     * A solver brings each part to a floor on its own, and the plain completion of them all can lie below that. So the
     * solver's aim is raised by secant steps, up to what the locks reach. Null if that fails.
     */
    private @Nullable Repaired untilPlainMeets(double floor, double highest) {
        double first = floor + RepairTolerances.MARGIN;
        Function<Floor, @Nullable Moved> solver = solver(new Floor(first, false));
        double low = first;
        double high = highest;
        double aim = first;
        double lastAim = 0;
        double lastReached = 0;
        Repaired enough = null;
        Repaired least = null;
        for (int round = 0; round < ROUNDS && high - low > Math.pow(RepairTolerances.FLOOR_EXCESS, 2) * high; round++) {
            Moved moved = solver.apply(new Floor(aim, false));
            if (moved == null || moved.costly()) {
                break;
            }
            Repaired found = completed(moved, completer::plain);
            double reached = floor == 0 ? 0 : found.solution().factor().smallestEigenvalue();
            least = round == 0 ? found : least;
            if (reached < floor) {
                if (enough == null && problem.hasPrior() && aim > MOST_OVERSHOOT * first) {
                    // The prior holds the eigenvalue down, and the default floor gives way to it.
                    return problem.floor().isEmpty() ? least : null;
                }
                low = aim;
            } else if (round == 0
                    || reached <= floor * (1 + RepairTolerances.FLOOR_EXCESS) + Validity.ENTRY_ERROR / 10) {
                return found;
            } else {
                enough = found;
                high = aim;
            }
            double slope = (reached - lastReached) / (aim - lastAim);
            double wanted = floor * (1 + RepairTolerances.FLOOR_EXCESS / 2);
            double next = slope > 0 ? Math.min(aim + (wanted - reached) / slope, 100 * aim) : 4 * aim;
            lastAim = aim;
            lastReached = reached;
            aim = next > low && next < high ? next : (low + high) / 2;
        }
        return enough;
    }

    /** What moves the entries, for this floor and then for higher ones. It gives null if no shrink factor works. */
    private Function<Floor, @Nullable Moved> solver(Floor first) {
        if (problem.shrinks()) {
            return new Shrinking(entries, problem, first, control)::above;
        }
        nearest = nearest == null ? new NearestByParts(entries, problem.values().length, control) : nearest;
        return nearest::above;
    }

    /** Entries that were freed are completed like unknown ones, and then count as known. */
    private Repaired completed(Moved moved, BiFunction<Box, Hint, @Nullable Solution> completion) {
        double[] values = moved.values();
        boolean freed = entries.hasFree() && Arrays.stream(values).anyMatch(Double::isNaN);
        Box box = freed ? problem.box(values, p -> !Double.isNaN(values[p])) : problem.box(values);
        Solution found = completion.apply(box, moved.hint());
        if (found != null && freed && found.dual() != null) {
            // Solving again for entries that now lie on the floor would only blur the matrix.
            PatternPlan all = PatternPlan.dense(
                    Subgraph.union(problem.graph(), found.plan().graph()));
            found = new Solution(
                    all, found.factor(), found.iterations(), found.residual(), problem.graph(), found.dual());
        } else if (found != null && freed) {
            SparseCholesky best = found.factor();
            CorrelationGraph graph = problem.graph();
            Arrays.setAll(values, p -> Double.isNaN(values[p]) ? best.get(graph.first(p), graph.second(p)) : values[p]);
            found = completion.apply(problem.box(values), best::get);
        }
        if (found == null) {
            throw new ConvergenceException(
                    "The repair did not reach a valid matrix. Try a larger minimum eigenvalue.",
                    0,
                    Double.POSITIVE_INFINITY,
                    false);
        }
        return new Repaired(found, moved.factor());
    }

    /** Takes the smallest eigenvalue of the locks' own completion. */
    private RepairException noCommonFactor(double floor, double reached) {
        String message = reached == 0
                ? "The locked entries are singular, as at +1 or -1, so their variables need matching correlations with"
                        + " all others, which a common factor cannot give them. Unlock them, or use the nearest repair."
                : "No common factor on the " + (entries.hasLocks() ? "unlocked " : "") + "entries gives a valid matrix"
                        + (entries.bounds == null ? "" : " within the bounds")
                        + (problem.floor().isEmpty()
                                ? ""
                                : " with a smallest eigenvalue of "
                                        + BigDecimal.valueOf(floor).stripTrailingZeros())
                        + (entries.hasLocks() ? ". Unlock some entries, or use" : ". Use") + " the nearest repair.";
        return new RepairException(message, reached);
    }
}
