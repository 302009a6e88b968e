package org.corrfill.completion;

import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.completion.repair.SmallMoves;
import org.corrfill.completion.rounding.Grid;
import org.corrfill.completion.solve.Solved;
import org.corrfill.completion.solve.Terms;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.InvalidEntryException;
import org.corrfill.graph.PairAssignment;
import org.corrfill.graph.PartialCorrelation;
import org.corrfill.graph.PartialCovariance;
import org.jspecify.annotations.Nullable;

/**
 * A way to change known entries that no valid matrix has, and then to complete them.
 *
 * <pre>{@code
 * RepairResult result = Repair.nearest().withLocked("EUR", "USD").apply(known);
 * double[][] matrix = result.completion().toArray();
 * }</pre>
 *
 * <p>Unless a floor is set, valid input is not changed, even if it is singular, and any other comes back with a
 * smallest eigenvalue of at least 10⁻⁶, or with less if the locked entries allow no more. Immutable and thread-safe.
 */
public final class Repair {
    private final Terms terms;
    private final OptionalInt digits;
    private final SolverOptions options;

    private Repair(Terms terms, OptionalInt digits, SolverOptions options) {
        this.terms = terms;
        this.digits = digits;
        this.options = options;
    }

    Repair(Terms terms) {
        this(terms, OptionalInt.empty(), SolverOptions.defaults());
    }

    /**
     * {@return the repair that changes the known entries least in the Frobenius norm} Unknown entries are free, and
     * parts of the pattern that need no change keep their bits.
     */
    public static Repair nearest() {
        return new Repair(Terms.NONE.withMoves(Terms.Moves.NEAREST));
    }

    /** {@return the repair that multiplies every unlocked entry by one factor, which is as large as possible} */
    public static Repair shrink() {
        return new Repair(Terms.NONE.withMoves(Terms.Moves.SHRINK));
    }

    /**
     * {@return this repair with one more entry that keeps its bits}
     *
     * @param a a variable's name, or a {@linkplain PairAssignment pattern} for the known pairs that match
     * @param b another
     */
    public Repair withLocked(String a, String b) {
        return with(terms.withLocked(a, b));
    }

    /**
     * {@return this repair with more entries that keep their bits}
     *
     * @param pairs known pairs, matched by name, such as the graph of an earlier calibration
     */
    public Repair withLocked(CorrelationGraph pairs) {
        return with(terms.withLocked(pairs));
    }

    /**
     * {@return this repair under a prior and within bounds} Known entries outside their bounds are repaired too. {@link
     * #shrink()} moves towards the prior instead of 0, and both repairs complete their result under it.
     *
     * @param views their bounds add to any earlier ones, and their prior, damping and floor replace earlier ones
     */
    public Repair withViews(Views views) {
        return with(terms.and(views.terms()));
    }

    /**
     * {@return this nearest repair with weights} It minimises the norm of weight times change, entry by entry. A pair
     * has the weight 1 unless given another. A weight of 0 frees it: if its part of the pattern needs a repair, it is
     * completed like an
     * unknown one.
     *
     * @param pairs matched by name; those that are not known have no change, and are ignored
     * @param weights a finite number of at least 0 for each pair, in their order
     * @throws IllegalArgumentException if one is not, or if this repair is {@link #shrink()}
     */
    public Repair withWeights(CorrelationGraph pairs, double[] weights) {
        requireNearest();
        double[] own = weights.clone();
        if (own.length != pairs.pairCount()) {
            throw new IllegalArgumentException(
                    "There are " + pairs.pairCount() + " pairs, but " + own.length + " weights.");
        }
        for (int p = 0; p < own.length; p++) {
            requireWeight(Subgraph.name(pairs, p), own[p]);
        }
        return with(terms.withWeights(pairs, own));
    }

    /**
     * {@return this nearest repair with one weight, as by {@link #withWeights}} It replaces any earlier one.
     *
     * @param a a variable's name, or a {@linkplain PairAssignment pattern} for the known pairs that match
     * @param b another
     * @param weight finite and at least 0
     */
    public Repair withWeight(String a, String b, double weight) {
        requireNearest();
        requireWeight("(" + a + "," + b + ")", weight);
        return with(terms.withWeight(a, b, weight));
    }

    /**
     * {@return this repair with bounds that leave no positive entry negative, no negative one positive, and no 0
     * negative}
     */
    public Repair keepingSigns() {
        return with(terms.keepingSigns());
    }

    /**
     * {@return this repair with a floor under the result's eigenvalues} Known entries move only as far as
     * any completion needs to reach it.
     *
     * @param floor at least 0 and below 1
     */
    public Repair withMinEigenvalue(double floor) {
        return withViews(Views.none().withMinEigenvalue(floor));
    }

    /**
     * {@return this repair with its moved and completed entries rounded, so that the matrix is valid as written} It
     * goes as much further as the rounding needs, and the floor holds for the rounded matrix. Valid input is changed
     * only if {@link Completion#rounded(int)} would fail on it. Entries that do not move keep their bits.
     *
     * @param digits the number of decimals, from 0 to 20
     */
    public Repair withDigits(int digits) {
        OptionalInt decimals = OptionalInt.of(Grid.requireDigits(digits));
        return new Repair(terms, decimals, options);
    }

    /**
     * {@return this repair with other settings for its iterations}
     *
     * @param options they apply to the repair and to the completion that follows
     */
    public Repair withOptions(SolverOptions options) {
        return new Repair(terms, digits, Objects.requireNonNull(options));
    }

    /**
     * {@return the repaired and completed entries}
     *
     * @param known the known entries
     * @throws ConflictException if the locked entries conflict among themselves
     * @throws RepairException if they are valid, but leave this repair no way to its floor
     * @throws RoundingException if they leave too little room for rounding
     * @throws ConvergenceException if an iteration misses its tolerance
     * @throws IllegalArgumentException if a locked pair is not known
     */
    public RepairResult apply(PartialCorrelation known) {
        return apply(known.graph(), known.values());
    }

    /**
     * {@return the repaired and completed correlations of these covariances} Variances stay, and so do the zeros of a
     * constant. Any {@linkplain #withDigits decimals} are those of {@link Completion#toCovariance}, while the floor,
     * the moves and the distance are those of the correlations. It fails as {@link #apply(PartialCorrelation)} does.
     *
     * @param known the known entries, whose correlations may lie beyond ±1
     */
    public RepairResult apply(PartialCovariance known) {
        return apply(known.graph(), known.scaledValues(), known.variances());
    }

    /**
     * {@return the repaired and completed entries} It fails as {@link #apply(PartialCorrelation)} does.
     *
     * @param graph the known pairs
     * @param values a finite number for each pair, which may lie beyond ±1; the array is not kept
     * @throws InvalidEntryException if a value is not finite, or is locked and beyond ±1
     */
    public RepairResult apply(CorrelationGraph graph, double[] values) {
        return run(
                graph, values.clone(), digits.isEmpty() ? null : Grid.ofCorrelations(digits.getAsInt(), graph.size()));
    }

    /**
     * {@return whether a valid matrix was found in which no known entry moves further than its limit} With half a unit
     * in the last place as the limit, it tells whether a conflict may be mere rounding. On thousands of variables the
     * search can end undecided, which gives false.
     *
     * @param known the known entries
     * @param limits how far each pair may move, in the order of the graph's pairs
     */
    public static boolean isPossibleWithin(PartialCorrelation known, double[] limits) {
        if (limits.length != known.graph().pairCount() || !Arrays.stream(limits).allMatch(limit -> limit >= 0)) {
            throw new IllegalArgumentException(
                    "Each of the " + known.graph().pairCount() + " known pairs needs a limit of at least 0.");
        }
        double[] own = Arrays.stream(limits).map(limit -> Math.min(2, limit)).toArray();
        return SmallMoves.suffice(known.graph(), known.values(), own, Control.defaults());
    }

    /** This repair with the base and the views of a stress. */
    Repair under(Terms stress) {
        return with(terms.and(stress));
    }

    /** Repairs the correlations of covariances with these variances. */
    RepairResult apply(CorrelationGraph graph, double[] values, double[] variances) {
        int[] zeros = IntStream.range(0, graph.pairCount())
                .filter(p -> variances[graph.first(p)] == 0 || variances[graph.second(p)] == 0)
                .toArray();
        Repair repair = zeros.length == 0
                ? this
                : withLocked(Subgraph.spannedBy(graph, zeros).graph());
        return repair.run(graph, values, digits.isEmpty() ? null : Grid.ofCovariances(digits.getAsInt(), variances));
    }

    private void requireNearest() {
        if (terms.shrinks()) {
            throw new IllegalArgumentException(
                    "Weights apply to the nearest repair, since shrink has one factor for all.");
        }
    }

    private static void requireWeight(String pair, double weight) {
        if (!(weight >= 0 && Double.isFinite(weight))) {
            throw new IllegalArgumentException(
                    pair + " has the weight " + weight + ", but a weight must be finite and at least 0.");
        }
    }

    private RepairResult run(CorrelationGraph graph, double[] given, @Nullable Grid grid) {
        if (given.length != graph.pairCount() || !Arrays.stream(given).allMatch(Double::isFinite)) {
            // Throws, with the count or the pair's name.
            PartialCorrelation.of(
                    graph,
                    Arrays.stream(given).map(x -> Double.isFinite(x) ? 0 : x).toArray());
        }
        Solved solved = Solved.of(terms.on(graph, given), grid, options.control());
        OptionalDouble scale = terms.shrinks() ? OptionalDouble.of(solved.scale()) : OptionalDouble.empty();
        return new RepairResult(new Completion(solved), given, scale);
    }

    private Repair with(Terms other) {
        return new Repair(other, digits, options);
    }
}
