package org.corrfill.completion.repair;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.NotConverged;
import org.corrfill.completion.edge.Conflict;
import org.corrfill.completion.edge.ConflictSearch;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.graph.PartialCorrelation;
import org.jspecify.annotations.Nullable;

/**
 * Carries out one repair, so that the floor holds for the completion that is returned.
 *
 * <p>A solver makes sure that <em>some</em> completion reaches its inner floor. The one with the largest determinant
 * may have a smaller eigenvalue, so the inner floor is searched for.
 */
public final class RepairSearch {
    /** The first inner floor lies this far above the floor, which leaves room for the solvers' errors. */
    static final double MARGIN = 1e-9;

    private static final double DEFAULT_FLOOR = 1e-6;
    /** A result may exceed the floor by this share of it. */
    private static final double EXCESS = 1e-3;
    /** Below this inner floor, a completion may fail only because the matrix is nearly singular. */
    private static final double DELICATE = 5e-5;

    private static final int ROUNDS = 40;

    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and its array is never changed.
    private record Attempt(double[] values, double factor, Solution completion) {}

    private final RepairProblem problem;
    private final boolean shrinks;
    /** NaN where not set. */
    private final double asked;

    private final Control control;
    private final PatternPlan plan;
    private final RepairProblem locked;

    public RepairSearch(RepairProblem problem, boolean shrinks, double asked, Control control) {
        this.problem = problem;
        this.shrinks = shrinks;
        this.asked = asked;
        this.control = control;
        plan = PatternPlan.of(problem.graph);
        locked = problem.part(problem.lockedPairs());
    }

    public Repaired run() {
        Attempt found = find();
        return new Repaired(found.completion(), found.factor());
    }

    private Attempt find() {
        Solution unchanged = completionAsGiven();
        if (unchanged != null && (!(asked > 0) || unchanged.factor().smallestEigenvalue() >= asked)) {
            return new Attempt(problem.values, 1, unchanged);
        }
        if (locked.values.length == 0) {
            return search(Double.isNaN(asked) ? DEFAULT_FLOOR : asked, 1);
        }
        Solution alone = lockedAlone();
        if (!alone.factor().isSingular()) {
            double room = alone.factor().smallestEigenvalue();
            return search(Double.isNaN(asked) ? (room > 2 * DEFAULT_FLOOR ? DEFAULT_FLOOR : room / 2) : asked, room);
        }
        if (asked > 0) {
            throw unreachable(asked, 0);
        }
        return mergePegs();
    }

    private @Nullable Solution completionAsGiven() {
        if (Arrays.stream(problem.values).anyMatch(x -> Math.abs(x) > 1)) {
            return null;
        }
        try {
            return ConflictSearch.completeOrExplain(plan, problem.values, control);
        } catch (Conflict e) {
            return null;
        } catch (NotConverged e) {
            // At the default settings, only entries on the edge of validity end here, and they are repaired.
            if (isLimited()) {
                throw e;
            }
            return null;
        }
    }

    /** Whether the caller set a tolerance or a limit. Missing those is no reason to move entries further. */
    private boolean isLimited() {
        return control.iterationLimit(0) > 0 || control.tolerance(1) < 1;
    }

    private Attempt mergePegs() {
        if (IntStream.range(0, locked.values.length).noneMatch(p -> LockedPegs.isPeg(locked, p))) {
            throw new LocksInTheWay(
                    "The locked entries allow only singular matrices, which leaves no room to repair the others."
                            + " Unlock some of them, or repair them first.",
                    0);
        }
        LockedPegs pegs = new LockedPegs(problem);
        Attempt inner = new RepairSearch(pegs.merged, shrinks, asked, control).find();
        double[] values = pegs.expand(inner.values());
        if (shrinks && !Arrays.equals(values, shrunk(inner.factor()))) {
            throw new LocksInTheWay(
                    "Variables that are locked at +1 or -1 need matching correlations with all others, which a common"
                            + " factor cannot give them. Unlock them, or use the nearest repair.",
                    0);
        }
        return new Attempt(values, inner.factor(), ConflictSearch.completeOrExplain(plan, values, control));
    }

    /** Brackets the inner floor between one that is too low and one that is enough, or that the locks rule out. */
    private Attempt search(double floor, double room) {
        double low = floor;
        double high = 1;
        double inner = floor + Math.min(MARGIN, room > floor ? (room - floor) / 2 : MARGIN);
        double aim = floor * (1 + EXCESS / 2);
        double previous = 0;
        double previousReached = 0;
        Attempt enough = null;
        Attempt tooLow = null;
        for (int round = 0; round < ROUNDS; round++) {
            double next = Double.NaN;
            try {
                Attempt attempt = attempt(inner, room);
                if (attempt == null) {
                    high = inner;
                } else {
                    double reached =
                            floor == 0 ? 0 : attempt.completion().factor().smallestEigenvalue();
                    if (reached < floor) {
                        tooLow = attempt;
                        low = inner;
                    } else if (round == 0 || reached <= floor * (1 + EXCESS)) {
                        return attempt;
                    } else {
                        enough = attempt;
                        high = inner;
                    }
                    double slope = (reached - previousReached) / (inner - previous);
                    next = slope > 0 ? Math.min(inner + (aim - reached) / slope, 100 * inner) : 2 * inner;
                    previous = inner;
                    previousReached = reached;
                }
            } catch (Unfinished e) {
                if (enough != null) {
                    return enough;
                }
                if (inner > DELICATE) {
                    throw e.failure;
                }
                low = inner;
                next = 10 * inner;
            }
            if (high - low <= EXCESS * EXCESS * high) {
                break;
            }
            inner = next > low && next < high ? next : (low + high) / 2;
        }
        if (enough != null) {
            return enough;
        }
        if (tooLow == null) {
            throw unreachable(floor, room);
        }
        Attempt last = retreat(tooLow, floor);
        if (last == null && !Double.isNaN(asked)) {
            throw unreachable(floor, room);
        }
        return last == null ? tooLow : last;
    }

    /**
     * Where the locks stop the inner floor from rising, moves the other entries along a line until the floor holds:
     * towards the completion of the locked entries alone, or for a common factor towards 0. Null if that is not enough.
     */
    private @Nullable Attempt retreat(Attempt start, double floor) {
        double[] end = shrunk(0);
        if (!shrinks && locked.values.length > 0) {
            Solution alone = lockedAlone();
            for (int p = 0; p < end.length; p++) {
                String a = problem.graph.variables().get(problem.graph.first(p));
                String b = problem.graph.variables().get(problem.graph.second(p));
                end[p] = locked.graph.contains(a) && locked.graph.contains(b)
                        ? alone.factor().get(locked.graph.indexOf(a), locked.graph.indexOf(b))
                        : 0;
            }
        }
        if (!problem.obstacle(end, floor, control).isEmpty()) {
            return null;
        }
        double[] from = start.values();
        Attempt enough = null;
        double low = 0;
        double high = 1;
        for (int round = 0; round < ROUNDS / 2 && (round == 0 || enough != null); round++) {
            double share = round == 0 ? 0 : (low + high) / 2;
            double[] values = shrunk(share * start.factor());
            if (!shrinks) {
                Arrays.setAll(values, p -> end[p] == from[p] ? from[p] : end[p] + share * (from[p] - end[p]));
            }
            Solution completion = ConflictSearch.completeOrExplain(plan, values, control);
            if (completion.factor().smallestEigenvalue() >= floor) {
                enough = new Attempt(values, share * start.factor(), completion);
                low = share;
            } else {
                high = share;
            }
        }
        return enough;
    }

    private Solution lockedAlone() {
        return ConflictSearch.completeOrExplain(
                PatternPlan.of(locked.graph),
                PartialCorrelation.of(locked.graph, locked.values).values(),
                control);
    }

    /** Null if the locked entries rule out this inner floor. */
    private @Nullable Attempt attempt(double inner, double room) {
        Control.checkInterrupt();
        if (inner >= room && !locked.obstacle(locked.values, inner, control).isEmpty()) {
            return null;
        }
        double factor = 1;
        if (shrinks) {
            boolean[] flags = new boolean[problem.values.length];
            Arrays.stream(problem.lockedPairs()).forEach(p -> flags[p] = true);
            factor = Shrink.largestFactor(problem.graph, problem.values, flags, inner, control);
            if (Double.isNaN(factor)) {
                return null;
            }
        }
        double[] values = shrinks ? shrunk(factor) : NearestByParts.solve(problem, inner, control);
        try {
            return new Attempt(values, factor, ConflictSearch.completeOrExplain(plan, values, control));
        } catch (Conflict e) {
            throw new Unfinished(new NotConverged(
                    "The repair did not reach a valid matrix. Try a larger minimum eigenvalue.",
                    0,
                    Double.POSITIVE_INFINITY));
        } catch (NotConverged e) {
            throw isLimited() ? e : new Unfinished(e);
        }
    }

    private double[] shrunk(double factor) {
        return IntStream.range(0, problem.values.length)
                .mapToDouble(p -> problem.isLocked(p) ? problem.values[p] : factor * problem.values[p])
                .toArray();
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

    /** The repaired entries could not be completed, which a higher inner floor may cure. */
    private static final class Unfinished extends RuntimeException {
        private static final long serialVersionUID = 1;

        final NotConverged failure;

        Unfinished(NotConverged failure) {
            super(failure);
            this.failure = failure;
        }
    }
}
