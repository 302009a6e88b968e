package org.corrfill.formats.entries;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.corrfill.formats.cells.Cell;
import org.corrfill.graph.CorrelationGraph;

/** Correlations that lie beyond ±1 by floating-point noise alone. They are pegs. */
public final class NoisyPegs {
    /** The bound that {@code PartialCovariance} has for the correlations that covariances imply. */
    private static final double LIMIT = 1 + 1e-10;

    private NoisyPegs() {}

    /** Whether a correlation lies beyond ±1 by more than noise. */
    public static boolean isBeyondOne(double value) {
        return Math.abs(value) > LIMIT;
    }

    /** A copy with each such correlation at ±1. */
    static double[] settled(double[] correlations) {
        double[] result = correlations.clone();
        for (int p = 0; p < result.length; p++) {
            if (isNoisy(result[p])) {
                result[p] = Math.signum(result[p]);
            }
        }
        return result;
    }

    /** The note on such pairs, if there are any. The variances are all 1 if the values are correlations. */
    static Optional<String> note(CorrelationGraph graph, double[] values, double[] variances) {
        int[] pegs = pairs(graph, values, variances);
        if (pegs.length == 0) {
            return Optional.empty();
        }
        return Optional.of("Correlations beyond ±1 by floating-point noise only, taken as pegs: ("
                + Cell.shown(graph.variables().get(graph.first(pegs[0]))) + ","
                + Cell.shown(graph.variables().get(graph.second(pegs[0]))) + ")"
                + (pegs.length > 1 ? " and " + (pegs.length - 1) + " more." : "."));
    }

    /** How many such pairs there are among those whose variances the entries give. */
    static int count(FileEntries entries) {
        return pairs(entries.graph(), entries.values(), entries.diagonal()).length;
    }

    private static int[] pairs(CorrelationGraph graph, double[] values, double[] variances) {
        double[] deviations = Arrays.stream(variances).map(Math::sqrt).toArray();
        return IntStream.range(0, values.length)
                .filter(p -> isNoisy(values[p] / (deviations[graph.first(p)] * deviations[graph.second(p)])))
                .toArray();
    }

    private static boolean isNoisy(double value) {
        return Math.abs(value) > 1 && !isBeyondOne(value);
    }
}
