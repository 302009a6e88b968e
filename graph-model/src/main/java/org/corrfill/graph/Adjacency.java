package org.corrfill.graph;

import java.util.Arrays;

/** Sorted neighbour lists in flat arrays: vertex v owns the places from {@code start[v]} to {@code start[v + 1]}. */
final class Adjacency {
    final int[] start;
    final int[] neighbour;
    /** The number of the edge at each place. */
    final int[] edge;

    Adjacency(int vertices, int[] first, int[] second) {
        start = new int[vertices + 1];
        for (int e = 0; e < first.length; e++) {
            start[first[e] + 1]++;
            start[second[e] + 1]++;
        }
        for (int v = 0; v < vertices; v++) {
            start[v + 1] += start[v];
        }
        neighbour = new int[start[vertices]];
        edge = new int[neighbour.length];
        int[] next = Arrays.copyOf(start, vertices);
        for (int e = 0; e < first.length; e++) {
            int atFirst = next[first[e]]++;
            int atSecond = next[second[e]]++;
            neighbour[atFirst] = second[e];
            neighbour[atSecond] = first[e];
            edge[atFirst] = e;
            edge[atSecond] = e;
        }
        for (int v = 0; v < vertices; v++) {
            sort(start[v], start[v + 1]);
        }
    }

    int size() {
        return start.length - 1;
    }

    int degree(int v) {
        return start[v + 1] - start[v];
    }

    /** The edge that joins u and v, or -1. */
    int edgeBetween(int u, int v) {
        // Of the vertices before v, only those that are no neighbours are missing from the list.
        int last = start[u] + v;
        int first = Math.max(start[u], last - (size() - degree(u)));
        int at = Arrays.binarySearch(neighbour, first, Math.min(last + 1, start[u + 1]), v);
        return at < 0 ? -1 : edge[at];
    }

    private void sort(int from, int to) {
        int sorted = from + 1;
        while (sorted < to && neighbour[sorted - 1] <= neighbour[sorted]) {
            sorted++;
        }
        if (sorted >= to) {
            return;
        }
        long[] keys = new long[to - from];
        Arrays.setAll(keys, i -> (long) neighbour[from + i] << Integer.SIZE | edge[from + i]);
        Arrays.sort(keys);
        for (int i = 0; i < keys.length; i++) {
            neighbour[from + i] = (int) (keys[i] >> Integer.SIZE);
            edge[from + i] = (int) keys[i];
        }
    }
}
