package org.corrfill.completion.pattern;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.corrfill.completion.control.Control;
import org.corrfill.graph.CorrelationGraph;

/** Removes a graph's variables one by one, to find the part that is not chordal and the pairs that would make it so. */
public final class Elimination {
    private final CorrelationGraph graph;
    /** Each variable's neighbours are the first {@code length} of its list, which may still hold removed ones. */
    private final int[][] lists;

    private final int[] length;
    private final boolean[] removed;

    private Elimination(CorrelationGraph graph) {
        this.graph = graph;
        lists = new int[graph.size()][];
        length = new int[graph.size()];
        removed = new boolean[graph.size()];
        Arrays.setAll(lists, graph::neighbours);
        Arrays.setAll(length, graph::degree);
    }

    /** What is left when variables whose neighbours form a clique are removed again and again. */
    public static int[] core(CorrelationGraph graph) {
        return core(graph, new BitSet());
    }

    /** The same, where some variables stay in any case. */
    public static int[] core(CorrelationGraph graph, BitSet kept) {
        return new Elimination(graph).strip(kept);
    }

    /** The ends of further pairs that make a graph chordal, by the minimum-degree rule. */
    public static int[] fill(CorrelationGraph graph) {
        return new Elimination(graph).minimumDegree();
    }

    /** The largest number of neighbours that every variable of some part has within that part. */
    public static int degeneracy(CorrelationGraph graph) {
        int[] degree = IntStream.range(0, graph.size()).map(graph::degree).toArray();
        int[] queue = new int[degree.length];
        int level = -1;
        for (int head = 0, tail = 0; head < degree.length; ) {
            level++;
            for (int v = 0; v < degree.length; v++) {
                if (degree[v] == level) {
                    queue[tail++] = v;
                }
            }
            for (; head < tail; head++) {
                for (int u : graph.neighbours(queue[head])) {
                    if (degree[u] > level && --degree[u] == level) {
                        queue[tail++] = u;
                    }
                }
            }
        }
        return level;
    }

    private int[] strip(BitSet kept) {
        int[] degree = length.clone();
        boolean[] settled = new boolean[degree.length];
        Deque<Integer> queue = new ArrayDeque<>();
        IntStream.range(0, degree.length).forEach(queue::add);
        while (!queue.isEmpty()) {
            int v = queue.remove();
            settled[v] = true;
            if (removed[v] || kept.get(v) || !isSimplicial(v)) {
                continue;
            }
            // A neighbour of the same degree has the same neighbours, and goes too.
            int[] around = Arrays.copyOf(lists[v], length[v]);
            int gone = 1;
            removed[v] = true;
            for (int u : around) {
                removed[u] = degree[u] == around.length && !kept.get(u);
                gone += removed[u] ? 1 : 0;
            }
            for (int u : around) {
                degree[u] -= gone;
                if (settled[u]) {
                    settled[u] = false;
                    queue.add(u);
                }
            }
        }
        return IntStream.range(0, degree.length).filter(v -> !removed[v]).toArray();
    }

    private boolean isSimplicial(int v) {
        for (int i = 0; hasNeighbourAt(v, i); i++) {
            for (int j = i + 1; hasNeighbourAt(v, j); j++) {
                if (graph.pairIndex(lists[v][i], lists[v][j]) < 0) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Drops removed variables from place i of v's list, and tells whether a neighbour is there. */
    private boolean hasNeighbourAt(int v, int i) {
        while (i < length[v] && removed[lists[v][i]]) {
            lists[v][i] = lists[v][--length[v]];
        }
        return i < length[v];
    }

    private int[] minimumDegree() {
        IntStream.Builder fill = IntStream.builder();
        PriorityQueue<Long> queue = new PriorityQueue<>();
        IntStream.range(0, length.length).forEach(v -> queue.add(key(v)));
        int[] seenFrom = new int[length.length];
        Arrays.fill(seenFrom, -1);
        for (int left = length.length; left > 0; ) {
            long key = queue.remove();
            int v = (int) key;
            if (removed[v] || key != key(v)) {
                continue;
            }
            if (length[v] == --left) {
                break;
            }
            Control.checkInterrupt();
            removed[v] = true;
            for (int i = 0; i < length[v]; i++) {
                int u = lists[v][i];
                join(u, v, seenFrom, fill);
                queue.add(key(u));
            }
        }
        return fill.build().toArray();
    }

    /** Replaces v among u's neighbours by v's other neighbours. */
    private void join(int u, int v, int[] seenFrom, IntStream.Builder fill) {
        seenFrom[u] = u;
        for (int j = 0; hasNeighbourAt(u, j); j++) {
            seenFrom[lists[u][j]] = u;
        }
        if (lists[u].length < length[u] + length[v]) {
            lists[u] = Arrays.copyOf(lists[u], 2 * (length[u] + length[v]));
        }
        for (int j = 0; j < length[v]; j++) {
            int w = lists[v][j];
            if (seenFrom[w] != u) {
                lists[u][length[u]++] = w;
                if (u < w) {
                    fill.add(u).add(w);
                }
            }
        }
    }

    private long key(int v) {
        return (long) length[v] << Integer.SIZE | v;
    }
}
