package org.corrfill.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jgrapht.traverse.MaximumCardinalityIterator;

/**
 * What JGraphT's maximum cardinality search tells about a graph: its cliques and a clique tree, or a chordless cycle.
 *
 * <p>The graph is chordal exactly when each vertex's earlier neighbours in the search order form a clique (Tarjan and
 * Yannakakis). A new maximal clique then begins wherever their number fails to grow, and its parent is the clique of
 * the latest of them (Blair and Peyton). JGraphT's own inspector is not used, as it recurses along cycles.
 */
final class Chordality {
    /** A chordless cycle, which is empty when the graph is chordal. */
    final int[] cycle;
    /** The maximal cliques of a chordal graph, each in ascending order. */
    final int[][] cliques;
    /** Each clique's parent, which comes before it, or -1. */
    final int[] parent;

    Chordality(Adjacency original) {
        Twins twins = new Twins(original);
        Adjacency graph = twins.merged;
        int n = graph.size();
        int[] rank = new int[n];
        Arrays.fill(rank, Integer.MAX_VALUE);
        int[] home = new int[n];
        int[] parents = new int[n];
        List<int[]> found = new ArrayList<>();
        int[] open = new int[n];
        int openSize = 0;
        int[] earlier = new int[n];
        Iterator<Integer> search = search(twins);
        for (int step = 0; step < n; step++) {
            int v = search.next();
            int count = 0;
            int latest = -1;
            for (int at = graph.start[v]; at < graph.start[v + 1]; at++) {
                int u = graph.neighbour[at];
                if (rank[u] < step) {
                    earlier[count++] = u;
                    latest = latest < 0 || rank[u] > rank[latest] ? u : latest;
                }
            }
            if (!joinsAll(graph, latest, earlier, count)) {
                cycle = Arrays.stream(ChordlessCycle.through(v, graph, rank))
                        .map(twins::leader)
                        .toArray();
                cliques = new int[0][];
                parent = new int[0];
                return;
            }
            if (count < openSize) {
                found.add(twins.expand(open, openSize));
            }
            if (count < openSize || step == 0) {
                parents[found.size()] = latest < 0 ? -1 : home[latest];
                System.arraycopy(earlier, 0, open, 0, count);
            }
            open[count] = v;
            openSize = count + 1;
            rank[v] = step;
            home[v] = found.size();
        }
        if (n > 0) {
            found.add(twins.expand(open, openSize));
        }
        cycle = new int[0];
        cliques = found.toArray(int[][]::new);
        parent = Arrays.copyOf(parents, cliques.length);
    }

    private static Iterator<Integer> search(Twins twins) {
        int n = twins.merged.size();
        List<Integer> vertices = IntStream.range(0, n).boxed().toList();
        return new MaximumCardinalityIterator<>(
                new GraphView<>(vertices, v -> (Integer) v, twins.first, twins.second, twins.merged));
    }

    /** Whether v is adjacent to all the others among some vertices in ascending order. */
    private static boolean joinsAll(Adjacency graph, int v, int[] vertices, int count) {
        if (count < 2) {
            return true;
        }
        int at = graph.start[v];
        int end = graph.start[v + 1];
        for (int i = 0; i < count; i++) {
            if (vertices[i] != v) {
                if (at == end || graph.neighbour[at] != vertices[i]) {
                    at = Arrays.binarySearch(graph.neighbour, at, end, vertices[i]);
                }
                if (at++ < 0) {
                    return false;
                }
            }
        }
        return true;
    }
}
