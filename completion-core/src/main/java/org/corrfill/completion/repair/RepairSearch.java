package org.corrfill.completion.repair;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.completion.chordal.SparseFactor;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.NotConverged;
import org.corrfill.completion.edge.BoxSolver;
import org.corrfill.completion.iterative.Hint;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.completion.views.Setting;
import org.corrfill.graph.PartialCorrelation;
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

    /** The floor of a repair for which none is set. */
    public static final double DEFAULT_FLOOR = 1e-6;

    /** A result may exceed the floor by this share of it. */
    private static final double EXCESS = 1e-3;

    private static final int ROUNDS = 60;

    /** Under a prior, the default floor gives way once it needs so many times its own level. */
    private static final double PRIOR_LIMIT = 50;

    private final RepairProblem problem;
    private final boolean shrinks;

    /** NaN where not set. */
    private final double asked;

    private final Control control;
    private final Setting setting;
    private final double[] values;

    /** The values and weights are those of the setting's known pairs. */
    public RepairSearch(
            Setting setting, double[] values, double[] weights, boolean shrinks, double asked, Control control) {
        this.setting = setting;
        this.values = values;
        problem = RepairProblem.of(setting, values, weights);
        this.shrinks = shrinks;
        this.asked = asked;
        this.control = control;
    }

    public Repaired run() {
        Solution unchanged = completionAsGiven();
        if (unchanged != null && (!(asked > 0) || unchanged.factor().smallestEigenvalue() >= asked)) {
            return new Repaired(unchanged, 1);
        }
        double room = constraintsAlone().factor().smallestEigenvalue();
        if (room > TIGHT) {
            return search(Double.isNaN(asked) ? Math.min(DEFAULT_FLOOR, room / 2) : asked, room);
        }
        if (asked > 0) {
            throw unreachable(asked, room);
        }
        if (!setting.hasPrior()
                && problem.bounds == null
                && IntStream.range(0, values.length).anyMatch(p -> LockedPegs.isPeg(problem, p))) {
            return mergePegs();
        }
        Repaired found = shrinks
                ? new Shrinking(problem, setting, 0, control).at(0)
                : new NearestByParts(problem, setting, control).at(MARGIN + (asked == 0 ? 0 : DEFAULT_FLOOR));
        if (found == null) {
            throw noCommonFactor();
        }
        return found;
    }

    /** The completion of the locked entries within the bounds, or their conflict. */
    private Solution constraintsAlone() {
        // Throws for a locked entry beyond ±1, with its name.
        Subgraph locked = Subgraph.spannedBy(problem.graph, problem.lockedPairs());
        PartialCorrelation.of(locked.graph(), locked.select(values));
        setting.requireWithin(values, problem::isLocked);
        return new BoxSolver(null, control, true).completeOrExplain(problem.constraints(), Hint.NONE);
    }

    private @Nullable Solution completionAsGiven() {
        try {
            boolean inRange = Arrays.stream(values).allMatch(x -> Math.abs(x) <= 1)
                    && Arrays.equals(values, problem.clipped(values));
            return inRange ? new Completer(setting, control).tryComplete(values, Hint.NONE) : null;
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
        Repaired inner = new RepairSearch(
                        Setting.of(PatternPlan.of(pegs.merged.graph)),
                        pegs.merged.values,
                        pegs.merged.weights,
                        shrinks,
                        asked,
                        control)
                .run();
        double[] expanded = pegs.expand(inner.solution().values());
        for (int p = 0; shrinks && p < expanded.length; p++) {
            double shrunk = problem.isLocked(p) ? problem.values[p] : inner.factor() * problem.values[p];
            if (Math.abs(expanded[p] - shrunk) > SparseFactor.TOLERANCE) {
                throw noCommonFactor();
            }
            expanded[p] = shrunk;
        }
        return new Repaired(new Completer(setting, control).complete(expanded, Hint.NONE), inner.factor());
    }

    private Repaired search(double floor, double room) {
        double first = floor + Math.min(MARGIN, room > floor ? (room - floor) / 2 : MARGIN);
        Candidates candidates = shrinks
                ? new Shrinking(problem, setting, first, control)
                : new NearestByParts(problem, setting, control);
        double aim = floor * (1 + EXCESS / 2);
        double low = first;
        double high = 1;
        double level = first;
        double previous = 0;
        double previousReached = 0;
        Repaired enough = null;
        Repaired least = null;
        for (int round = 0; round < ROUNDS; round++) {
            Repaired found = candidates.at(level);
            if (found == null) {
                break;
            }
            double reached = floor == 0 ? 0 : found.solution().factor().smallestEigenvalue();
            least = round == 0 ? found : least;
            if (least != null
                    && reached < floor
                    && Double.isNaN(asked)
                    && setting.hasPrior()
                    && level > PRIOR_LIMIT * first
                    && enough == null) {
                // The prior keeps the eigenvalue low, and that is no reason to move the known entries.
                return least;
            }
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
        if (setting.hasPrior() && room > floor && !shrinks) {
            return new LocksInTheWay(
                    "The prior keeps the smallest eigenvalue below " + shown(floor)
                            + ". Lower the minimum eigenvalue, or repair the prior to a higher one.",
                    room);
        }
        if (shrinks && problem.bounds != null) {
            return new LocksInTheWay(
                    "No common factor on the unlocked entries gives a valid matrix within the bounds."
                            + " Use the nearest repair.",
                    room);
        }
        if (shrinks && room > floor) {
            return new LocksInTheWay(
                    "No common factor on the unlocked entries gives a valid matrix with a smallest eigenvalue of "
                            + shown(floor) + ". Unlock some entries, or use the nearest repair.",
                    room);
        }
        return new LocksInTheWay(
                (problem.bounds == null ? "The locked entries" : "The locks and bounds")
                        + " keep the smallest eigenvalue below " + shown(floor) + ": on their own they reach "
                        + shown(room) + ". Unlock some of them, or lower the minimum eigenvalue.",
                room);
    }

    private static BigDecimal shown(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros();
    }
}
