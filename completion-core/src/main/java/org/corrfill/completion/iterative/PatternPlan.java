package org.corrfill.completion.iterative;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.completion.chordal.Adjoint;
import org.corrfill.completion.chordal.CliqueLayout;
import org.corrfill.completion.chordal.SparseCholesky;
import org.corrfill.completion.iterative.Decomposition.Part;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CliqueTree;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/** All the graph work for one pattern: its pieces, and the clique tree of the pattern with their fill. Immutable. */
public final class PatternPlan {
    private final CorrelationGraph graph;

    /** Of the graph, extended by the fill of its pieces. */
    final CliqueLayout layout;

    /** The slot of each known pair. */
    final int[] slots;

    /** The pieces that are not chordal. */
    final List<Part> parts;

    /** The slot of each term of each piece. */
    final int[][] pieceSlots;

    /** The plan without the prior, if there is one. */
    final @Nullable PatternPlan untilted;

    private PatternPlan(CorrelationGraph graph, CliqueLayout layout, List<Part> parts, @Nullable PatternPlan untilted) {
        this.untilted = untilted;
        this.graph = graph;
        this.layout = layout;
        this.parts = parts;
        pieceSlots = parts.stream().map(part -> part.slotsIn(layout)).toArray(int[][]::new);
        slots = new int[graph.pairCount()];
        Arrays.setAll(slots, p -> layout.slotOf(graph.first(p), graph.second(p)));
    }

    public static PatternPlan of(CorrelationGraph graph) {
        if (graph.isChordal()) {
            return of(CliqueTree.of(graph));
        }
        List<Part> parts = Decomposition.of(graph);
        CorrelationGraph extension =
                Subgraph.extend(graph, parts.stream().flatMapToInt(Part::fill).toArray());
        return new PatternPlan(graph, CliqueLayout.ofChordal(extension), parts, null);
    }

    public static PatternPlan of(CliqueTree tree) {
        return new PatternPlan(tree.graph(), CliqueLayout.of(tree), List.of(), null);
    }

    /** The plan that only says where the known pairs lie in a whole matrix. */
    public static PatternPlan dense(CorrelationGraph graph) {
        return new PatternPlan(graph, CliqueLayout.ofOneClique(graph.size()), List.of(), null);
    }

    /**
     * The plan of a completion that was stored with this layout. If the graph gets another layout now, the whole is one
     * piece along the stored one.
     */
    public static PatternPlan stored(CorrelationGraph graph, @Nullable Tilt prior, CliqueLayout layout) {
        PatternPlan usual = of(graph).under(prior);
        if (Arrays.deepEquals(usual.layout.cliques(), layout.cliques())) {
            return usual;
        }
        List<Part> parts = usual.isClosedForm()
                ? List.of()
                : List.of(new Part(Subgraph.whole(graph), Piece.along(graph, layout, prior)));
        return new PatternPlan(graph, layout, parts, usual.untilted);
    }

    /** The plan under a prior, which ties the whole pattern into one piece unless it bears on no unknown pair. */
    public PatternPlan under(@Nullable Tilt prior) {
        int[] further = prior == null ? new int[0] : prior.endsBeyond(graph);
        if (prior == null || further.length == 0) {
            return this;
        }
        Piece piece = Piece.of(graph, prior, further);
        return new PatternPlan(graph, piece.layout, List.of(new Part(Subgraph.whole(graph), piece)), this);
    }

    /** The pairs at which the inverse of a completion can be other than 0. */
    public CorrelationGraph support() {
        Piece piece = untilted == null ? null : parts.get(0).piece();
        double[] tilt = piece == null ? null : piece.tilt;
        if (piece == null || tilt == null) {
            return graph;
        }
        return Subgraph.extend(
                graph,
                IntStream.range(piece.known, tilt.length)
                        .filter(t -> tilt[t] != 0)
                        .flatMap(t -> IntStream.of(piece.first[t], piece.second[t]))
                        .toArray());
    }

    public CorrelationGraph graph() {
        return graph;
    }

    public CliqueLayout layout() {
        return layout;
    }

    /** Whether the closed form does everything. */
    public boolean isClosedForm() {
        return parts.isEmpty();
    }

    /** Where the pieces that are not chordal lie. */
    public List<Subgraph> pieces() {
        return parts.stream().map(Part::place).toList();
    }

    /** The known pairs' values among the slots of the layout. */
    public double[] gather(double[] entries) {
        double[] values = new double[slots.length];
        Arrays.setAll(values, p -> entries[slots[p]]);
        return values;
    }

    /** The derivatives for the known pairs of a definite completion, from those for all its entries. */
    public double[] adjoint(SparseCholesky factor, double[][] derivatives) {
        double[] result = Adjoint.of(factor, derivatives);
        for (int index = 0; index < parts.size(); index++) {
            FillAdjoint.undo(factor, parts.get(index).piece(), pieceSlots[index], result);
        }
        return gather(result);
    }

    /** The cliques of the tree that have no unknown pair, with their variables in the layout's order. */
    public List<int[]> knownCliques() {
        BitSet fill = new BitSet();
        for (int index = 0; index < parts.size(); index++) {
            int[] own = pieceSlots[index];
            Arrays.stream(own, parts.get(index).piece().known, own.length).forEach(fill::set);
        }
        int[][] cliques = layout.cliques();
        return IntStream.range(0, cliques.length)
                .filter(k -> fill.isEmpty() || Arrays.stream(layout.slots(k)).noneMatch(fill::get))
                .mapToObj(k -> cliques[k])
                .toList();
    }
}
