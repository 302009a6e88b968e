package org.corrfill.completion.pattern;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.graph.CorrelationGraph;

/**
 * The part of a graph between two variables that every path from some a to some b has to pass. Its variables are
 * ascending, and include those two.
 */
@SuppressWarnings("ArrayRecordComponent")
public record PathSection(int from, int to, int[] variables) {
    /** The sections from a to b in order, or none if no path joins them. */
    public static List<PathSection> between(CorrelationGraph graph, int a, int b) {
        int[] path = shortestPath(graph, a, b);
        // Each variable's place on the path plus one, or -1 once it has been reached off the path.
        int[] mark = new int[graph.size()];
        for (int i = 0; i < path.length; i++) {
            mark[path[i]] = i + 1;
        }
        List<PathSection> sections = new ArrayList<>();
        IntStream.Builder members = IntStream.builder();
        Deque<Integer> queue = new ArrayDeque<>();
        for (int i = 0, begin = 0, reach = 0; i + 1 < path.length; i++) {
            for (queue.add(path[i]); !queue.isEmpty(); ) {
                int v = queue.remove();
                members.add(v);
                for (int u : graph.neighbours(v)) {
                    reach = Math.max(reach, mark[u] - 1);
                    if (mark[u] == 0) {
                        mark[u] = -1;
                        queue.add(u);
                    }
                }
            }
            if (reach == i + 1) {
                sections.add(new PathSection(
                        path[begin],
                        path[reach],
                        members.add(path[reach]).build().sorted().toArray()));
                members = IntStream.builder();
                begin = reach;
            }
        }
        return sections;
    }

    private static int[] shortestPath(CorrelationGraph graph, int a, int b) {
        int[] next = new int[graph.size()];
        Arrays.fill(next, -1);
        next[b] = b;
        Deque<Integer> queue = new ArrayDeque<>(List.of(b));
        while (!queue.isEmpty() && next[a] < 0) {
            int v = queue.remove();
            for (int u : graph.neighbours(v)) {
                if (next[u] < 0) {
                    next[u] = v;
                    queue.add(u);
                }
            }
        }
        return next[a] < 0
                ? new int[0]
                : IntStream.iterate(a, v -> v >= 0, v -> v == b ? -1 : next[v]).toArray();
    }
}
