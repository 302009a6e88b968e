package org.corrfill.completion;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.corrfill.graph.PartialCovariance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoundingTest {
    private static final PartialCorrelation FOUR = PartialCorrelation.of(
            new double[][] {{1, 0.9, 0.7, 0.3}, {0.9, 1, -0.4, 0.5}, {0.7, -0.4, 1, 0.8}, {0.3, 0.5, 0.8, 1}});

    @Test
    void repairThatPlainRoundingBreaksIsValidAndHardlyFurther() {
        RepairResult plain = Repair.nearest().apply(FOUR);
        assertThat(Checks.smallestEigenvalue(byHand(plain.completion().toArray(), 4)))
                .isNegative();
        RepairResult result = Repair.nearest().withDigits(4).apply(FOUR);
        assertWritten(FOUR, result, 4, 1e-6);
        assertThat(result.distance()).isBetween(plain.distance(), plain.distance() + 1e-4);
    }

    @Property(tries = 150, seed = "1")
    void everyRepairIsValidAsWritten(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 3 + random.nextInt(10);
        double[][] matrix = Patterns.matrix(random, n, 2 + random.nextInt(n));
        for (int i = 0; i < n; i++) {
            for (int j = i + 1; j < n; j++) {
                matrix[i][j] = 0.98 * Math.tanh(1.5 * matrix[i][j] + 0.3 * random.nextGaussian());
            }
        }
        PartialCorrelation known =
                random.nextBoolean() ? Patterns.mask(matrix, (i, j) -> true) : Patterns.chordal(random, matrix);
        int digits = 2 + random.nextInt(7);
        Repair repair = random.nextBoolean() ? Repair.nearest() : Repair.shrink();
        double floor = random.nextInt(3) == 0 ? 0.01 : 0;
        repair = floor > 0 ? repair.withMinEigenvalue(floor) : repair;
        boolean locks = random.nextBoolean() && known.get("V0", "V1").isPresent();
        repair = locks ? repair.withLocked("V0", "V1") : repair;

        RepairResult result = repair.withDigits(digits).apply(known);
        assertWritten(known, result, digits, result.moves().isEmpty() ? floor : Math.max(floor, 1e-6));
        if (locks) {
            assertThat(result.completion().get("V0", "V1")).isEqualTo(matrix[0][1]);
        }
    }

    @Property(tries = 150, seed = "2")
    void completionIsRoundedOrSaysHowManyDecimalsItTakes(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 3 + random.nextInt(20);
        PartialCorrelation known = Patterns.chordal(random, Patterns.matrix(random, n, n));
        Completion full = Completion.of(known);
        int digits = random.nextInt(4);
        Completion rounded;
        try {
            rounded = full.rounded(digits);
        } catch (RoundingException e) {
            assertWritten(known, Repair.nearest().withDigits(digits).apply(known), digits, 1e-6);
            digits = e.leastDigits().orElseThrow();
            rounded = full.rounded(digits);
        }
        Checks.assertKeeps(known, rounded.toArray());
        assertThat(rounded.known()).isEqualTo(known);
        assertDecimals(known, rounded.toArray(), digits);
        assertThat(Checks.smallestEigenvalue(rounded.toArray())).isPositive();
        assertThat(Checks.distance(rounded.toArray(), full.toArray()))
                .isLessThan((1 + 4 * Math.sqrt(n)) * Math.pow(10, -digits));
    }

    /** The base has a third of its eigenvalues near 0. A locked peg rules out every floor. */
    @ParameterizedTest
    @CsvSource({"12, 0, 0, 0.5", "40, 0, 0, 0.5", "40, 0.05, 0, 0.5", "40, 0.05, 0.01, 0.5", "40, 0.05, 0, 1"})
    void stressOfANearlySingularBaseIsRoundedAroundItsKnownEntries(int n, double damping, double floor, double peg) {
        double[][] matrix = Patterns.matrix(new Random(n), n, 2 * n / 3);
        Completion base = Repair.nearest()
                .apply(Patterns.mask(byHand(matrix, 2), (i, j) -> true))
                .completion();
        PartialCorrelation changes = PartialCorrelation.builder()
                .set("V0", "V1", 0.612345)
                .set("V2", "V3", peg)
                .build();
        Views views = floor > 0 ? Views.none().withMinEigenvalue(floor) : Views.none();
        Completion exact = Stress.of(base, damping).withViews(views).apply(changes);
        assertThat(Checks.smallestEigenvalue(byHand(exact.toArray(), 4))).isLessThan(floor);

        Completion rounded = exact.rounded(4);
        assertThat(rounded.known()).isEqualTo(exact.known());
        assertDecimals(exact.known(), rounded.toArray(), 4);
        assertThat(Checks.smallestEigenvalue(rounded.toArray())).isGreaterThan(peg == 1 ? -1e-12 : floor);
        assertThat(Checks.distance(rounded.toArray(), exact.toArray())).isLessThan(1e-3);
        if (peg < 1) {
            assertThat(rounded.adjoint(matrix)).isEqualTo(exact.adjoint(matrix));
        }
    }

    @Test
    void boundsThatHoldNoSuchDecimalAreNamed() {
        PartialCorrelation chain =
                Patterns.mask(new double[][] {{1, 0.5, 0}, {0, 1, 0.5}, {0, 0, 1}}, (i, j) -> j == i + 1);
        Views views = Views.none().withBounds("V0", "V2", 0.123, 0.124);
        Completion full = Completion.of(chain, views);
        Repair repair = Repair.nearest().withViews(views).withDigits(2);
        for (ThrowingCallable call : List.<ThrowingCallable>of(() -> full.rounded(2), () -> repair.apply(chain))) {
            assertThat(catchThrowableOfType(RoundingException.class, call))
                    .hasMessageContaining("(V0,V2)")
                    .returns(OptionalInt.of(3), RoundingException::leastDigits)
                    .matches(RoundingException::hasNarrowBounds);
        }
        assertThat(full.rounded(3).get(0, 2)).isEqualTo(0.124);
    }

    @Test
    void largeRepairNeedsNoFlips() {
        Random random = new Random(3);
        double[][] matrix = byHand(Patterns.matrix(random, 140, 20), 2);
        PartialCorrelation known = PartialCorrelation.of(matrix);
        assertWritten(known, Repair.nearest().withDigits(4).apply(known), 4, 1e-6);
    }

    /** The unknown pair is completed as 0.5625. A whole 1 would be outside its range, and so would 0. */
    @Test
    void failureNamesTheLeastDecimalsThatWork() {
        Completion full = Completion.of(Patterns.mask(
                new double[][] {{1, 0.75, 0}, {0, 1, 0.75}, {0, 0, 1}}, (i, j) -> j == i + 1));
        assertThat(catchThrowableOfType(RoundingException.class, () -> full.rounded(0))
                        .leastDigits())
                .hasValue(1);
        assertThat(full.rounded(1).get(0, 2)).isEqualTo(0.6);
    }

    @Test
    void someEntriesAreRoundedTheOtherWayWhereTheNearestFail() {
        double[][] matrix = new double[20][20];
        Arrays.stream(matrix).forEach(row -> Arrays.fill(row, 0.98));
        Completion full = Completion.of(Patterns.mask(matrix, (i, j) -> j == i + 1));
        assertThat(Checks.smallestEigenvalue(byHand(full.toArray(), 2))).isNegative();
        assertThat(Checks.smallestEigenvalue(full.rounded(2).toArray())).isPositive();
    }

    @Test
    void pegNeedsAllTheDecimalsOfTheEntryThatItCopies() {
        Completion full = Completion.of(PartialCorrelation.builder()
                .set("a", "b", -1)
                .set("a", "c", 0.12345)
                .build());
        assertThat(catchThrowableOfType(RoundingException.class, () -> full.rounded(2))
                        .leastDigits())
                .hasValue(5);
        assertThat(full.rounded(5).get("b", "c")).isEqualTo(-0.12345);
        assertThat(full.rounded(5).isSingular()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 6})
    void repairMakesRoomBesideALockedPeg(int digits) {
        PartialCorrelation known = FOUR.toBuilder().set("V1", "peg", 1).build();
        RepairResult result =
                Repair.nearest().withLocked("V1", "peg").withDigits(digits).apply(known);
        assertWritten(known, result, digits, -1e-12);
        assertThat(result.completion().get("V1", "peg")).isOne();
        assertThat(result.distance())
                .isCloseTo(Repair.nearest().apply(FOUR).distance(), within(10 * Math.pow(10, -digits)));
    }

    @Test
    void locksThatNeedMoreDecimalsSayHowMany() {
        PartialCorrelation known = PartialCorrelation.builder()
                .set("a", "b", 1)
                .set("a", "c", 0.12345)
                .build();
        Repair repair = Repair.nearest().withLocked(known.graph());
        RoundingException failure = catchThrowableOfType(
                RoundingException.class, () -> repair.withDigits(2).apply(known));
        assertThat(failure.leastDigits()).hasValue(5);
        assertWritten(known, repair.withDigits(5).apply(known), 5, -1e-12);
    }

    @Property(tries = 60, seed = "3")
    void covariancesAreValidWithTheirOwnDecimals(@ForAll long seed) {
        Random random = new Random(seed);
        double[] deviations = random.doubles(5, 0.05, 3).toArray();
        double[][] given = new double[5][5];
        for (int i = 0; i < 5; i++) {
            for (int j = 0; j <= i; j++) {
                double rho = i == j ? 1 : i == 4 && j < 2 ? NaN : random.nextDouble(-1.05, 1.05);
                given[i][j] = rho * deviations[i] * deviations[j];
                given[j][i] = given[i][j];
            }
        }
        PartialCovariance known = PartialCovariance.of(List.of("a", "b", "c", "d", "e"), given);
        RepairResult result = Repair.nearest().withDigits(4).apply(known);
        double[][] written = result.completion().toCovariance(known);
        double[][] rounded = byHand(written, 4);
        for (int i = 0; i < 5; i++) {
            assertThat(written[i][i]).isEqualTo(given[i][i]);
            for (int j = 0; j < i; j++) {
                assertThat(written[i][j]).isIn(given[i][j], rounded[i][j]).isEqualTo(written[j][i]);
            }
        }
        PartialCorrelation read =
                PartialCovariance.of(known.graph().variables(), written).correlation();
        assertThat(Completion.of(read).toArray())
                .isDeepEqualTo(result.completion().toArray());
        assertThat(Checks.smallestEigenvalue(result.completion().toArray())).isPositive();
    }

    @Test
    void roundedCompletionHasItsOwnInverseAndTheSameDerivatives() {
        Completion full = Completion.of(Patterns.cycle(0.6, 0.5, 0.4, 0.3));
        Completion rounded = full.rounded(2);
        double[][] inverse = Checks.cholesky(rounded.toArray()).getInverse().toRawCopy2D();
        assertThat(rounded.precision().get("V0", "V2")).isNotZero().isCloseTo(inverse[0][2], within(1e-14));
        assertThat(rounded.logDeterminant()).isCloseTo(Checks.logDeterminant(rounded.toArray()), within(1e-14));
        assertThat(rounded.adjoint(inverse)).isEqualTo(full.adjoint(inverse));
    }

    @Test
    void senselessArgumentsAreRefused() {
        Completion full = Completion.of(Patterns.triangle(0.1, 0.2, 0.3));
        assertThatIllegalArgumentException().isThrownBy(() -> full.rounded(-1)).withMessageContaining("0 to 20");
        assertThatIllegalArgumentException().isThrownBy(() -> Repair.shrink().withDigits(21));
        PartialCovariance other = PartialCovariance.of(List.of("x"), new double[][] {{1}});
        assertThatIllegalArgumentException().isThrownBy(() -> full.rounded(2, other));
        assertThatIllegalArgumentException().isThrownBy(() -> full.toCovariance(other));
    }

    /** The decimals, the floor, and that the moves and the distance are those of the matrix. */
    private static void assertWritten(PartialCorrelation known, RepairResult result, int digits, double floor) {
        double[][] matrix = result.completion().toArray();
        assertDecimals(known, matrix, digits);
        assertThat(Checks.smallestEigenvalue(matrix)).isGreaterThan(floor);
        CorrelationGraph graph = known.graph();
        double[] changes = known.values();
        Arrays.setAll(changes, p -> changes[p] - matrix[graph.first(p)][graph.second(p)]);
        assertThat(result.distance()).isCloseTo(Math.sqrt(2 * Patterns.dot(changes, changes)), within(1e-14));
        assertThat(result.moves())
                .hasSize((int) Arrays.stream(changes).filter(x -> x != 0).count())
                .allMatch(move -> move.to() == result.completion().get(move.a(), move.b()));
    }

    private static void assertDecimals(PartialCorrelation known, double[][] matrix, int digits) {
        double[][] rounded = byHand(matrix, digits);
        for (int p = 0; p < known.graph().pairCount(); p++) {
            int a = known.graph().first(p);
            int b = known.graph().second(p);
            if (matrix[a][b] == known.values()[p]) {
                rounded[a][b] = matrix[a][b];
                rounded[b][a] = matrix[a][b];
            }
        }
        assertThat(matrix).isDeepEqualTo(rounded);
    }

    private static double[][] byHand(double[][] matrix, int digits) {
        return Arrays.stream(matrix)
                .map(row -> Arrays.stream(row)
                        .map(x -> Double.parseDouble(new BigDecimal(x)
                                .setScale(digits, RoundingMode.HALF_EVEN)
                                .toPlainString()))
                        .toArray())
                .toArray(double[][]::new);
    }
}
