package org.corrfill.completion.chordal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.corrfill.completion.Checks;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.Patterns;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;

class SingularTest {
    @Test
    void aPeggedPairInASeparatorActsAsOneVariable() {
        Completion full = Completion.of(PartialCorrelation.builder()
                .set("EUR", "DKK", -1)
                .set("EUR", "a", 0.6)
                .set("DKK", "a", -0.6)
                .set("EUR", "b", 0.8)
                .set("DKK", "b", -0.8)
                .set("DKK", "c", 0.5)
                .build());
        assertThat(full.isSingular()).isTrue();
        assertThat(full.logDeterminant()).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(full.get("a", "b")).isCloseTo(0.48, within(1e-15));
        assertThat(full.get("EUR", "c")).isEqualTo(-0.5);
    }

    @Test
    void theThirdRateOfATriangleAddsNoInformation() {
        double[][] points = {{1, 0, 0, 0}, {0.7, 0.9, 0, 0}, {0.3, -0.9, 0, 0}, {0.2, 0.4, 1, 0}, {-0.5, 0.1, 0, 1}};
        double[][] matrix = Patterns.correlations(points);
        Completion full = Completion.of(Patterns.mask(matrix, (i, j) -> i < 3));
        assertThat(full.isSingular()).isTrue();
        assertThat(full.get(3, 4)).isCloseTo(matrix[3][4], within(1e-14));
    }

    @Test
    void theToleranceIsAMillionMillionthForEachVariable() {
        // Equal correlations r give the eigenvalue 1 + 2r.
        assertThat(Completion.of(equal(-0.5 + 2e-12)).isSingular()).isFalse();
        assertThat(Completion.of(equal(-0.5 + 1e-12)).isSingular()).isTrue();
        assertThat(Completion.of(equal(-0.5 - 1e-12)).isSingular()).isTrue();
        assertThatThrownBy(() -> Completion.of(equal(-0.5 - 2e-12))).isInstanceOf(ConflictException.class);
    }

    @Property(tries = 400, seed = "1")
    void blocksOfLowRankGiveAValidMatrix(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 2 + random.nextInt(40);
        PartialCorrelation known = Patterns.chordal(random, Patterns.matrix(random, n, 1 + random.nextInt(6)));
        Completion full = Completion.of(known);
        double[][] matrix = full.toArray();
        Checks.assertKeeps(known, matrix);
        assertThat(Checks.smallestEigenvalue(matrix)).isGreaterThan(-2e-12 * n);
        assertThat(full.get(0, n - 1)).isEqualTo(matrix[0][n - 1]);
    }

    private static PartialCorrelation equal(double rho) {
        return Patterns.triangle(rho, rho, rho);
    }

    @Property(tries = 400, seed = "9")
    void aPegWhoseRowsDifferWithinTheToleranceGivesAValidMatrix(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 4 + random.nextInt(9);
        double[][] matrix = Patterns.matrix(random, n, 2 + random.nextInt(n));
        int copy = 1 + random.nextInt(n - 1);
        int anchor = random.nextInt(copy);
        double noise = Math.pow(10, -6 - 7 * random.nextDouble());
        for (int v = 0; v < n; v++) {
            matrix[v][copy] = v == copy || v == anchor
                    ? 1
                    : Math.max(-1, Math.min(1, matrix[v][anchor] + noise * random.nextGaussian()));
            matrix[copy][v] = matrix[v][copy];
        }
        PartialCorrelation known = (random.nextBoolean()
                        ? Patterns.chordal(random, matrix)
                        : Patterns.any(random, matrix))
                .with("V" + anchor, "V" + copy, 1);
        ConflictException conflict = Checks.conflictOf(known);
        if (conflict != null) {
            Checks.assertProves(conflict);
            return;
        }
        double[][] full = Completion.of(known).toArray();
        Checks.assertKeeps(known, full);
        assertThat(Checks.smallestEigenvalue(full)).isGreaterThan(-2.5e-12 * n);
    }
}
