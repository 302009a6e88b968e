package org.corrfill.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.spanning.KruskalMinimumSpanningTree;
import org.jgrapht.graph.AsUnmodifiableGraph;
import org.jgrapht.graph.AsWeightedGraph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/**
 * The maximal cliques of a chordal graph, joined wherever they share variables. An edge weighs as much as they share.
 *
 * <p>A model of N currencies has about N²/2 such edges, because N cliques hold the domestic rate.
 * {@link CliqueTree#of} avoids building them. Immutable and thread-safe.
 */
public final class CliqueGraph {
    /** JGraphT needs some 200 bytes for an edge. */
    private static final long BYTES_PER_EDGE = 256;

    private final CorrelationGraph graph;
    private final int[][] cliques;
    private final Graph<Integer, DefaultWeightedEdge> overlaps;

    private CliqueGraph(CorrelationGraph graph) {
        this.graph = graph;
        cliques = graph.requireChordal().cliques;
        overlaps = withoutEdges(cliques.length);
        List<List<Integer>> holders = new ArrayList<>();
        for (int v = 0; v < graph.size(); v++) {
            holders.add(new ArrayList<>());
        }
        for (int k = 0; k < cliques.length; k++) {
            Map<Integer, Integer> shared = new TreeMap<>();
            for (int v : cliques[k]) {
                holders.get(v).forEach(other -> shared.merge(other, 1, Integer::sum));
                holders.get(v).add(k);
            }
            for (Map.Entry<Integer, Integer> entry : shared.entrySet()) {
                Graphs.addEdge(overlaps, entry.getKey(), k, entry.getValue());
            }
        }
    }

    /**
     * {@return the clique graph of a chordal graph}
     *
     * @param graph the known pairs
     * @throws NotChordalException if the graph is not chordal
     * @throws IllegalArgumentException if the clique graph would not fit the heap
     */
    public static CliqueGraph of(CorrelationGraph graph) {
        long cliques = graph.requireChordal().cliques.length;
        long edges = Math.min(totalWeight(graph), cliques * (cliques - 1) / 2);
        if (edges > Runtime.getRuntime().maxMemory() / BYTES_PER_EDGE) {
            throw new IllegalArgumentException("The clique graph has up to " + edges
                    + " edges, which do not fit the heap. The clique tree does not need them.");
        }
        return new CliqueGraph(graph);
    }

    /** {@return the variables of each maximal clique} */
    public List<List<String>> cliques() {
        return Arrays.stream(cliques).map(graph::namesOf).toList();
    }

    /** {@return a read-only weighted JGraphT graph, whose vertices are places in {@link #cliques()}} */
    public Graph<Integer, DefaultWeightedEdge> asGraph() {
        return new AsUnmodifiableGraph<>(overlaps);
    }

    /** {@return a spanning tree of the largest weight, by Kruskal's algorithm} Every such tree is a clique tree. */
    public CliqueTree maximumSpanningTree() {
        Graph<Integer, DefaultWeightedEdge> negated =
                new AsWeightedGraph<>(overlaps, edge -> -overlaps.getEdgeWeight(edge), false, false);
        // The edges come in no fixed order, which rooting the tree makes irrelevant.
        List<DefaultWeightedEdge> edges = List.copyOf(
                new KruskalMinimumSpanningTree<>(negated).getSpanningTree().getEdges());
        int[] first = edges.stream().mapToInt(overlaps::getEdgeSource).toArray();
        int[] second = edges.stream().mapToInt(overlaps::getEdgeTarget).toArray();
        return CliqueTree.rooted(graph, cliques, first, second, 0);
    }

    /** The sum of all edge weights, which bounds the work of building the graph. */
    static long totalWeight(CorrelationGraph graph) {
        int[] holders = new int[graph.size()];
        long total = 0;
        for (int[] clique : graph.requireChordal().cliques) {
            for (int v : clique) {
                total += holders[v]++;
            }
        }
        return total;
    }

    static Graph<Integer, DefaultWeightedEdge> withoutEdges(int cliques) {
        Graph<Integer, DefaultWeightedEdge> result = new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
        for (int k = 0; k < cliques; k++) {
            result.addVertex(k);
        }
        return result;
    }
}
