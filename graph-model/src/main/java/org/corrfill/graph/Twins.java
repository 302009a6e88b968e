package org.corrfill.graph;

import java.util.Arrays;

/**
 * A graph in which each group of twins, vertices with the same closed neighbourhood, is merged into one vertex. Twins
 * lie in the same cliques, so this keeps chordality and the clique tree, and a pattern of blocks shrinks to one or two
 * vertices a block.
 */
final class Twins {
    final int[] first;
    final int[] second;
    final Adjacency merged;

    /** The lowest vertex of each group. */
    private final int[] leader;
    /** The next vertex of the same group, or -1. */
    private final int[] next;

    private final int[] size;

    Twins(Adjacency graph) {
        int n = graph.size();
        long[] hash = neighbourhoodHashes(graph);
        int[] group = new int[n];
        Arrays.fill(group, -1);
        leader = new int[n];
        next = new int[n];
        size = new int[n];
        int groups = 0;
        int edges = 0;
        for (int v = 0; v < n; v++) {
            if (group[v] >= 0) {
                continue;
            }
            group[v] = groups;
            leader[groups] = v;
            size[groups] = 1;
            int last = v;
            for (int at = graph.start[v]; at < graph.start[v + 1]; at++) {
                int u = graph.neighbour[at];
                if (u < v) {
                    edges += leader[group[u]] == u ? 1 : 0;
                } else if (hash[u] == hash[v] && areTwins(graph, u, v)) {
                    group[u] = groups;
                    size[groups]++;
                    next[last] = u;
                    last = u;
                }
            }
            next[last] = -1;
            groups++;
        }
        first = new int[edges];
        second = new int[edges];
        int e = 0;
        for (int g = 0; g < groups; g++) {
            int v = leader[g];
            for (int at = graph.start[v]; at < graph.start[v + 1] && graph.neighbour[at] < v; at++) {
                int u = graph.neighbour[at];
                if (leader[group[u]] == u) {
                    first[e] = group[u];
                    second[e++] = g;
                }
            }
        }
        merged = new Adjacency(groups, first, second);
    }

    int leader(int group) {
        return leader[group];
    }

    /** The original vertices of the first {@code count} of these groups, in ascending order. */
    int[] expand(int[] groups, int count) {
        int total = 0;
        for (int i = 0; i < count; i++) {
            total += size[groups[i]];
        }
        int[] vertices = new int[total];
        int at = 0;
        for (int i = 0; i < count; i++) {
            for (int v = leader[groups[i]]; v >= 0; v = next[v]) {
                vertices[at++] = v;
            }
        }
        Arrays.sort(vertices);
        return vertices;
    }

    private static long[] neighbourhoodHashes(Adjacency graph) {
        long[] hash = new long[graph.size()];
        for (int v = 0; v < hash.length; v++) {
            long sum = scramble(v);
            for (int at = graph.start[v]; at < graph.start[v + 1]; at++) {
                sum += scramble(graph.neighbour[at]);
            }
            hash[v] = sum;
        }
        return hash;
    }

    private static long scramble(int v) {
        long x = (v + 1L) * 0x9E3779B97F4A7C15L;
        return x ^ x >>> 29;
    }

    /** Whether two adjacent vertices have the same other neighbours. */
    private static boolean areTwins(Adjacency graph, int u, int v) {
        if (graph.degree(u) != graph.degree(v)) {
            return false;
        }
        int atU = graph.start[u];
        int atV = graph.start[v];
        for (int left = graph.degree(u) - 1; left > 0; left--) {
            atU += graph.neighbour[atU] == v ? 1 : 0;
            atV += graph.neighbour[atV] == u ? 1 : 0;
            if (graph.neighbour[atU++] != graph.neighbour[atV++]) {
                return false;
            }
        }
        return true;
    }
}
