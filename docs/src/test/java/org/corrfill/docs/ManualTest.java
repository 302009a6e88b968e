package org.corrfill.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Tests README.md and docs/*.md, from the root of the repository.
 *
 * <p>A Java block is a whole class with a main method, or statements after any imports. The statements of a page run in
 * order, in one scope. A comment that ends a statement and starts with a number is checked to its printed digits.
 */
class ManualTest {
    private static final Path README = Path.of("README.md");

    /** What the pages in docs need not import. The README's examples must work when pasted, so they get nothing. */
    private static final List<String> IMPLIED = List.of(
            "java.nio.file",
            "java.util",
            "org.corrfill.completion",
            "org.corrfill.currency",
            "org.corrfill.formats",
            "org.corrfill.graph");

    static List<Page> pages() throws IOException {
        try (Stream<Path> root = Files.list(Path.of(""));
                Stream<Path> docs = Files.list(Path.of("docs"))) {
            return Stream.concat(root, docs)
                    .filter(path -> path.toString().endsWith(".md"))
                    .sorted()
                    .map(Page::new)
                    .toList();
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("pages")
    void examplesRunAndGiveTheirFigures(Page page, @TempDir Path scratch) throws Exception {
        List<String> implied = page.path().equals(README) ? List.of() : IMPLIED;
        assertThat(ExampleRunner.faults(page, implied, scratch)).isEmpty();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("pages")
    void relativeLinksResolve(Page page) {
        assertThat(Links.faults(page)).isEmpty();
    }
}
