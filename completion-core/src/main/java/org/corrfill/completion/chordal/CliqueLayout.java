package org.corrfill.completion.chordal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.graph.CliqueTree;
import org.corrfill.graph.CorrelationGraph;

/**
 * A clique tree as flat arrays, and the place of each of its entries in one packed array.
 *
 * <p>Cliques come after their parents. Each shares a separator with its parent and brings the rest of its variables,
 * which take the next free positions. The row of a position holds its entries with the separator, then with the
 * clique's earlier variables, and last with itself. Positions stay as close to the variables' order as the tree allows.
 */
public final class CliqueLayout {
    /** The variable at each position. */
    final int[] variable;
    /** The position of each variable. */
    final int[] position;
    /** The clique that brings each position. */
    final int[] home;
    /** Clique k brings the positions from {@code first[k]} to {@code first[k + 1]}. */
    final int[] first;
    /**
     * Clique k's separator is in {@link #separator} from {@code separatorStart[k]} to {@code separatorStart[k + 1]}.
     */
    final int[] separatorStart;
    /** Positions, ascending within each separator. */
    final int[] separator;
    /** The row of position p takes the slots from {@code row[p]} to {@code row[p + 1]}. */
    final int[] row;

    final int largestClique;
    /** Roughly the multiplications that it takes to factorise every clique. */
    final double work;

    public CliqueLayout(int size, int[][] cliques, int[] parent) {
        this(
                size,
                Arrays.stream(parentsFirst(size, cliques, parent))
                        .mapToObj(k -> cliques[k])
                        .toArray(int[][]::new));
    }

    /** The layout of cliques that are in its order already, as {@link #cliques()} gives them. */
    public CliqueLayout(int size, int[][] cliques) {
        variable = new int[size];
        position = new int[size];
        home = new int[size];
        row = new int[size + 1];
        first = new int[cliques.length + 1];
        separatorStart = new int[cliques.length + 1];
        separator = new int[Arrays.stream(cliques).mapToInt(c -> c.length).sum() - size];
        Arrays.fill(position, -1);
        int k = 0;
        int largest = 0;
        double cost = 0;
        for (int[] clique : cliques) {
            int m = clique.length;
            place(k++, clique);
            largest = Math.max(largest, m);
            cost += (m / 6.0 + 4) * m * m;
        }
        largestClique = largest;
        work = cost;
    }

    public static CliqueLayout of(CliqueTree tree) {
        int[][] cliques = new int[tree.size()][];
        int[] parent = new int[tree.size()];
        Arrays.setAll(cliques, tree::members);
        Arrays.setAll(parent, tree::parent);
        return new CliqueLayout(tree.graph().size(), cliques, parent);
    }

    public static CliqueLayout ofChordal(CorrelationGraph graph) {
        return of(CliqueTree.ofSearchOrder(graph));
    }

    /** The layout of a full matrix, whose slots are its packed lower triangle. */
    public static CliqueLayout ofOneClique(int size) {
        return new CliqueLayout(size, new int[][] {IntStream.range(0, size).toArray()}, new int[] {-1});
    }

    /** The variables of each clique, with the separator first. */
    public int[][] cliques() {
        return IntStream.range(0, cliqueCount())
                .mapToObj(k -> IntStream.range(0, cliqueSize(k))
                        .map(i -> variable[member(k, i)])
                        .toArray())
                .toArray(int[][]::new);
    }

    public int size() {
        return variable.length;
    }

    public int cliqueCount() {
        return first.length - 1;
    }

    public int slotCount() {
        return row[size()];
    }

    public int separatorSize(int clique) {
        return separatorStart[clique + 1] - separatorStart[clique];
    }

    public int cliqueSize(int clique) {
        return separatorSize(clique) + first[clique + 1] - first[clique];
    }

    /** The position of a clique's i-th member, counting the separator first. */
    public int member(int clique, int i) {
        int shared = separatorSize(clique);
        return i < shared ? separator[separatorStart[clique] + i] : first[clique] + i - shared;
    }

    public int diagonal(int p) {
        return row[p + 1] - 1;
    }

    /** The slot of the entry between position p and a position q that is no later, or -1 if no clique holds both. */
    public int slot(int p, int q) {
        int k = home[p];
        if (q >= first[k]) {
            return diagonal(p) - (p - q);
        }
        int from = separatorStart[k];
        int to = separatorStart[k + 1];
        if (from == to || q < separator[from]) {
            return -1;
        }
        int at = from + q - separator[from];
        if (at >= to || separator[at] != q) {
            at = Arrays.binarySearch(separator, from, to, q);
        }
        return at < 0 ? -1 : row[p] + at - from;
    }

    /** The slot of the entry between two variables, or -1 if no clique holds both. */
    public int slotOf(int a, int b) {
        return slot(Math.max(position[a], position[b]), Math.min(position[a], position[b]));
    }

    /** The entries of a graph's pairs, each of which lies in some clique. */
    public double[] gather(CorrelationGraph graph, double[] entries) {
        double[] values = new double[graph.pairCount()];
        Arrays.setAll(values, p -> entries[slotOf(graph.first(p), graph.second(p))]);
        return values;
    }

    /** The slots of a clique's block, as a packed lower triangle. */
    public int[] slots(int clique) {
        int[] slots = new int[PackedCholesky.start(cliqueSize(clique))];
        for (int i = 0, at = 0; at < slots.length; i++) {
            int p = member(clique, i);
            for (int j = 0; j <= i; j++) {
                slots[at++] = p >= first[clique] ? row[p] + j : slot(p, member(clique, j));
            }
        }
        return slots;
    }

    /** Copies a clique's block of {@code entries} to {@code block}, as a packed lower triangle. */
    public void gather(int clique, double[] entries, double[] block) {
        int from = separatorStart[clique];
        int shared = separatorSize(clique);
        int at = 0;
        for (int i = 0; i < shared; i++) {
            int p = separator[from + i];
            if (i > 3 && p - separator[from] == i) {
                System.arraycopy(entries, diagonal(p) - i, block, at, i + 1);
                at += i + 1;
            } else {
                for (int j = 0; j <= i; j++) {
                    block[at++] = entries[slot(p, separator[from + j])];
                }
            }
        }
        int start = row[first[clique]];
        System.arraycopy(entries, start, block, at, row[first[clique + 1]] - start);
    }

    private void place(int k, int[] members) {
        int end = separatorStart[k];
        int p = first[k];
        for (int v : members) {
            if (position[v] >= 0) {
                separator[end++] = position[v];
            } else {
                position[v] = p;
                variable[p] = v;
                home[p++] = k;
            }
        }
        Arrays.sort(separator, separatorStart[k], end);
        separatorStart[k + 1] = end;
        first[k + 1] = p;
        for (int q = first[k]; q < p; q++) {
            row[q + 1] = Math.addExact(row[q], separatorSize(k) + q - first[k] + 1);
        }
    }

    /** For each variable in turn, the cliques not yet listed on the way down to the highest one that holds it. */
    private static int[] parentsFirst(int size, int[][] cliques, int[] parent) {
        int[] holder = new int[size];
        for (int k = 0; k < cliques.length; k++) {
            for (int v : cliques[k]) {
                holder[v] = k;
            }
        }
        int[] order = new int[cliques.length];
        int[] path = new int[cliques.length];
        boolean[] placed = new boolean[size];
        boolean[] listed = new boolean[cliques.length];
        int count = 0;
        for (int v = 0; v < size; v++) {
            int length = 0;
            for (int k = holder[v]; !placed[v] && k >= 0 && !listed[k]; k = parent[k]) {
                if (parent[k] < 0 || Arrays.binarySearch(cliques[parent[k]], v) < 0) {
                    path[length++] = k;
                }
            }
            while (length > 0) {
                int k = path[--length];
                order[count++] = k;
                listed[k] = true;
                for (int u : cliques[k]) {
                    placed[u] = true;
                }
            }
        }
        return order;
    }

    public int largestClique() {
        return largestClique;
    }

    public double work() {
        return work;
    }

    public int variable(int p) {
        return variable[p];
    }

    public int home(int p) {
        return home[p];
    }

    public int first(int clique) {
        return first[clique];
    }

    public int row(int p) {
        return row[p];
    }
}
