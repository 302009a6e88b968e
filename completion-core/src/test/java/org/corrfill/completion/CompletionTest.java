package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import org.corrfill.graph.InvalidEntryException;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompletionTest {
    @ParameterizedTest
    @CsvSource({"0.6, 0.8, 0.48", "0.8, 0.8, 0.64", "0, 0.8, 0", "-0.999999, 0.999999, -0.999998000001"})
    void twoVariablesLinkedByAThirdGetTheProduct(double ab, double bc, double ac) {
        Completion full = Completion.of(
                PartialCorrelation.builder().set("a", "b", ab).set("b", "c", bc).build());
        assertThat(full.get("a", "c")).isCloseTo(ac, within(1e-15));
        assertThat(full.logDeterminant()).isCloseTo(Math.log((1 - ab * ab) * (1 - bc * bc)), within(1e-9));
        assertThat(full.isSingular()).isFalse();
    }

    @Test
    void aFirstRowAloneGivesItsProducts() {
        double x = Double.NaN;
        double[][] given = {{1, 0.5, 0.6, 0.7}, {x, 1, x, x}, {x, x, 1, x}, {x, x, x, 1}};
        double[][] expected = {{1, 0.5, 0.6, 0.7}, {0.5, 1, 0.30, 0.35}, {0.6, 0.30, 1, 0.42}, {0.7, 0.35, 0.42, 1}};
        assertThat(Checks.distance(Completion.of(PartialCorrelation.of(given)).toArray(), expected))
                .isLessThan(1e-15);
    }

    @Test
    void separatePartsAreUncorrelated() {
        Completion full = Completion.of(PartialCorrelation.builder()
                .variable("alone")
                .set("a", "b", 0.5)
                .set("c", "d", -0.5)
                .build());
        assertThat(full.get("a", "d")).isZero();
        assertThat(full.toArray()[0]).containsExactly(1, 0, 0, 0, 0);
    }

    @Test
    void noVariablesGiveAnEmptyMatrix() {
        Completion full = Completion.of(PartialCorrelation.builder().build());
        assertThat(full.toArray()).isEmpty();
        assertThat(full.logDeterminant()).isZero();
    }

    @Test
    void aPlanKeepsNeitherTheValuesNorTheMatrix() {
        PartialCorrelation known = Patterns.triangle(0.1, 0.2, 0.3);
        double[] values = known.values();
        Completion full = CompletionPlan.of(known.graph()).complete(values);
        values[0] = 0.9;
        full.toArray()[0][1] = 0.9;
        assertThat(full.known()).isEqualTo(known);
        assertThat(full.toArray()[0][1]).isEqualTo(0.1);
    }

    @Test
    void aPlanRefusesBadValuesByName() {
        CompletionPlan plan = CompletionPlan.of(Patterns.triangle(0, 0, 0).graph());
        assertThatThrownBy(() -> plan.complete(new double[] {0, Double.NaN, 0}))
                .isInstanceOf(InvalidEntryException.class)
                .hasMessageContaining("(a,c)");
        assertThatThrownBy(() -> plan.complete(new double[] {0, 0, 1.01})).hasMessageContaining("(b,c)");
        assertThatThrownBy(() -> plan.complete(new double[2])).hasMessageContaining("3 known pairs");
    }

    @Test
    void largeBlocksHaveTheSameBitsOnAnyNumberOfThreads() {
        double[][] matrix = Patterns.matrix(new Random(1), 700, 200);
        PartialCorrelation known = Patterns.mask(matrix, (i, j) -> i < 50 || (i - 50) / 65 == (j - 50) / 65);
        Completion full = Completion.of(known);
        Checks.assertOptimal(known, full, 1e-11);
        for (int threads : new int[] {1, 5}) {
            ForkJoinPool pool = new ForkJoinPool(threads);
            double[][] again = pool.submit(() -> Completion.of(known).toArray()).join();
            pool.shutdown();
            assertThat(Checks.distance(again, full.toArray())).isZero();
        }
        assertThat(full.get(60, 699)).isEqualTo(full.toArray()[60][699]);
    }

    @Test
    void aLongChainGivesEntriesButRefusesItsDenseMatrix() {
        int n = 300_000;
        PartialCorrelation.Builder builder = PartialCorrelation.builder();
        for (int i = 1; i < n; i++) {
            builder.set("V" + (i - 1), "V" + i, 0.999999);
        }
        Completion full = Completion.of(builder.build());
        assertThat(full.get(0, n - 1)).isCloseTo(Math.pow(0.999999, n - 1), within(1e-10));
        assertThat(full.logDeterminant()).isCloseTo((n - 1) * Math.log(1.999999e-6), within(1e-3));
        assertThatThrownBy(full::toArray)
                .isInstanceOfSatisfying(
                        MatrixTooLargeException.class,
                        e -> assertThat(e.requiredBytes()).isEqualTo(8L * n * n));
    }

    @Test
    void aPlanMatchesEntriesByNameAndRefusesAnotherPattern() {
        PartialCorrelation known = PartialCorrelation.builder()
                .set("a", "b", 0.6)
                .set("b", "c", 0.5)
                .build();
        CompletionPlan plan = CompletionPlan.of(known.graph());
        PartialCorrelation reordered = PartialCorrelation.builder()
                .set("c", "b", 0.2)
                .set("b", "a", 0.6)
                .build();
        assertThat(plan.complete(reordered).known()).isEqualTo(known.with("c", "b", 0.2));
        assertThat(plan.complete(known.with("b", "a", 0.4)).get("a", "c")).isCloseTo(0.2, within(1e-15));
        PartialCorrelation wider = known.with("a", "c", 0.1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> plan.complete(wider))
                .withMessageContaining("has no pair (a,c). Make a new plan");
        assertThat(CompletionPlan.of(wider.graph()).complete(wider).get("a", "c"))
                .isEqualTo(0.1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> plan.complete(known.with("a", "d", 0)))
                .withMessageContaining("has no variable d");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CompletionPlan.of(wider.graph()).complete(known))
                .withMessageContaining("needs a value for (a,c)");
    }
}
