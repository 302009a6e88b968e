package org.corrfill.docs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.text.TextContentRenderer;

/** A Markdown page: its Java blocks, links and anchors. */
final class Page {
    /** Some text, and the number of the page's line that it stands on. */
    record Line(int number, String text) {}

    private final Path path;
    private final List<Node> nodes = new ArrayList<>();

    Page(Path path) {
        this.path = path;
        Parser parser = Parser.builder()
                .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
                .build();
        try {
            collect(parser.parse(Files.readString(path)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Path path() {
        return path;
    }

    List<List<Line>> javaBlocks() {
        List<List<Line>> blocks = new ArrayList<>();
        for (Node node : nodes) {
            if (node instanceof FencedCodeBlock block && block.getInfo().matches("(?i)java\\b.*")) {
                List<String> lines = block.getLiteral().lines().toList();
                blocks.add(IntStream.range(0, lines.size())
                        .mapToObj(i -> new Line(lineOf(block) + 1 + i, lines.get(i)))
                        .toList());
            }
        }
        return blocks;
    }

    /** The targets of links and images. */
    List<Line> links() {
        List<Line> links = new ArrayList<>();
        for (Node node : nodes) {
            if (node instanceof Link link) {
                links.add(new Line(lineOf(link), link.getDestination()));
            } else if (node instanceof Image image) {
                links.add(new Line(lineOf(image), image.getDestination()));
            }
        }
        return links;
    }

    /** The anchors that GitHub gives the headings. */
    List<String> anchors() {
        List<String> anchors = new ArrayList<>();
        Map<String, Integer> seen = new HashMap<>();
        for (Node node : nodes) {
            if (node instanceof Heading) {
                String anchor = TextContentRenderer.builder()
                        .build()
                        .render(node)
                        .strip()
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N} _-]", "")
                        .replace(' ', '-');
                int repeats = seen.merge(anchor, 1, Integer::sum) - 1;
                anchors.add(repeats == 0 ? anchor : anchor + "-" + repeats);
            }
        }
        return anchors;
    }

    /** A fault, with the page and the line in front. */
    String at(int line, String fault) {
        return path + ":" + line + ": " + fault;
    }

    @Override
    public String toString() {
        return path.toString();
    }

    private void collect(Node node) {
        nodes.add(node);
        for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
            collect(child);
        }
    }

    private static int lineOf(Node node) {
        return node.getSourceSpans().get(0).getLineIndex() + 1;
    }
}
