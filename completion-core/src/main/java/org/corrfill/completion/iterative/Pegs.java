package org.corrfill.completion.iterative;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.completion.chordal.CliqueLayout;
import org.corrfill.completion.chordal.SparseFactor;
import org.corrfill.completion.pattern.PegGroups;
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
    private final PegGroups groups;

    Pegs(Piece piece, double[] original) {
        this.piece = piece;
        groups = new PegGroups(piece.graph, p -> peg(original[piece.size + p]));
        double[] values = new double[piece.known];
        int count = 0;
        boolean agree = true;
        for (int t = piece.size; t < piece.known; t++) {
            int p = pairOf(t);
            double value = signOf(t) * original[t];
            if (p == count) {
                values[count++] = value;
            }
            agree &= Math.abs(value - (p < 0 ? 1 : values[p])) <= SparseFactor.TOLERANCE;
        }
        consistent = agree;
        CorrelationGraph graph = groups.graph();
        IntStream.range(piece.known, original.length).forEach(this::pairOf);
        // Merging the ends of a pair keeps the extension chordal.
        CorrelationGraph extension = groups.graph();
        merged = Piece.of(graph, extension, CliqueLayout.of(CliqueTree.ofSearchOrder(extension)));
        terms = new double[merged.slot.length];
        Arrays.fill(terms, 0, merged.size, 1);
        System.arraycopy(values, 0, terms, merged.size, count);
    }

    static boolean areIn(Piece piece, double[] terms) {
        return IntStream.range(piece.size, piece.known).anyMatch(t -> peg(terms[t]) != 0);
    }

    /** Copies the merged piece's fill to the original's. */
    void unmerge(double[] original) {
        double[] slots = merged.toSlots(terms);
        for (int t = piece.known; t < original.length; t++) {
            int slot = merged.layout.slotOf(groups.groupOf(piece.first[t]), groups.groupOf(piece.second[t]));
            original[t] = signOf(t) * slots[slot];
        }
    }

    private static int peg(double value) {
        return Math.abs(Math.abs(value) - 1) <= SparseFactor.TOLERANCE ? (int) Math.signum(value) : 0;
    }

    private int pairOf(int term) {
        return groups.pair(piece.first[term], piece.second[term]);
    }

    private int signOf(int term) {
        return groups.sign(piece.first[term], piece.second[term]);
    }
}
