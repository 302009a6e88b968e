package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;

class PriorTest {
    @Property(tries = 150, seed = "1")
    void theInverseEqualsThePriorsAtEveryUnknownPair(@ForAll long seed, @ForAll boolean partial) {
        Random random = new Random(seed);
        PartialCorrelation known = Patterns.any(seed);
        int n = known.variables().size();
        double[][] history = Patterns.matrix(random, n, n + 5);
        Completion prior =
                Completion.of(partial ? Patterns.any(random, history) : Patterns.mask(history, (i, j) -> true));

        Completion full = Completion.of(known, Views.none().withDamping(0).withPrior(prior));

        assertNearest(known, prior.toArray(), full);
        double[][] inverse = Checks.inverse(full.toArray());
        assertThat(full.precision().get("V0", "V" + (n - 1))).isCloseTo(inverse[0][n - 1], within(1e-7));
    }

    @Test
    void aSparsePriorOfThousandsOfVariablesIsFollowed() {
        PartialCorrelation.Builder chain = PartialCorrelation.builder();
        PartialCorrelation.Builder changes = PartialCorrelation.builder().variable("V0");
        for (int v = 1; v < 5000; v++) {
            chain.set("V" + (v - 1), "V" + v, 0.8);
            changes.variable("V" + v);
        }

        Completion full = Completion.of(
                changes.set("V10", "V11", 0.5).build(),
                Views.none().withDamping(0).withPrior(Completion.of(chain.build())));

        // The result is a chain too, whose inverse keeps the prior's -r / (1 - r²) at each link that is unknown.
        assertThat(full.get("V10", "V11")).isEqualTo(0.5);
        assertThat(full.get("V9", "V12")).isCloseTo(0.8 * 0.5 * 0.8, within(1e-9));
    }

    @Test
    void theIdentityChangesNoBit() {
        PartialCorrelation known = Patterns.any(7);
        Completion identity = Completion.of(Patterns.mask(new double[60][60], (i, j) -> true));

        assertThat(Completion.of(known, Views.none().withDamping(0).withPrior(identity))
                        .toArray())
                .isDeepEqualTo(Completion.of(known).toArray());
    }

    @Test
    void furtherVariablesAreIgnoredAndMissingOnesAreIndependent() {
        Completion prior = Completion.of(PartialCorrelation.builder()
                .set("c", "hub", 0.8)
                .set("hub", "a", 0.5)
                .build());
        PartialCorrelation known =
                PartialCorrelation.builder().set("a", "b", 0.6).variable("c").build();

        Completion full = Completion.of(known, Views.none().withDamping(0).withPrior(prior));

        assertThat(full.variables()).containsExactly("a", "b", "c");
        assertThat(full.toArray()[2]).containsExactly(new double[] {0.4, 0.24, 1}, within(1e-10));
        assertThat(List.of(full.origin(0, 1), full.origin(0, 2), full.origin(1, 2)))
                .containsExactly(Completion.Origin.KNOWN, Completion.Origin.PRIOR, Completion.Origin.COMPLETED);
    }

    @Test
    void aSingularPriorIsRefusedWithTheDampingThatAdmitsIt() {
        PartialCorrelation pegged = Patterns.triangle(1, 0.3, 0.3);
        assertThatThrownBy(
                        () -> Completion.of(pegged, Views.none().withDamping(0).withPrior(Completion.of(pegged))))
                .isInstanceOfSatisfying(
                        PriorException.class, e -> assertThat(e.enoughDamping()).hasValue(0.05));

        Views damped = Views.none().withPrior(Completion.of(pegged));
        PartialCorrelation known =
                PartialCorrelation.builder().set("a", "c", 0.3).variable("b").build();
        assertThat(Completion.of(known, damped).get("b", "c")).isCloseTo(0.3, within(1e-5));
        assertThat(Completion.of(known, damped).get("a", "b")).isCloseTo(1, within(1e-5));
    }

    @Property(tries = 30, seed = "2")
    void theAdjointAgreesWithFiniteDifferencesUnderAPriorAndBounds(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 4 + random.nextInt(8);
        double[][] matrix = Patterns.matrix(random, n, 2 * n);
        PartialCorrelation known = Patterns.mask(matrix, (i, j) -> j == i + 1 || (j > 2 && random.nextInt(3) == 0));
        Views views = Views.none()
                .withDamping(0)
                .withPrior(Completion.of(Patterns.mask(Patterns.matrix(random, n, 2 * n), (i, j) -> true)))
                .withBounds("V0", "V2", matrix[0][2], matrix[0][2] + 0.01);
        CompletionPlan plan = CompletionPlan.of(known.graph()).withViews(views);
        double[][] derivatives = Patterns.matrix(random, n, n);

        double[] adjoint = plan.complete(known.values()).adjoint(derivatives);

        assertThat(adjoint).hasSize(known.graph().pairCount());
        for (int p = 0; p < adjoint.length; p++) {
            double difference = 0;
            for (int sign : new int[] {-1, 1}) {
                double[] values = known.values();
                values[p] += sign * 1e-4;
                double[][] bumped = plan.complete(values).toArray();
                difference += sign
                        * IntStream.range(0, n)
                                .mapToDouble(i -> Patterns.dot(bumped[i], derivatives[i]))
                                .sum();
            }
            assertThat(adjoint[p]).isCloseTo(difference / 2e-4, within(2e-5));
        }
    }

    @Test
    void drawsHaveTheCorrelationsOfTheCompletion() {
        Random random = new Random(3);
        Completion prior = Completion.of(Patterns.mask(Patterns.matrix(random, 40, 80), (i, j) -> j == i + 3));
        Completion full = Completion.of(
                Patterns.mask(Patterns.matrix(random, 40, 80), (i, j) -> j == i + 1),
                Views.none().withDamping(0).withPrior(prior));
        double[][] factor = Subgraph.toMatrix(full.known().graph(), new double[0], 1);

        full.sampler().correlatePaths(factor);

        assertThat(Checks.distance(Patterns.correlations(factor), full.toArray()))
                .isLessThan(1e-13);
    }

    /** The triangle (c, c, -c) has the smallest eigenvalue 1 - 2c. */
    @Test
    void shrinkMovesTowardsThePrior() {
        Views views = Views.none().withDamping(0).withPrior(Completion.of(Patterns.triangle(0.4, 0.4, -0.4)));

        RepairResult result =
                Repair.shrink().withViews(views).withMinEigenvalue(0).apply(Patterns.triangle(0.9, 0.9, -0.9));

        assertThat(result.shrinkFactor().orElseThrow()).isCloseTo(0.2, within(1e-8));
    }

    private static void assertNearest(PartialCorrelation known, double[][] prior, Completion full) {
        Checks.assertKeeps(known, full.toArray());
        double[][] inverse = Checks.inverse(full.toArray());
        double[][] expected = Checks.inverse(prior);
        for (int i = 0; i < prior.length; i++) {
            for (int j = 0; j < i; j++) {
                if (known.graph().pairIndex(i, j) < 0) {
                    assertThat(inverse[i][j])
                            .isCloseTo(expected[i][j], within(2e-10 * Math.sqrt(inverse[i][i] * inverse[j][j])));
                }
            }
        }
    }
}
