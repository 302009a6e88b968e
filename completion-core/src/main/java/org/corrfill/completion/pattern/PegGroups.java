package org.corrfill.completion.pattern;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.corrfill.graph.CorrelationGraph;

/** Groups of variables that are equal up to sign, and the graph that has one variable for each group. */
public final class PegGroups {
    /** The merged variable of each original one. */
    private final int[] group;
    /** Each original variable is its merged one times this. */
    private final int[] sign;

    private final List<String> names = new ArrayList<>();
    private final Map<Long, Integer> pairs = new HashMap<>();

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
}
