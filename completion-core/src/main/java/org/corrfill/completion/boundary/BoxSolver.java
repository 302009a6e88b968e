package org.corrfill.completion.boundary;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.chordal.CliqueLayout;
import org.corrfill.completion.chordal.SparseCholesky;
import org.corrfill.completion.chordal.SparseInverse;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.Thresholds;
import org.corrfill.completion.interior.CentralPath;
import org.corrfill.completion.interior.Margin;
import org.corrfill.completion.interior.Program;
import org.corrfill.completion.iterative.Certificate;
import org.corrfill.completion.iterative.Hint;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.iterative.Solver;
import org.corrfill.completion.iterative.Tilt;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.Validity;
import org.corrfill.completion.pattern.Elimination;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * The best completion within a {@link Box}: that of its known entries and of the bounds that hold, taken as known.
 *
 * <p>Those bounds are found by an active-set method, whose rounds are each one {@link Solver}. A bound that the
 * completion passes is held, and one whose multiplier has the wrong sign is released. That can cycle, so after a few
 * rounds the interior-point method finds them. Not thread-safe.
 */
public final class BoxSolver {
    private static final int MOST_ROUNDS = 60;

    private final @Nullable Tilt tilt;
    private final Control control;
    private final boolean optimal;
    private @Nullable Solver solver;
    private @Nullable Certificate certificate;
    private double work;

    /** Unless {@code optimal}, any valid matrix within the box will do. */
    public BoxSolver(@Nullable Tilt tilt, Control control, boolean optimal) {
        this.tilt = tilt;
        this.control = control;
        this.optimal = optimal;
    }

    /** The best completion, where the plan for the known pairs alone is at hand. */
    public BoxSolver(PatternPlan plan, @Nullable Tilt tilt, Control control) {
        this(tilt, control, true);
        solver = new Solver(plan, control, true);
    }

    /** Whether a valid matrix lies within the box. */
    public boolean solve(Box box, Hint hint) {
        int[] sides = new int[box.graph().pairCount()];
        boolean settled = false;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            if (round == control.get(Thresholds.ACTIVE_SET_ROUNDS)
                    && Double.isFinite(box.program().work(control))) {
                if (!identify(box, sides)) {
                    return false;
                }
                settled = true;
            }
            Subgraph held = held(box, sides);
            int[] pairs = held.pairs();
            double[] values = new double[pairs.length];
            Arrays.setAll(values, k -> sides[pairs[k]] > 0 ? box.upper(pairs[k]) : box.lower(pairs[k]));
            Solver current = solverFor(held.graph(), optimal || box.hasBounds());
            double before = current.work();
            boolean valid = current.solve(values, hint);
            work += current.work() - before;
            if (!valid) {
                // The factor that failed on a full matrix is proof enough, until someone asks where it fails.
                boolean full = !box.hasBounds() && Subgraph.isClique(held.graph());
                certificate = full ? null : current.certificate().within(box.graph(), held);
                if (certificate == null || !releaseAgainst(certificate, sides)) {
                    return false;
                }
            } else if (!box.hasBounds()) {
                return true;
            } else {
                Solution found = current.solution();
                boolean released = optimal && !settled && releaseIdle(found, held, sides);
                if (!holdPassed(found.factor(), box, held, sides) && !released) {
                    return true;
                }
            }
        }
        throw new ConvergenceException(
                "It was not settled which bounds hold. Widen the bounds, or use fewer.",
                MOST_ROUNDS,
                Double.POSITIVE_INFINITY,
                false);
    }

    /** The completion within a box, or a {@link ConflictException}. */
    public Solution completeOrExplain(Box box, Hint hint) {
        if (!solve(box, hint)) {
            throw ConflictSearch.explain(box, certificate(), work, control);
        }
        return solution();
    }

    /** The result of a solve that succeeded. */
    public Solution solution() {
        return Objects.requireNonNull(solver).solution();
    }

    /** The proof for a solve that failed. */
    Certificate certificate() {
        return certificate != null
                ? certificate
                : Objects.requireNonNull(solver).certificate();
    }

    double work() {
        return work;
    }

    private static Subgraph held(Box box, int[] sides) {
        int[] pairs = new int[sides.length];
        int count = 0;
        for (int p = 0; p < sides.length; p++) {
            if (sides[p] != 0 || box.lower(p) == box.upper(p)) {
                pairs[count++] = p;
            }
        }
        return new Subgraph(box.graph(), IntStream.range(0, box.graph().size()).toArray(), Arrays.copyOf(pairs, count));
    }

    private Solver solverFor(CorrelationGraph graph, boolean best) {
        if (solver == null || !solver.plan().graph().equals(graph)) {
            solver = new Solver(PatternPlan.of(graph).under(tilt), control, best);
        }
        return solver;
    }

    /** A certificate counts only against the upper end where it is positive, and the lower where it is negative. */
    private static boolean releaseAgainst(Certificate proof, int[] sides) {
        boolean any = false;
        int[] pairs = proof.place().pairs();
        for (int p = 0; p < pairs.length; p++) {
            if (sides[pairs[p]] * proof.weights()[proof.place().variables().length + p] < 0) {
                sides[pairs[p]] = 0;
                any = true;
            }
        }
        return any;
    }

    /** The objective grows with an entry as the inverse there exceeds the tilt. */
    private boolean releaseIdle(Solution found, Subgraph held, int[] sides) {
        if (Arrays.stream(sides).allMatch(side -> side == 0)) {
            return false;
        }
        SparseCholesky factor = found.factor();
        if (factor.isSingular()) {
            Solver lifted = new Solver(found.plan(), control, true);
            lifted.solve(Box.above(found.values(), -Validity.LIFT));
            factor = lifted.solution().factor();
        }
        CorrelationGraph graph = held.graph();
        double[] inverse = SparseInverse.of(factor);
        double[] multiplier = found.plan().gather(inverse);
        if (tilt != null) {
            tilt.forEach((a, b, value) -> {
                int pair = graph.pairIndex(a, b);
                if (pair >= 0) {
                    multiplier[pair] -= value;
                }
            });
        }
        boolean any = false;
        CliqueLayout layout = factor.layout();
        for (int p = 0; p < multiplier.length; p++) {
            double scale = Math.sqrt(inverse[layout.slotOf(graph.first(p), graph.first(p))]
                    * inverse[layout.slotOf(graph.second(p), graph.second(p))]);
            if (sides[held.pairs()[p]] * multiplier[p] < -BoundaryTolerances.NO_SIGN * scale) {
                sides[held.pairs()[p]] = 0;
                any = true;
            }
        }
        return any;
    }

    private static boolean holdPassed(SparseCholesky factor, Box box, Subgraph held, int[] sides) {
        CorrelationGraph graph = box.graph();
        int[] free = IntStream.range(0, sides.length)
                .filter(p -> box.limits(p) && Arrays.binarySearch(held.pairs(), p) < 0)
                .toArray();
        double[] entries = factor.get(
                Arrays.stream(free).map(graph::first).toArray(),
                Arrays.stream(free).map(graph::second).toArray());
        boolean any = false;
        for (int k = 0; k < free.length; k++) {
            sides[free[k]] = (int) Math.signum(entries[k] - box.clip(free[k], entries[k]));
            any |= sides[free[k]] != 0;
        }
        return any;
    }

    /** Sets the sides from the interior-point method's optimum, or returns false with its certificate. */
    private boolean identify(Box box, int[] sides) {
        CorrelationGraph graph = box.graph();
        DoubleConsumer observer = control.counter("The completion within the bounds");
        Program program = box.program();
        work += program.work(control);
        double tolerance = Validity.tolerance(Elimination.degeneracy(graph) + 1);
        Margin margin = new Margin(program, RowLoops.square(graph.size()), tolerance, observer);
        double[][] found = margin.matrix();
        if (margin.finding() == Margin.Finding.CONFLICT) {
            certificate = Certificate.of(Subgraph.whole(graph), (i, j) -> found[i][j]);
            return false;
        }
        program.setDiagonal(1 + margin.lift());
        if (tilt != null) {
            tilt.forEach(program::setCost);
        }
        CentralPath path = CentralPath.ofEntropy(program, found, observer);
        path.centre(1, matrix -> true);
        path.releaseBounds(1);
        double[] best = Subgraph.fromMatrix(graph, path.matrix());
        Arrays.setAll(
                sides,
                p -> box.lower(p) == box.upper(p)
                        ? 0
                        : best[p] > box.upper(p) - BoundaryTolerances.HELD
                                ? 1
                                : best[p] < box.lower(p) + BoundaryTolerances.HELD ? -1 : 0);
        return true;
    }
}
