package org.corrfill.completion.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.completion.control.Control;
import org.corrfill.graph.CorrelationGraph;

/**
 * Finds the nearest entries that have a completion above a floor, with dense work on as few variables as it can.
 *
 * <p>Parts that share at most one variable are independent. Within a large part that has unknown entries, only the
 * variables around conflicts are repaired at first. That drops constraints, so if the whole then fits, it is optimal.
 */
final class NearestByParts {
    /** Up to this size, a part is solved whole. */
    private static final int SMALL = 60;
    /** The most variables that join a conflict because they are known against all of it. */
    private static final int COMPANIONS = 300;

    private static final int ROUNDS = 12;

    private NearestByParts() {}

    static double[] solve(RepairProblem problem, double floor, Control control) {
        if (problem.isFull()) {
            return NearestMatrix.solve(problem, floor, control);
        }
        double[] result = problem.values.clone();
        for (int[] pairs : blocks(problem.graph)) {
            Control.checkInterrupt();
            scatter(solveBlock(problem.part(pairs), floor, control), pairs, result);
        }
        return result;
    }

    private static double[] solveBlock(RepairProblem block, double floor, Control control) {
        if (block.isFull()) {
            return NearestMatrix.solve(block, floor, control);
        }
        CorrelationGraph graph = block.graph;
        double[] result = block.values.clone();
        boolean[] active = new boolean[graph.size()];
        for (int round = 0; round < ROUNDS; round++) {
            // What was repaired lies on the boundary, where it is hard to tell from a conflict.
            double level = round == 0 ? floor : Math.max(floor / 2, floor - 1e-6);
            int[] conflict = block.obstacle(result, level, control).stream()
                    .mapToInt(graph::indexOf)
                    .toArray();
            if (conflict.length == 0) {
                return result;
            }
            if (graph.size() <= SMALL || Arrays.stream(conflict).allMatch(v -> active[v])) {
                break;
            }
            Arrays.stream(conflict).forEach(v -> active[v] = true);
            int[] companions = Arrays.stream(graph.neighbours(conflict[0]))
                    .filter(u -> Arrays.stream(conflict).allMatch(v -> graph.pairIndex(u, v) >= 0))
                    .toArray();
            if (companions.length <= COMPANIONS) {
                Arrays.stream(companions).forEach(v -> active[v] = true);
            }
            int[] pairs = IntStream.range(0, result.length)
                    .filter(p -> active[graph.first(p)] && active[graph.second(p)])
                    .toArray();
            if (2L * pairs.length > result.length) {
                break;
            }
            scatter(solve(block.part(pairs), floor, control), pairs, result);
        }
        return NearestMatrix.solve(block, floor, control);
    }

    private static void scatter(double[] values, int[] pairs, double[] result) {
        for (int k = 0; k < pairs.length; k++) {
            result[pairs[k]] = values[k];
        }
    }

    /** The pairs of each biconnected component. JGraphT's search recurses, which a long chain would overflow. */
    private static List<int[]> blocks(CorrelationGraph graph) {
        int n = graph.size();
        int[][] neighbours = IntStream.range(0, n).mapToObj(graph::neighbours).toArray(int[][]::new);
        int[] depth = new int[n];
        int[] lowest = new int[n];
        int[] seen = new int[n];
        int[] path = new int[n + 1];
        int[] openedAt = new int[n];
        int[] open = new int[graph.pairCount()];
        int openCount = 0;
        List<int[]> blocks = new ArrayList<>();
        for (int root = 0; root < n; root++) {
            if (depth[root] > 0) {
                continue;
            }
            path[1] = root;
            depth[root] = 1;
            for (int level = 1; level > 0; ) {
                int v = path[level];
                if (seen[v] < neighbours[v].length) {
                    int u = neighbours[v][seen[v]++];
                    if (depth[u] == 0) {
                        openedAt[u] = openCount;
                        open[openCount++] = graph.pairIndex(u, v);
                        path[++level] = u;
                        depth[u] = level;
                        lowest[u] = level;
                    } else if (depth[u] < level - 1) {
                        open[openCount++] = graph.pairIndex(u, v);
                        lowest[v] = Math.min(lowest[v], depth[u]);
                    }
                } else if (--level > 0) {
                    lowest[path[level]] = Math.min(lowest[path[level]], lowest[v]);
                    if (lowest[v] >= level) {
                        blocks.add(Arrays.stream(open, openedAt[v], openCount)
                                .sorted()
                                .toArray());
                        openCount = openedAt[v];
                    }
                }
            }
        }
        return blocks;
    }
}
