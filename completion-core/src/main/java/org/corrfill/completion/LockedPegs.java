package org.corrfill.completion;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.corrfill.graph.CorrelationGraph;

/**
 * Merges the variables that locked entries of ±1 make equal up to sign. Pairs that must then be equal become one pair,
 * with their mean as its value and their number as its weight. The locked entries must be valid among themselves.
 */
final class LockedPegs {
    final RepairProblem merged;

    private final RepairProblem given;
    private final int[] group;
    private final int[] sign;
    /** The merged pair of each given pair, or -1 for a pair within one group. */
    private final int[] target;

    LockedPegs(RepairProblem given) {
        this.given = given;
        CorrelationGraph graph = given.graph;
        group = new int[graph.size()];
        sign = new int[graph.size()];
        List<String> names = new ArrayList<>();
        for (int v = 0; v < group.length; v++) {
            if (sign[v] == 0) {
                spread(v, names.size());
                names.add(graph.variables().get(v));
            }
        }
        int count = given.values.length;
        target = new int[count];
        int[] first = new int[count];
        int[] second = new int[count];
        double[] values = new double[count];
        double[] weights = new double[count];
        Map<Long, Integer> pairs = new HashMap<>();
        for (int p = 0; p < count; p++) {
            int a = Math.min(group[graph.first(p)], group[graph.second(p)]);
            int b = Math.max(group[graph.first(p)], group[graph.second(p)]);
            int q = a == b ? -1 : pairs.computeIfAbsent((long) a * group.length + b, key -> pairs.size());
            target[p] = q;
            if (q >= 0) {
                first[q] = a;
                second[q] = b;
                weights[q] += given.weights[p];
                double value = sign(p) * given.values[p];
                values[q] = given.isLocked(p) ? value : values[q] + (value - values[q]) / weights[q];
            }
        }
        int size = pairs.size();
        merged = new RepairProblem(
                CorrelationGraph.of(names, Arrays.copyOf(first, size), Arrays.copyOf(second, size)),
                Arrays.copyOf(values, size),
                Arrays.copyOf(weights, size));
    }

    static boolean isPeg(RepairProblem problem, int pair) {
        return problem.isLocked(pair) && Math.abs(problem.values[pair]) == 1;
    }

    /** The values of the given pairs that go with values of the merged ones. */
    double[] expand(double[] values) {
        return IntStream.range(0, target.length)
                .mapToDouble(p -> {
                    double value = sign(p) * (target[p] < 0 ? 1 : values[target[p]]);
                    return given.isLocked(p) || value == given.values[p] ? given.values[p] : value;
                })
                .toArray();
    }

    private int sign(int pair) {
        return sign[given.graph.first(pair)] * sign[given.graph.second(pair)];
    }

    private void spread(int leader, int number) {
        sign[leader] = 1;
        Deque<Integer> pending = new ArrayDeque<>(List.of(leader));
        while (!pending.isEmpty()) {
            int v = pending.pop();
            group[v] = number;
            for (int u : given.graph.neighbours(v)) {
                int pair = given.graph.pairIndex(u, v);
                if (sign[u] == 0 && isPeg(given, pair)) {
                    sign[u] = given.values[pair] > 0 ? sign[v] : -sign[v];
                    pending.push(u);
                }
            }
        }
    }
}
