package org.corrfill.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultEdge;
import org.junit.jupiter.api.Test;

class CorrelationGraphTest {
    private static final List<String> ABC = List.of("a", "b", "c");

    @Property(tries = 100, seed = "1")
    void viewHasTheVerticesAndEdgesThatWereSet(@ForAll long seed) {
        Random random = new Random(seed);
        Graph<String, DefaultEdge> oracle = Patterns.any(random);
        CorrelationGraph graph = Patterns.shuffled(oracle, random);
        Graph<String, Integer> view = graph.asGraph();
        assertThat(view.vertexSet()).containsExactlyElementsOf(graph.variables());
        assertThat(view.edgeSet()).hasSameSizeAs(oracle.edgeSet());
        for (String a : oracle.vertexSet()) {
            assertThat(Graphs.neighborSetOf(view, a)).isEqualTo(Graphs.neighborSetOf(oracle, a));
            assertThat(graph.neighbours(graph.indexOf(a))).isSorted().hasSize(oracle.degreeOf(a));
            for (String b : oracle.vertexSet()) {
                assertThat(view.containsEdge(a, b)).isEqualTo(oracle.containsEdge(a, b));
            }
        }
        for (int pair : view.edgeSet()) {
            assertThat(graph.pairIndex(view.getEdgeTarget(pair), view.getEdgeSource(pair)))
                    .isEqualTo(pair);
        }
    }

    @Test
    void algorithmsOfJGraphTRunOnTheView() {
        assertThat(DijkstraShortestPath.findPathBetween(Patterns.currencies(2).asGraph(), "vX0", "vA1")
                        .getVertexList())
                .containsExactly("vX0", "X0", "E", "A1", "vA1");
    }

    @Test
    void viewIsReadOnlyAndHoldsNoStrangers() {
        Graph<String, Integer> view = Patterns.of("a-b", "c").asGraph();
        assertThatExceptionOfType(UnsupportedOperationException.class).isThrownBy(() -> view.addEdge("a", "c"));
        assertThatExceptionOfType(UnsupportedOperationException.class).isThrownBy(() -> view.removeVertex("a"));
        assertThat(view.containsVertex("z")).isFalse();
        assertThat(view.getEdge("a", "z")).isNull();
        assertThat(view.getEdge("z", "a")).isNull();
    }

    @Test
    void graphFromIndicesEqualsTheBuiltOneAndCopiesItsInput() {
        int[] first = {0, 1};
        CorrelationGraph graph = CorrelationGraph.of(ABC, first, new int[] {1, 2});
        first[1] = 0;
        assertThat(graph).isEqualTo(Patterns.of("a-b", "b-c")).hasSameHashCodeAs(Patterns.of("a-b", "b-c"));
        assertThat(graph).isNotEqualTo(Patterns.of("a-b", "a-c"));
    }

    @Test
    void faultyPairsOfIndicesAreRejected() {
        assertRejected(new int[] {0, 1}, new int[] {1, 0}, "(a,b) is listed twice");
        assertRejected(new int[] {2}, new int[] {2}, "(c,c) pairs a variable with itself");
        assertRejected(new int[] {0}, new int[] {3}, "Pair 0 joins 0 and 3");
        assertRejected(new int[] {-1}, new int[] {0}, "Pair 0 joins -1 and 0");
        assertRejected(new int[] {0}, new int[0], "1 first ends, but 0 second ends");
    }

    private static void assertRejected(int[] first, int[] second, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CorrelationGraph.of(ABC, first, second))
                .withMessageContaining(message);
    }
}
