package org.corrfill.graph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.jgrapht.nio.json.JSONEventDrivenImporter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3c.dom.NodeList;

class GraphFormatTest {
    private static final List<String> AWKWARD = List.of(
            "EUR/USD", "say \"a\"", "ends in \\", "\\N", "<b>&amp;]]>", "two\nlines", "cr\rtab\t", "€ 円 😀", "node");

    /** Two triangles that share (B,C), and a pair that hangs on C. */
    private static final CorrelationGraph KITE = CorrelationGraph.of(
            List.of("A", "B", "C", "D", "E"), new int[] {0, 0, 1, 1, 2, 2}, new int[] {1, 2, 2, 3, 3, 4});

    @Test
    void dotListsEveryVariableAndEveryKnownPair() {
        CorrelationGraph graph = CorrelationGraph.of(List.of("E", "vE", "alone"), new int[] {0}, new int[] {1});
        assertThat(text(out -> GraphFormat.DOT.write(graph, out)))
                .isEqualToIgnoringWhitespace(
                        "strict graph G { 0 [label=\"E\"]; 1 [label=\"vE\"];" + " 2 [label=\"alone\"]; 0 -- 1 []; }");
    }

    @Test
    void dotEscapesWhatGraphvizWouldInterpret() {
        assertThat(text(out -> GraphFormat.DOT.write(unconnected(AWKWARD), out)))
                .contains(
                        "\"EUR/USD\"",
                        "\"say \\\"a\\\"\"",
                        "\"ends in \\\\\"",
                        "\"\\\\N\"",
                        "\"<b>&amp;amp;]]>\"",
                        "\"two\\nlines\"",
                        "\"€ 円 😀\"");
    }

    @Test
    void labelsSurviveGraphMl() throws Exception {
        assertThat(data(out -> GraphFormat.GRAPHML.write(unconnected(AWKWARD), out)))
                .isEqualTo(AWKWARD);
    }

    @Test
    void charactersThatXmlForbidsAreSpeltOut() throws Exception {
        assertThat(data(out -> GraphFormat.GRAPHML.write(unconnected(List.of("a\1", "b" + (char) 0xD800)), out)))
                .containsExactly("aU+0001", "bU+D800");
    }

    @Test
    void labelsSurviveJson() {
        List<String> labels = new ArrayList<>();
        JSONEventDrivenImporter importer = new JSONEventDrivenImporter();
        importer.addVertexAttributeConsumer((key, value) -> {
            if (key.getSecond().equals("label")) {
                labels.add(value.getValue());
            }
        });
        importer.importInput(new StringReader(text(out -> GraphFormat.JSON.write(unconnected(AWKWARD), out))));
        assertThat(labels).isEqualTo(AWKWARD);
    }

    @Test
    void cliqueEdgesCarryTheSharedVariablesAndTheirNumber() throws Exception {
        assertThat(data(out -> GraphFormat.GRAPHML.write(CliqueGraph.of(KITE), out)))
                .containsExactlyInAnyOrder("A, B, C", "B, C, D", "C, E", "B, C", "2", "C", "1", "C", "1");
        assertThat(data(out -> GraphFormat.GRAPHML.write(CliqueTree.of(KITE), out)))
                .containsExactlyInAnyOrder("A, B, C", "B, C, D", "C, E", "B, C", "2", "C", "1");
    }

    @Test
    void nameWithACommaIsQuotedInACliquesLabel() throws Exception {
        CorrelationGraph graph = CorrelationGraph.of(List.of("oil, gas", "coal"), new int[] {0}, new int[] {1});
        assertThat(data(out -> GraphFormat.GRAPHML.write(CliqueTree.of(graph), out)))
                .containsExactly("\"oil, gas\", coal");
    }

    @ParameterizedTest
    @EnumSource
    void equalGraphsGiveTheSameText(GraphFormat format) {
        Consumer<OutputStream> star = out -> {
            List<String> names = IntStream.range(0, 20).mapToObj(i -> "V" + i).toList();
            CorrelationGraph graph = CorrelationGraph.of(
                    names, new int[19], IntStream.range(1, 20).toArray());
            format.write(graph, out);
            format.write(CliqueGraph.of(graph), out);
            format.write(CliqueTree.of(graph), out);
        };
        assertThat(text(star)).contains("V0, V19").isEqualTo(text(star));
    }

    @ParameterizedTest
    @EnumSource
    void failedWriteIsNotSwallowed(GraphFormat format) throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        assertThatThrownBy(() -> format.write(KITE, closed)).isInstanceOf(UncheckedIOException.class);
    }

    private static CorrelationGraph unconnected(List<String> names) {
        return CorrelationGraph.of(names, new int[0], new int[0]);
    }

    private static String text(Consumer<OutputStream> export) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        export.accept(out);
        return out.toString(UTF_8);
    }

    /** Every attribute's value, as the JDK's XML parser reads it. */
    private static List<String> data(Consumer<OutputStream> export) throws Exception {
        NodeList data = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(text(export).getBytes(UTF_8)))
                .getElementsByTagName("data");
        return IntStream.range(0, data.getLength())
                .mapToObj(i -> data.item(i).getTextContent())
                .toList();
    }
}
