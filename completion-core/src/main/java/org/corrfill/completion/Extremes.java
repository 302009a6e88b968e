package org.corrfill.completion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.corrfill.completion.boundary.LinearEnds;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.interior.Program;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/**
 * How much of a figure rests on a completion: its least and greatest value over all valid matrices that have the known
 * entries and meet the completion's bounds. A prior or a floor changes only the value at the completion.
 *
 * <pre>{@code
 * Extremes capital = Extremes.ofVolatility(Completion.of(known), Map.of("Market", 120.0, "Life", 60.0));
 * double worst = capital.highest().value();
 * }</pre>
 *
 * <p>The work is dense. Beyond about 1,000 variables, or 7,000 pairs both known and unknown, it is refused with an
 * {@link IllegalArgumentException}, as is an unknown name or a number that is not finite. Immutable and thread-safe.
 */
public final class Extremes {
    /**
     * The least or the greatest value.
     *
     * @param value the figure of the matrix
     * @param bound no valid matrix has a figure beyond it, as a dual matrix proves. It is within 10⁻⁶ of the span of
     *     the value, unless the span is so narrow that rounding prevents that.
     * @param matrix valid, usually all but singular, and with the known entries bit for bit
     */
    public record End(double value, double bound, Completion matrix) {}

    /**
     * An unknown pair's part of the span.
     *
     * @param a one variable's name
     * @param b the other's
     * @param atLowest their correlation in the matrix of the least value
     * @param atHighest that in the matrix of the greatest
     * @param share its sensitivity times the move between the two, over the sum of that for all pairs. The shares add
     *     up to 1, and one is negative if the pair gives way to others.
     */
    public record Driver(String a, String b, double atLowest, double atHighest, double share) {}

    private final double[][] cost;
    private final double value;
    private final End lowest;
    private final End highest;

    private Extremes(Completion full, double[][] cost, LinearEnds ends) {
        this.cost = cost;
        value = ends.value(full.toArray());
        lowest = end(full, ends.lowest());
        highest = end(full, ends.highest());
    }

    /**
     * {@return the extremes of the aggregate volatility or capital √(sᵀXs)}
     *
     * @param full the completion
     * @param exposures s by name, each a signed position times its volatility; 0 for a variable that is left out
     */
    public static Extremes ofVolatility(Completion full, Map<String, Double> exposures) {
        return ofVolatility(full, exposures, Double.POSITIVE_INFINITY, SolverOptions.defaults());
    }

    /**
     * {@return the extremes of {@linkplain #ofVolatility(Completion, Map) a volatility} near the completion}
     *
     * @param full the completion
     * @param exposures by name
     * @param within how far each unknown entry may be from its completed value, which may be infinity
     * @param options how to iterate
     */
    public static Extremes ofVolatility(
            Completion full, Map<String, Double> exposures, double within, SolverOptions options) {
        double[] s = new double[full.variables().size()];
        exposures.forEach((name, exposure) -> s[full.graph().indexOf(name)] = finite(exposure, "exposure of " + name));
        return of(
                full,
                true,
                within,
                options,
                () -> Arrays.stream(s)
                        .mapToObj(x -> Arrays.stream(s).map(y -> x * y).toArray())
                        .toArray(double[][]::new));
    }

    /**
     * {@return the extremes of a price to first order: the sum of sensitivity times correlation, each pair once}
     *
     * @param full the completion
     * @param pairs matched by name, known or not
     * @param sensitivities in the order of the pairs
     */
    public static Extremes ofPrice(Completion full, CorrelationGraph pairs, double[] sensitivities) {
        return ofPrice(full, pairs, sensitivities, Double.POSITIVE_INFINITY, SolverOptions.defaults());
    }

    /**
     * {@return the extremes of {@linkplain #ofPrice(Completion, CorrelationGraph, double[]) a price} near the
     * completion}
     *
     * @param full the completion
     * @param pairs matched by name, known or not
     * @param sensitivities in the order of the pairs
     * @param within how far each unknown entry may be from its completed value, which may be infinity
     * @param options how to iterate
     */
    public static Extremes ofPrice(
            Completion full, CorrelationGraph pairs, double[] sensitivities, double within, SolverOptions options) {
        if (sensitivities.length != pairs.pairCount()) {
            throw new IllegalArgumentException(
                    "There are " + pairs.pairCount() + " pairs, but " + sensitivities.length + " sensitivities.");
        }
        int[] places =
                pairs.variables().stream().mapToInt(full.graph()::indexOf).toArray();
        return of(full, false, within, options, () -> {
            double[][] cost = RowLoops.square(full.variables().size());
            for (int p = 0; p < sensitivities.length; p++) {
                double half = finite(sensitivities[p], "sensitivity to " + Subgraph.name(pairs, p)) / 2;
                cost[places[pairs.first(p)]][places[pairs.second(p)]] = half;
                cost[places[pairs.second(p)]][places[pairs.first(p)]] = half;
            }
            return cost;
        });
    }

    /** {@return the figure at the completion} */
    public double value() {
        return value;
    }

    /** {@return the least value} */
    public End lowest() {
        return lowest;
    }

    /** {@return the greatest value} */
    public End highest() {
        return highest;
    }

    /**
     * {@return the unknown pairs with the largest shares of the span, largest first} They are those to calibrate next.
     *
     * @param count how many to list at most
     */
    public List<Driver> drivers(int count) {
        double[][] low = lowest.matrix().toArray();
        double[][] high = highest.matrix().toArray();
        double[][] move = Dense.add(Dense.copy(high), -1, low);
        double span = Dense.inner(cost, move) / 2;
        List<String> names = lowest.matrix().variables();
        List<Driver> all = new ArrayList<>();
        for (int i = 0; i < low.length && span > 0; i++) {
            for (int j = i + 1; j < low.length; j++) {
                double share = cost[i][j] * move[i][j] / span;
                if (share != 0) {
                    all.add(new Driver(names.get(i), names.get(j), low[i][j], high[i][j], share));
                }
            }
        }
        return all.stream()
                .sorted(Comparator.comparingDouble(Driver::share).reversed())
                .limit(count)
                .toList();
    }

    @Override
    public String toString() {
        return "Extremes[" + value + ", from " + lowest.value() + " to " + highest.value() + "]";
    }

    private static Extremes of(
            Completion full, boolean root, double within, SolverOptions options, Supplier<double[][]> costs) {
        if (!(within >= 0)) {
            throw new IllegalArgumentException(
                    "The distance from the completion must be at least 0, not " + within + ".");
        }
        int n = full.variables().size();
        Control control = options.control();
        LinearEnds.requireSmall(n, Program.work(n, full.graph().pairCount(), control), control);
        double[][] cost = costs.get();
        return new Extremes(full, cost, new LinearEnds(full.box(), full.toArray(), within, cost, root, control));
    }

    private static End end(Completion full, LinearEnds.Bracket end) {
        return new End(end.value(), end.bound(), Completion.of(PartialCorrelation.of(full.variables(), end.matrix())));
    }

    /** The limit leaves room for the squares of products. */
    private static double finite(double number, String what) {
        if (!(Math.abs(number) <= 1e70)) {
            throw new IllegalArgumentException("The " + what + " is " + number + ". Give a finite number, up to 1e70.");
        }
        return number;
    }
}
