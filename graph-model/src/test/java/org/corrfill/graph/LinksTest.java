package org.corrfill.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.cycle.ChordalGraphMinimalVertexSeparatorFinder;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.MaskSubgraph;

class LinksTest {
    @Property(tries = 300, seed = "1")
    void linksAreTheMinimalSeparatorsOfThePairInOrder(@ForAll long seed) {
        Random random = new Random(seed);
        Graph<String, DefaultEdge> oracle = Patterns.chordal(random);
        CorrelationGraph graph = Patterns.shuffled(oracle, random);
        String a = graph.variables().get(random.nextInt(graph.size()));
        String b = graph.variables().get(random.nextInt(graph.size()));
        Set<Set<String>> expected = new ChordalGraphMinimalVertexSeparatorFinder<>(oracle)
                .getMinimalSeparators().stream()
                        .filter(s -> !s.isEmpty() && !s.contains(a) && !s.contains(b))
                        .filter(s -> !reached(oracle, a, s).contains(b))
                        .filter(s -> s.stream()
                                .allMatch(v -> reached(oracle, a, without(s, v)).contains(b)))
                        .collect(Collectors.toSet());

        List<List<String>> links = CliqueTree.of(graph).links(a, b);
        assertThat(links.stream().map(Set::copyOf)).containsExactlyInAnyOrderElementsOf(expected);
        assertThat(links.stream().map(s -> reached(oracle, a, Set.copyOf(s)).size()))
                .isSorted();
    }

    private static Set<String> reached(Graph<String, DefaultEdge> graph, String from, Set<String> barred) {
        return new ConnectivityInspector<>(new MaskSubgraph<>(graph, barred::contains, e -> false))
                .connectedSetOf(from);
    }

    private static Set<String> without(Set<String> set, String member) {
        Set<String> rest = new HashSet<>(set);
        rest.remove(member);
        return rest;
    }
}
