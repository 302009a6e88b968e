package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;

class AdjointTest {
    private static final SolverOptions TIGHT = SolverOptions.defaults().withTolerance(1e-13);

    @Test
    void thePapersProductHasTheProductRule() {
        // (vE,vX) = (vE,E)(E,X)(X,vX)
        Completion full = Completion.of(PartialCorrelation.builder()
                .set("E", "vE", -0.3)
                .set("A", "vA", -0.2)
                .set("X", "vX", -0.4)
                .set("E", "A", 0.6)
                .set("E", "X", 0.1)
                .set("A", "X", -0.25)
                .build());
        double[][] derivatives = new double[6][6];
        derivatives[1][5] = 1;
        derivatives[2][2] = Double.NaN;
        double[] expected = {0.1 * -0.4, 0, -0.3 * 0.1, 0, -0.3 * -0.4, 0};
        assertThat(full.adjoint(derivatives)).containsExactly(expected, within(1e-15));
    }

    @Property(tries = 200, seed = "1")
    void theAdjointAgreesWithCentralDifferences(@ForAll long seed, @ForAll boolean chordal) {
        assertAgrees(chordal ? Patterns.chordal(seed) : Patterns.any(seed), new Random(seed));
    }

    @Test
    void largeBlocksAgreeWithCentralDifferences() {
        Random random = new Random(1);
        double[][] matrix = Patterns.matrix(random, 400, 300);
        assertAgrees(Patterns.mask(matrix, (i, j) -> i < 40 || (i - 40) / 60 == (j - 40) / 60), random);
    }

    @Test
    void badDerivativesAreRefusedAndAPegHasNone() {
        Completion full = Completion.of(Patterns.cycle(0.1, 0.2, 0.3, 0.4));
        double[][] derivatives = new double[4][4];
        assertThat(full.adjoint(derivatives)).containsOnly(0);
        derivatives[3][1] = Double.NaN;
        assertThatThrownBy(() -> full.adjoint(derivatives)).hasMessageContaining("row 3 and column 1");
        assertThatThrownBy(() -> full.adjoint(new double[4][3])).hasMessageContaining("4 by 4");
        assertThat(Completion.of(Patterns.triangle(1, 0, 0)).adjoint(new double[3][3])[0])
                .isNaN();
    }

    /** The step of 1e-6 leaves the differences an error of 1e-13 / 1e-6 for each entry, and less from curvature. */
    private static void assertAgrees(PartialCorrelation known, Random random) {
        int n = known.variables().size();
        double[][] derivatives = new double[n][];
        Arrays.setAll(derivatives, i -> random.doubles(n, -1, 1).toArray());
        double[] direction = random.doubles(known.graph().pairCount(), -1, 1).toArray();
        CompletionPlan plan = CompletionPlan.of(known.graph());
        double[] prices = new double[2];
        for (int side = 0; side < 2; side++) {
            double[] values = known.values();
            RowLoops.add(values, side == 0 ? 1e-6 : -1e-6, direction, 0, values.length);
            double[][] matrix = plan.complete(values, TIGHT).toArray();
            prices[side] = IntStream.range(0, n)
                    .mapToDouble(i -> Patterns.dot(matrix[i], derivatives[i]))
                    .sum();
        }
        double[] adjoint = plan.complete(known.values(), TIGHT).adjoint(derivatives);
        assertThat(Patterns.dot(adjoint, direction)).isCloseTo((prices[0] - prices[1]) / 2e-6, within(1e-7 * n));
    }
}
