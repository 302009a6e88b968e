package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Cases whose answers were found independently. Each tolerance is the floor's effect plus the answer's last digit. */
class ViewCasesTest {
    private static final String FOLDER = "src/test/resources/org/corrfill/cli/views/";

    @Test
    void priorDecidesTheUnknownEntries() {
        assertThat(above(run("complete implied.csv --prior history.csv --damping 0")))
                .containsExactly(new double[] {0.8, 0.3, 0.682015, 0.415577, 0.554755, 0.2}, within(1e-6));
        assertThat(above(run("complete implied.csv"))[2]).isCloseTo(0.06, within(1e-15));
    }

    @Test
    void weightsSpareTheTrustedEntries() {
        assertThat(above(run("complete estimates.csv --repair nearest --weights weights.csv")))
                .containsExactly(new double[] {0.82363, -0.40660, 0.22867, 0.17662, 0.34324, 0.28947}, within(1e-5));
    }

    @Test
    void signsAreKept() {
        Run run = run("complete signs.csv --repair nearest --keep-signs");
        assertThat(above(run))
                .containsExactly(new double[] {0.69020, 0.72620, 0.13511, 0.16851, 0.68980, 0}, within(1e-5));
        assertThat(above(run)[5]).isNotNegative();
        assertThat(run.err()).contains("distance of 0.4445");
    }

    @Test
    void completionIsTheBestWithinTheBounds() {
        assertThat(above(run("complete blank.csv --bounds bounds.csv")))
                .containsExactly(new double[] {0.7, 0.75, 0.322870, 0.465649, 0.6, 0.1}, within(1e-6));
    }

    @Test
    void rangeRespectsTheBounds() {
        assertThat(run("explain blank.csv A D --bounds bounds.csv").out()).contains("bounds allow -0.1513 to 0.7331");
    }

    static Run run(String line) {
        return Run.of(Arrays.stream(line.split(" "))
                .map(word -> word.endsWith(".csv") ? FOLDER + word : word)
                .toArray(String[]::new));
    }

    static double[] above(Run run) {
        double[][] matrix = run.matrix();
        return IntStream.range(0, matrix.length)
                .boxed()
                .flatMapToDouble(i -> Arrays.stream(matrix[i], i + 1, matrix.length))
                .toArray();
    }
}
