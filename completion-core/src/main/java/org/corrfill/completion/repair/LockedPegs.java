package org.corrfill.completion.repair;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.completion.pattern.PegGroups;
import org.corrfill.graph.CorrelationGraph;

/**
 * Merges the variables that locked entries of ±1 make equal up to sign. Pairs that must then be equal become one pair,
 * with their weighted mean as its value and their sum of weights as its own. The locked entries must be valid among
 * themselves.
 */
final class LockedPegs {
    final RepairProblem merged;

    private final RepairProblem given;
    private final PegGroups groups;

    LockedPegs(RepairProblem given) {
        this.given = given;
        CorrelationGraph graph = given.graph;
        groups = new PegGroups(graph, p -> isPeg(given, p) ? (int) given.values[p] : 0);
        int count = given.values.length;

        double[] values = new double[count];
        double[] weights = new double[count];
        for (int p = 0; p < count; p++) {
            int q = groups.pair(graph.first(p), graph.second(p));

            if (q >= 0) {
                weights[q] += given.weights[p];
                double value = groups.sign(graph.first(p), graph.second(p)) * given.values[p];
                values[q] = given.isLocked(p)
                        ? value
                        : weights[q] == 0 ? value : values[q] + (value - values[q]) * (given.weights[p] / weights[q]);
            }
        }
        CorrelationGraph smaller = groups.graph();
        int size = smaller.pairCount();
        merged = new RepairProblem(smaller, Arrays.copyOf(values, size), Arrays.copyOf(weights, size), null);
    }

    static boolean isPeg(RepairProblem problem, int pair) {
        return problem.isLocked(pair) && Math.abs(problem.values[pair]) == 1;
    }

    /** The values of the given pairs that go with values of the merged ones. */
    double[] expand(double[] values) {
        return IntStream.range(0, given.values.length)
                .mapToDouble(p -> {
                    double value = groups.entry(given.graph.first(p), given.graph.second(p), values);
                    return given.isLocked(p) || value == given.values[p] ? given.values[p] : value;
                })
                .toArray();
    }
}
