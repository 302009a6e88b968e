package org.corrfill.completion.iterative;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.corrfill.completion.Checks;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.Patterns;
import org.corrfill.completion.SolverOptions;
import org.corrfill.completion.control.Control;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IterationTest {
    private static final PartialCorrelation SQUARE = Patterns.cycle(0.6, 0.7, 0.5, -0.2);

    @Test
    void aSquareOfEqualCorrelationsHasItsClosedForm() {
        // The eigenvalues are 1 + 2c + x, 1 - 2c + x and twice 1 - x, so the best diagonal x solves x² + x = 2c².
        Completion full = Completion.of(Patterns.cycle(0.6, 0.6, 0.6, 0.6));
        assertThat(full.get(0, 2)).isCloseTo((Math.sqrt(1 + 8 * 0.36) - 1) / 2, within(1e-10));
        assertThat(full.method()).isEqualTo(Completion.Method.ITERATIVE);
        assertThat(full.iterations()).isPositive();
        assertThat(full.residual()).isLessThanOrEqualTo(1e-10);
    }

    @Test
    void blocksJoinedOnlyByZerosGetExactZeros() {
        double[][] matrix = Patterns.matrix(new Random(1), 8, 20);
        for (int i = 0; i < 4; i++) {
            Arrays.fill(matrix[i], 4, 8, 0);
        }
        Completion full = Completion.of(Patterns.mask(matrix, (i, j) -> j != i + 4));
        assertThat(full.method()).isEqualTo(Completion.Method.ITERATIVE);
        assertThat(Arrays.copyOfRange(full.toArray()[0], 4, 8)).containsOnly(0);
    }

    @Test
    void theFrustratedSquareIsValidUpToTheRootOfAHalf() {
        PartialCorrelation known = Patterns.cycle(0.7071, 0.7071, 0.7071, -0.7071);
        Completion full = Completion.of(known);
        assertThat(full.logDeterminant()).isCloseTo(-21.72328, within(5e-6));
        Checks.assertOptimal(known, full, 1e-10);
        assertThatThrownBy(() -> Completion.of(Patterns.cycle(0.7072, 0.7072, 0.7072, -0.7072)))
                .isInstanceOf(ConflictException.class);
    }

    @Property(tries = 300, seed = "1")
    void anyPatternMeetsTheOptimalityCondition(@ForAll long seed) {
        PartialCorrelation known = Patterns.any(seed);
        Completion full = Completion.of(known);
        Checks.assertOptimal(known, full, 1e-10);
        assertThat(full.method() == Completion.Method.CLOSED_FORM)
                .isEqualTo(known.graph().isChordal());
        assertThat(full.smallestEigenvalue()).isCloseTo(Checks.smallestEigenvalue(full.toArray()), within(1e-12));
    }

    /** Three factors explain all but a millionth of each variance, and the check's own inverse loses 8 digits. */
    @Property(tries = 60, seed = "2")
    void nearlySingularInputIsCompleted(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] matrix = Patterns.matrix(random, 5 + random.nextInt(25), 3);
        Arrays.setAll(
                matrix, i -> Arrays.stream(matrix[i]).map(x -> 0.999999 * x).toArray());
        PartialCorrelation known = Patterns.any(random, matrix);
        Checks.assertOptimal(known, Completion.of(known), 1e-7);
    }

    /** Revealing entries of a completion changes nothing, even though it makes the pattern lose its chordality. */
    @Property(tries = 100, seed = "3")
    void iterationAgreesWithTheClosedForm(@ForAll long seed) {
        PartialCorrelation chordal = Patterns.chordal(seed);
        double[][] expected = Completion.of(chordal).toArray();
        Random random = new Random(seed);
        double share = Math.pow(random.nextDouble(), 3);
        PartialCorrelation wider =
                Patterns.mask(expected, (i, j) -> chordal.graph().pairIndex(i, j) >= 0 || random.nextDouble() < share);
        Assume.that(!wider.graph().isChordal());
        assertThat(Checks.distance(Completion.of(wider).toArray(), expected)).isLessThan(1e-9);
    }

    @Test
    void onlyPiecesThatAreNotChordalAreIterated() {
        PartialCorrelation.Builder builder = SQUARE.toBuilder();
        builder.set("V0", "path", 0.5).set("path", "a", 0.5).set("a", "pegged", 1);
        builder.set("a", "b", 0.1).set("b", "c", 0.2).set("c", "d", 0.3).set("d", "a", 0.4);
        builder.set("c", "e", 0.1).set("e", "f", 0.2).set("f", "d", 0.3);
        CorrelationGraph graph = builder.build().graph();
        assertThat(Decomposition.of(graph).stream()
                        .map(part -> part.place().graph().variables()))
                .containsExactlyInAnyOrder(
                        List.of("V0", "V1", "V2", "V3"), List.of("a", "b", "c", "d"), List.of("c", "d", "e", "f"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.999})
    void aCycleOfTwentyThousandIsCompleted(double rho) {
        double[] values = new double[20_000];
        Arrays.fill(values, rho);
        Completion full = Completion.of(Patterns.cycle(values));
        // The other way round the cycle adds rho to the power 19,998 or so, which is below 1e-8.
        assertThat(full.get(19_999, 1)).isCloseTo(rho * rho, within(1e-9));
    }

    @Test
    void aGridIsCompletedOnItsSparseExtension() {
        double[][] matrix = Patterns.matrix(new Random(1), 400, 6);
        PartialCorrelation known = Patterns.mask(matrix, (i, j) -> j == i + 20 || (j == i + 1 && j % 20 != 0));
        assertThat(Decomposition.of(known.graph()).get(0).piece().dense).isFalse();
        Checks.assertOptimal(known, Completion.of(known), 1e-10);
    }

    @Test
    void largeModelsThatShareFactorsWithAFewUnknownPairsAreCompleted() {
        double[][] matrix = Patterns.matrix(new Random(1), 410, 60);
        PartialCorrelation known =
                Patterns.mask(matrix, (i, j) -> i < 10 ? j > 9 || (i + j) % 4 > 0 : (i - 10) / 25 == (j - 10) / 25);
        Piece piece = Decomposition.of(known.graph()).get(0).piece();
        PieceProgress progress = new PieceProgress(Control.defaults(), true);
        double[] values = Decomposition.of(known.graph()).get(0).place().select(known.values());
        assertThat(FillNewton.solve(piece, piece.terms(1, values), progress)).isTrue();
        Checks.assertOptimal(known, Completion.of(known), 1e-10);
    }

    @Test
    void missingTheToleranceIsAnError() {
        assertThatThrownBy(() -> Completion.of(SQUARE, SolverOptions.defaults().withIterationLimit(1)))
                .hasMessageContaining("V0, V1, V2 and V3")
                .isInstanceOfSatisfying(
                        ConvergenceException.class,
                        e -> assertThat(e.iterations()).isEqualTo(1));
        PartialCorrelation known = Patterns.mask(Patterns.matrix(new Random(1), 30, 40), (i, j) -> (i + j) % 3 > 0);
        assertThatThrownBy(() -> Completion.of(known, SolverOptions.defaults().withTolerance(1e-30)))
                .isInstanceOfSatisfying(
                        ConvergenceException.class,
                        e -> assertThat(e.residual()).isBetween(1e-30, 1e-10));
    }

    @Test
    void aLooserToleranceTakesFewerIterationsAndEachIsReported() {
        List<Integer> seen = new ArrayList<>();
        SolverOptions loose = SolverOptions.defaults().withTolerance(1e-3).withProgress((i, r) -> seen.add(i));
        Completion full = Completion.of(SQUARE, loose);
        Checks.assertOptimal(SQUARE, full, 1e-3);
        assertThat(seen).hasSize(full.iterations()).isSorted();
        assertThat(full.iterations()).isLessThan(Completion.of(SQUARE).iterations());
    }

    @Test
    void anInterruptStopsTheWorkAndStaysSet() {
        SolverOptions options = SolverOptions.defaults()
                .withProgress((i, r) -> Thread.currentThread().interrupt());
        assertThatThrownBy(() -> Completion.of(SQUARE, options)).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Property(tries = 100, seed = "4")
    void aPeggedCopyOfAVariableChangesNothing(@ForAll long seed) {
        PartialCorrelation known = Patterns.any(seed);
        Random random = new Random(seed);
        int n = known.variables().size();
        double[][] expected = Completion.of(known).toArray();
        // Each pair of V0 goes to V0 itself, to its negative copy, or to both.
        PartialCorrelation.Builder builder =
                Patterns.mask(expected, (i, j) -> i > 0 && known.graph().pairIndex(i, j) >= 0).toBuilder()
                        .set("V0", "copy", -1);
        for (int v : known.graph().neighbours(0)) {
            int choice = random.nextInt(3);
            if (choice != 0) {
                builder.set("V0", "V" + v, expected[0][v]);
            }
            if (choice != 1) {
                builder.set("copy", "V" + v, -expected[0][v]);
            }
        }
        Completion full = Completion.of(builder.build());
        double[][] matrix = full.toArray();
        Checks.assertKeeps(builder.build(), matrix);
        assertThat(full.isSingular()).isTrue();
        assertThat(Checks.distance(expected, matrix)).isLessThan(1e-9);
        for (int v = 0; v < n; v++) {
            assertThat(matrix[n][v]).isCloseTo(-matrix[0][v], within(1e-12));
        }
    }

    @Test
    void theSquareOnTheEdgeOfValidityLiesInAPlane() {
        double c = Math.sqrt(0.5);
        Completion full = Completion.of(Patterns.cycle(c, c, c, -c));

        assertThat(full.isSingular()).isTrue();
        assertThat(new double[] {full.get(0, 2), full.get(1, 3)}).containsExactly(new double[] {0, 0}, within(1e-11));
    }

    @Property(tries = 100, seed = "5")
    void inputOfLowRankIsNeverAConflictAndNeverInvalid(@ForAll long seed) {
        Random random = new Random(seed);
        PartialCorrelation known =
                Patterns.any(random, Patterns.matrix(random, 5 + random.nextInt(20), 1 + random.nextInt(4)));
        double[][] matrix = Completion.of(known).toArray();

        Checks.assertKeeps(known, matrix);
        assertThat(Checks.smallestEigenvalue(matrix)).isGreaterThan(-1e-10);
    }
}
