package org.corrfill.completion.chordal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.corrfill.completion.Checks;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.Patterns;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;

class CliqueConflictTest {
    @Test
    void anImpossibleTriangleIsRefusedWithItsEigenvalue() {
        ConflictException conflict = Checks.conflictOf(Patterns.triangle(0.9, 0.9, -0.9));
        assertThat(conflict.variables()).containsExactly("a", "b", "c");
        assertThat(conflict.smallestEigenvalue()).isCloseTo(-0.8, within(1e-14));
        assertThat(conflict).hasMessageContainingAll("(a,b) = 0.9", "(a,c) = 0.9", "(b,c) = -0.9");
    }

    @Test
    void aPeggedPairMustAgreeOnEveryOtherVariable() {
        assertThat(Checks.conflictOf(Patterns.triangle(1, 0.5, 0.5001)).variables())
                .hasSize(3);
    }

    @Test
    void aConflictCanNeedEveryVariableOfALargeClique() {
        // Equal correlations r are valid for up to 1 - 1/r variables.
        double[][] matrix = new double[150][150];
        Arrays.stream(matrix).forEach(row -> Arrays.fill(row, -1 / 119.5));
        assertThat(Checks.conflictOf(Patterns.mask(matrix, (i, j) -> true)).variables())
                .hasSize(121);
    }

    @Property(tries = 200, seed = "1")
    void noVariableCanBeDroppedFromAConflict(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 4 + random.nextInt(40);
        double[][] matrix = Patterns.matrix(random, n, 2 + random.nextInt(n));
        int i = 1 + random.nextInt(n - 1);
        matrix[i][0] = random.nextDouble(-1, 1);
        matrix[0][i] = matrix[i][0];
        Assume.that(Checks.smallestEigenvalue(matrix) < -1e-6);
        PartialCorrelation known = Patterns.mask(matrix, (a, b) -> true);
        ConflictException conflict = Checks.conflictOf(known);
        Checks.assertProves(conflict);
        int[] guilty =
                conflict.variables().stream().mapToInt(known.graph()::indexOf).toArray();
        assertThat(conflict.smallestEigenvalue()).isNegative().isCloseTo(smallest(matrix, guilty), within(1e-13));
        for (int dropped : guilty) {
            int[] rest = Arrays.stream(guilty).filter(v -> v != dropped).toArray();
            assertThat(smallest(matrix, rest)).isGreaterThan(-1e-12 * n);
        }
    }

    private static double smallest(double[][] matrix, int[] subset) {
        return Checks.smallestEigenvalue(Arrays.stream(subset)
                .mapToObj(i ->
                        Arrays.stream(subset).mapToDouble(j -> matrix[i][j]).toArray())
                .toArray(double[][]::new));
    }
}
