package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No option that a refusal advises leads to a misread. The cases are in advice.txt, which explains its form. */
class AdviceTest {
    private static final Path RESOURCES = Path.of("src/test/resources/org/corrfill/cli");
    private static final Path FILES = RESOURCES.resolve("files");
    /** An option with its value, if it is given as more than an example. */
    private static final Pattern OPTION = Pattern.compile(
            "(?<!as in |Leave out )--(?:column: (.*)\\.$"
                    + "|(?:input-layout|decimal|column|repair|unknown|encoding) (?!or\\b)[\\w-]+"
                    + "|range [A-Z]+\\d+:[A-Z]+\\d+|covariance|symmetrise|ignore-diagonal)",
            Pattern.MULTILINE);

    @TempDir
    Path folder;

    /** What the input gives under each option, and under none, whose key is empty. */
    record Case(String input, Map<String, String> outcomes) {}

    static Stream<Case> cases() throws IOException {
        return Files.readAllLines(RESOURCES.resolve("advice.txt")).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> {
                    List<String> parts = List.of(line.split(" +! +", -1));
                    Map<String, String> outcomes = new HashMap<>(Map.of("", parts.get(1)));
                    for (int at = 2; at < parts.size(); at += 2) {
                        outcomes.put(parts.get(at), parts.get(at + 1));
                    }
                    return new Case(parts.get(0), outcomes);
                });
    }

    @ParameterizedTest
    @MethodSource("cases")
    void adviceGivesTheRightMatrixOrANewRefusal(Case each) {
        String file = each.input().contains("|")
                ? new Scratch(folder).file("inline.csv", each.input().replace('|', '\n'))
                : FILES.resolve(each.input()).toString();
        each.outcomes().forEach((options, outcome) -> {
            Run run = run(file, options);
            if (outcome.startsWith("=")) {
                assertGives(run, outcome);
            } else {
                run.assertFailed(2, outcome);
            }
        });
        follow(file, "", each, new ArrayList<>());
    }

    @Test
    void everyFixtureWithoutACaseIsReadOrRefusedWithAdviceThatReadsNothing() throws IOException {
        List<String> listed = cases().map(Case::input).toList();
        try (Stream<Path> files = Files.list(FILES)) {
            List<Path> rest = files.filter(
                            file -> !listed.contains(file.getFileName().toString()))
                    .toList();
            assertThat(rest)
                    .allSatisfy(file ->
                            follow(file.toString(), "", new Case(file.toString(), Map.of()), new ArrayList<>()));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dated-series-long.csv",
                "returns-series-long.csv",
                "returns-series.csv",
                "ore-market-quotes.txt",
                "pairs-with-group-column.csv"
            })
    void noOptionMakesAMatrixOfAFileThatHoldsNone(String name) {
        for (String options : List.of(
                "--repair nearest",
                "--covariance",
                "--column 3",
                "--column 4",
                "--range A2:D7",
                "--input-layout pairs",
                "--input-layout pairs --column 3",
                "--input-layout block",
                "--input-layout square",
                "--input-layout unlabelled",
                "--input-layout no-diagonal")) {
            assertThat(run(FILES.resolve(name).toString(), options).status())
                    .as(options)
                    .isEqualTo(2);
        }
    }

    @Test
    void aBlockJoinsASquareAndAList() {
        Scratch scratch = new Scratch(folder);
        String square = scratch.file("a.csv", ",A,B\nA,1,0.5\nB,0.5,1\n");
        String list = scratch.pairs("b.csv", "C,D,0.4");
        String cross = scratch.file("cross.csv", ",C,D\nA,0.1,0.2\nB,0.3,0.15\n");
        Run.of("complete", square, list, cross).assertFailed(2, "--input-layout block");
        assertThat(Run.of("complete", square, list, cross, "--input-layout", "block")
                        .out())
                .isEqualTo(",A,B,C,D\nA,1,0.5,0.1,0.2\nB,0.5,1,0.3,0.15\nC,0.1,0.3,1,0.4\nD,0.2,0.15,0.4,1\n");
    }

    private static void follow(String file, String options, Case each, List<String> earlier) {
        Run run = run(file, options);
        if (run.status() == 0) {
            assertThat(options.isEmpty() || each.outcomes().containsKey(options))
                    .as("%s is read with %s, and the case must say as what:%n%s", each.input(), options, run.out())
                    .isTrue();
            return;
        }
        assertThat(earlier).as("%s with %s", each.input(), options).doesNotContain(run.err());
        List<String> seen =
                Stream.concat(earlier.stream(), Stream.of(run.err())).toList();
        for (String option : advised(run.err())) {
            if (!options.contains(option.split(" ", -1)[0])) {
                follow(file, (options + " " + option).strip(), each, seen);
            }
        }
    }

    private static List<String> advised(String message) {
        List<String> options = new ArrayList<>();
        for (Matcher found = OPTION.matcher(message); found.find(); ) {
            if (found.group(1) == null) {
                options.add(found.group());
            } else {
                Stream.of(found.group(1).split(", ", -1))
                        .forEach(title -> options.add("--column " + title.replace("\"", "")));
            }
        }
        return options;
    }

    private static Run run(String file, String options) {
        Stream<String> words = Stream.of(options.split(" ", -1)).filter(word -> !word.isEmpty());
        return Run.of(Stream.concat(Stream.of("complete", file, "--layout", "pairs"), words)
                .toArray(String[]::new));
    }

    /** The given entries are exactly these. */
    private static void assertGives(Run run, String entries) {
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out().lines().filter(line -> line.endsWith(",given")).map(line -> line.replace(",given", "")))
                .containsExactlyInAnyOrder(entries.substring(1).strip().split(" ", -1));
    }
}
