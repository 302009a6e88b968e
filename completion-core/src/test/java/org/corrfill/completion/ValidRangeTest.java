package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValidRangeTest {
    @ParameterizedTest
    @CsvSource({"0.6, 0.8, 0, 0.96", "0.7, 0.7, -0.02, 1", "0.385, 0.97, 0.149084, 0.597816", "1, -0.3, -0.3, -0.3"})
    void theThirdSideOfATriangleHasTheTextbookRangeWhateverItsOwnValue(double ac, double bc, double low, double high) {
        PartialCorrelation open =
                PartialCorrelation.builder().set("a", "c", ac).set("b", "c", bc).build();
        assertRange(ValidRange.of(open, "a", "b"), low, high, 5e-7);
        assertThat(ValidRange.of(Patterns.triangle(0, ac, bc), "a", "b")).isEqualTo(ValidRange.of(open, "a", "b"));
    }

    @Test
    void anglesAddAlongAPath() {
        PartialCorrelation known = Patterns.cycle(Math.cos(0.1), Math.cos(0.9), Math.cos(0.3), 0);
        assertRange(ValidRange.of(known, "V0", "V3"), Math.cos(1.3), Math.cos(0.5), 1e-15);
    }

    @Test
    void twoPathsRoundACycleEachBoundTheAngle() {
        PartialCorrelation known = Patterns.cycle(
                Math.cos(0.1), Math.cos(0.9), Math.cos(0.3), Math.cos(0.4), Math.cos(0.2), Math.cos(0.5));
        assertRange(ValidRange.of(known, "V0", "V3"), Math.cos(1.1), Math.cos(0.5), 1e-8);
    }

    @Test
    void pegsOnACycleAreAnglesOfZero() {
        PartialCorrelation known = Patterns.cycle(1, Math.cos(0.9), Math.cos(0.3), Math.cos(0.4), 1, Math.cos(0.5));
        assertRange(ValidRange.of(known, "V0", "V3"), Math.cos(0.9), Math.cos(0.6), 1e-8);
    }

    @Test
    void unconnectedVariablesAreFreeAndOtherConflictsAreReported() {
        PartialCorrelation known =
                Patterns.triangle(0.1, 0.2, 0.3).toBuilder().variable("d").build();
        assertThat(ValidRange.of(known, "a", "d")).isEqualTo(new ValidRange(-1, 1));
        assertThat(ValidRange.of(known, "a", "a")).isEqualTo(new ValidRange(1, 1));
        PartialCorrelation bad =
                Patterns.triangle(0.9, 0.9, -0.9).toBuilder().variable("d").build();
        assertThatThrownBy(() -> ValidRange.of(bad, "a", "d")).isInstanceOf(ConflictException.class);
    }

    /** Inside, a Cholesky factor proves validity. Outside, a certificate proves the conflict. */
    @Property(tries = 150, seed = "1")
    void valuesJustInsideAreValidAndThoseJustOutsideConflict(@ForAll long seed, @ForAll boolean chordal) {
        Random random = new Random(seed);
        int n = 3 + random.nextInt(12);
        double[][] matrix = Patterns.matrix(random, n, n + 1);
        PartialCorrelation known = chordal ? Patterns.chordal(random, matrix) : Patterns.any(random, matrix);
        ValidRange range = ValidRange.of(known, "V0", "V1");
        for (int side : new int[] {-1, 1}) {
            double end = side < 0 ? range.lower() : range.upper();
            Checks.cholesky(
                    Completion.of(with(known, matrix, end - side * 1e-6)).toArray());
            if (Math.abs(end) < 1 - 1e-6) {
                Checks.assertProves(Checks.conflictOf(with(known, matrix, end + side * 1e-6)));
            }
        }
    }

    private static PartialCorrelation with(PartialCorrelation known, double[][] matrix, double value) {
        matrix[0][1] = value;
        return Patterns.mask(matrix, (i, j) -> j == 1 || known.graph().pairIndex(i, j) >= 0);
    }

    private static void assertRange(ValidRange range, double lower, double upper, double tolerance) {
        assertThat(new double[] {range.lower(), range.upper()})
                .containsExactly(new double[] {lower, upper}, within(tolerance));
    }
}
