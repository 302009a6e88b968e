package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.Thresholds;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The floor as a constraint, and damped priors. */
class FloorTest {
    private static final PartialCorrelation CHAIN =
            PartialCorrelation.builder().set("a", "b", 0.9).set("b", "c", 0.9).build();

    /** With (a,c) = x, two eigenvalues λ solve (1 − λ)(1 + x − λ) = 2 × 0.9², and the third is 1 − x. */
    @Test
    void aFloorMovesTheUnknownEntryJustFarEnough() {
        Completion full = Completion.of(CHAIN, Views.none().withMinEigenvalue(0.09));
        assertThat(full.get("a", "c")).isCloseTo(2 * 0.81 / 0.91 - 0.91, within(1e-7));
        assertThat(full.isAtFloor()).isTrue();
        Checks.assertKeeps(CHAIN, full.toArray());
    }

    @Test
    void aFloorThatThePlainCompletionMeetsChangesNothing() {
        Completion full = Completion.of(CHAIN, Views.none().withMinEigenvalue(0.05));
        assertThat(full.toArray()).isDeepEqualTo(Completion.of(CHAIN).toArray());
        assertThat(full.isAtFloor()).isFalse();
    }

    @Test
    void aRefusedFloorNamesTheHighestThatWorks() {
        RepairException refusal = catchThrowableOfType(
                RepairException.class, () -> Completion.of(CHAIN, Views.none().withMinEigenvalue(0.25)));
        assertThat(refusal.smallestEigenvalue()).isBetween(0.0999, 0.1);
        assertThat(Completion.of(CHAIN, Views.none().withMinEigenvalue(0.0999)).smallestEigenvalue())
                .isGreaterThan(0.0999);
    }

    @Test
    void aPegReachesNoFloorButZero() {
        PartialCorrelation peg =
                PartialCorrelation.builder().set("a", "b", 1).set("b", "c", 0.5).build();
        RepairException refusal = catchThrowableOfType(
                RepairException.class, () -> Completion.of(peg, Views.none().withMinEigenvalue(1e-6)));
        assertThat(refusal.smallestEigenvalue()).isZero();
        assertThat(Completion.of(peg, Views.none().withMinEigenvalue(0)).get("a", "c"))
                .isCloseTo(0.5, within(1e-12));
    }

    @Test
    void entriesExactlyOnTheFloorStay() {
        Completion full = Repair.nearest().withMinEigenvalue(0.1).apply(CHAIN).completion();
        Checks.assertKeeps(CHAIN, full.toArray());
        assertThat(full.get("a", "c")).isCloseTo(0.9, within(1e-7));
    }

    @Test
    void aRepairMovesEntriesOnlyAsFarAsAnyCompletionNeeds() {
        for (Repair repair : List.of(Repair.nearest(), Repair.shrink())) {
            Completion full = repair.withMinEigenvalue(0.2).apply(CHAIN).completion();
            assertThat(full.known().values()).containsExactly(new double[] {0.8, 0.8}, within(1e-6));
            assertThat(full.get("a", "c")).isCloseTo(0.8, within(1e-3));
        }
    }

    @Test
    void knownEntriesThatAgreeWithASingularPriorGiveThatPrior() {
        double[][] prior = Patterns.matrix(new Random(1), 12, 5);
        Views views = Views.none().withDamping(0.05).withMinEigenvalue(0).withPrior(whole(prior));
        PartialCorrelation known = Patterns.mask(prior, (i, j) -> j - i < 3);
        assertThat(Checks.distance(Completion.of(known, views).toArray(), prior))
                .isLessThan(1e-5);
    }

    @Test
    void heavyDampingGivesTheNearestMatrixWithTheKnownEntriesLocked() {
        double[][] prior = Patterns.matrix(new Random(2), 8, 4);
        PartialCorrelation known = Patterns.mask(Patterns.matrix(new Random(3), 8, 12), (i, j) -> j - i < 2);
        Completion damped = Completion.of(known, Views.none().withDamping(1000).withPrior(whole(prior)));
        for (int i = 1; i < 8; i++) {
            prior[i - 1][i] = damped.get(i - 1, i);
        }
        RepairResult nearest = Repair.nearest().withLocked(known.graph()).apply(whole(prior));
        assertThat(Checks.distance(damped.toArray(), nearest.completion().toArray()))
                .isLessThan(2e-3);
    }

    @Test
    void aKnownPegStaysExactUnderDamping() {
        PartialCorrelation known = PartialCorrelation.builder()
                .set("V0", "V1", -1)
                .set("V1", "V2", 0.3)
                .set("V3", "V4", 0.5)
                .build();
        Views views = Views.none().withDamping(0.05).withPrior(whole(Patterns.matrix(new Random(1), 5, 3)));
        Completion full = Completion.of(known, views);
        Checks.assertKeeps(known, full.toArray());
        assertThat(full.isSingular()).isTrue();
        assertThat(full.get("V0", "V4")).isCloseTo(-full.get("V1", "V4"), within(1e-12));
    }

    @Test
    void aLockedPegIsRepairedAsOneVariableWithinTheBoundsOfBoth() {
        PartialCorrelation known = PartialCorrelation.builder()
                .set("V0", "V1", -1)
                .set("V0", "V2", 0.2)
                .set("V1", "V2", -0.6)
                .set("V2", "V3", 0.5)
                .build();
        Views views = Views.none()
                .withDamping(0.05)
                .withPrior(whole(Patterns.matrix(new Random(1), 4, 3)))
                .withBounds("V1", "V2", -0.3, 1);
        Completion full = Repair.nearest()
                .withLocked("V0", "V1")
                .withViews(views)
                .apply(known)
                .completion();
        assertThat(full.known().values()).containsExactly(-1, 0.3, -0.3, 0.5);
        assertThat(full.get("V0", "V3")).isCloseTo(-full.get("V1", "V3"), within(1e-12));
    }

    @Test
    void aPriorMayBeInvalidByLessThanItsDamping() {
        PartialCorrelation invalid = Patterns.triangle(0.75, 0.75, 0);

        assertThatThrownBy(() -> Completion.of(CHAIN, Views.none().withPrior(invalid)))
                .isInstanceOfSatisfying(
                        PriorException.class, e -> assertThat(e.enoughDamping()).hasValue(0.3));
        Completion full = Stress.of(invalid, 0.1)
                .apply(PartialCorrelation.builder().set("b", "c", 0.3).build());
        assertThat(full.get("a", "b")).isBetween(0.7, 0.85);
    }

    @Test
    void bothPreconditionersGiveTheSameMatrix() {
        PartialCorrelation known = Patterns.mask(Patterns.matrix(new Random(1), 12, 14), (i, j) -> (i + 2 * j) % 5 > 1);
        CompletionPlan plan = CompletionPlan.of(known.graph())
                .withViews(Views.none().withDamping(0.05).withPrior(whole(Patterns.matrix(new Random(2), 12, 4))));
        DoubleFunction<double[][]> from = share -> plan.complete(
                        known, new SolverOptions(Control.defaults().with(Thresholds.SCATTERED_SHARE, share)))
                .toArray();
        assertThat(Checks.distance(from.apply(0), from.apply(2))).isLessThan(1e-7);
    }

    static IntStream seeds() {
        return IntStream.range(0, 40);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noFeasibleMatrixNearbyIsBetterAndRiskMatchesBumps(int seed) throws Exception {
        Random random = new Random(seed);
        int n = 4 + random.nextInt(6);
        double[][] feasible = Patterns.matrix(random, n, n + 2);
        PartialCorrelation known = Patterns.mask(feasible, (i, j) -> j > 1 && random.nextDouble() < 0.5);
        double damping = seed % 3 == 0 ? 0 : 0.05;
        double floor = 0.9 * Checks.smallestEigenvalue(feasible);
        double[][] prior = Patterns.matrix(random, n, damping > 0 ? 2 : n + 2);
        double width = seed % 2 == 0 ? 0.05 : 2;
        Views views = Views.none()
                .withDamping(damping)
                .withPrior(whole(prior))
                .withMinEigenvalue(floor)
                .withBounds("V0", "V1", feasible[0][1] - width, feasible[0][1] + width);
        CompletionPlan plan = CompletionPlan.of(known.graph()).withViews(views);
        Completion full = plan.complete(known);
        double[][] x = full.toArray();
        Checks.assertKeeps(known, x);
        assertThat(Checks.smallestEigenvalue(x)).isGreaterThan(floor);
        assertThat(x[0][1]).isBetween(feasible[0][1] - width, feasible[0][1] + width);

        // The problem is convex, so the gradient may not point towards any other feasible matrix.
        double[][] gradient = Dense.add(dampedInverse(prior, damping), -1, dampedInverse(x, damping));
        for (int other = 0; other < 5; other++) {
            Views elsewhere = views.withDamping(0.02).withPrior(whole(blend(prior, random)));
            double[][] y = Completion.of(known, elsewhere).toArray();
            assertThat(Dense.inner(gradient, Dense.add(y, -1, x))).isGreaterThan(-1e-5);
        }

        double[][] derivatives = Patterns.matrix(random, n, 3);
        double[] direction = random.doubles(known.graph().pairCount(), -1, 1).toArray();
        DoubleUnaryOperator price = bump -> {
            double[] values = known.values();
            Arrays.setAll(values, p -> values[p] + bump * direction[p]);
            return Dense.inner(derivatives, plan.complete(values).toArray());
        };
        Completion copy = SerialisationTest.copy(full);
        assertThat(copy.toArray()).isDeepEqualTo(x);
        assertThat(copy.isAtFloor()).isEqualTo(full.isAtFloor());
        assertThat(copy.adjoint(derivatives)).containsExactly(full.adjoint(derivatives), within(1e-9));
        assertThat(Dense.dot(copy.adjoint(derivatives), direction))
                .isCloseTo((price.applyAsDouble(1e-5) - price.applyAsDouble(-1e-5)) / 2e-5, within(1e-3));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyRepairMeetsItsFloorUnderAnyViews(int seed) {
        Random random = new Random(seed);
        int n = 5 + random.nextInt(8);
        double[][] noisy = Patterns.matrix(random, n, 2);
        Arrays.stream(noisy).forEach(row -> Arrays.setAll(row, j -> 0.8 * row[j] + random.nextDouble(-0.2, 0.2)));
        noisy[0][1] = 0.3;
        PartialCorrelation known = Patterns.mask(noisy, (i, j) -> j == 1 || (j > 2 && random.nextDouble() < 0.5));
        double floor = seed % 4 == 0 ? 1e-6 : 0.05;
        Views views = Views.none().withBounds("V0", "V2", -0.5, 0.5);
        if (seed % 3 > 0) {
            views = views.withDamping(0.05).withPrior(whole(Patterns.matrix(random, n, 3)));
        }
        Repair repair = Repair.nearest().withLocked("V0", "V1").withViews(views).withMinEigenvalue(floor);
        RepairResult result = repair.apply(known);
        Completion full = result.completion();
        assertThat(full.get(0, 1)).isEqualTo(0.3);
        assertThat(full.get(0, 2)).isBetween(-0.5, 0.5);
        assertThat(Checks.smallestEigenvalue(full.toArray())).isGreaterThanOrEqualTo(floor);
        // What has been repaired needs no further repair, and a prior has no say in how far the entries move.
        assertThat(repair.apply(full.known()).distance()).isLessThan(1e-6);
        Repair plain =
                Repair.nearest().withLocked("V0", "V1").withViews(Views.none().withBounds("V0", "V2", -0.5, 0.5));
        assertThat(result.distance())
                .isCloseTo(plain.withMinEigenvalue(floor).apply(known).distance(), within(1e-4));
    }

    private static PartialCorrelation whole(double[][] matrix) {
        return Patterns.mask(matrix, (i, j) -> true);
    }

    private static double[][] blend(double[][] prior, Random random) {
        double share = Math.pow(random.nextDouble(), 3);
        double[][] other = Patterns.matrix(random, prior.length, 3);
        return Dense.add(Dense.add(Dense.copy(prior), -share, prior), share, other);
    }

    private static double[][] dampedInverse(double[][] matrix, double damping) {
        double[][] damped = Dense.copy(matrix);
        IntStream.range(0, damped.length).forEach(i -> damped[i][i] += damping);
        return Checks.inverse(damped);
    }
}
