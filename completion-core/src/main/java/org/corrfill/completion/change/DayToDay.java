package org.corrfill.completion.change;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.boundary.Box;
import org.corrfill.completion.chordal.CliqueLayout;
import org.corrfill.completion.chordal.SparseCholesky;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.floor.Derivatives;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.Validity;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.completion.views.Prior;
import org.corrfill.completion.views.Problem;
import org.corrfill.completion.views.Risks;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * The straight line from one day's known entries, bounds and prior to another's, and the adjoint along it.
 *
 * <p>Valid inputs form a convex set, so the whole line is valid. An entry or a bound that one day lacks takes a value
 * there that changes nothing. Entries that hold an eigenvalue on the floor, as a peg does, have no derivatives, so they
 * are shrunk towards 0 by a hair. The line has the larger damping and the lower floor of the two days.
 */
public final class DayToDay {
    /** Tried in turn. */
    private static final double[] LIFTS = {0, Validity.LIFT, 100 * Validity.LIFT};

    /** A smaller change of the prior is rounding. */
    private static final double SAME_PRIOR = 1e-10;

    /** An input that changes: a pair of the prior, a known one, or a bound if the side is -1 or 1. */
    public record Input(int a, int b, boolean prior, int side, double from, double to) {}

    /**
     * The split of some prices.
     *
     * @param effects for each price, one for each input
     * @param moves their sums as solved, which differ from the days' own where the line's ends do
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Split(List<Input> inputs, double[][] effects, double[] moves) {}

    private final List<double[][]> prices;
    private final Control control;
    private final double damping;
    private final OptionalDouble floor;
    private final double lift;
    private final Problem problem;

    /** The known pairs of either day, and then those with bounds. */
    private final CorrelationGraph pairs;

    /** By day, then lower and upper, then pair. */
    private final double[][][] ends;

    private final Solution[] solutions;
    /** The variables of the line's prior. The others follow their known entries, as they do on both days. */
    private final int[] covered;

    private final double @Nullable [][] prior;
    private final double @Nullable [][] priorChange;
    private final List<Input> inputs = new ArrayList<>();

    /** The point that was solved last, from which the next one starts. */
    private Solution latest;

    private DayToDay(Day before, Day after, List<double[][]> prices, double lift, Control control) {
        this.prices = prices;
        this.lift = lift;
        this.control = control;
        damping = Math.max(before.problem.damping(), after.problem.damping());
        double least = Math.min(before.floor, after.floor);
        floor = least == 0 && damping == 0 ? OptionalDouble.empty() : OptionalDouble.of(least);
        boolean any = before.problem.hasPrior() || after.problem.hasPrior();
        covered = before.covered(after);
        prior = any ? before.prior(after, damping, control) : null;
        double[][] last = any ? after.prior(before, damping, control) : null;
        solutions = new Solution[] {complete(before, prior), complete(after, last)};
        latest = solutions[0];
        priorChange = prior == null || last == null || Dense.largestDifference(prior, last) < SAME_PRIOR
                ? null
                : Dense.add(last, -1, prior);
        CorrelationGraph known = Subgraph.union(after.known, before.known);
        problem = under(Problem.of(PatternPlan.of(known)), priorChange == null ? prior : null);
        Box[] bounds = {before.bounds(), after.bounds()};
        pairs = Subgraph.union(Subgraph.union(known, bounds[0].graph()), bounds[1].graph());
        ends = new double[2][2][pairs.pairCount()];
        double[][][] matrices = {
            solutions[0].factor().toArray(), solutions[1].factor().toArray()
        };
        for (int p = 0; p < pairs.pairCount(); p++) {
            int a = pairs.first(p);
            int b = pairs.second(p);
            for (int end = 0; end < 2; end++) {
                int side = p < known.pairCount() ? 0 : 2 * end - 1;
                double[] given = {given(before, bounds[0], a, b, side), given(after, bounds[1], a, b, side)};
                for (int day = 0; day < 2; day++) {
                    double idle = matrices[day][a][b] * (1 + lift);
                    idle = side * given[1 - day] > side * idle ? given[1 - day] : idle;
                    ends[day][end][p] = Double.isFinite(given[day]) ? given[day] : idle;
                }
                if (ends[0][end][p] != ends[1][end][p] && (side != 0 || end == 0)) {
                    inputs.add(new Input(a, b, false, side, ends[0][end][p], ends[1][end][p]));
                }
            }
        }
        for (int i = 0; prior != null && priorChange != null && i < covered.length; i++) {
            for (int b : Arrays.copyOfRange(covered, i + 1, covered.length)) {
                int a = covered[i];
                if (priorChange[a][b] != 0) {
                    inputs.add(new Input(
                            a,
                            b,
                            true,
                            0,
                            (1 + damping) * prior[a][b],
                            (1 + damping) * (prior[a][b] + priorChange[a][b])));
                }
            }
        }
    }

    /** Splits prices that are linear in the matrix, with these derivatives, or throws {@link ConvergenceException}. */
    public static Split split(Day before, Day after, List<double[][]> prices, double tolerance, Control control) {
        for (int tried = 0; ; tried++) {
            try {
                DayToDay line = new DayToDay(before, after, prices, LIFTS[tried], control);
                if (tried == 0 && line.solutions[0].isOnBoundary() && line.solutions[1].isOnBoundary()) {
                    continue;
                }
                double[] start = line.prices(line.solutions[0]);
                double[] end = line.prices(line.solutions[1]);
                double[][] effects = new Quadrature(line::at).integrate(start, end, tolerance);
                return new Split(line.inputs, effects, Dense.plus(end, -1, start));
            } catch (ConvergenceException e) {
                if (tried == LIFTS.length - 1) {
                    throw e;
                }
            }
        }
    }

    /** A day's completion under the line's prior and floor, with its entries and bounds divided by 1 + lift. */
    private Solution complete(Day day, double @Nullable [][] matrix) {
        Problem own = under(Problem.of(PatternPlan.of(day.known)), matrix);
        return (day.solution == null ? own : own.startingFrom(day.solution))
                .withBounds(
                        day.problem.bounds() == null
                                ? List.of()
                                : List.of(day.bounds().above(-lift)))
                .withValues(Box.above(day.values, -lift))
                .complete(control);
    }

    /** A problem with the line's floor, and with any prior of the form that {@link Day#prior} gives. */
    private Problem under(Problem plain, double @Nullable [][] matrix) {
        if (matrix == null) {
            return plain.withFloor(floor);
        }
        SparseCholesky factor = new SparseCholesky(
                CliqueLayout.ofOneClique(covered.length),
                PackedCholesky.pack(Dense.block(matrix, covered, covered), 0));
        CorrelationGraph support = Subgraph.clique(
                Arrays.stream(covered).mapToObj(plain.graph().variables()::get).toList());
        return plain.withFloor(floor)
                .withPrior(new Prior.Matrix(factor, support, damping, List.of(), false), damping, damping > 0);
    }

    /** A known entry or one side of its bounds, which is not finite if the day has none. */
    private static double given(Day day, Box bounds, int a, int b, int side) {
        int p = (side == 0 ? day.known : bounds.graph()).pairIndex(a, b);
        if (p < 0) {
            return side * Double.POSITIVE_INFINITY;
        }
        return side == 0 ? day.values[p] : side < 0 ? bounds.lower(p) : bounds.upper(p);
    }

    private double[] prices(Solution solution) {
        double[][] matrix = solution.factor().toArray();
        return prices.stream().mapToDouble(g -> Dense.inner(g, matrix)).toArray();
    }

    private double[] between(int end, double t) {
        double[] from = ends[0][end];
        double[] to = ends[1][end];
        return IntStream.range(0, from.length)
                .mapToDouble(p -> (from[p] == to[p] ? to[p] : from[p] + t * (to[p] - from[p])) / (1 + lift))
                .toArray();
    }

    private Quadrature.Node at(double t) {
        Problem tilted = prior == null || priorChange == null
                ? problem
                : under(problem, Dense.add(Dense.copy(prior), t, priorChange));
        double[] lower = between(0, t);
        int count = problem.graph().pairCount();
        Problem here = tilted.withBounds(
                count == lower.length ? List.of() : List.of(new Box(pairs, lower, between(1, t), new BitSet())));
        Solution solution = here.withValues(Arrays.copyOf(lower, count))
                .startingFrom(latest)
                .complete(control);
        latest = solution;
        return new Quadrature.Node(
                prices(solution),
                List.of(solution.plan().graph(), Derivatives.countOnFloor(solution)),
                () -> rates(here, solution));
    }

    private double[][] rates(Problem here, Solution solution) {
        if (solution.isOnBoundary()) {
            throw new ConvergenceException(
                    "The entries stay singular between the two days. Leave out the variables that others determine.",
                    0,
                    Double.POSITIVE_INFINITY,
                    true);
        }
        Risks risks = new Risks(here, solution, null, control);
        CorrelationGraph held = solution.plan().graph();
        double[] values = solution.plan().gather(solution.factor().entries());
        double[][] rates = new double[prices.size()][inputs.size()];
        for (int k = 0; k < rates.length; k++) {
            Risks.Both both = risks.ofHeld(prices.get(k), priorChange != null);
            double[] adjoint = both.held();
            for (int i = 0; i < inputs.size(); i++) {
                Input input = inputs.get(i);
                int p = input.prior ? -1 : held.pairIndex(input.a, input.b);
                if (input.prior && both.prior() != null) {
                    rates[k][i] = both.prior()[input.a][input.b] * (input.to - input.from);
                } else if (p >= 0 && (input.side == 0 || holds(here, input, values[p]))) {
                    rates[k][i] = adjoint[p] * (input.to - input.from) / (1 + lift);
                }
            }
        }
        return rates;
    }

    /** Whether a pair is held by this side of its bounds. Where both meet, the upper one counts. */
    private static boolean holds(Problem here, Input bound, double value) {
        return (here.clip(bound.a, bound.b, 2) - value < Validity.ENTRY_ERROR) == (bound.side > 0);
    }
}
