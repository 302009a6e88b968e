package org.corrfill.formats.entries;

import java.util.Arrays;
import java.util.Optional;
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
        double[] deviations = Arrays.stream(variances).map(Math::sqrt).toArray();
        int first = -1;
        int count = 0;
        for (int p = values.length - 1; p >= 0; p--) {
            if (isNoisy(values[p] / (deviations[graph.first(p)] * deviations[graph.second(p)]))) {
                first = p;
                count++;
            }
        }
        if (count == 0) {
            return Optional.empty();
        }
        return Optional.of("Correlations beyond ±1 by floating-point noise only, taken as pegs: ("
                + Cell.shown(graph.variables().get(graph.first(first))) + ","
                + Cell.shown(graph.variables().get(graph.second(first))) + ")"
                + (count > 1 ? " and " + (count - 1) + " more." : "."));
    }

    private static boolean isNoisy(double value) {
        return Math.abs(value) > 1 && !isBeyondOne(value);
    }
}
