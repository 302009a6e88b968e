package org.corrfill.completion.boundary;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.Thresholds;
import org.corrfill.completion.interior.CentralPath;
import org.corrfill.completion.interior.Margin;
import org.corrfill.completion.interior.Program;
import org.corrfill.completion.interior.Splitting;
import org.corrfill.completion.iterative.DualAscent;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.iterative.Solver;
import org.corrfill.completion.linalg.Validity;
import org.corrfill.completion.pattern.GreedyCliques;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * The end of a line on a piece that is not chordal. What it returns has a valid matrix, and a dual bound lies within
 * 10⁻⁶ of it. Each method hands over to the next:
 *
 * <ol>
 *   <li>With bounds, where the last method is costly: cuts by the certificates of {@link BoxSolver}, which decide.
 *   <li>Without, where it is costly: the end of a known clique, unless no completion confirms it.
 *   <li>Where it is costly and many pairs move: {@link Splitting}, unless it converges too slowly.
 *   <li>{@link DualAscent}, which takes no bounds, until it has had its share of the last method's work.
 *   <li>The interior-point method decides, unless its Newton system has too many rows.
 * </ol>
 */
final class PieceEnd {
    private final Line line;
    private final CorrelationGraph graph;
    private final double from;
    private final Supplier<double[][]> guess;
    private final Control control;

    /** A positive definite matrix on the line, once one was needed, with its t and what its diagonal exceeds 1 by. */
    private double @Nullable [][] start;

    private double startPosition;
    private double lift;

    /** The completion at the latest end, if that was found for a level. */
    double @Nullable [][] matrix;

    /** Whether the level is that of the best completion there, and not of the plain one, which would take too long. */
    boolean onFloor;

    /** The line has a completion at {@code from}, and the guess is a new matrix that may be one. */
    PieceEnd(Line line, double from, Supplier<double[][]> guess, Control control) {
        this.line = line;
        this.from = from;
        this.guess = guess;
        this.control = control;
        graph = line.graph();
    }

    /**
     * The last value of sign × t, up to a limit, whose completion has no eigenvalue below the level. For a level above
     * 0 it may go a little further, though never beyond the valid values.
     */
    double last(int sign, double limit, double level) {
        matrix = null;
        onFloor = false;
        Line way = sign > 0 ? line : line.reversed();
        if (line.hasBounds()) {
            return line.box(0).program().work(control) > control.get(Thresholds.LINE_WORK)
                    ? way.lastByCuts(sign * from, limit, control) - 2 * level
                    : Math.min(limit, alongCentralPath(sign, limit, level));
        }
        double work = Program.work(graph.size(), graph.pairCount(), control);
        if (work > control.get(Thresholds.LINE_WORK)) {
            double t = lastInCliques(way, sign * from, limit, level);
            if (t < limit && isValid(way.at(t), level > 0)) {
                return t;
            }
            boolean crowded = line.moving().length > control.get(Thresholds.LINE_SPLITTING_PAIRS) * graph.size();
            t = crowded ? bySplitting(sign, level, work) : Double.NaN;
            if (!Double.isNaN(t)) {
                return Math.min(limit, t);
            }
        }
        DualAscent sparse = way.dualAscent(control, control.get(Thresholds.DUAL_ASCENT_SHARE) * work);
        if (sparse.run(limit, level, t -> level > 0 ? level : BoundaryTolerances.GAP)) {
            // An end that is the limit itself, as at ±1, can only be approached.
            boolean near = level == 0 && limit - sparse.position() <= BoundaryTolerances.GAP;
            return near && isValid(way.at(limit), false) ? limit : Math.min(limit, sparse.position());
        }
        if (Double.isInfinite(work)) {
            throw new ConvergenceException(
                    "The edge of validity of " + Subgraph.list(graph.variables()) + " was not reached: they are too"
                            + " many for how nearly singular they are. Repair them with a floor on the eigenvalues.",
                    0,
                    Double.POSITIVE_INFINITY,
                    true);
        }
        return Math.min(limit, alongCentralPath(sign, limit, level));
    }

    /** Both ends, between two limits. */
    Interval within(double lower, double upper) {
        double top = last(1, upper, 0);
        return new Interval(Math.min(top, -last(-1, -lower, 0)), top);
    }

    private double lastInCliques(Line way, double inside, double limit, double level) {
        int[] moving = way.moving();
        List<int[]> cliques = moving.length == 1
                ? List.of(GreedyCliques.around(graph, graph.first(moving[0]), graph.second(moving[0])))
                : GreedyCliques.cover(graph);
        double t = limit;
        for (int[] clique : cliques) {
            t = way.lastInClique(clique, inside, t, level);
        }
        return level > 0 || t == limit ? t : Math.max(inside, t - BoundaryTolerances.GAP / 2);
    }

    private boolean isValid(double[] values, boolean keep) {
        try {
            Solver solver = new Solver(PatternPlan.of(graph), control, keep);
            boolean valid = solver.solve(values);
            matrix = valid && keep ? solver.solution().factor().toArray() : null;
            return valid;
        } catch (ConvergenceException undecided) {
            return false;
        }
    }

    private Program program(int sign) {
        Program program = line.box(0).program();
        program.setDiagonal(1 + lift);
        for (int p : line.moving()) {
            program.setDirection(graph.first(p), graph.second(p), sign * line.slope(p));
        }
        return program;
    }

    /** NaN if it would take more than so much work. */
    private double bySplitting(int sign, double level, double work) {
        Splitting splitting = new Splitting(program(sign), guess.get());
        double[][] found = splitting.solve(
                Math.max(level, 2 * BoundaryTolerances.SPLIT),
                new double[0][],
                BoundaryTolerances.SPLIT,
                (int) Math.min(Splitting.STEP_LIMIT, work / Splitting.stepWork(graph.size())),
                true,
                control.counter("The search for the edge of validity"));
        onFloor = found != null;
        matrix = splitting.isStrictlyComplementary() ? found : null;
        return onFloor ? splitting.position() : Double.NaN;
    }

    private double alongCentralPath(int sign, double limit, double level) {
        DoubleConsumer observer = control.counter("The search for the edge of validity");
        double[][] inside = start != null ? start : findStart(observer);
        CentralPath path = new CentralPath(program(sign), inside, sign * startPosition, 1.0 / graph.size(), observer);
        BooleanSupplier beyond = () -> path.position() >= limit;
        if (level > 0) {
            path.settleAt(level, 0, 1e3, beyond);
            matrix = line.hasBounds() ? null : path.matrix();
        } else {
            // Near ±1 an end needs more digits, since ranges are joined by their angles.
            path.advanceUntil(() -> {
                double sine = Math.sqrt(Math.max(BoundaryTolerances.ROUNDING, 1 - path.position() * path.position()));
                return beyond.getAsBoolean()
                        || (path.error() <= BoundaryTolerances.GAP * sine && path.mu() <= 3e-9 * sine);
            });
        }
        return level == 0 && limit - path.position() < Validity.ENTRY_ERROR ? limit : path.position();
    }

    private double[][] findStart(DoubleConsumer observer) {
        Program program = line.box(from).program();
        int[] moving = line.moving();
        int pair = moving[0];
        // A lone pair is left free, since a singular matrix may allow it one value only, which rounding has missed.
        if (moving.length == 1) {
            program.set(graph.first(pair), graph.second(pair), 0, 0);
        }
        Margin margin = Margin.ofValid(program, guess.get(), observer);
        lift = margin.lift();
        double[][] found = margin.matrix();
        startPosition = from + (found[graph.first(pair)][graph.second(pair)] - line.at(from)[pair]) / line.slope(pair);
        start = found;
        return found;
    }
}
