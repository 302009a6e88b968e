package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the manual's commands, a page at a time. A block after "prints:" has lines of what
 * the command printed, in order, and "..." for any that are left out.
 */
class ManualCommandsTest {
    private static final Path ROOT = Path.of("..");
    private static final Pattern COMMAND =
            Pattern.compile("(?m)^    \\./corrfill ([^|\n]*).*\n(?:\nprints:\n\n((?:    .*\n)+))?");

    @TempDir
    Path folder;

    static Stream<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(docs, Stream.of(ROOT.resolve("README.md")))
                    .filter(page -> page.toString().endsWith(".md"))
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void commandsRunAndPrintWhatThePageShows(Path page) throws IOException {
        for (MatchResult command :
                COMMAND.matcher(Files.readString(page)).results().toList()) {
            Run run = Run.of(words(command.group(1)).toArray(String[]::new));
            assertThat(run.status()).as(command.group() + run.err()).isZero();
            if (command.group(2) != null) {
                List<String> shown = command.group(2)
                        .lines()
                        .map(line -> line.substring(4))
                        .filter(line -> !line.isBlank() && !line.strip().equals("..."))
                        .toList();
                assertThat((run.out() + run.err())
                                .replace("../examples", "examples")
                                .lines())
                        .containsSubsequence(shown);
            }
        }
    }

    /** Does a shell's part, and puts the files that are not examples into the test's folder. */
    private List<String> words(String command) throws IOException {
        List<String> words = new ArrayList<>();
        for (String word : command.strip().split("\\s+")) {
            if (word.startsWith("@")) {
                words.addAll(words(Files.readString(ROOT.resolve(word.substring(1)))));
            } else if (word.startsWith("examples/")) {
                int slash = word.lastIndexOf('/');
                List<String> matches = new ArrayList<>();
                try (var files =
                        Files.newDirectoryStream(ROOT.resolve(word.substring(0, slash)), word.substring(slash + 1))) {
                    files.forEach(file -> matches.add(file.toString()));
                }
                assertThat(matches).as(word).isNotEmpty();
                words.addAll(matches.stream().sorted().toList());
            } else {
                words.add(
                        word.matches("[\\w-]+\\.[a-z]{3,4}")
                                ? folder.resolve(word).toString()
                                : word.replace("'", ""));
            }
        }
        return words;
    }
}
