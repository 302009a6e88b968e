package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small inputs at the edge of validity. The values come from closed forms, CVXOPT, SciPy and CSDP. */
class EdgeCasesTest {
    private static final String FOLDER = "src/test/resources/org/corrfill/cli/solver/";

    @ParameterizedTest
    @CsvSource({
        "range-peg-cycle, A, D, -0.453803, 0.948528",
        "range-desk-peg-given, IR1, FX3, -0.976030, 0.681912",
        "range-no-answer, v12, v5, -0.003699, 0.977904"
    })
    void rangesBesidePegsHaveTheirReferenceEnds(String name, String a, String b, double lower, double upper) {
        Run run = Run.of("explain", FOLDER + name + ".csv", a, b, "--json");

        assertThat(figure(run.out(), "\"lower\": ")).isCloseTo(lower, within(1e-6));
        assertThat(figure(run.out(), "\"upper\": ")).isCloseTo(upper, within(1e-6));
        assertThat(run.out()).contains("\"inRange\": true");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void aYieldCurveIsValidInAnyOrderOfLines(int seed) throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(Path.of(FOLDER + "yield-curve.csv")));
        Collections.shuffle(lines.subList(1, seed == 0 ? 1 : lines.size()), new Random(seed));

        Run run = Run.piped(String.join("\n", lines), "check", "-", "--json");

        assertThat(figure(run.out(), "\"logDeterminant\": ")).isCloseTo(-537.7436, within(1e-4));
    }

    @Test
    void aConflictIsRoundingOnlyIfEveryOtherIsToo() {
        assertThat(Run.of("check", FOLDER + "rounding-two-conflicts.csv", "--json")
                        .out())
                .contains("\"withinRounding\": false");
        assertThat(Run.piped(Run.pairs("A,B,0.60", "A,C,1.00", "B,C,0.61", "A,X,0.10"), "check", "-", "--json")
                        .out())
                .contains("\"withinRounding\": true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"both-repairs-fail", "nearest-stalls"})
    void inputOnTheEdgeIsLiftedToTheFloorByATinyRepair(String name) {
        String file = FOLDER + name + ".csv";
        Run nearest = Run.of("complete", file, "--repair", "nearest", "--min-eigenvalue", "1e-6");
        Run shrunk = Run.of("complete", file, "--repair", "shrink", "--min-eigenvalue", "1e-6");

        assertThat(figure(nearest.err(), "distance of ")).isBetween(0.0, 5e-5);
        assertThat(figure(shrunk.err(), "the factor ")).isBetween(0.9999, 1.0);
        assertThat(Run.of("complete", file, "--repair", "nearest").status()).isZero();
    }

    @Test
    void aTriangleOfExchangeRatesWithItsInterestRatesIsCompleted() {
        Run run = Run.of("complete", FOLDER + "singular-fx-triangle.csv");
        double[][] matrix = run.matrix();

        assertThat(run.err()).contains("is singular");
        assertThat(new double[] {matrix[0][4], matrix[1][3], matrix[2][5]})
                .containsExactly(new double[] {0.090115, -0.064010, -0.101122}, within(5e-7));
        for (double[] row : matrix) {
            assertThat(row[0] - row[1]).isCloseTo(row[2], within(1e-11));
        }
    }

    @ParameterizedTest
    @CsvSource({"20, 5e-7", "4, 1e-4"})
    void aRepairWorksAroundALockedTriangle(String digits, double tolerance) {
        double[][] matrix = Run.of(
                        "complete",
                        FOLDER + "locked-triangle.csv",
                        "--repair",
                        "nearest",
                        "--lock",
                        FOLDER + "locked-triangle-lock.csv",
                        "--digits",
                        digits)
                .matrix();

        assertThat(matrix[3]).containsExactly(new double[] {1.3 / 3, 0.8 / 3, 0.5 / 3, 1}, within(tolerance));
        assertThat(matrix[0]).startsWith(1, 0.5, 0.5);
    }

    @Test
    void shrinkingAroundALockedTriangleIsRefusedForNearest() {
        Run.of(
                        "complete",
                        FOLDER + "locked-triangle.csv",
                        "--repair",
                        "shrink",
                        "--lock",
                        FOLDER + "locked-triangle-lock.csv")
                .assertFailed(2, "use the nearest repair");
    }

    private static double figure(String text, String lead) {
        Matcher matcher = Pattern.compile(lead + "(-?[0-9.]+([eE]-?[0-9]+)?)").matcher(text);
        assertThat(matcher.find()).as(text).isTrue();
        return Double.parseDouble(matcher.group(1));
    }
}
