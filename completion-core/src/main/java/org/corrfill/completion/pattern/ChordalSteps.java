package org.corrfill.completion.pattern;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.graph.CorrelationGraph;

/**
 * Orders some pairs of a chordal graph so that it stays chordal as they are added to the rest, which is chordal too.
 *
 * <p>It works backwards. A pair can leave a chordal graph exactly when it lies in one maximal clique, and between two
 * nested chordal graphs some pair always can (Rose, Tarjan and Lueker), so any choice leads to the end.
 */
public final class ChordalSteps {
    private final CorrelationGraph graph;
    private final boolean[] removed;

    private ChordalSteps(CorrelationGraph graph) {
        this.graph = graph;
        removed = new boolean[graph.pairCount()];
    }

    /** For each pair in turn, the one maximal clique that holds it once it is added, with its own two ends last. */
    public static List<int[]> cliques(CorrelationGraph graph, int[] pairs) {
        return new ChordalSteps(graph).remove(pairs);
    }

    private List<int[]> remove(int[] pairs) {
        Deque<int[]> cliques = new ArrayDeque<>();
        Deque<Integer> queue = new ArrayDeque<>();
        Arrays.stream(pairs).forEach(queue::push);
        boolean[] blocked = new boolean[removed.length];
        while (!queue.isEmpty()) {
            int pair = queue.remove();
            int[] ends = {graph.first(pair), graph.second(pair)};
            int[] rest = commonNeighbours(ends[0], ends[1]);
            if (!isClique(rest)) {
                blocked[pair] = true;
                continue;
            }
            removed[pair] = true;
            cliques.push(
                    IntStream.concat(Arrays.stream(rest), Arrays.stream(ends)).toArray());
            // Only the other sides of this pair's triangles have lost a common neighbour.
            for (int v : rest) {
                for (int end : ends) {
                    int side = graph.pairIndex(v, end);
                    if (blocked[side]) {
                        blocked[side] = false;
                        queue.add(side);
                    }
                }
            }
        }
        return List.copyOf(cliques);
    }

    private int[] commonNeighbours(int a, int b) {
        return Arrays.stream(graph.neighbours(graph.degree(a) < graph.degree(b) ? a : b))
                .filter(v -> joined(v, a) && joined(v, b))
                .toArray();
    }

    private boolean isClique(int[] variables) {
        for (int i = 0; i < variables.length; i++) {
            for (int j = 0; j < i; j++) {
                if (!joined(variables[i], variables[j])) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean joined(int a, int b) {
        int pair = graph.pairIndex(a, b);
        return pair >= 0 && !removed[pair];
    }
}
