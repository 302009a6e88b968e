package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every answer is checked by its own evidence. {@code -Dcorrfill.problems=20000} runs more problems. */
class EdgePropertiesTest {
    private static final double FLOOR = 1e-6;

    static IntStream seeds() {
        // The further seeds are rare kinds of input at the very edge.
        return IntStream.concat(
                        IntStream.range(0, Integer.getInteger("corrfill.problems", 100)),
                        IntStream.of(3727, 10336, 14842, 16327))
                .distinct();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aCompletionOrAProofComesBackInAnyOrder(int seed) {
        PartialCorrelation known = EdgeProblems.of(seed);
        Completion full = completeOrProve(known);
        Completion other = completeOrProve(Patterns.shuffled(known, new Random(seed)));

        assertThat(other == null).as("a conflict in another order").isEqualTo(full == null);
        if (full != null) {
            assertThat(Checks.distance(other.toArray(known.variables()), full.toArray()))
                    .as("the change with the order")
                    .isLessThan(1e-4);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void bothRepairsReachTheFloorAndGoNoFurther(int seed) {
        PartialCorrelation known = EdgeProblems.of(seed);
        RepairResult nearest = Repair.nearest().apply(known);
        RepairResult shrunk = Repair.shrink().apply(known);

        assertThat(nearest.moves().isEmpty()).isEqualTo(Checks.conflictOf(known) == null);
        if (!nearest.moves().isEmpty()) {
            for (RepairResult result : List.of(nearest, shrunk)) {
                assertSound(result.completion());
                assertThat(Checks.smallestEigenvalue(result.completion().toArray()))
                        .as("the floor")
                        .isBetween(FLOOR, 1.01 * FLOOR);
            }
            assertThat(nearest.distance()).as("nearest beside shrink").isLessThan(shrunk.distance() + 30 * FLOOR);
            RepairResult bare = Repair.nearest().withMinEigenvalue(0).apply(known);
            assertSound(bare.completion());
            assertThat(nearest.distance()).as("the floor's cost").isLessThan(bare.distance() + 1e-4);
            assertThat(bare.distance()).as("nearest beside its bound").isLessThan(lowerBound(known, bare) + 3e-4);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void lockedEntriesKeepTheirBitsEvenIfSingular(int seed) {
        PartialCorrelation known = EdgeProblems.of(seed);
        Random random = new Random(seed);
        int n = known.variables().size();
        double[][] matrix = Subgraph.toMatrix(known.graph(), known.values(), 1);
        int block = 2 + random.nextInt(4);
        PartialCorrelation locked = Patterns.mask(
                matrix, (i, j) -> known.graph().pairIndex(i, j) >= 0 && (j <= block || random.nextInt(12) == 0));
        for (int i = 0; i < n; i++) {
            int j = random.nextInt(n);
            matrix[i][j] = locked.graph().pairIndex(i, j) < 0 ? Math.max(-1, matrix[i][j] - 0.3) : matrix[i][j];
        }
        PartialCorrelation given = Patterns.mask(matrix, (i, j) -> known.graph().pairIndex(i, j) >= 0);
        Completion alone = completeOrProve(locked);

        if (alone == null) {
            assertThatThrownBy(() -> Repair.nearest().withLocked(locked.graph()).apply(given))
                    .isInstanceOf(ConflictException.class);
            return;
        }
        assertHonours(Repair.nearest().withLocked(locked.graph()).apply(given), alone);
        try {
            assertHonours(Repair.shrink().withLocked(locked.graph()).apply(given), alone);
        } catch (RepairException e) {
            // The refusal is right only if no factor does clearly better.
            for (double factor = 0.1; factor < 1; factor += 0.2) {
                double[] values = given.values();
                for (int p = 0; p < values.length; p++) {
                    values[p] *= locked.graph()
                                            .pairIndex(
                                                    given.graph().first(p),
                                                    given.graph().second(p))
                                    < 0
                            ? factor
                            : 1;
                }
                Completion full = completeOrProve(PartialCorrelation.of(given.graph(), values));
                assertThat(full == null || full.smallestEigenvalue() < Math.min(FLOOR, alone.smallestEigenvalue() / 2))
                        .as("a refusal")
                        .isTrue();
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aRangeIsValidInsideAndProvedOutsideAndMirrorsWithItsVariable(int seed) {
        PartialCorrelation whole = EdgeProblems.of(seed);
        Random random = new Random(seed);
        int b = 1 + random.nextInt(whole.variables().size() - 1);
        int a = random.nextInt(b);
        double[][] matrix = Subgraph.toMatrix(whole.graph(), whole.values(), 1);
        BiPredicate<Integer, Integer> isPair = (i, j) -> i == a && j == b;
        BiPredicate<Integer, Integer> isKnown = (i, j) -> whole.graph().pairIndex(i, j) >= 0;
        PartialCorrelation rest = Patterns.mask(matrix, isKnown.and(isPair.negate()));
        Completion others = completeOrProve(rest);
        if (others == null) {
            // The tolerance grows with the cliques, so within it the whole can be valid although the rest is not.
            if (Checks.conflictOf(whole) != null) {
                assertThatThrownBy(() -> ValidRange.of(whole, "V" + a, "V" + b)).isInstanceOf(ConflictException.class);
            }
            return;
        }
        ValidRange range = ValidRange.of(whole, "V" + a, "V" + b);

        assertThat(others.get(a, b)).as("the completed value").isBetween(range.lower() - 1e-6, range.upper() + 1e-6);
        // An eigenvalue within the tolerance of 0 can hide a change of about its square root, or its fourth root.
        double outset = others.smallestEigenvalue() < 1e-9 ? 1e-2 : 1e-5;
        for (int side : new int[] {-1, 1}) {
            double end = side < 0 ? range.lower() : range.upper();
            if (range.upper() - range.lower() > 2e-6) {
                matrix[a][b] = end - side * 1e-6;
                assertThat(completeOrProve(Patterns.mask(matrix, isKnown.or(isPair))))
                        .as("just inside")
                        .isNotNull();
            }
            matrix[a][b] = end + side * outset;
            if (Math.abs(matrix[a][b]) <= 1) {
                assertThat(completeOrProve(Patterns.mask(matrix, isKnown.or(isPair))))
                        .as("just outside")
                        .isNull();
            }
        }
        for (int i = 0; i < matrix.length; i++) {
            matrix[i][a] = -matrix[i][a];
            matrix[a][i] = -matrix[a][i];
        }
        ValidRange mirrored = ValidRange.of(Patterns.mask(matrix, isKnown.and(isPair.negate())), "V" + a, "V" + b);
        assertThat(new double[] {-mirrored.upper(), -mirrored.lower()})
                .as("the mirror")
                .containsExactly(new double[] {range.lower(), range.upper()}, within(1e-6));
    }

    private static void assertHonours(RepairResult result, Completion alone) {
        assertSound(result.completion());
        Checks.assertKeeps(alone.known(), result.completion().toArray());
        if (!result.moves().isEmpty() && alone.smallestEigenvalue() > 1e-8) {
            assertThat(Checks.smallestEigenvalue(result.completion().toArray()))
                    .as("the floor with locks")
                    .isGreaterThan(Math.min(FLOOR, alone.smallestEigenvalue() / 2) - 1e-14);
        }
    }

    /** Any semidefinite Z that is zero at the unknown entries keeps the distance above −⟨Z,A⟩ over its norm. */
    private static double lowerBound(PartialCorrelation known, RepairResult result) {
        double[] change = result.completion().known().values();
        double[] given = known.values();
        Arrays.setAll(change, p -> change[p] - given[p]);
        double[][] z = Subgraph.toMatrix(known.graph(), change, 0);
        double[][] x = result.completion().toArray();
        double product = 2 * Patterns.dot(change, given);
        for (int i = 0; i < z.length; i++) {
            z[i][i] = -Patterns.dot(z[i], x[i]);
            product += z[i][i];
        }
        product -= z.length * Math.min(0, Checks.smallestEigenvalue(z));
        return Math.max(0, -product / result.distance());
    }

    /** Null for a conflict, whose proof is checked. */
    private static Completion completeOrProve(PartialCorrelation known) {
        try {
            Completion full = Completion.of(known);
            Checks.assertKeeps(known, full.toArray());
            assertSound(full);
            return full;
        } catch (ConflictException conflict) {
            Checks.assertProves(conflict);
            return null;
        }
    }

    private static void assertSound(Completion full) {
        double least = Checks.smallestEigenvalue(full.toArray());
        assertThat(least)
                .as("validity")
                .isGreaterThan(-2.5e-12 * full.variables().size());
        if (full.isSingular()) {
            assertThat(least).as("singularity").isLessThan(1e-10);
        } else if (least > 1e-12) {
            // The check's own inverse loses digits with the condition number.
            Checks.assertOptimal(full.known(), full, 1e-10 + 2e-14 / least);
        }
    }
}
