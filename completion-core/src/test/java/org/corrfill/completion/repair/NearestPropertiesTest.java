package org.corrfill.completion.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.completion.Checks;
import org.corrfill.completion.Patterns;
import org.corrfill.completion.Repair;
import org.corrfill.completion.RepairResult;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NearestPropertiesTest {
    static IntStream seeds() {
        return IntStream.range(0, 30);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anyPatternMeetsTheOptimalityCondition(int seed) {
        Random random = new Random(seed);
        double density = 0.3 + random.nextDouble();
        assertNearest(noisy(random, 4 + random.nextInt(16), 0.3, (i, j) -> random.nextDouble() < density));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void locksAndFloorHoldAndShrinkIsNoNearer(int seed) {
        Random random = new Random(seed);
        double density = 0.3 + random.nextDouble();
        int n = 4 + random.nextInt(12);
        PartialCorrelation known = noisy(random, n, 0.3, (i, j) -> j == 1 || random.nextDouble() < density);
        double locked = known.get("V0", "V1").orElseThrow();
        double floor = seed % 2 == 0 ? 1e-6 : 0.01;
        List<RepairResult> results = Stream.of(Repair.nearest(), Repair.shrink())
                .map(repair ->
                        repair.withLocked("V0", "V1").withMinEigenvalue(floor).apply(known))
                .toList();
        for (RepairResult result : results) {
            assertThat(result.completion().get(0, 1)).isEqualTo(locked);
            assertThat(Checks.smallestEigenvalue(result.completion().toArray())).isGreaterThanOrEqualTo(floor);
        }
        assertThat(results.get(0).distance()).isLessThanOrEqualTo(results.get(1).distance() + 10 * floor);
    }

    @Test
    void localConflictsInALongBandMeetTheOptimalityCondition() {
        double[][] matrix = Patterns.matrix(new Random(1), 150, 300);
        for (int i : new int[] {20, 90}) {
            matrix[i][i + 1] = 0.9;
            matrix[i][i + 2] = 0.8;
            matrix[i + 1][i + 2] = -0.9;
        }
        assertThat(assertNearest(Patterns.mask(matrix, (i, j) -> j - i <= 4)).moves())
                .hasSizeBetween(6, 60);
    }

    @Test
    void largeMatrixWithRepeatedNegativeEigenvaluesMeetsTheOptimalityCondition() {
        double[][] matrix = new double[400][400];
        for (int i = 0; i < 400; i++) {
            for (int j = 0; j < 400; j++) {
                matrix[i][j] = i % 11 == j % 11 ? 0.2 : 0.3;
            }
        }
        assertNearest(Patterns.mask(matrix, (i, j) -> true));
    }

    /** The change X - A, with the diagonal that makes it orthogonal to X, must be semidefinite and annihilate X. */
    private static RepairResult assertNearest(PartialCorrelation known) {
        RepairResult result = Repair.nearest().withMinEigenvalue(0).apply(known);
        double[][] matrix = result.completion().toArray();
        int n = matrix.length;
        double[][] change = new double[n][n];
        for (RepairResult.Move move : result.moves()) {
            int i = known.graph().indexOf(move.a());
            int j = known.graph().indexOf(move.b());
            change[i][j] = move.to() - move.from();
            change[j][i] = change[i][j];
        }
        for (int i = 0; i < n; i++) {
            change[i][i] = -Patterns.dot(change[i], matrix[i]);
        }
        assertThat(Checks.smallestEigenvalue(matrix)).isGreaterThan(-1e-12);
        assertThat(Checks.smallestEigenvalue(change)).isCloseTo(0, within(1e-6));
        return result;
    }

    private static PartialCorrelation noisy(Random random, int n, double noise, BiPredicate<Integer, Integer> keep) {
        double[][] matrix = Patterns.matrix(random, n, 3);
        for (double[] row : matrix) {
            for (int j = 0; j < n; j++) {
                row[j] = Math.max(-0.95, Math.min(0.95, row[j] + noise * random.nextGaussian()));
            }
        }
        return Patterns.mask(matrix, keep);
    }
}
