package org.corrfill.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.graph.AsUnmodifiableGraph;
import org.jgrapht.graph.DefaultWeightedEdge;

/**
 * A maximum-weight spanning tree of the {@link CliqueGraph}, with one root for each connected part of the graph.
 *
 * <p>It has the intersection property: what two cliques share lies in every clique on the path between them. Cliques
 * are numbered as in the clique graph. Immutable and thread-safe.
 */
public final class CliqueTree {
    /** The total edge weight up to which building the clique graph costs next to nothing. */
    private static final int SMALL_CLIQUE_GRAPH = 500;

    private final CorrelationGraph graph;
    private final int[][] cliques;
    private final int[] parent;

    private CliqueTree(CorrelationGraph graph, int[][] cliques, int[] parent) {
        this.graph = graph;
        this.cliques = cliques;
        this.parent = parent;
    }

    /**
     * {@return a clique tree: from the clique graph where that is small, and otherwise from the search order}
     *
     * @param graph the known pairs
     * @throws NotChordalException if the graph is not chordal
     */
    public static CliqueTree of(CorrelationGraph graph) {
        return CliqueGraph.totalWeight(graph) <= SMALL_CLIQUE_GRAPH
                ? CliqueGraph.of(graph).maximumSpanningTree()
                : ofSearchOrder(graph);
    }

    /**
     * {@return a clique tree, in linear time} Maximum cardinality search is Prim's algorithm on the clique graph, run
     * without building that graph (Blair and Peyton).
     *
     * @param graph the known pairs
     * @throws NotChordalException if the graph is not chordal
     */
    public static CliqueTree ofSearchOrder(CorrelationGraph graph) {
        Chordality search = graph.requireChordal();
        return new CliqueTree(graph, search.cliques, search.parent);
    }

    /** The forest with these edges. Parts that do not hold {@code root} are rooted at their lowest clique. */
    static CliqueTree rooted(CorrelationGraph graph, int[][] cliques, int[] first, int[] second, int root) {
        int count = cliques.length;
        Adjacency forest = new Adjacency(count, first, second);
        int[] parent = new int[count];
        boolean[] reached = new boolean[count];
        int[] queue = new int[count];
        int size = 0;
        for (int candidate = -1; size < count; candidate++) {
            int top = candidate < 0 ? root : candidate;
            if (reached[top]) {
                continue;
            }
            reached[top] = true;
            parent[top] = -1;
            queue[size] = top;
            for (int head = size++; head < size; head++) {
                int k = queue[head];
                for (int at = forest.start[k]; at < forest.start[k + 1]; at++) {
                    int child = forest.neighbour[at];
                    if (!reached[child]) {
                        reached[child] = true;
                        parent[child] = k;
                        queue[size++] = child;
                    }
                }
            }
        }
        return new CliqueTree(graph, cliques, parent);
    }

    /** {@return the graph whose cliques these are} */
    public CorrelationGraph graph() {
        return graph;
    }

    /** {@return the number of cliques} */
    public int size() {
        return cliques.length;
    }

    /** {@return the variables of each maximal clique} */
    public List<List<String>> cliques() {
        return Arrays.stream(cliques).map(graph::namesOf).toList();
    }

    /**
     * {@return the numbers of a clique's variables, in ascending order}
     *
     * @param clique the clique's number
     */
    public int[] members(int clique) {
        return cliques[clique].clone();
    }

    /**
     * {@return the number of a clique's parent, or -1 for a root}
     *
     * @param clique the clique's number
     */
    public int parent(int clique) {
        return parent[clique];
    }

    /**
     * {@return the variables that a clique shares with its parent, whose block is the C of W = B C⁻¹ D}
     *
     * @param clique the clique's number
     */
    public List<String> separator(int clique) {
        if (parent[clique] < 0) {
            return List.of();
        }
        return graph.namesOf(Arrays.stream(cliques[clique])
                .filter(v -> Arrays.binarySearch(cliques[parent[clique]], v) >= 0)
                .toArray());
    }

    /**
     * {@return the sets of variables through which two are linked, in order from {@code a} to {@code b}} These are
     * their minimal separators: in the completion, the two are independent given any one set. There are none for a
     * known pair, or where no chain of known pairs joins the two. Every tree of a graph gives the same answer.
     *
     * @param a one variable's name
     * @param b the other's
     * @throws IllegalArgumentException if there is no such variable
     */
    public List<List<String>> links(String a, String b) {
        return Links.between(this, a, b);
    }

    /**
     * {@return the same tree, hung from another clique}
     *
     * @param clique the new root's number
     */
    public CliqueTree rootedAt(int clique) {
        int[] children = IntStream.range(0, size()).filter(k -> parent[k] >= 0).toArray();
        int[] parents = Arrays.stream(children).map(k -> parent[k]).toArray();
        return rooted(graph, cliques, children, parents, Objects.checkIndex(clique, size()));
    }

    /** {@return a read-only weighted JGraphT graph, whose vertices are places in {@link #cliques()}} */
    public Graph<Integer, DefaultWeightedEdge> asGraph() {
        Graph<Integer, DefaultWeightedEdge> tree = CliqueGraph.withoutEdges(size());
        for (int k = 0; k < size(); k++) {
            if (parent[k] >= 0) {
                Graphs.addEdge(tree, parent[k], k, separator(k).size());
            }
        }
        return new AsUnmodifiableGraph<>(tree);
    }
}
