package org.corrfill.graph;

import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.nio.Attribute;
import org.jgrapht.nio.AttributeType;
import org.jgrapht.nio.BaseExporter;
import org.jgrapht.nio.DefaultAttribute;
import org.jgrapht.nio.GraphExporter;
import org.jgrapht.nio.dot.DOTExporter;
import org.jgrapht.nio.graphml.GraphMLExporter;
import org.jgrapht.nio.graphml.GraphMLExporter.AttributeCategory;
import org.jgrapht.nio.json.JSONExporter;

/**
 * A file format for the graph, the clique graph and the clique tree.
 *
 * <p>A vertex's id is the number of its variable or clique, and its {@code label} is the variable's name or a list such
 * as {@code E, A, X}. In a list, a name that holds a comma or a quotation mark is quoted as in CSV. An edge between
 * cliques has the shared variables as its {@code label} and their number as its {@code weight}.
 *
 * <p>The text is UTF-8, and the same on every run. DOT and GraphML cannot hold most control characters, which are
 * spelt as in {@code U+0001}. Each method flushes the stream and leaves it open.
 */
public enum GraphFormat {
    /** The language of Graphviz. */
    DOT,
    /** The XML format that yEd, Gephi and NetworkX read. */
    GRAPHML,
    /** An object with the arrays {@code nodes} and {@code edges}. */
    JSON;

    private static final String LABEL = "label";
    private static final String WEIGHT = "weight";

    /**
     * Writes the variables and their known pairs.
     *
     * @param graph any pattern, chordal or not
     * @param out where to write
     * @throws UncheckedIOException if the stream fails
     */
    public void write(CorrelationGraph graph, OutputStream out) {
        export(graph.asGraph(), name -> Integer.toString(graph.indexOf(name)), name -> name, pair -> Map.of(), out);
    }

    /**
     * Writes the cliques and all their overlaps.
     *
     * @param graph the clique graph
     * @param out where to write
     * @throws UncheckedIOException if the stream fails
     */
    public void write(CliqueGraph graph, OutputStream out) {
        writeCliques(graph.asGraph(), graph.cliques(), out);
    }

    /**
     * Writes the cliques, each joined to its parent.
     *
     * @param tree the clique tree
     * @param out where to write
     * @throws UncheckedIOException if the stream fails
     */
    public void write(CliqueTree tree, OutputStream out) {
        writeCliques(tree.asGraph(), tree.cliques(), out);
    }

    private void writeCliques(Graph<Integer, DefaultWeightedEdge> graph, List<List<String>> cliques, OutputStream out) {
        List<Set<String>> members = cliques.stream().map(Set::copyOf).toList();
        Function<DefaultWeightedEdge, Map<String, Attribute>> overlap = edge -> {
            List<String> shared = cliques.get(graph.getEdgeTarget(edge)).stream()
                    .filter(members.get(graph.getEdgeSource(edge))::contains)
                    .toList();
            Map<String, Attribute> attributes = new LinkedHashMap<>();
            attributes.put(LABEL, text(listOf(shared)));
            attributes.put(WEIGHT, DefaultAttribute.createAttribute(shared.size()));
            return attributes;
        };
        export(graph, String::valueOf, clique -> listOf(cliques.get(clique)), overlap, out);
    }

    private <V, E> void export(
            Graph<V, E> graph,
            Function<V, String> id,
            Function<V, String> label,
            Function<E, Map<String, Attribute>> edgeAttributes,
            OutputStream out) {
        Function<V, Map<String, Attribute>> vertexAttributes = vertex -> Map.of(LABEL, text(label.apply(vertex)));
        String text = switch (this) {
            case DOT -> render(new DOTExporter<V, E>(id), graph, vertexAttributes, edgeAttributes);
            case GRAPHML -> render(GraphFormat.<V, E>graphMl(id), graph, vertexAttributes, edgeAttributes);
            case JSON -> render(new JSONExporter<V, E>(id), graph, vertexAttributes, edgeAttributes);
        };
        try {
            out.write((text.stripTrailing() + System.lineSeparator()).getBytes(StandardCharsets.UTF_8));
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The exporters swallow write errors, so they are never given the caller's stream. */
    private static <V, E, X extends BaseExporter<V, E> & GraphExporter<V, E>> String render(
            X exporter,
            Graph<V, E> graph,
            Function<V, Map<String, Attribute>> vertexAttributes,
            Function<E, Map<String, Attribute>> edgeAttributes) {
        exporter.setVertexAttributeProvider(vertexAttributes);
        exporter.setEdgeAttributeProvider(edgeAttributes);
        StringWriter text = new StringWriter();
        exporter.exportGraph(graph, text);
        return text.toString();
    }

    private static <V, E> GraphMLExporter<V, E> graphMl(Function<V, String> id) {
        GraphMLExporter<V, E> exporter = new GraphMLExporter<>(id);
        // This frees the name, which the exporter reserves for weights that it leaves out when they are 1.
        exporter.setEdgeWeightAttributeName("unused");
        exporter.registerAttribute(LABEL, AttributeCategory.ALL, AttributeType.STRING);
        exporter.registerAttribute(WEIGHT, AttributeCategory.EDGE, AttributeType.INT);
        return exporter;
    }

    /** Escapes what the exporter does not. In a label, Graphviz interprets both backslashes and HTML entities. */
    private Attribute text(String label) {
        return DefaultAttribute.createAttribute(
                switch (this) {
                    case DOT ->
                        printable(label)
                                .replace("\\", "\\\\")
                                .replace("&", "&amp;")
                                .replace("\n", "\\n")
                                .replace("\r", "\\r");
                    case GRAPHML -> printable(label);
                    case JSON -> label;
                });
    }

    /** Spells out the characters that XML 1.0 forbids. */
    private static String printable(String label) {
        StringBuilder result = new StringBuilder();
        label.codePoints().forEach(c -> {
            boolean control = c < ' ' && c != '\t' && c != '\n' && c != '\r';
            if (control || c == 0xFFFE || c == 0xFFFF || Character.getType(c) == Character.SURROGATE) {
                result.append(String.format(Locale.ROOT, "U+%04X", c));
            } else {
                result.appendCodePoint(c);
            }
        });
        return result.toString();
    }

    private static String listOf(List<String> names) {
        return names.stream()
                .map(name -> name.contains(",") || name.contains("\"") ? '"' + name.replace("\"", "\"\"") + '"' : name)
                .collect(Collectors.joining(", "));
    }
}
