package org.corrfill.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Finds a chordless cycle through the first vertex at which a search order fails, without recursion.
 *
 * <p>The vertices visited so far form a chordal graph. Take away the failing vertex's neighbours: some component of the
 * rest touches two of them that are not adjacent, and a shortest path across it closes the cycle.
 */
final class ChordlessCycle {
    private final Adjacency graph;
    private final int[] rank;
    private final boolean[] isNeighbour;
    private final int[] reachedFrom;
    private final int[] queue;

    private ChordlessCycle(int apex, Adjacency graph, int[] rank) {
        this.graph = graph;
        this.rank = rank;
        isNeighbour = new boolean[graph.size()];
        reachedFrom = new int[graph.size()];
        queue = new int[graph.size()];
        Arrays.fill(reachedFrom, -1);
        for (int at = graph.start[apex]; at < graph.start[apex + 1]; at++) {
            isNeighbour[graph.neighbour[at]] = true;
        }
    }

    /** {@code rank} holds each visited vertex's place in the order, and {@code Integer.MAX_VALUE} for the others. */
    static int[] through(int apex, Adjacency graph, int[] rank) {
        ChordlessCycle search = new ChordlessCycle(apex, graph, rank);
        for (int seed = 0; seed < graph.size(); seed++) {
            if (rank[seed] == Integer.MAX_VALUE || search.isNeighbour[seed] || search.reachedFrom[seed] >= 0) {
                continue;
            }
            List<Integer> touched = search.spreadFrom(seed);
            // In a chordal prefix, vertices are a clique exactly when the latest is adjacent to all the others.
            int latest =
                    touched.stream().max(Comparator.comparingInt(v -> rank[v])).orElse(-1);
            for (int other : touched) {
                if (other != latest && graph.edgeBetween(latest, other) < 0) {
                    return search.close(apex, latest, other);
                }
            }
        }
        throw new IllegalStateException("The search order failed on a chordal graph.");
    }

    /** Searches breadth first up to the apex's neighbours, and returns the ones that it touches. */
    private List<Integer> spreadFrom(int seed) {
        List<Integer> touched = new ArrayList<>();
        int size = 0;
        queue[size++] = seed;
        reachedFrom[seed] = seed;
        for (int head = 0; head < size; head++) {
            int v = queue[head];
            for (int at = graph.start[v]; at < graph.start[v + 1]; at++) {
                int u = graph.neighbour[at];
                if (rank[u] == Integer.MAX_VALUE) {
                    continue;
                }
                if (isNeighbour[u]) {
                    touched.add(u);
                    reachedFrom[u] = reachedFrom[u] < 0 ? v : reachedFrom[u];
                } else if (reachedFrom[u] < 0) {
                    reachedFrom[u] = v;
                    queue[size++] = u;
                }
            }
        }
        return touched;
    }

    private int[] close(int apex, int from, int to) {
        Arrays.fill(reachedFrom, -1);
        spreadFrom(from);
        List<Integer> cycle = new ArrayList<>(List.of(apex, to));
        for (int v = to; v != from; v = reachedFrom[v]) {
            cycle.add(reachedFrom[v]);
        }
        Collections.rotate(cycle, -cycle.indexOf(Collections.min(cycle)));
        return cycle.stream().mapToInt(Integer::intValue).toArray();
    }
}
