package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every subcommand, option and named value of releases 4ad9260 and 88b16df, which users' scripts may spell out. */
class ReleasedOptionsTest {
    private static final String MISSING = "no-such-file.csv";
    private static final List<String> INPUT = List.of(
            "--sheet Life",
            "--range D6:K13",
            "--column 3",
            "--decimal point",
            "--decimal comma",
            "--input-layout square",
            "--input-layout pairs",
            "--input-layout unlabelled",
            "--input-layout no-diagonal",
            "--input-layout block",
            "--encoding windows-1250",
            "--ignore-diagonal",
            "--symmetrise",
            "--unknown 0 --unknown none");
    private static final List<String> SOLVER = List.of("--covariance", "--tolerance 1e-8", "--max-iterations 50");
    private static final List<String> BOUNDS = List.of("--bounds bounds.csv");
    private static final List<String> PRIOR = List.of("--prior prior.csv");
    private static final List<String> OUTPUT = List.of("-o -", "--output -");
    private static final List<String> MATRIX =
            List.of("--layout square", "--layout pairs", "--digits 4", "--report target/never-written.html");
    private static final List<String> MORE_FILES = List.of("b.csv c.csv");
    private static final List<String> STRESS = List.of("--lock a.csv --lock b.csv");
    private static final List<String> FACTORS = List.of("--specific");
    private static final List<String> REPAIR = List.of(
            "--repair nearest",
            "--repair shrink",
            "--repair nearest --lock a.csv --lock b.csv",
            "--repair nearest --weights weights.csv",
            "--repair nearest --keep-signs",
            "--repair nearest --min-eigenvalue 1e-4");
    private static final List<String> GRAPH = List.of(
            "--format dot", "--format graphml", "--format json", "--show pairs", "--show cliques", "--show tree");
    private static final List<String> JSON = List.of("--json");

    static Stream<String> commandLines() {
        return Stream.of(
                        lines(
                                "complete " + MISSING,
                                List.of(INPUT, SOLVER, BOUNDS, PRIOR, OUTPUT, MATRIX, REPAIR, MORE_FILES)),
                        lines("check " + MISSING, List.of(INPUT, SOLVER, BOUNDS, PRIOR, JSON, MORE_FILES)),
                        lines("explain " + MISSING + " A B", List.of(INPUT, SOLVER, BOUNDS, PRIOR, JSON)),
                        lines(
                                "stress " + MISSING + " changes.csv",
                                List.of(INPUT, SOLVER, BOUNDS, OUTPUT, MATRIX, STRESS)),
                        lines(
                                "factors " + MISSING + " --rank 2",
                                List.of(INPUT, SOLVER, BOUNDS, PRIOR, OUTPUT, FACTORS)),
                        lines("graph " + MISSING, List.of(INPUT, GRAPH)))
                .flatMap(lines -> lines);
    }

    /** A command gets as far as its input only once it has accepted the whole line. */
    @ParameterizedTest
    @MethodSource("commandLines")
    void acceptsTheLine(String line) {
        Run.of(line.split(" ")).assertFailed(2, "Cannot read " + MISSING);
    }

    @Test
    void refusesAnUnknownOptionBeforeItReads() {
        Run run = Run.of("check", MISSING, "--jso");

        run.assertFailed(2, "Unknown option");
        assertThat(run.err()).doesNotContain("Cannot read");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "complete ", "check ", "explain ", "stress ", "graph ", "factors "})
    void givesHelp(String subcommand) {
        for (String option : List.of("-h", "--help")) {
            Run run = Run.of((subcommand + option).split(" "));

            assertThat(run.status()).as(run.err()).isZero();
            assertThat(run.out()).startsWith("Usage: corrfill " + subcommand);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"-V", "--version"})
    void givesTheVersion(String option) {
        Run run = Run.of(option);

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).matches("corrfill \\d+\\.\\d+\\.\\d+( \\(commit [0-9a-f]{12,}(, modified)?\\))?\\R");
    }

    private static Stream<String> lines(String start, List<List<String>> options) {
        return options.stream().flatMap(List::stream).map(option -> start + " " + option);
    }
}
