package org.corrfill.completion.repair;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.completion.chordal.SparseFactor;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.NotConverged;
import org.corrfill.completion.iterative.Hint;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.iterative.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Carries out one repair, so that the floor holds for the completion that is returned.
 *
 * <p>A solver brings each part of the pattern to a level on its own. The completion of several parts can have a smaller
 * eigenvalue than any of them, and then the level is raised by secant steps.
 */
public final class RepairSearch {
    /** The first level lies this far above the floor, which leaves room for the solvers' errors. */
    static final double MARGIN = 1e-9;

    /** Locked entries with no more room than this are treated as singular. */
    static final double TIGHT = 4 * MARGIN;

    private static final double DEFAULT_FLOOR = 1e-6;

    /** A result may exceed the floor by this share of it. */
    private static final double EXCESS = 1e-3;

    private static final int ROUNDS = 60;

    private final RepairProblem problem;
    private final boolean shrinks;

    /** NaN where not set. */
    private final double asked;

    private final Control control;
    private final PatternPlan plan;

    public RepairSearch(RepairProblem problem, boolean shrinks, double asked, Control control) {
        this.problem = problem;
        this.shrinks = shrinks;
        this.asked = asked;
        this.control = control;
        plan = PatternPlan.of(problem.graph);
    }

    public Repaired run() {
        Solution unchanged = completionAsGiven();
        if (unchanged != null && (!(asked > 0) || unchanged.factor().smallestEigenvalue() >= asked)) {
            return new Repaired(unchanged, 1);
        }
        RepairProblem locked = problem.locked();
        double room = locked.complete(control).factor().smallestEigenvalue();
        if (room > TIGHT) {
            return search(Double.isNaN(asked) ? Math.min(DEFAULT_FLOOR, room / 2) : asked, room);
        }
        if (asked > 0) {
            throw unreachable(asked, room);
        }
        if (IntStream.range(0, locked.values.length).anyMatch(p -> LockedPegs.isPeg(locked, p))) {
            return mergePegs();
        }
        Repaired found = shrinks
                ? new Shrinking(problem, plan, 0, control).at(0)
                : new NearestByParts(problem, plan, control).at(MARGIN + (asked == 0 ? 0 : DEFAULT_FLOOR));
        if (found == null) {
            throw noCommonFactor();
        }
        return found;
    }

    /** The completion of values that a repair has made valid. */
    static Solution complete(Solver solver, double[] values, Hint hint) {
        if (!solver.solve(values, hint)) {
            throw new NotConverged(
                    "The repair did not reach a valid matrix. Try a larger minimum eigenvalue.",
                    0,
                    Double.POSITIVE_INFINITY);
        }
        return solver.solution();
    }

    private @Nullable Solution completionAsGiven() {
        Solver solver = new Solver(plan, control, true);
        try {
            return Arrays.stream(problem.values).allMatch(x -> Math.abs(x) <= 1) && solver.solve(problem.values)
                    ? solver.solution()
                    : null;
        } catch (NotConverged e) {
            // Whether they are valid is open. Only a floor that was asked for is a reason to move them even so.
            if (asked > 0 && e.isSingular()) {
                return null;
            }
            throw e;
        }
    }

    private Repaired mergePegs() {
        LockedPegs pegs = new LockedPegs(problem);
        Repaired inner = new RepairSearch(pegs.merged, shrinks, asked, control).run();
        double[] values = pegs.expand(inner.solution().values());
        for (int p = 0; shrinks && p < values.length; p++) {
            double shrunk = problem.isLocked(p) ? problem.values[p] : inner.factor() * problem.values[p];
            if (Math.abs(values[p] - shrunk) > SparseFactor.TOLERANCE) {
                throw noCommonFactor();
            }
            values[p] = shrunk;
        }
        return new Repaired(complete(new Solver(plan, control, true), values, Hint.NONE), inner.factor());
    }

    private Repaired search(double floor, double room) {
        double first = floor + Math.min(MARGIN, room > floor ? (room - floor) / 2 : MARGIN);
        Candidates candidates =
                shrinks ? new Shrinking(problem, plan, first, control) : new NearestByParts(problem, plan, control);
        double aim = floor * (1 + EXCESS / 2);
        double low = first;
        double high = 1;
        double level = first;
        double previous = 0;
        double previousReached = 0;
        Repaired enough = null;
        for (int round = 0; round < ROUNDS; round++) {
            Repaired found = candidates.at(level);
            if (found == null) {
                break;
            }
            double reached = floor == 0 ? 0 : found.solution().factor().smallestEigenvalue();
            if (reached < floor) {
                low = level;
            } else if (round == 0 || reached <= floor * (1 + EXCESS) + 1e-13) {
                return found;
            } else {
                enough = found;
                high = level;
            }
            if (high - low <= EXCESS * EXCESS * high) {
                break;
            }
            double slope = (reached - previousReached) / (level - previous);
            double next = slope > 0 ? Math.min(level + (aim - reached) / slope, 100 * level) : 4 * level;
            previous = level;
            previousReached = reached;
            level = next > low && next < high ? next : (low + high) / 2;
        }
        if (enough == null) {
            throw unreachable(floor, room);
        }
        return enough;
    }

    private static LocksInTheWay noCommonFactor() {
        return new LocksInTheWay(
                "The locked entries are singular, as at +1 or -1, so their variables need matching correlations with"
                        + " all others, which a common factor cannot give them."
                        + " Unlock them, or use the nearest repair.",
                0);
    }

    private LocksInTheWay unreachable(double floor, double room) {
        if (shrinks && room > floor) {
            return new LocksInTheWay(
                    "No common factor on the unlocked entries gives a valid matrix with a smallest eigenvalue of "
                            + shown(floor) + ". Unlock some entries, or use the nearest repair.",
                    room);
        }
        return new LocksInTheWay(
                "The locked entries keep the smallest eigenvalue below " + shown(floor) + ": on their own they reach "
                        + shown(room) + ". Unlock some of them, or lower the minimum eigenvalue.",
                room);
    }

    private static BigDecimal shown(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros();
    }
}
