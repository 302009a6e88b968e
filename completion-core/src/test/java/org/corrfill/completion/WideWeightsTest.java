package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.Thresholds;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares entries, since the light ones hardly show in the objective. */
class WideWeightsTest {
    private static final SolverOptions SPLITTING =
            new SolverOptions(Control.defaults().with(Thresholds.NEWTON_ROWS, -1));

    /** The first three variables conflict. */
    private static final PartialCorrelation CONFLICT = Patterns.mask(
            new double[][] {{1, 0.9, 0.9, 0.6}, {0.9, 1, -0.9, 0.35}, {0.9, -0.9, 1, 0.3}, {0.6, 0.35, 0.3, 1}},
            (i, j) -> true);

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("corrfill.problems", 20));
    }

    @ParameterizedTest
    @CsvFileSource(resources = "weighted-repairs.csv")
    void everyEntryIsThatOfTheReference(double floor, String numbers) {
        double[] all = Arrays.stream(numbers.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        int n = (int) Math.ceil(Math.sqrt(2 * all.length / 5.0));
        double[][] values = new double[n][n];
        Repair repair = Repair.nearest().withMinEigenvalue(floor);
        Views views = Views.none();
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < j; i++) {
                values[i][j] = all[at(i, j)];
                views = views.withBounds("V" + i, "V" + j, all[at(i, j) + 2], all[at(i, j) + 3]);
                repair = all[at(i, j) + 1] < 0 ? repair.withLocked("V" + i, "V" + j) : repair;
            }
        }
        PartialCorrelation known = Patterns.mask(values, (i, j) -> all[at(i, j) + 1] != 0);

        Repair weighted = repair.withViews(views)
                .withWeights(known.graph(), byPair(known, (i, j) -> Math.abs(all[at(i, j) + 1])));

        assertThat(entries(weighted, known)).containsExactly(byPair(known, (i, j) -> all[at(i, j) + 4]), within(1e-4));
    }

    /** The heavy entries go to ±0.5, whose null vector is (1, −1, −1). The light row is projected off that. */
    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e4})
    void lightEntriesMoveOnlyAsFarAsTheHeavyOnesNeed(double weight) {
        assertLightRow(heavy(weight).apply(CONFLICT).completion());
    }

    @Test
    void weightsTooFarApartAreRefusedAndLocksThenGiveTheAnswer() {
        for (SolverOptions options : new SolverOptions[] {SolverOptions.defaults(), SPLITTING}) {
            assertThatThrownBy(() -> heavy(1e12).withOptions(options).apply(CONFLICT))
                    .isInstanceOf(ConvergenceException.class)
                    .hasMessageContaining("Lock the heavy entries instead. If they conflict, first repair them");
        }

        PartialCorrelation heavy = Patterns.mask(
                Repair.nearest()
                        .withMinEigenvalue(0)
                        .apply(Patterns.triangle(0.9, 0.9, -0.9))
                        .completion()
                        .toArray(),
                (i, j) -> true);
        PartialCorrelation mended = CONFLICT;
        for (String[] pair : new String[][] {{"V0", "V1"}, {"V0", "V2"}, {"V1", "V2"}}) {
            mended = mended.with(pair[0], pair[1], heavy.get(pair[0], pair[1]).orElseThrow());
        }
        assertLightRow(Repair.nearest().withLocked(heavy.graph()).apply(mended).completion());
    }

    /** Heavy entries that have room move by about one over their squared weight, so they act as locks. */
    @ParameterizedTest
    @MethodSource("seeds")
    void heavyEntriesThatFitActAsLocks(int seed) {
        Random random = new Random(seed);
        int n = 5 + random.nextInt(8);
        double[][] matrix = Patterns.matrix(random, n, 3 * n);
        double[][] weights = new double[n][n];
        double heavy = Math.pow(10, 4 + seed % 5);
        Repair plain = Repair.nearest().withMinEigenvalue(seed % 2 * 0.01);
        Repair locked = plain;
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < j; i++) {
                weights[i][j] = random.nextInt(3) == 0 ? heavy : 1;
                matrix[i][j] = weights[i][j] > 1 ? matrix[i][j] : random.nextDouble(-0.9, 0.9);
                locked = weights[i][j] > 1 ? locked.withLocked("V" + i, "V" + j) : locked;
            }
        }
        PartialCorrelation known = Patterns.mask(matrix, (i, j) -> weights[i][j] > 1 || (i + j + seed) % 7 > 0);
        Repair weighted = plain.withWeights(known.graph(), byPair(known, (i, j) -> weights[i][j]));

        double[] expected = entries(locked, known);
        assertThat(entries(weighted, known)).containsExactly(expected, within(1e-4));
        assertThat(entries(weighted.withOptions(SPLITTING), known)).containsExactly(expected, within(1e-4));
    }

    @Test
    void anEntryOfWeightZeroIsFreedOnlyInAPartThatNeedsRepair() {
        PartialCorrelation known = Patterns.triangle(0.8, 0.8, 0.2).toBuilder()
                .set("c", "y", 0.6)
                .set("y", "z", 0.4)
                .set("c", "z", -0.1)
                .build();
        CorrelationGraph freed = PartialCorrelation.builder()
                .set("b", "c", 0)
                .set("c", "z", 0)
                .build()
                .graph();

        RepairResult result = Repair.nearest().withWeights(freed, new double[2]).apply(known);

        assertThat(result.moves()).hasSize(1);
        assertThat(result.completion().get("b", "c")).isCloseTo(0.64, within(1e-12));
    }

    @Test
    void aRefusedFloorBlamesOnlyTheLocksOrBoundsThatAreThere() {
        PartialCorrelation known = Patterns.triangle(0.9, 0.9, -0.9);
        Repair high = Repair.nearest().withMinEigenvalue(0.3);
        Views bounds = Views.none().withBounds("a", "b", 0.8, 1);

        assertThatThrownBy(() -> high.withLocked("a", "b").apply(known))
                .hasMessageStartingWith("The locked entries")
                .hasMessageNotContaining("bound");
        assertThatThrownBy(() -> high.withViews(bounds).apply(known))
                .hasMessageStartingWith("The bounds")
                .hasMessageNotContaining("lock");
        assertThatThrownBy(() -> Repair.shrink().withViews(bounds).apply(known))
                .hasMessageContaining("within the bounds")
                .hasMessageNotContaining("lock");
        assertThatThrownBy(() -> Repair.shrink()
                        .withLocked("a", "b")
                        .withMinEigenvalue(0.3)
                        .apply(known))
                .hasMessageNotContaining("bound");
    }

    private static Repair heavy(double weight) {
        return Repair.nearest().withWeights(CONFLICT.graph(), byPair(CONFLICT, (i, j) -> j < 3 ? weight : 1));
    }

    private static void assertLightRow(Completion full) {
        assertThat(full.toArray()[3])
                .containsExactly(new double[] {0.6 + 0.05 / 3, 0.35 - 0.05 / 3, 0.3 - 0.05 / 3, 1}, within(1e-4));
    }

    private static int at(int i, int j) {
        return 5 * (j * (j - 1) / 2 + i);
    }

    private static double[] entries(Repair repair, PartialCorrelation known) {
        return repair.apply(known).completion().known().values();
    }

    private static double[] byPair(PartialCorrelation known, ToDoubleBiFunction<Integer, Integer> entry) {
        CorrelationGraph graph = known.graph();
        return IntStream.range(0, graph.pairCount())
                .mapToDouble(p -> entry.applyAsDouble(graph.first(p), graph.second(p)))
                .toArray();
    }
}
