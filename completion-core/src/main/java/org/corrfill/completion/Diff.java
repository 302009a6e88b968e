package org.corrfill.completion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.completion.change.Day;
import org.corrfill.completion.change.DayToDay;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Heap;
import org.corrfill.completion.pattern.Largest;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * What changed between two completions, and why.
 *
 * <pre>{@code
 * Diff.Explained<Move> largest = Diff.of(monday, tuesday).largestMoves(10).get(0);
 * }</pre>
 *
 * <p>An input's effect is the integral of {@linkplain Completion#adjoint the adjoint} along the straight line between
 * the two days' inputs, so the effects add up to the move. A pair that is known on one day only starts, or ends, at its
 * completed value. Variables are matched by name. Immutable and thread-safe.
 */
public final class Diff {
    private static final double TOLERANCE = 1e-6;

    /** A smaller move is the solver's rounding. */
    private static final double NO_MOVE = 1e-9;

    private static final double NO_EFFECT = 1e-13;
    private static final Comparator<Move> BY_SIZE = Comparator.comparingDouble(m -> Math.abs(m.to() - m.from()));

    /** What kind of input changed. */
    public enum CauseKind {
        /** A pair that is known on either day. */
        ENTRY,
        /** A bound on an unknown pair. */
        BOUND,
        /** A pair of the prior or the history. */
        PRIOR,
        /**
         * Variables that come or go. Under a prior or a floor they move other entries even without a known pair. This
         * is one step, which includes any of {@link #SETTINGS}.
         */
        VARIABLES,
        /**
         * What else changes in one step: the damping, the floor and rounding. It also holds the effect of shrinking
         * singular entries by a hair, so that they have derivatives.
         */
        SETTINGS
    }

    /**
     * One input's share of a move.
     *
     * @param <M> a move by name, or by factor
     * @param kind what changed
     * @param input how the entry, the bound or the pair of the prior moved, or null for the other kinds
     * @param effect its share
     */
    public record Cause<M>(CauseKind kind, @Nullable M input, double effect) {}

    /**
     * A move with its causes.
     *
     * @param <M> a move by name, or by factor
     * @param move the entry on both days
     * @param causes with the largest in size first
     */
    public record Explained<M>(M move, List<Cause<M>> causes) {
        /**
         * {@return the total effect of one kind of input}
         *
         * @param kind such as the pairs of the history
         */
        public double effectOf(CauseKind kind) {
            return causes.stream()
                    .filter(cause -> cause.kind == kind)
                    .mapToDouble(Cause::effect)
                    .sum();
        }
    }

    private final Completion before;
    private final Completion after;
    private final SolverOptions options;

    private Diff(Completion before, Completion after, SolverOptions options) {
        this.before = before;
        this.after = after;
        this.options = options;
        if (before.variables().stream().noneMatch(after.graph()::contains)) {
            throw new IllegalArgumentException("The two days have no variable in common. Give both the same names.");
        }
    }

    /**
     * {@return the comparison of two completions, each with its own views} After a repair, the inputs are the repaired
     * entries.
     *
     * @param before the earlier day
     * @param after the later one
     * @throws IllegalArgumentException if they have no variable in common
     */
    public static Diff of(Completion before, Completion after) {
        return new Diff(before, after, SolverOptions.defaults());
    }

    /**
     * {@return this comparison with other settings for the completions between the two days}
     *
     * @param other how to iterate
     */
    public Diff withOptions(SolverOptions other) {
        return new Diff(before, after, other);
    }

    /** {@return the variables that only the later day has} */
    public List<String> addedVariables() {
        return without(after, before);
    }

    /** {@return the variables that only the earlier day has} */
    public List<String> removedVariables() {
        return without(before, after);
    }

    /** {@return the pairs that both days know with different values, with the largest change first} */
    public List<Move> changedPairs() {
        return pairs(after, true).filter(move -> move.from() != move.to()).toList();
    }

    /** {@return the pairs that only the later day knows} One with a new variable comes from 0. */
    public List<Move> addedPairs() {
        return pairs(after, false).toList();
    }

    /** {@return the pairs that only the earlier day knows} One with a removed variable goes to 0. */
    public List<Move> removedPairs() {
        return pairs(before, false).toList();
    }

    /** {@return the largest move of any pair that both days have, known or completed, unless none moved} */
    public Optional<Move> largestMove() {
        return largest(1, move -> true).stream().findAny();
    }

    /** {@return the root mean square move of those pairs} */
    public double rootMeanSquare() {
        List<String> shared = shared();
        double[][] change = Dense.add(after.toArray(shared), -1, before.toArray(shared));
        return Math.sqrt(Dense.inner(change, change) / Math.max(1, shared.size() * (shared.size() - 1.0)));
    }

    /**
     * {@return the entries that moved most, with the largest first} Both days have their variables. The {@linkplain
     * #changedPairs() changed pairs} are their own causes, and are not among them.
     *
     * @param count how many to list at most; each costs one adjoint at every node of the integral
     * @throws ConvergenceException if the causes do not add up to a move within 10⁻⁶
     */
    public List<Explained<Move>> largestMoves(int count) {
        List<Move> moves = largest(count, move -> !(knows(before, move) && knows(after, move)));
        List<List<Cause<Move>>> causes = split(
                moves.stream().map(this::priceOf).toList(),
                moves.stream().mapToDouble(move -> move.to() - move.from()).toArray(),
                1);
        return IntStream.range(0, moves.size())
                .mapToObj(k -> new Explained<>(moves.get(k), causes.get(k)))
                .toList();
    }

    /**
     * {@return the causes of a price's move to first order, with the largest in size first} They add up to the sum of
     * derivative times move over all pairs, within 10⁻⁶ times the derivatives' Euclidean norm. A new
     * variable's entries come from 0.
     *
     * @param derivatives the price's, as for the later day's {@link Completion#adjoint}
     * @throws ConvergenceException if the causes do not add up
     */
    public List<Cause<Move>> causes(double[][] derivatives) {
        double size = size(after, derivatives);
        int n = variables().size();
        double[][] price = new double[n][n];
        double[][] from = before.toArray();
        double[][] to = after.toArray();
        CorrelationGraph old = before.graph();
        int[] at = after.variables().stream()
                .mapToInt(name -> old.contains(name) ? old.indexOf(name) : -1)
                .toArray();
        double move = 0;
        for (int i = 0; i < at.length && size > 0; i++) {
            for (int j = 0; j < i; j++) {
                price[i][j] = (derivatives[i][j] + derivatives[j][i]) / size;
                move += price[i][j] * (to[i][j] - (at[i] < 0 || at[j] < 0 ? 0 : from[at[i]][at[j]]));
            }
        }
        return split(List.<double[][]>of(price), new double[] {move}, size).get(0);
    }

    static void requireCount(int count) {
        if (count < 0) {
            throw new IllegalArgumentException("The count must be at least 0, but is " + count + ".");
        }
    }

    /** The Euclidean norm of the pairs' derivatives, which must be finite. */
    static double size(Completion full, double[][] derivatives) {
        full.requireSquare(derivatives);
        double size = 0;
        for (int i = 0; i < derivatives.length; i++) {
            for (int j = 0; j < i; j++) {
                size = Math.hypot(size, derivatives[i][j] + derivatives[j][i]);
                if (!Double.isFinite(size)) {
                    throw new IllegalArgumentException("The derivative for ("
                            + full.variables().get(j) + "," + full.variables().get(i) + "), in the rows " + j + " and "
                            + i + ", is not a finite number.");
                }
            }
        }
        return size;
    }

    private List<String> shared() {
        return after.variables().stream().filter(before.graph()::contains).toList();
    }

    private List<Move> largest(int count, Predicate<Move> counts) {
        Largest<Move> largest = new Largest<>(count);
        List<String> shared = shared();
        double[][] from = before.toArray(shared);
        double[][] to = after.toArray(shared);
        for (int i = 0; i < from.length; i++) {
            for (int j = i + 1; j < from.length; j++) {
                Move move = new Move(shared.get(i), shared.get(j), from[i][j], to[i][j]);
                if (Math.abs(to[i][j] - from[i][j]) > NO_MOVE && counts.test(move)) {
                    largest.add(to[i][j] - from[i][j], move);
                }
            }
        }
        return largest.toList();
    }

    /** The derivatives of one entry. The empty rows are one array. */
    private double[][] priceOf(Move move) {
        int n = variables().size();
        double[][] price = new double[n][];
        Arrays.fill(price, new double[n]);
        int row = after.graph().indexOf(move.a());
        price[row] = new double[n];
        price[row][after.graph().indexOf(move.b())] = 1;
        return price;
    }

    private List<List<Cause<Move>>> split(List<double[][]> prices, double[] moves, double scale) {
        if (prices.isEmpty()) {
            return List.of();
        }
        List<String> names = variables();
        DayToDay.Split split = Heap.guard(
                names.size(),
                () -> DayToDay.split(day(before), day(after), prices, 0.8 * TOLERANCE, options.control()));
        double[] steps = Dense.plus(moves, -1, split.moves());
        boolean spanned = Stream.of(before.problem(), after.problem())
                .anyMatch(day -> day.hasPrior() || day.floor().isPresent());
        boolean same = names.size() == before.variables().size()
                && names.size() == after.variables().size();
        CauseKind step = spanned && !same ? CauseKind.VARIABLES : CauseKind.SETTINGS;
        List<List<Cause<Move>>> result = new ArrayList<>();
        for (int k = 0; k < moves.length; k++) {
            List<Cause<Move>> causes = new ArrayList<>();
            for (int i = 0; i < split.inputs().size(); i++) {
                DayToDay.Input input = split.inputs().get(i);
                double effect = split.effects()[k][i];
                if (Math.abs(effect) > NO_EFFECT) {
                    CauseKind kind =
                            input.prior() ? CauseKind.PRIOR : input.side() == 0 ? CauseKind.ENTRY : CauseKind.BOUND;
                    causes.add(new Cause<>(
                            kind,
                            new Move(names.get(input.a()), names.get(input.b()), input.from(), input.to()),
                            scale * effect));
                }
            }
            if (Math.abs(steps[k]) > 0.1 * TOLERANCE) {
                causes.add(new Cause<>(step, null, scale * steps[k]));
            }
            causes.sort(Comparator.comparingDouble(cause -> -Math.abs(cause.effect)));
            result.add(List.copyOf(causes));
        }
        return result;
    }

    private Day day(Completion full) {
        return new Day(full.problem(), full.values(), full.solution(), full.smallestEigenvalue(), variables());
    }

    private List<String> variables() {
        return Stream.concat(after.variables().stream(), removedVariables().stream())
                .toList();
    }

    /** One day's known pairs that the other day knows, or those that it does not. */
    private Stream<Move> pairs(Completion day, boolean shared) {
        CorrelationGraph graph = day.graph();
        return IntStream.range(0, graph.pairCount())
                .mapToObj(p -> List.of(
                        day.variables().get(graph.first(p)), day.variables().get(graph.second(p))))
                .map(pair -> new Move(pair.get(0), pair.get(1), entry(before, pair), entry(after, pair)))
                .filter(move -> shared == (knows(before, move) && knows(after, move)))
                .sorted(BY_SIZE.reversed());
    }

    private static double entry(Completion day, List<String> pair) {
        return pair.stream().allMatch(day.graph()::contains) ? day.get(pair.get(0), pair.get(1)) : 0;
    }

    private static boolean knows(Completion day, Move move) {
        CorrelationGraph graph = day.graph();
        return graph.contains(move.a()) && graph.contains(move.b()) && graph.pairIndex(move.a(), move.b()) >= 0;
    }

    private static List<String> without(Completion all, Completion some) {
        return all.variables().stream()
                .filter(name -> !some.graph().contains(name))
                .toList();
    }
}
