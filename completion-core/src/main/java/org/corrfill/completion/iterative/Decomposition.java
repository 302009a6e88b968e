package org.corrfill.completion.iterative;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.completion.chordal.CliqueLayout;
import org.corrfill.completion.pattern.Elimination;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;

/**
 * Cuts a graph at fully known separators, and keeps the pieces that are not chordal.
 *
 * <p>The two sides of such a separator are independent given it, so each can be completed alone. The separators are
 * looked for among those of a chordal extension.
 */
final class Decomposition {
    /** A piece, and where it lies in the whole graph. */
    record Part(Subgraph place, Piece piece) {
        /** The ends of the piece's fill, numbered as in the whole. */
        IntStream fill() {
            int[] ends = new int[2 * (piece.slot.length - piece.known)];
            for (int t = piece.known, at = 0; at < ends.length; t++) {
                ends[at++] = place.variables()[piece.first[t]];
                ends[at++] = place.variables()[piece.second[t]];
            }
            return IntStream.of(ends);
        }

        /** The slot of each of the piece's terms in a layout of the whole. */
        int[] slotsIn(CliqueLayout whole) {
            int[] slots = new int[piece.slot.length];
            Arrays.setAll(
                    slots, t -> whole.slotOf(place.variables()[piece.first[t]], place.variables()[piece.second[t]]));
            return slots;
        }
    }

    private Decomposition() {}

    static List<Part> of(CorrelationGraph whole) {
        List<Part> parts = new ArrayList<>();
        Deque<int[]> open = new ArrayDeque<>();
        open.add(Elimination.core(whole));
        while (!open.isEmpty()) {
            Subgraph place = Subgraph.induced(whole, open.remove());
            int[] core = Elimination.core(place.graph());
            if (core.length < place.variables().length) {
                open.add(place.inWhole(core));
            } else if (core.length > 0) {
                CorrelationGraph extension = Subgraph.extend(place.graph(), Elimination.fill(place.graph()));
                CliqueLayout layout = CliqueLayout.ofChordal(extension);
                List<int[]> sides = cut(place.graph(), layout);
                if (sides.size() == 1) {
                    parts.add(new Part(place, Piece.of(place.graph(), extension, layout, null)));
                } else {
                    sides.forEach(side -> open.add(place.inWhole(side)));
                }
            }
        }
        return parts;
    }

    /** The variables of each group of cliques that no fully known separator divides. */
    private static List<int[]> cut(CorrelationGraph graph, CliqueLayout layout) {
        List<IntStream.Builder> sides = new ArrayList<>();
        int[] sideOf = new int[layout.cliqueCount()];
        for (int k = 0; k < sideOf.length; k++) {
            int from = 0;
            if (hasKnownSeparator(graph, layout, k)) {
                sideOf[k] = sides.size();
                sides.add(IntStream.builder());
            } else {
                from = layout.separatorSize(k);
                sideOf[k] = sideOf[layout.home(layout.member(k, from - 1))];
            }
            for (int i = from; i < layout.cliqueSize(k); i++) {
                sides.get(sideOf[k]).add(layout.variable(layout.member(k, i)));
            }
        }
        return sides.stream().map(side -> side.build().sorted().toArray()).toList();
    }

    private static boolean hasKnownSeparator(CorrelationGraph graph, CliqueLayout layout, int clique) {
        for (int i = layout.separatorSize(clique) - 1; i > 0; i--) {
            int v = layout.variable(layout.member(clique, i));
            for (int j = 0; j < i; j++) {
                if (graph.pairIndex(v, layout.variable(layout.member(clique, j))) < 0) {
                    return false;
                }
            }
        }
        return true;
    }
}
