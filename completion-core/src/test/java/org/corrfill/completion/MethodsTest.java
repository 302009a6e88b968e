package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.Thresholds;
import org.corrfill.completion.interior.CentralPath;
import org.corrfill.completion.interior.Program;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Forces each method through its {@link Thresholds}, and compares the answers. */
class MethodsTest {
    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final Control USUAL = Control.defaults();
    private static final Control NO_INTERIOR = USUAL.with(Thresholds.NEWTON_ROWS, -1);
    private static final Control INTERIOR = USUAL.with(Thresholds.QUICK_SHARE, -1)
            .with(Thresholds.QUICK_WORK, -1)
            .with(Thresholds.DUAL_ASCENT_SHARE, 0);

    private static final double[][] MATRIX = Patterns.matrix(new Random(1), 12, 20);
    private static final PartialCorrelation DENSE = Patterns.mask(MATRIX, (i, j) -> (i + 2 * j) % 5 > 0);
    private static final PartialCorrelation SQUARE = Patterns.cycle(0.6, 0.7, 0.5, -0.2);

    @Test
    void everyMethodCompletesADensePieceAlike() {
        assertAgree(
                1e-9,
                completion(DENSE, Views.none()),
                NO_INTERIOR.with(Thresholds.INVERSE_REGRESSION, 0),
                NO_INTERIOR.with(Thresholds.INVERSE_REGRESSION, 1e9),
                NO_INTERIOR.with(Thresholds.SWEEP_PATIENCE, 0),
                // Sweeps that run out of work hand over to the last method.
                USUAL.with(Thresholds.QUICK_SHARE, 0).with(Thresholds.QUICK_WORK, 1),
                INTERIOR);
    }

    @Test
    void sweepsThatStallHandOverToNewtonsMethod() {
        assertAgree(
                1e-9,
                completion(
                        Patterns.mask(Patterns.matrix(new Random(1), 12, 7), (i, j) -> (i + j) % 2 > 0), Views.none()),
                NO_INTERIOR.with(Thresholds.SWEEP_PATIENCE, 1),
                NO_INTERIOR.with(Thresholds.SWEEP_PATIENCE, 0));
    }

    @Test
    void everyMethodCompletesASparsePieceAlike() {
        assertAgree(
                1e-9,
                completion(ring(Patterns.matrix(new Random(2), 40, 8)), Views.none()),
                NO_INTERIOR.with(Thresholds.FILL_NEWTON_CLIQUE, 0),
                NO_INTERIOR.with(Thresholds.FILL_NEWTON_CLIQUE, 0).with(Thresholds.FILL_NEWTON_PAIRS, 0),
                INTERIOR);
    }

    @Test
    void aFactorisedSystemGivesTheStepsOfConjugateGradients() {
        Views prior = Views.none().withDamping(0).withPrior(Completion.of(Patterns.mask(MATRIX, (i, j) -> j - i < 4)));
        assertAgree(
                1e-9,
                completion(DENSE, prior),
                NO_INTERIOR,
                NO_INTERIOR.with(Thresholds.FACTORISED_TERMS, 0),
                INTERIOR);
    }

    @Test
    void splittingFollowsANearlySingularPrior() {
        double[][] history = Patterns.matrix(new Random(2), 12, 5);
        Arrays.stream(history).forEach(row -> Arrays.setAll(row, j -> (1 - 1e-5) * row[j]));
        Views prior = Views.none().withDamping(0).withPrior(Completion.of(Patterns.mask(history, (i, j) -> true)));
        Control splitting = INTERIOR.with(Thresholds.FACTORISED_TERMS, 0).with(Thresholds.PRIOR_NEWTON_CUBES, -1);
        assertAgree(1e-8, completion(DENSE, prior), splitting, INTERIOR);
    }

    @Test
    void extrapolationAndExtendedPrecisionFindTheSameSingularCompletion() {
        assertAgree(1e-6, completion(singular(), Views.none()), NO_INTERIOR, INTERIOR);
    }

    @Test
    void mergedPegsNeedNoMethodForSingularInput() {
        PartialCorrelation pegged = Patterns.cycle(0.6, -1, -0.7, 0.5, -0.2);
        double[][] expected = Completion.of(SQUARE).toArray();
        double[][] found =
                completion(pegged, Views.none()).apply(options(NO_INTERIOR.with(Thresholds.EXTRAPOLATION_WORK, NEVER)));
        int[] kept = {0, 1, 3, 4};
        assertThat(Checks.distance(Dense.block(found, kept, kept), expected)).isLessThan(1e-9);
        assertThat(found[0][2]).isEqualTo(-0.6);
    }

    @Test
    void aPieceThatNoMethodMayTakeIsAnError() {
        SolverOptions none = options(NO_INTERIOR.with(Thresholds.EXTRAPOLATION_WORK, NEVER));
        assertThatThrownBy(() -> Completion.of(singular(), none)).isInstanceOf(ConvergenceException.class);
    }

    @Test
    void roundsAndTheInteriorPointMethodHoldTheSameBounds() {
        Views bounds = Views.none().withBounds("V0", "V2", 0.3, 0.9).withBounds("V1", "V3", -0.9, 0.9);
        assertAgree(1e-9, completion(SQUARE, bounds), NO_INTERIOR, USUAL.with(Thresholds.ACTIVE_SET_ROUNDS, 0));
    }

    @Test
    void everyMethodFindsTheRangeOfACycle() {
        // The angle of a pair is at most the sum of the others, and at least the largest less the rest.
        PartialCorrelation cycle = Patterns.cycle(Math.cos(1.5), Math.cos(0.4), Math.cos(0.3), 0);
        double[][] exact = {{Math.cos(2.2), Math.cos(0.8)}};
        Function<SolverOptions, double[][]> range =
                options -> ends(ValidRange.of(cycle, "V3", "V0", Views.none(), options));
        assertThat(Checks.distance(range.apply(options(USUAL)), exact)).isLessThan(1e-12);
        // A second way round makes the pair part of a piece, but its zeros rule out nothing.
        PartialCorrelation hexagon = Patterns.cycle(Math.cos(1.5), Math.cos(0.4), Math.cos(0.3), 0, 0, 0);
        range = options -> ends(ValidRange.of(hexagon, "V0", "V3", Views.none(), options));
        assertThat(Checks.distance(range.apply(options(INTERIOR)), exact)).isLessThan(1e-6);
        assertAgree(1e-6, range, NO_INTERIOR, INTERIOR);
    }

    @Test
    void aKnownCliqueGivesTheEndThatItDecides() {
        // The pair completes a triangle, and also lies on cycles without a chord.
        PartialCorrelation known = Patterns.cycle(0.9, 0.8, 0.1, 0.1, 0.1).toBuilder()
                .set("V1", "V5", 0.1)
                .set("V5", "V3", 0.1)
                .build();
        assertAgree(
                1e-6,
                options -> ends(ValidRange.of(known, "V0", "V2", Views.none(), options)),
                INTERIOR.with(Thresholds.LINE_WORK, 0),
                INTERIOR);
    }

    @Test
    void cutsAndTheInteriorPointMethodFindTheSameRangeWithinBounds() {
        Views bounds = Views.none().withBounds("V1", "V3", 0.3, 0.5);
        assertAgree(1e-6, options -> ends(ValidRange.of(SQUARE, "V0", "V2", bounds, options)), NO_INTERIOR, INTERIOR);
    }

    @Test
    void everyMethodProvesTheFrustratedSquareAndItsEigenvalue() {
        PartialCorrelation known = Patterns.cycle(0.9, 0.9, 0.9, -0.9);
        for (Control control : List.of(NO_INTERIOR, NO_INTERIOR.with(Thresholds.SWEEP_PATIENCE, 0), INTERIOR)) {
            assertThatThrownBy(() -> Completion.of(known, options(control)))
                    .isInstanceOfSatisfying(ConflictException.class, conflict -> {
                        Checks.assertProves(conflict);
                        assertThat(conflict.smallestEigenvalue()).isCloseTo(1 - 0.9 * Math.sqrt(2), within(1e-5));
                    });
        }
    }

    @Test
    void newtonsMethodOnTheFillHandsAConflictOn() {
        double[] values = new double[40];
        Arrays.setAll(values, i -> i == 0 ? -0.999 : 0.999);
        SolverOptions fillFirst = options(NO_INTERIOR.with(Thresholds.FILL_NEWTON_CLIQUE, 0));
        assertThatThrownBy(() -> Completion.of(Patterns.cycle(values), fillFirst))
                .isInstanceOfSatisfying(ConflictException.class, Checks::assertProves);
    }

    @Test
    void aConflictThatTheBudgetCannotCutDownSaysSo() {
        PartialCorrelation known = Patterns.cycle(0.9, 0.9, 0.9, -0.9).toBuilder()
                .set("V0", "bystander", 0.1)
                .set("V2", "bystander", 0.2)
                .build();
        assertThat(Checks.conflictOf(known).variables()).doesNotContain("bystander");
        assertThatThrownBy(() -> Completion.of(known, options(USUAL.with(Thresholds.CONFLICT_WORK, -NEVER))))
                .isInstanceOfSatisfying(ConflictException.class, conflict -> {
                    Checks.assertProves(conflict);
                    assertThat(conflict.isMinimal()).isFalse();
                });
    }

    @Test
    void aNewtonSystemBeyondTheHeapIsRefusedWithItsSize() {
        int n = 1200;
        Program program = new Program(n);
        double[][] identity = new double[n][n];
        for (int i = 0; i < n; i++) {
            identity[i][i] = 1;
            for (int j = i % 2; j < i; j += 2) {
                program.set(i, j, 0, Program.FIXED);
            }
        }
        double triangle = Double.BYTES * Math.pow(n * n / 4.0, 2) / 2;
        assertThatThrownBy(() ->
                        CentralPath.ofEntropy(program, identity, error -> {}).centre(1, matrix -> true))
                .hasMessageContainingAll("Newton system of 1,200 variables", "-Xmx")
                .isInstanceOfSatisfying(
                        MatrixTooLargeException.class,
                        e -> assertThat((double) e.requiredBytes()).isBetween(triangle, 1.05 * triangle));
    }

    @Test
    void neitherTheHeapNorFusedMultiplicationChangesAMethodOrABit() throws Exception {
        String path =
                System.getProperty("java.class.path") + File.pathSeparator + System.getProperty("jdk.module.path", "");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process small = new ProcessBuilder(
                        java,
                        "-Xmx24m",
                        "-XX:+IgnoreUnrecognizedVMOptions",
                        "-XX:-UseFMA",
                        "-cp",
                        path,
                        Fingerprint.class.getName())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(small.getInputStream()).hasContent(Fingerprint.get());
    }

    /** The work of the largest Newton system, which chooses methods, and a completion in extended precision. */
    static final class Fingerprint {
        private Fingerprint() {}

        static String get() {
            return Program.work(200, 7000, USUAL)
                    + Arrays.deepToString(Completion.of(singular()).toArray());
        }

        public static void main(String[] arguments) {
            System.out.print(get());
        }
    }

    /** A ring with one triangle of rank 2. */
    private static PartialCorrelation singular() {
        Random random = new Random(3);
        double[][] points = new double[10][];
        Arrays.setAll(points, i -> random.doubles(12, -1, 1).toArray());
        Arrays.setAll(points[2], f -> points[0][f] - points[1][f]);
        return ring(Patterns.correlations(points));
    }

    private static PartialCorrelation ring(double[][] matrix) {
        return Patterns.mask(matrix, (i, j) -> j - i <= 2 || matrix.length - (j - i) <= 2);
    }

    private static Function<SolverOptions, double[][]> completion(PartialCorrelation known, Views views) {
        return options -> CompletionPlan.of(known.graph())
                .withViews(views)
                .complete(known, options)
                .toArray();
    }

    private static double[][] ends(ValidRange range) {
        return new double[][] {{range.lower(), range.upper()}};
    }

    private static SolverOptions options(Control control) {
        return new SolverOptions(control);
    }

    /** Each setting gives the usual answer, and takes steps of its own, which shows that its method has run. */
    private static void assertAgree(
            double tolerance, Function<SolverOptions, double[][]> question, Control... settings) {
        double[][] usual = question.apply(options(USUAL));
        List<List<Double>> traces = new ArrayList<>();
        for (Control control : settings) {
            List<Double> trace = new ArrayList<>();
            double[][] answer = question.apply(options(control).withProgress((step, error) -> trace.add(error)));
            assertThat(Checks.distance(answer, usual))
                    .as("setting %d", traces.size())
                    .isLessThan(tolerance);
            traces.add(trace);
        }
        assertThat(traces).doesNotHaveDuplicates();
    }

    @Test
    void everyPreconditionerGivesTheSameDampedPrior() {
        Views prior = Views.none()
                .withPrior(Completion.of(Patterns.mask(Patterns.matrix(new Random(3), 12, 5), (i, j) -> true)));
        Control rough = USUAL.with(Thresholds.FACTORISED_TERMS, 0).with(Thresholds.FACTORISED_TERMS_EACH, 0);
        assertAgree(
                1e-7,
                completion(DENSE, prior),
                USUAL,
                rough.with(Thresholds.SCATTERED_SHARE, 0),
                rough.with(Thresholds.SCATTERED_SHARE, 2));
    }

    /** Some seeds leave a variable free of the conflict, so that many matrices have the shrunk entries. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void splittingAndTheInteriorPointMethodShrinkAlike(int seed) {
        Random random = new Random(seed);
        PartialCorrelation.Builder noisy = PartialCorrelation.builder();
        for (int i = 0; i < 24; i++) {
            for (int j = 0; j < i; j++) {
                if (i == j + 1 || random.nextBoolean()) {
                    noisy.set("V" + j, "V" + i, random.nextDouble(-0.8, 0.8));
                }
            }
        }
        Function<SolverOptions, RepairResult> shrunk = options ->
                Repair.shrink().withMinEigenvalue(0.01).withOptions(options).apply(noisy.build());
        RepairResult split =
                shrunk.apply(options(USUAL.with(Thresholds.LINE_WORK, 0).with(Thresholds.LINE_SPLITTING_PAIRS, 0)));
        RepairResult exact = shrunk.apply(options(INTERIOR));
        assertThat(split.shrinkFactor().orElseThrow())
                .isCloseTo(exact.shrinkFactor().orElseThrow(), within(1e-6));
        // The room that the completed entries have is the root of the factor's error.
        assertThat(Checks.distance(
                        split.completion().toArray(), exact.completion().toArray()))
                .isLessThan(1e-3);
    }
}
