package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.graph.InvalidEntryException;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RepairTest {
    private static final PartialCorrelation TRIANGLE = Patterns.triangle(0.9, 0.9, -0.9);

    static List<Repair> repairs() {
        return List.of(Repair.nearest(), Repair.shrink());
    }

    /** The triangle (c, c, -c) has the smallest eigenvalue 1 - 2c. */
    @ParameterizedTest
    @MethodSource("repairs")
    void symmetricTriangleMovesToTheFloor(Repair repair) {
        RepairResult result = repair.withMinEigenvalue(0.1).apply(TRIANGLE);
        assertThat(result.completion().known().values())
                .containsExactly(new double[] {0.45, 0.45, -0.45}, within(1e-7));
        assertThat(result.distance()).isCloseTo(0.45 * Math.sqrt(6), within(1e-6));
    }

    /** The cycle (c, c, c, -c) is valid up to c = cos(π/4). */
    @ParameterizedTest
    @MethodSource("repairs")
    void cycleMovesToItsBoundary(Repair repair) {
        PartialCorrelation cycle = Patterns.cycle(0.9, 0.9, 0.9, -0.9);
        assertThat(repair.withMinEigenvalue(0).apply(cycle).completion().get(0, 1))
                .isCloseTo(Math.sqrt(0.5), within(1e-7));
        assertThat(Checks.smallestEigenvalue(repair.apply(cycle).completion().toArray()))
                .isBetween(1e-6, 1.01e-6);
    }

    @ParameterizedTest
    @MethodSource("repairs")
    void validInputMovesOnlyForAFloorThatIsSet(Repair repair) {
        PartialCorrelation peg = Patterns.triangle(1, 0.3, 0.3);
        assertThat(repair.apply(peg).moves()).isEmpty();
        assertThat(repair.withMinEigenvalue(0).apply(peg).completion().known()).isEqualTo(peg);
        assertThat(repair.withMinEigenvalue(0.01).apply(peg).completion().get("a", "b"))
                .isCloseTo(0.99, within(1e-7));
    }

    @ParameterizedTest
    @MethodSource("repairs")
    void floorHoldsForTheCompletionOfAChainWhosePairsAllReachIt(Repair repair) {
        PartialCorrelation chain = PartialCorrelation.builder()
                .set("a", "b", 0.7)
                .set("b", "c", 0.7)
                .build();
        double[][] matrix =
                repair.withMinEigenvalue(0.28).apply(chain).completion().toArray();
        assertThat(Checks.smallestEigenvalue(matrix)).isBetween(0.28, 0.281);
        Completion locked =
                repair.withLocked("a", "b").withMinEigenvalue(0.28).apply(chain).completion();
        assertThat(locked.get("a", "b")).isEqualTo(0.7);
        assertThat(Checks.smallestEigenvalue(locked.toArray())).isBetween(0.28, 0.281);
    }

    @ParameterizedTest
    @MethodSource("repairs")
    void entriesBeyondOneAreTakenButNotNaN(Repair repair) {
        assertThat(repair.apply(TRIANGLE.graph(), new double[] {3, 0, 0}).moves())
                .singleElement()
                .satisfies(move -> assertThat(move.to()).isCloseTo(1 - 1e-6, within(1e-8)));
        assertThatThrownBy(() -> repair.apply(TRIANGLE.graph(), new double[] {3, Double.NaN, 0}))
                .isInstanceOf(InvalidEntryException.class)
                .hasMessageContaining("(a,c)");
    }

    /** With (a,b) = r locked, the others meet at ±√((1 - r) / 2). */
    @ParameterizedTest
    @MethodSource("repairs")
    void lockedEntryKeepsItsBits(Repair repair) {
        Completion full =
                repair.withLocked("b", "a").withMinEigenvalue(0).apply(TRIANGLE).completion();
        assertThat(full.get("a", "b")).isEqualTo(0.9);
        assertThat(full.get("a", "c")).isCloseTo(Math.sqrt(0.05), within(1e-7));
    }

    @ParameterizedTest
    @MethodSource("repairs")
    void locksThatCannotBeHonouredAreRefused(Repair repair) {
        assertThatThrownBy(() -> repair.withLocked(TRIANGLE.graph()).apply(TRIANGLE))
                .isInstanceOf(ConflictException.class);
        assertThatThrownBy(
                        () -> repair.withLocked("a", "b").withMinEigenvalue(0.2).apply(TRIANGLE))
                .isInstanceOfSatisfying(
                        RepairException.class,
                        e -> assertThat(e.smallestEigenvalue()).isCloseTo(0.1, within(1e-6)));
        assertThatThrownBy(() -> repair.withLocked("a", "x").apply(TRIANGLE))
                .hasMessageContaining("no variable named x");
    }

    @ParameterizedTest
    @MethodSource("repairs")
    void defaultFloorGivesWayToLockedEntries(Repair repair) {
        Completion full = repair.withLocked("a", "b")
                .apply(Patterns.triangle(0.9999999, 0.5, 0.4))
                .completion();
        assertThat(full.get("a", "b")).isEqualTo(0.9999999);
        assertThat(Checks.smallestEigenvalue(full.toArray())).isBetween(4e-8, 1e-7);
    }

    @Test
    void lockedPegAveragesItsPartnersEntries() {
        PartialCorrelation known = Patterns.triangle(-1, 0.5, -0.3);
        Completion full = Repair.nearest().withLocked("a", "b").apply(known).completion();
        assertThat(full.known().values()).containsExactly(new double[] {-1, 0.4, -0.4}, within(1e-15));
        assertThatThrownBy(() -> Repair.shrink().withLocked("a", "b").apply(known))
                .isInstanceOf(RepairException.class);
    }

    @Test
    void oneBadTriangleAmongThousandsOfVariablesIsAllThatMoves() {
        PartialCorrelation.Builder model = TRIANGLE.toBuilder();
        for (int k = 0; k < 1000; k++) {
            model.set("a", "A" + k, 0.3).set("a", "X" + k, -0.2).set("A" + k, "X" + k, 0.1);
            model.set("A" + k, "vA" + k, -0.3).set("X" + k, "vX" + k, 0.2);
        }
        RepairResult result = Repair.nearest().apply(model.build());
        assertThat(result.moves()).hasSize(3).allMatch(move -> Math.abs(move.from()) == 0.9);
        assertThat(result.shrinkFactor()).isEmpty();
    }

    @Test
    void movesComeLargestFirst() {
        assertThat(Repair.nearest().apply(Patterns.triangle(0.2, 0.99, -0.8)).moves())
                .hasSize(3)
                .isSortedAccordingTo(Comparator.comparingDouble((Move move) -> -Math.abs(move.to() - move.from())));
    }

    @Test
    void iterationLimitAndInterruptStopTheWork() {
        PartialCorrelation known = Patterns.triangle(1, 1, 0);
        Repair limited = Repair.nearest().withOptions(SolverOptions.defaults().withIterationLimit(1));
        assertThatThrownBy(() -> limited.apply(known)).isInstanceOf(ConvergenceException.class);
        Repair interrupted = Repair.nearest()
                .withOptions(SolverOptions.defaults()
                        .withProgress((i, residual) -> Thread.currentThread().interrupt()));
        try {
            assertThatThrownBy(() -> interrupted.apply(known)).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    /** The cycle through the conflict is slack, so each part is repaired as if alone, to the root of the last μ. */
    @ParameterizedTest
    @CsvSource({"1,0.3,0.3", "0.7,0.388,-0.387"})
    void aPegOrARoundedTriangleBesideAConflictMovesAsItWouldAlone(double de, double df, double ef) {
        PartialCorrelation alone = PartialCorrelation.builder()
                .set("D", "E", de)
                .set("D", "F", df)
                .set("E", "F", ef)
                .build();
        PartialCorrelation beside = alone.toBuilder()
                .set("A", "B", 0.9)
                .set("B", "C", 0.9)
                .set("A", "C", -0.2)
                .set("A", "D", 0.3)
                .set("C", "E", 0.2)
                .build();
        List<String> names = alone.variables();
        assertThat(Checks.distance(
                        Repair.nearest().apply(beside).completion().toArray(names),
                        Repair.nearest().apply(alone).completion().toArray()))
                .isLessThan(Math.sqrt(1e-8));
    }
}
