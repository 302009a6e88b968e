package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the manual's commands, a page at a time. A block after "prints:" has lines of what the command printed, in
 * order, and "..." for whatever is left out. A command must succeed, unless it "exits with status 1 and prints:". A
 * block after a link to an example that "holds:" is that whole file.
 */
class ManualCommandsTest {
    private static final Path ROOT = Path.of("..");
    private static final String BLOCK = ":\n\n((?:    .*\n)+)";
    private static final Pattern COMMAND = Pattern.compile(
            "(?m)^    \\./corrfill ([^|\n]*).*\n(?:\n(?:exits with status (\\d) and )?prints" + BLOCK + ")?");
    private static final Pattern FILE = Pattern.compile("(examples/[\\w/.-]+)\\)\\s+holds" + BLOCK);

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
            assertThat(run.status())
                    .as(command.group() + run.err())
                    .isEqualTo(command.group(2) == null ? 0 : Integer.parseInt(command.group(2)));
            if (command.group(3) != null) {
                assertPrinted(command.group(3), (run.out() + run.err()).replace("../examples", "examples"));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void filesHoldWhatThePageShows(Path page) throws IOException {
        for (MatchResult file : FILE.matcher(Files.readString(page)).results().toList()) {
            assertThat(ROOT.resolve(file.group(1))).hasContent(file.group(2).replaceAll("(?m)^    ", ""));
        }
    }

    private static void assertPrinted(String block, String printed) {
        Scanner rest = new Scanner(printed);
        for (String line : block.replaceAll("(?m)^    ", "").split("\n")) {
            if (!line.strip().equals("...")) {
                String shown = "(?m)^" + Pattern.quote(line).replace("...", "\\E.*\\Q") + "$";
                assertThat(rest.findWithinHorizon(shown, 0))
                        .as("the line%n%s%nin its place in%n%s", line, printed)
                        .isNotNull();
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
