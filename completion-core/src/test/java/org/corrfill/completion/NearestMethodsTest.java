package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.Thresholds;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;

/** Forces each method of the nearest repair through its {@link Thresholds}, and compares the entries. */
class NearestMethodsTest {
    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final Control WHOLE = Control.defaults().with(Thresholds.WHOLE_PART_WORK, NEVER);
    private static final Control INTERIOR =
            WHOLE.with(Thresholds.SEMISMOOTH_STEPS, 0).with(Thresholds.SPLITTING_WORK, NEVER);
    private static final Control SPLITTING =
            WHOLE.with(Thresholds.SEMISMOOTH_STEPS, 0).with(Thresholds.NEWTON_ROWS, -1);

    /** Here the work of the interior-point method pays for too few steps of splitting. */
    private static final Control HANDED_OVER = WHOLE.with(Thresholds.SEMISMOOTH_STEPS, 1)
            .with(Thresholds.SPLITTING_WORK, 0)
            .with(Thresholds.SPLITTING_STEPS, 0);

    @Test
    void everyMethodRepairsAFullMatrixAlike() {
        PartialCorrelation full = noisy(20, 0.2, (i, j) -> true);
        assertAgree(
                1e-5,
                Repair.nearest().withLocked("V0", "V1").withMinEigenvalue(0.01),
                full,
                SPLITTING,
                HANDED_OVER,
                WHOLE);
    }

    @Test
    void fewNegativeEigenvaluesGiveWhatTheWholeSpectrumGives() {
        double[][] matrix = Patterns.matrix(new Random(1), 120, 2000);
        matrix[0][1] = 0.9;
        matrix[0][2] = 0.9;
        matrix[1][2] = -0.9;
        PartialCorrelation full = Patterns.mask(matrix, (i, j) -> true);
        assertThat(Checks.distance(
                        repaired(
                                Repair.nearest(),
                                full,
                                WHOLE.with(Thresholds.PARTIAL_SPECTRUM_SIZE, 0)
                                        .with(Thresholds.SEMISMOOTH_STEPS, 0)
                                        .with(Thresholds.SPLITTING_WORK, NEVER)),
                        repaired(Repair.nearest(), full, WHOLE)))
                .isLessThan(1e-9);
    }

    @Test
    void everyMethodRepairsAPatternAlike() {
        PartialCorrelation known = noisy(24, 0.3, (i, j) -> (i * j + i + j) % 4 > 0);
        assertAgree(1e-4, Repair.nearest().withMinEigenvalue(0.01), known, SPLITTING, HANDED_OVER);
    }

    @Test
    void roundsAroundConflictsGiveWhatTheWholePartGives() {
        double[][] matrix = Patterns.matrix(new Random(1), 30, 300);
        matrix[10][11] = 0.9;
        matrix[10][12] = 0.8;
        matrix[11][12] = -0.9;
        PartialCorrelation band = Patterns.mask(matrix, (i, j) -> j - i <= 3);
        Control rounds = INTERIOR.with(Thresholds.WHOLE_PART_WORK, 0).with(Thresholds.CONFLICT_ROUNDS_SHARE, NEVER);
        Control narrowed = rounds.with(Thresholds.NARROWED_CONFLICT_WORK, 0);
        assertAgree(1e-4, Repair.nearest(), band, rounds, narrowed, rounds.with(Thresholds.CONFLICT_ROUNDS_SHARE, 0));
        // Above an exact floor, completed entries move with the root of the repaired ones' error. So compare those.
        Function<Control, double[]> moved = control -> Repair.nearest()
                .withMinEigenvalue(0.05)
                .withOptions(new SolverOptions(control))
                .apply(band)
                .completion()
                .known()
                .values();
        assertThat(moved.apply(rounds)).containsExactly(moved.apply(INTERIOR), within(1e-6));
    }

    @Test
    void entriesThatLeaveOneCompletionAreRepairedOntoTheFloor() {
        PartialCorrelation known = noisy(24, 0.3, (i, j) -> (i * j + i + j) % 4 > 0);
        assertAgree(1e-3, Repair.nearest(), known, SPLITTING, INTERIOR.with(Thresholds.PLAIN_FLOOR, 0));
        RepairResult result =
                Repair.nearest().withOptions(new SolverOptions(SPLITTING)).apply(known);
        assertThat(Checks.smallestEigenvalue(result.completion().toArray())).isBetween(1e-6, 1.11e-6);
    }

    @Test
    void aGenerousIterationLimitDoesNotDelayAHandOver() {
        Random random = new Random(3);
        PartialCorrelation known = Patterns.mask(nearlyPegged(random), (i, j) -> true);
        Repair repair = Repair.nearest()
                .withLocked(Patterns.mask(nearlyPegged(random), (i, j) -> j < 5).graph())
                .withMinEigenvalue(2.27e-8);
        assertThat(repaired(repair, known, Control.defaults().withIterationLimit(200)))
                .isDeepEqualTo(repaired(repair, known, Control.defaults()));
    }

    @Test
    void aTightIterationLimitIsAnErrorInEveryMethod() {
        PartialCorrelation full = noisy(20, 0.2, (i, j) -> true);
        for (Control method : List.of(WHOLE, SPLITTING, INTERIOR)) {
            assertThatThrownBy(() -> repaired(Repair.nearest(), full, method.withIterationLimit(2)))
                    .isInstanceOfSatisfying(
                            ConvergenceException.class,
                            e -> assertThat(e.isSingular()).isFalse());
        }
    }

    private static double[][] nearlyPegged(Random random) {
        double[][] matrix = new double[10][10];
        for (int i = 0; i < 10; i++) {
            for (int j = i + 1; j < 10; j++) {
                matrix[i][j] = j < 5 ? 1 - 2.52e-8 : random.nextDouble(-0.9, 0.9);
            }
        }
        return matrix;
    }

    private static PartialCorrelation noisy(int n, double noise, BiPredicate<Integer, Integer> keep) {
        Random random = new Random(n);
        double[][] matrix = Patterns.matrix(random, n, 3);
        for (double[] row : matrix) {
            Arrays.setAll(row, j -> Math.max(-0.95, Math.min(0.95, row[j] + noise * random.nextGaussian())));
        }
        return Patterns.mask(matrix, keep);
    }

    private static void assertAgree(double tolerance, Repair repair, PartialCorrelation known, Control... methods) {
        double[][] expected = repaired(repair, known, INTERIOR);
        for (Control method : methods) {
            assertThat(Checks.distance(repaired(repair, known, method), expected))
                    .isLessThan(tolerance);
        }
    }

    private static double[][] repaired(Repair repair, PartialCorrelation known, Control control) {
        return repair.withOptions(new SolverOptions(control))
                .apply(known)
                .completion()
                .toArray();
    }
}
