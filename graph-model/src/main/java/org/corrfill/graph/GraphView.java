package org.corrfill.graph;

import java.util.AbstractSet;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jgrapht.GraphType;
import org.jgrapht.graph.AbstractGraph;
import org.jgrapht.graph.DefaultGraphType;
import org.jspecify.annotations.Nullable;

/**
 * A read-only JGraphT graph over index arrays, whose edges are their numbers. Copying half a million edges into one of
 * JGraphT's own graphs would take longer than the whole completion.
 */
final class GraphView<V> extends AbstractGraph<V, Integer> {
    private static final GraphType TYPE = DefaultGraphType.simple().asUnmodifiable();

    private final List<V> vertices;
    private final ToIntFunction<Object> index;
    private final int[] first;
    private final int[] second;
    private final Adjacency adjacency;

    /** {@code index} gives a vertex's place in {@code vertices}, and -1 for any other object. */
    GraphView(List<V> vertices, ToIntFunction<Object> index, int[] first, int[] second, Adjacency adjacency) {
        this.vertices = vertices;
        this.index = index;
        this.first = first;
        this.second = second;
        this.adjacency = adjacency;
    }

    @Override
    public Set<V> vertexSet() {
        return new Range<>(0, vertices.size(), vertices::get, v -> index.applyAsInt(v) >= 0);
    }

    @Override
    public Set<Integer> edgeSet() {
        return new Range<>(0, first.length, Integer::valueOf, this::isEdge);
    }

    @Override
    public Set<Integer> edgesOf(V vertex) {
        int v = require(vertex);
        return new Range<>(
                adjacency.start[v],
                adjacency.start[v + 1],
                at -> adjacency.edge[at],
                e -> isEdge(e) && (first[(Integer) e] == v || second[(Integer) e] == v));
    }

    @Override
    public @Nullable Integer getEdge(V source, V target) {
        int u = index.applyAsInt(source);
        int e = u < 0 ? -1 : adjacency.edgeBetween(u, index.applyAsInt(target));
        return e < 0 ? null : e;
    }

    @Override
    public @Nullable Set<Integer> getAllEdges(V source, V target) {
        if (!containsVertex(source) || !containsVertex(target)) {
            return null;
        }
        Integer edge = getEdge(source, target);
        return edge == null ? Set.of() : Set.of(edge);
    }

    @Override
    public boolean containsVertex(V vertex) {
        return index.applyAsInt(vertex) >= 0;
    }

    @Override
    public boolean containsEdge(Integer edge) {
        return isEdge(edge);
    }

    @Override
    public V getEdgeSource(Integer edge) {
        return vertices.get(first[edge]);
    }

    @Override
    public V getEdgeTarget(Integer edge) {
        return vertices.get(second[edge]);
    }

    @Override
    public int degreeOf(V vertex) {
        return adjacency.degree(require(vertex));
    }

    @Override
    public int inDegreeOf(V vertex) {
        return degreeOf(vertex);
    }

    @Override
    public int outDegreeOf(V vertex) {
        return degreeOf(vertex);
    }

    @Override
    public Set<Integer> incomingEdgesOf(V vertex) {
        return edgesOf(vertex);
    }

    @Override
    public Set<Integer> outgoingEdgesOf(V vertex) {
        return edgesOf(vertex);
    }

    @Override
    public GraphType getType() {
        return TYPE;
    }

    @Override
    public double getEdgeWeight(Integer edge) {
        return DEFAULT_EDGE_WEIGHT;
    }

    @Override
    public @Nullable Supplier<V> getVertexSupplier() {
        return null;
    }

    @Override
    public @Nullable Supplier<Integer> getEdgeSupplier() {
        return null;
    }

    @Override
    public void setEdgeWeight(Integer edge, double weight) {
        throw readOnly();
    }

    @Override
    public Integer addEdge(V source, V target) {
        throw readOnly();
    }

    @Override
    public boolean addEdge(V source, V target, Integer edge) {
        throw readOnly();
    }

    @Override
    public V addVertex() {
        throw readOnly();
    }

    @Override
    public boolean addVertex(V vertex) {
        throw readOnly();
    }

    @Override
    public Integer removeEdge(V source, V target) {
        throw readOnly();
    }

    @Override
    public boolean removeEdge(Integer edge) {
        throw readOnly();
    }

    @Override
    public boolean removeVertex(V vertex) {
        throw readOnly();
    }

    private boolean isEdge(Object edge) {
        return edge instanceof Integer e && e >= 0 && e < first.length;
    }

    private int require(V vertex) {
        int v = index.applyAsInt(vertex);
        if (v < 0) {
            throw new IllegalArgumentException("No such vertex: " + vertex);
        }
        return v;
    }

    private static UnsupportedOperationException readOnly() {
        return new UnsupportedOperationException("This graph is a read-only view.");
    }

    /** The distinct elements that a function gives for a range of numbers. */
    private static final class Range<T> extends AbstractSet<T> {
        private final int from;
        private final int to;
        private final IntFunction<T> element;
        private final Predicate<Object> member;

        Range(int from, int to, IntFunction<T> element, Predicate<Object> member) {
            this.from = from;
            this.to = to;
            this.element = element;
            this.member = member;
        }

        @Override
        public int size() {
            return to - from;
        }

        @Override
        public boolean contains(Object candidate) {
            return member.test(candidate);
        }

        @Override
        public Iterator<T> iterator() {
            return new Iterator<>() {
                private int at = from;

                @Override
                public boolean hasNext() {
                    return at < to;
                }

                @Override
                public T next() {
                    if (at >= to) {
                        throw new NoSuchElementException();
                    }
                    return element.apply(at++);
                }
            };
        }
    }
}
