package org.corrfill.completion.iterative;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.completion.chordal.CliqueLayout;
import org.corrfill.completion.pattern.PegGroups;
import org.corrfill.graph.CliqueTree;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/** A piece in which variables correlated at +1 or −1 are merged into one, which removes their singularity. */
final class Pegs {
    final Piece merged;
    /** A long vector for the merged piece. */
    final double[] terms;

    private final Piece piece;
    private final PegGroups groups;

    private Pegs(Piece piece, PegGroups groups, double[] values) {
        this.piece = piece;
        this.groups = groups;
        CorrelationGraph graph = groups.graph();
        IntStream.range(piece.known, piece.slot.length).forEach(t -> groups.pair(piece.first[t], piece.second[t]));
        // Merging the ends of a pair keeps the extension chordal.
        CorrelationGraph extension = groups.graph();
        merged = Piece.of(graph, extension, CliqueLayout.of(CliqueTree.ofSearchOrder(extension)));
        terms = new double[merged.slot.length];
        Arrays.fill(terms, 0, merged.size, 1);
        System.arraycopy(values, 0, terms, merged.size, values.length);
    }

    /** Null if there are no pegs, or if the entries that they would merge differ. */
    static @Nullable Pegs of(Piece piece, double[] terms) {
        if (IntStream.range(piece.size, piece.known).allMatch(t -> PegGroups.peg(terms[t]) == 0)) {
            return null;
        }
        double[] given = Arrays.copyOfRange(terms, piece.size, piece.known);
        PegGroups groups = PegGroups.among(piece.graph, given);
        double[] values = groups.merge(piece.graph, given);
        return values == null ? null : new Pegs(piece, groups, values);
    }

    /** Copies the merged piece's fill to the original's. */
    void unmerge(double[] original) {
        double[] slots = merged.toSlots(terms);
        for (int t = piece.known; t < original.length; t++) {
            int slot = merged.layout.slotOf(groups.groupOf(piece.first[t]), groups.groupOf(piece.second[t]));
            original[t] = signOf(t) * slots[slot];
        }
    }

    private int signOf(int term) {
        return groups.sign(piece.first[term], piece.second[term]);
    }
}
