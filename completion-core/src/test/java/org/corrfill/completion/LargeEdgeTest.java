package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Patterns too large for a dense Newton system, and the limits of rounding. */
class LargeEdgeTest {
    /** Round a cycle, the angles of all the other pairs must be able to span that of the last. */
    @Test
    void aLongCycleShrinksUntilItsAnglesClose() {
        double[] values = new double[600];
        Arrays.fill(values, 0.999999);
        values[0] = -0.5;

        double factor = Repair.shrink()
                .withMinEigenvalue(0)
                .apply(Patterns.cycle(values))
                .shrinkFactor()
                .orElseThrow();

        assertThat(599 * Math.acos(factor * 0.999999)).isCloseTo(Math.acos(-0.5 * factor), within(2e-3));
    }

    @Test
    void theRangeAcrossALongCycleIsThatOfItsAngles() {
        double[] values = new double[300];
        Arrays.fill(values, Math.cos(0.01));

        ValidRange range = ValidRange.of(Patterns.cycle(values), "V0", "V100");

        assertThat(range.lower()).isCloseTo(Math.cos(1), within(1e-6));
        assertThat(range.upper()).isEqualTo(1);
    }

    @Test
    void aLargeDeskWithACrossRateKeepsItsLinearRelationInEveryDraw() {
        double[][] points = points(81);
        Arrays.setAll(points[6], f -> points[2][f] - points[4][f]);
        PartialCorrelation known = Patterns.mask(
                Patterns.correlations(points), (i, j) -> i == 0 || (i + j) % 2 == 0 || (i % 2 == 1 && j == i + 1));

        Completion full = Completion.of(known);
        double[] draw = new Random(2).doubles(81, -2, 2).toArray();
        full.sampler().correlate(draw);

        assertThat(full.isSingular()).isTrue();
        Checks.assertKeeps(known, full.toArray());
        assertThat(Checks.smallestEigenvalue(full.toArray())).isGreaterThan(-1e-12);
        assertThat(length(points[2]) * draw[2] - length(points[4]) * draw[4])
                .isCloseTo(length(points[6]) * draw[6], within(1e-9));
    }

    @Test
    void aLargeFullMatrixIsRepairedAroundALockedTriangle() {
        double[][] points = points(120);
        Arrays.setAll(points[2], f -> points[0][f] - points[1][f]);
        double[][] matrix = Patterns.correlations(points);
        double[] relation = {length(points[0]), -length(points[1]), -length(points[2])};
        matrix[0][50] += 0.01;
        PartialCorrelation known = Patterns.mask(matrix, (i, j) -> true);

        RepairResult result = Repair.nearest()
                .withLocked(Patterns.mask(matrix, (i, j) -> j < 3).graph())
                .apply(known);

        // Only the part of the change along the relation has to be undone.
        assertThat(result.distance()).isCloseTo(Math.sqrt(2) * 0.01 * relation[0] / length(relation), within(1e-8));
        assertThat(Checks.smallestEigenvalue(result.completion().toArray())).isGreaterThan(-1e-12);
    }

    @Property(tries = 40, seed = "1")
    void aValidMatrixThatWasRoundedIsWithinHalfAUnitOfOne(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] matrix = Patterns.matrix(random, 5 + random.nextInt(30), 3);
        Arrays.setAll(
                matrix,
                i -> Arrays.stream(matrix[i]).map(x -> Math.rint(100 * x) / 100).toArray());
        PartialCorrelation known = Patterns.any(random, matrix);
        double[] limits = new double[known.graph().pairCount()];
        Arrays.fill(limits, 0.005);

        assertThat(Repair.isPossibleWithin(known, limits)).isTrue();
    }

    /** The square (c, c, c, -c) is valid up to the root of a half. */
    @ParameterizedTest
    @CsvSource({"0.0929, true", "0.0928, false"})
    void aLimitSufficesExactlyWhenItReachesTheEdge(double limit, boolean enough) {
        assertThat(Repair.isPossibleWithin(
                        Patterns.cycle(0.8, 0.8, 0.8, -0.8), new double[] {limit, limit, limit, limit}))
                .isEqualTo(enough);
    }

    private static double[][] points(int n) {
        Random random = new Random(1);
        double[][] points = new double[n][];
        Arrays.setAll(points, i -> random.doubles(4 * n, -1, 1.5).toArray());
        return points;
    }

    private static double length(double[] point) {
        return Math.sqrt(Patterns.dot(point, point));
    }
}
