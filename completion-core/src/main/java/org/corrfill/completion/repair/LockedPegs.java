package org.corrfill.completion.repair;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.corrfill.completion.boundary.Box;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.pattern.PegGroups;
import org.corrfill.completion.views.Problem;
import org.corrfill.graph.CorrelationGraph;

/**
 * Merges the variables that locked entries of ±1 make equal up to sign. Pairs that must then be equal become one pair,
 * with their weighted mean as its value, their sum of weights as its own, and all their bounds. The locked entries and
 * the bounds must be valid among themselves.
 */
final class LockedPegs {
    /** The repair of the merged variables, which has no prior. */
    final Problem merged;

    private final Problem given;
    private final PegGroups groups;

    LockedPegs(Problem given) {
        this.given = given;
        CorrelationGraph graph = given.graph();
        groups = new PegGroups(graph, p -> isPeg(given, p) ? (int) given.values()[p] : 0);
        double[] values = new double[graph.pairCount()];
        double[] weights = new double[values.length];
        for (int p = 0; p < values.length; p++) {
            int q = groups.pair(graph.first(p), graph.second(p));
            if (q >= 0) {
                weights[q] += given.weights()[p];
                double value = groups.sign(graph.first(p), graph.second(p)) * given.values()[p];
                values[q] = given.isLocked(p) || weights[q] == 0
                        ? value
                        : values[q] + (value - values[q]) * (given.weights()[p] / weights[q]);
            }
        }
        Problem problem = Problem.of(PatternPlan.of(groups.graph())).withFloor(given.floor());
        int size = problem.graph().pairCount();
        Box bounds = given.bounds();
        merged = (bounds == null ? problem : problem.withBounds(List.of(merged(bounds))))
                .withValues(Arrays.copyOf(values, size))
                .withRepair(Arrays.copyOf(weights, size), given.shrinks());
    }

    static boolean isPeg(Problem problem, int pair) {
        return problem.isLocked(pair) && Math.abs(problem.values()[pair]) == 1;
    }

    /** The values of the given pairs that go with values of the merged ones. */
    double[] expand(double[] values) {
        CorrelationGraph graph = given.graph();
        double[] expanded = given.values().clone();
        for (int p = 0; p < expanded.length; p++) {
            double value = groups.entry(graph.first(p), graph.second(p), values);
            expanded[p] = given.isLocked(p) || value == expanded[p] ? expanded[p] : value;
        }
        return expanded;
    }

    private Box merged(Box bounds) {
        CorrelationGraph graph = bounds.graph();
        double[] lower = new double[graph.pairCount()];
        double[] upper = new double[lower.length];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        for (int p = 0; p < lower.length; p++) {
            int q = groups.pair(graph.first(p), graph.second(p));
            boolean same = groups.sign(graph.first(p), graph.second(p)) > 0;
            if (q >= 0) {
                lower[q] = Math.max(lower[q], same ? bounds.lower(p) : -bounds.upper(p));
                upper[q] = Math.min(upper[q], same ? bounds.upper(p) : -bounds.lower(p));
            }
        }
        return new Box(groups.graph(), lower, upper, new BitSet());
    }
}
