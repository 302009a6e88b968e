package org.corrfill.completion.repair;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.corrfill.completion.chordal.SparseFactor;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.Cost;
import org.corrfill.completion.control.NotConverged;
import org.corrfill.completion.control.OutOfReach;
import org.corrfill.completion.edge.Box;
import org.corrfill.completion.edge.BoxSolver;
import org.corrfill.completion.iterative.Hint;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.linalg.Validity;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.completion.views.Completer;
import org.corrfill.completion.views.Setting;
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

    private final Request request;
    private final Setting setting;
    private final RepairProblem problem;
    private final Completer completer;
    private final Control control;
    private @Nullable NearestByParts nearest;

    private Repairer(Request request, Control control) {
        this.request = request;
        this.control = control;
        setting = request.setting();
        problem = RepairProblem.of(request);
        completer = new Completer(setting, control);
    }

    /** Throws a conflict among the locked entries, or {@link OutOfReach}. */
    public static Repaired run(Request request, Control control) {
        return new Repairer(request, control).run();
    }

    private Repaired run() {
        Solution unchanged = completionAsGiven();
        if (unchanged != null) {
            return new Repaired(unchanged, 1);
        }
        Box constraints = problem.constraints();
        double reached = completeLocks(constraints).factor().smallestEigenvalue();
        boolean singular = reached <= Tolerances.SINGULAR_LOCKS;
        double floor = setting.floor().orElse(singular ? 0 : Math.min(Completer.DEFAULT_FLOOR, reached / 2));
        if (singular && floor == 0) {
            return aroundSingularLocks();
        }
        double aim = floor + Tolerances.MARGIN;
        if (reached <= aim && (singular || !completer.reaches(constraints, aim))) {
            String subject = problem.bounds == null
                    ? "The locked entries"
                    : problem.hasLocks() ? "The locks and bounds" : "The bounds";
            throw completer.outOfReach(
                    constraints, floor, subject, problem.hasLocks() ? "unlock some entries" : "widen the bounds");
        }
        boolean large = problem.graph.size() > control.get(Cost.EXACT_FLOOR_SIZE);
        boolean tiny = floor <= control.get(Cost.PLAIN_FLOOR)
                && !(setting.hasPrior() && floor > 0 && setting.floor().isPresent());
        Repaired found = setting.damping() == 0 && (large || tiny) ? untilPlainMeets(floor, reached) : null;
        if (found != null) {
            return found;
        }
        for (double slack = Tolerances.SLACK; ; slack *= 30) {
            boolean roomy = !Subgraph.isClique(setting.graph())
                    && floor + slack < 1
                    && (reached > floor + slack || completer.reaches(constraints, floor + slack));
            Floor exact = new Floor(roomy ? floor + slack : aim, true);
            Moved moved = solver(exact).apply(exact);
            if (moved == null) {
                throw noCommonFactor(floor, reached);
            }
            try {
                return completed(moved, (box, hint) -> completer.complete(box, OptionalDouble.of(floor), hint));
            } catch (NotConverged e) {
                // A chain of repaired blocks leaves its completions a set too thin for doubles, so it is widened.
                if (!e.isSingular() || !roomy || 30 * slack > Tolerances.MOST_SLACK) {
                    throw e;
                }
            }
        }
    }

    private @Nullable Solution completionAsGiven() {
        double[] values = request.values();
        double[] clipped = problem.clipped(values);
        for (int p = 0; p < values.length; p++) {
            if (Math.abs(values[p]) > 1 || clipped[p] != values[p]) {
                return null;
            }
        }
        try {
            Box box = setting.box(values);
            if (setting.damping() == 0 && problem.graph.size() > control.get(Cost.EXACT_FLOOR_SIZE)) {
                Solution plain = completer.plain(box, Hint.NONE);
                return plain == null
                                || plain.factor().smallestEigenvalue()
                                        >= setting.floor().orElse(0)
                        ? plain
                        : null;
            }
            return completer.complete(box, setting.floor(), Hint.NONE);
        } catch (NotConverged e) {
            // Whether they are valid is open. Only a floor that was asked for is a reason to move them even so.
            if (setting.floor().orElse(0) > 0 && e.isSingular()) {
                return null;
            }
            throw e;
        }
    }

    /** The completion of the locked entries within the bounds, or their conflict. */
    private Solution completeLocks(Box constraints) {
        // Throws for a locked entry beyond ±1, with its name.
        Subgraph locked = Subgraph.spannedBy(problem.graph, problem.lockedPairs());
        PartialCorrelation.of(locked.graph(), locked.select(request.values()));
        setting.requireWithin(request.values(), problem::isLocked);
        return new BoxSolver(null, control, true).completeOrExplain(constraints, Hint.NONE);
    }

    private Repaired aroundSingularLocks() {
        BiFunction<Box, Hint, @Nullable Solution> completion =
                (box, hint) -> completer.complete(box, setting.floor(), Hint.NONE);
        boolean mergeable = request.shrinks()
                ? !setting.hasPrior() && problem.bounds == null
                : !setting.hasPrior() || setting.damping() > 0;
        if (mergeable && IntStream.range(0, request.values().length).anyMatch(p -> LockedPegs.isPeg(request, p))) {
            return completed(withPegsMerged(), completion);
        }
        double others = Tolerances.MARGIN + setting.floor().orElse(Completer.DEFAULT_FLOOR);
        Floor floor = new Floor(request.shrinks() ? 0 : others, false);
        Moved moved = solver(floor).apply(floor);
        if (moved == null) {
            throw noCommonFactor(0, 0);
        }
        return completed(moved, completion);
    }

    private Moved withPegsMerged() {
        LockedPegs pegs = new LockedPegs(request);
        Repaired inner = run(pegs.merged, control);
        double[] expanded = pegs.expand(inner.solution().values());
        for (int p = 0; request.shrinks() && p < expanded.length; p++) {
            double shrunk = problem.isLocked(p) ? problem.values[p] : inner.factor() * problem.values[p];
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
        double first = floor + Tolerances.MARGIN;
        Function<Floor, @Nullable Moved> solver = solver(new Floor(first, false));
        double low = first;
        double high = highest;
        double aim = first;
        double lastAim = 0;
        double lastReached = 0;
        Repaired enough = null;
        Repaired least = null;
        for (int round = 0; round < ROUNDS && high - low > Math.pow(Tolerances.FLOOR_EXCESS, 2) * high; round++) {
            Moved moved = solver.apply(new Floor(aim, false));
            if (moved == null || moved.costly()) {
                break;
            }
            Repaired found = completed(moved, completer::plain);
            double reached = floor == 0 ? 0 : found.solution().factor().smallestEigenvalue();
            least = round == 0 ? found : least;
            if (reached < floor) {
                if (enough == null && setting.hasPrior() && aim > MOST_OVERSHOOT * first) {
                    // The prior holds the eigenvalue down, and the default floor gives way to it.
                    return setting.floor().isEmpty() ? least : null;
                }
                low = aim;
            } else if (round == 0 || reached <= floor * (1 + Tolerances.FLOOR_EXCESS) + Validity.ENTRY_ERROR / 10) {
                return found;
            } else {
                enough = found;
                high = aim;
            }
            double slope = (reached - lastReached) / (aim - lastAim);
            double wanted = floor * (1 + Tolerances.FLOOR_EXCESS / 2);
            double next = slope > 0 ? Math.min(aim + (wanted - reached) / slope, 100 * aim) : 4 * aim;
            lastAim = aim;
            lastReached = reached;
            aim = next > low && next < high ? next : (low + high) / 2;
        }
        return enough;
    }

    /** What moves the entries, for this floor and then for higher ones. It gives null if no shrink factor works. */
    private Function<Floor, @Nullable Moved> solver(Floor first) {
        if (request.shrinks()) {
            return new Shrinking(problem, setting, first, control)::above;
        }
        nearest = nearest == null ? new NearestByParts(problem, request.values().length, control) : nearest;
        return nearest::above;
    }

    /** Entries that were freed are completed like unknown ones, and then count as known. */
    private Repaired completed(Moved moved, BiFunction<Box, Hint, @Nullable Solution> completion) {
        double[] values = moved.values();
        boolean freed = problem.hasFree() && Arrays.stream(values).anyMatch(Double::isNaN);
        Box box = freed ? setting.box(values, p -> !Double.isNaN(values[p])) : setting.box(values);
        Solution found = completion.apply(box, moved.hint());
        if (found != null && freed && found.dual() != null) {
            // Solving again for entries that now lie on the floor would only blur the matrix.
            PatternPlan all = PatternPlan.dense(
                    Subgraph.union(setting.graph(), found.plan().graph()));
            found = new Solution(
                    all, found.factor(), found.iterations(), found.residual(), setting.graph(), found.dual());
        } else if (found != null && freed) {
            SparseFactor best = found.factor();
            CorrelationGraph graph = setting.graph();
            Arrays.setAll(values, p -> Double.isNaN(values[p]) ? best.get(graph.first(p), graph.second(p)) : values[p]);
            found = completion.apply(setting.box(values), best::get);
        }
        if (found == null) {
            throw new NotConverged(
                    "The repair did not reach a valid matrix. Try a larger minimum eigenvalue.",
                    0,
                    Double.POSITIVE_INFINITY);
        }
        return new Repaired(found, moved.factor());
    }

    /** Takes the smallest eigenvalue of the locks' own completion. */
    private OutOfReach noCommonFactor(double floor, double reached) {
        String message = reached == 0
                ? "The locked entries are singular, as at +1 or -1, so their variables need matching correlations with"
                        + " all others, which a common factor cannot give them. Unlock them, or use the nearest repair."
                : "No common factor on the " + (problem.hasLocks() ? "unlocked " : "") + "entries gives a valid matrix"
                        + (problem.bounds == null ? "" : " within the bounds")
                        + (setting.floor().isEmpty()
                                ? ""
                                : " with a smallest eigenvalue of "
                                        + BigDecimal.valueOf(floor).stripTrailingZeros())
                        + (problem.hasLocks() ? ". Unlock some entries, or use" : ". Use") + " the nearest repair.";
        return new OutOfReach(message, reached);
    }
}
