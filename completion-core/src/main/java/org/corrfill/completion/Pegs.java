package org.corrfill.completion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.corrfill.graph.CliqueTree;
import org.corrfill.graph.CorrelationGraph;

/** A piece in which variables correlated at +1 or −1 are merged into one, which removes their singularity. */
final class Pegs {
    final Piece merged;
    /** A long vector for the merged piece. */
    final double[] terms;
    /** Whether the known entries that were merged agree. */
    final boolean consistent;

    private final Piece piece;
    /** The merged variable of each original one. */
    private final int[] group;
    /** Each original variable is its merged one times this. */
    private final int[] sign;

    Pegs(Piece piece, double[] original) {
        this.piece = piece;
        group = new int[piece.size];
        sign = new int[piece.size];
        List<String> names = merge(original);
        Map<Long, Integer> pairs = new HashMap<>();
        int[] first = new int[original.length];
        int[] second = new int[original.length];
        double[] values = new double[original.length];
        int known = 0;
        boolean agree = true;
        for (int t = piece.size; t < original.length; t++) {
            int a = Math.min(group[piece.first[t]], group[piece.second[t]]);
            int b = Math.max(group[piece.first[t]], group[piece.second[t]]);
            int count = pairs.size();
            int p = a == b ? -1 : pairs.computeIfAbsent((long) a * piece.size + b, key -> count);
            if (p == count) {
                first[p] = a;
                second[p] = b;
                values[p] = signOf(t) * original[t];
            }
            if (t < piece.known) {
                known = pairs.size();
                agree &= Math.abs(signOf(t) * original[t] - (p < 0 ? 1 : values[p])) <= Block.TOLERANCE;
            }
        }
        consistent = agree;
        // Merging the ends of a pair keeps the extension chordal.
        CorrelationGraph extension =
                CorrelationGraph.of(names, Arrays.copyOf(first, pairs.size()), Arrays.copyOf(second, pairs.size()));
        merged = Piece.of(
                CorrelationGraph.of(names, Arrays.copyOf(first, known), Arrays.copyOf(second, known)),
                extension,
                Layout.of(CliqueTree.ofSearchOrder(extension)));
        terms = new double[merged.slot.length];
        Arrays.fill(terms, 0, merged.size, 1);
        System.arraycopy(values, 0, terms, merged.size, known);
    }

    static boolean areIn(Piece piece, double[] terms) {
        return IntStream.range(piece.size, piece.known).anyMatch(t -> isPeg(terms[t]));
    }

    /** Copies the merged piece's fill to the original's. */
    void unmerge(double[] original) {
        double[] slots = merged.toSlots(terms);
        for (int t = piece.known; t < original.length; t++) {
            original[t] = signOf(t) * slots[merged.layout.slotOf(group[piece.first[t]], group[piece.second[t]])];
        }
    }

    private static boolean isPeg(double value) {
        return Math.abs(Math.abs(value) - 1) <= Block.TOLERANCE;
    }

    private int signOf(int term) {
        return sign[piece.first[term]] * sign[piece.second[term]];
    }

    /** Sets the groups and signs, and returns a name for each group. */
    private List<String> merge(double[] original) {
        List<String> names = new ArrayList<>();
        int[] stack = new int[piece.size];
        for (int leader = 0; leader < piece.size; leader++) {
            if (sign[leader] != 0) {
                continue;
            }
            sign[leader] = 1;
            stack[0] = leader;
            for (int height = 1; height > 0; ) {
                int v = stack[--height];
                group[v] = names.size();
                for (int u : piece.graph.neighbours(v)) {
                    double value = original[piece.size + piece.graph.pairIndex(u, v)];
                    if (sign[u] == 0 && isPeg(value)) {
                        sign[u] = value > 0 ? sign[v] : -sign[v];
                        stack[height++] = u;
                    }
                }
            }
            names.add(piece.graph.variables().get(leader));
        }
        return names;
    }
}
