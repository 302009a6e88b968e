package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Draws and Cholesky factors. */
class SampleCommandTest {
    private static final String PEGGED = Run.pairs("X,Y,0.6", "Y,Z,-1");

    @TempDir
    Path folder;

    @Test
    void drawsHaveTheCompletedCorrelationsEvenIfSingular() {
        double[][] draws = draws(Run.piped(PEGGED, "sample", "-", "--draws", "40000", "--seed", "7"));
        assertThat(draws).hasNumberOfRows(40000);
        double[][] expected = {{1, 0.6, -0.6}, {0.6, 1, -1}, {-0.6, -1, 1}};
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                int a = i;
                int b = j;
                // Four standard errors.
                assertThat(Arrays.stream(draws)
                                .mapToDouble(d -> d[a] * d[b])
                                .average()
                                .orElseThrow())
                        .isCloseTo(expected[i][j], within(0.03));
            }
        }
        assertThat(Arrays.stream(draws).allMatch(d -> d[1] == -d[2])).isTrue();
    }

    @Test
    void aSeedGivesTheNormalsOfSplitMixAndTheSameBytesEverywhere() {
        Run run = Run.piped(Run.pairs("X,Y,0"), "sample", "-", "--draws", "2", "--seed", "42");
        SplittableRandom random = new SplittableRandom(42);
        for (double[] draw : draws(run)) {
            double radius = Math.sqrt(-2 * Math.log(1 - random.nextDouble()));
            double angle = 2 * Math.PI * random.nextDouble();
            assertThat(draw)
                    .containsExactly(new double[] {radius * Math.cos(angle), radius * Math.sin(angle)}, within(1e-14));
        }
        assertThat(run.out())
                .isEqualTo("X,Y\n0.8822489062222688,1.388473285287707\n-0.4508498757188601,0.6707164409024291\n");
        assertThat(Run.piped(Run.pairs("X,Y,0"), "sample", "-", "--draws", "30000", "--seed", "42")
                        .out())
                .startsWith(run.out());
    }

    @Test
    void aConflictGivesNoDrawsButItsRepairDoes() {
        Run.piped(Run.CONFLICT, "sample", "-", "--draws", "2", "--seed", "1").assertFailed(1, "--repair nearest");
        String repaired =
                Run.piped(Run.CONFLICT, "complete", "-", "--repair", "nearest").out();
        assertThat(draws(Run.piped(repaired, "sample", "-", "--draws", "2", "--seed", "1")))
                .hasDimensions(2, 4);
        Run.piped(PEGGED, "sample", "-", "--draws", "0", "--seed", "1").assertFailed(2, "--draws must be at least 1");
    }

    @Test
    void theCholeskyFactorOfASingularMatrixHasAColumnOfZeros() {
        double[][] lower =
                Run.piped(PEGGED, "complete", "-", "--layout", "cholesky").matrix();
        double[][] expected = {{1, 0, 0}, {0.6, 0.8, 0}, {-0.6, -0.8, 0}};
        IntStream.range(0, 3).forEach(i -> assertThat(lower[i]).containsExactly(expected[i], within(1e-12)));
    }

    @Test
    void theCholeskyFactorOfCovariancesHasTheirUnits() {
        Run run = Run.piped(",X,Y\nX,4,3.6\nY,3.6,9\n", "complete", "-", "--covariance", "--layout", "cholesky");
        assertThat(run.matrix()[1]).containsExactly(new double[] {1.8, 2.4}, within(1e-12));
    }

    @Test
    void aCholeskyFactorNeitherReplacesItsInputNorTakesDigits() {
        String input = new Scratch(folder).file("in.csv", PEGGED);
        Run.of("complete", input, "--layout", "cholesky", "-o", input).assertFailed(2, "would replace");
        Run.of("complete", input, "--layout", "cholesky", "--digits", "2").assertFailed(2, "Leave out --digits");
    }

    @Test
    void aConflictPageNamesTheFileOfEachEntry() throws IOException {
        Scratch files = new Scratch(folder);
        String first = files.pairs("first.csv", "X,Y,0.9", "X,Z,0.9");
        String second = files.pairs("second.csv", "Y,Z,-0.9");
        Path page = folder.resolve("page.html");
        assertThat(Run.of("complete", first, second, "--report", page.toString())
                        .status())
                .isEqualTo(1);
        assertThat(Files.readString(page).replaceAll("(<[^>]*>|\\s)+", " "))
                .contains("X Z 0.9 " + first, "Y Z −0.9 " + second);
    }

    private static double[][] draws(Run run) {
        assertThat(run.status()).as(run.err()).isZero();
        return run.out()
                .lines()
                .skip(1)
                .map(line -> Arrays.stream(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
    }
}
