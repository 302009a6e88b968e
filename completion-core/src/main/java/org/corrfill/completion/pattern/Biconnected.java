package org.corrfill.completion.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.graph.CorrelationGraph;

/** The parts of a graph that share at most one variable. Their entries constrain each other in no way. */
public final class Biconnected {
    private Biconnected() {}

    /** The pairs of each biconnected component. JGraphT's search recurses, which a long chain would overflow. */
    public static List<int[]> blocks(CorrelationGraph graph) {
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
