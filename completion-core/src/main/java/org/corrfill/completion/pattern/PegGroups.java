package org.corrfill.completion.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.corrfill.completion.linalg.Validity;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/** Groups of variables that are equal up to sign, and the graph that has one variable for each group. */
public final class PegGroups {
    /** Two variables this near to a peg can differ by about 10⁻⁷ in their other correlations. */
    private static final double EXACT = 4e-15;

    /** The merged variable of each original one. */
    private final int[] group;
    /** Each original variable is its merged one times this. */
    private final int[] sign;

    private final List<String> names = new ArrayList<>();
    private final Map<Long, Integer> pairs = new HashMap<>();
    private double[] values = {};

    /** {@code peg} gives +1 or −1 for a pair that ties its variables, and 0 for any other. */
    public PegGroups(CorrelationGraph graph, IntUnaryOperator peg) {
        group = new int[graph.size()];
        sign = new int[graph.size()];
        int[] stack = new int[graph.size()];
        for (int leader = 0; leader < graph.size(); leader++) {
            if (sign[leader] != 0) {
                continue;
            }
            sign[leader] = 1;
            stack[0] = leader;
            for (int height = 1; height > 0; ) {
                int v = stack[--height];
                group[v] = names.size();
                for (int u : graph.neighbours(v)) {
                    if (sign[u] == 0) {
                        sign[u] = sign[v] * peg.applyAsInt(graph.pairIndex(u, v));
                        stack[height] = u;
                        height += Math.abs(sign[u]);
                    }
                }
            }
            names.add(graph.variables().get(leader));
        }
    }

    public int groupOf(int variable) {
        return group[variable];
    }

    /** The merged pair of two original variables, numbered by first request; or -1 if they are in one group. */
    public int pair(int a, int b) {
        if (group[a] == group[b]) {
            return -1;
        }
        long key = (long) Math.min(group[a], group[b]) * names.size() + Math.max(group[a], group[b]);
        return pairs.computeIfAbsent(key, unused -> pairs.size());
    }

    /** The correlation of two original variables is this times that of their merged ones. */
    public int sign(int a, int b) {
        return sign[a] * sign[b];
    }

    /** The graph of the pairs requested so far. */
    public CorrelationGraph graph() {
        int[] first = new int[pairs.size()];
        int[] second = new int[pairs.size()];
        pairs.forEach((key, p) -> {
            first[p] = (int) (key / names.size());
            second[p] = (int) (key % names.size());
        });
        return CorrelationGraph.of(names, first, second);
    }

    /** The groups that entries of ±1 make, with every pair requested. Null if none do, or if merged entries differ. */
    public static @Nullable PegGroups among(CorrelationGraph graph, double[] values) {
        if (Arrays.stream(values).allMatch(value -> peg(value) == 0)) {
            return null;
        }
        PegGroups groups = new PegGroups(graph, p -> peg(values[p]));
        double[] merged = new double[values.length];
        int count = 0;
        for (int p = 0; p < values.length; p++) {
            if (groups.pair(graph.first(p), graph.second(p)) == count) {
                merged[count++] = groups.sign(graph.first(p), graph.second(p)) * values[p];
            }
            if (!(Math.abs(values[p] - groups.entry(graph.first(p), graph.second(p), merged))
                    <= Validity.ENTRY_ERROR)) {
                return null;
            }
        }
        groups.values = Arrays.copyOf(merged, count);
        return groups;
    }

    /** The values that {@link #among} found for the merged pairs. */
    public double[] values() {
        return values;
    }

    /** The correlation of two original variables, given the values of the merged pairs. */
    public double entry(int a, int b, double[] merged) {
        return sign(a, b) * (group[a] == group[b] ? 1 : merged[pair(a, b)]);
    }

    private static int peg(double value) {
        return Math.abs(Math.abs(value) - 1) <= EXACT ? (int) Math.signum(value) : 0;
    }
}
