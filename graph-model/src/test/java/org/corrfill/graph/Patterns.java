package org.corrfill.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;

/** Graphs for tests. The random ones are JGraphT's own, so that an oracle shares no code with the subject. */
final class Patterns {
    private Patterns() {}

    /** The graph of pairs written as "a-b". A name alone is a variable with no pair. */
    static CorrelationGraph of(String... pairs) {
        PartialCorrelation.Builder builder = PartialCorrelation.builder();
        for (String pair : pairs) {
            String[] ends = pair.split("-");
            if (ends.length == 1) {
                builder.variable(pair);
            } else {
                builder.set(ends[0], ends[1], 0);
            }
        }
        return builder.build().graph();
    }

    /** The same graph, with its variables and pairs in a random order. */
    static CorrelationGraph shuffled(Graph<String, DefaultEdge> graph, Random random) {
        List<String> variables = new ArrayList<>(graph.vertexSet());
        List<DefaultEdge> edges = new ArrayList<>(graph.edgeSet());
        Collections.shuffle(variables, random);
        Collections.shuffle(edges, random);
        PartialCorrelation.Builder builder = PartialCorrelation.builder();
        variables.forEach(builder::variable);
        edges.forEach(e -> builder.set(graph.getEdgeSource(e), graph.getEdgeTarget(e), 0));
        return builder.build().graph();
    }

    /** The paper's model. */
    static CorrelationGraph currencies(int foreign) {
        List<String> pairs = new ArrayList<>(List.of("E-vE"));
        for (int i = 0; i < foreign; i++) {
            String a = "A" + i;
            String x = "X" + i;
            pairs.addAll(List.of(a + "-v" + a, x + "-v" + x, "E-" + a, "E-" + x, a + "-" + x));
        }
        return of(pairs.toArray(String[]::new));
    }

    static CorrelationGraph ring(int length) {
        return of(IntStream.range(0, length)
                .mapToObj(i -> i + "-" + (i + 1) % length)
                .toArray(String[]::new));
    }

    /** Each new vertex joins part of an earlier clique, which can give any chordal graph. */
    static Graph<String, DefaultEdge> chordal(Random random) {
        Graph<String, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
        List<List<String>> cliques = new ArrayList<>(List.of(List.of()));
        double keep = 0.4 + 0.6 * random.nextDouble();
        for (int left = 1 + random.nextInt(30); left > 0; left--) {
            String vertex = "v" + left;
            List<String> clique = new ArrayList<>(cliques.get(random.nextInt(cliques.size())));
            clique.removeIf(v -> random.nextDouble() > keep);
            graph.addVertex(vertex);
            clique.forEach(v -> graph.addEdge(v, vertex));
            clique.add(vertex);
            cliques.add(clique);
        }
        return withTwins(graph, random);
    }

    /** A chordal graph with a few pairs switched, or one whose pairs are independent. */
    static Graph<String, DefaultEdge> any(Random random) {
        Graph<String, DefaultEdge> graph = chordal(random);
        List<String> vertices = List.copyOf(graph.vertexSet());
        int n = vertices.size();
        for (int left = random.nextInt(random.nextBoolean() ? 4 : n * n); left > 0; left--) {
            String a = vertices.get(random.nextInt(n));
            String b = vertices.get(random.nextInt(n));
            if (!a.equals(b) && graph.removeEdge(a, b) == null) {
                graph.addEdge(a, b);
            }
        }
        return withTwins(graph, random);
    }

    /** Copies a few vertices with their neighbours, since such twins are merged before the search. */
    private static Graph<String, DefaultEdge> withTwins(Graph<String, DefaultEdge> graph, Random random) {
        for (int left = random.nextInt(5); left > 0; left--) {
            List<String> vertices = List.copyOf(graph.vertexSet());
            String original = vertices.get(random.nextInt(vertices.size()));
            String twin = "t" + vertices.size();
            graph.addVertex(twin);
            Graphs.neighborListOf(graph, original).forEach(v -> graph.addEdge(v, twin));
            graph.addEdge(original, twin);
        }
        return graph;
    }
}
