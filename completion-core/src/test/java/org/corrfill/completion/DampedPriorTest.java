package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a prior and a stress give with no setting. */
class DampedPriorTest {
    private static final PartialCorrelation PEG = PartialCorrelation.builder()
            .set("USD", "HKD", 0.999)
            .set("USD", "SPX", 0.3)
            .set("HKD", "SPX", 0.32)
            .set("USD", "OIL", 0.2)
            .set("HKD", "OIL", 0.22)
            .set("SPX", "OIL", 0.1)
            .build();

    /** The damped value is Clarabel's. */
    @Test
    void looseningAPegLeavesAnUnrelatedPairAlone() {
        PartialCorrelation change =
                PartialCorrelation.builder().set("USD", "HKD", 0.95).build();

        assertThat(Stress.of(Completion.of(PEG)).apply(change).get("SPX", "OIL"))
                .isCloseTo(0.1019, within(1e-4));
        assertThat(Stress.of(PEG, 0).apply(change).get("SPX", "OIL")).isCloseTo(0.819, within(1e-3));
    }

    @Test
    void tenorsWithoutAHistoryFollowTheirNeighbours() {
        PartialCorrelation known = PartialCorrelation.builder()
                .set("USD 10Y", "USD 7Y", 0.99)
                .set("CAD 10Y", "CAD 7Y", 0.99)
                .build();
        Views views = Views.none()
                .withPrior(PartialCorrelation.builder()
                        .set("USD 10Y", "CAD 10Y", 0.88)
                        .build());

        assertThat(Completion.of(known, views).get("USD 7Y", "CAD 7Y")).isCloseTo(0.99 * 0.88 * 0.99, within(1e-9));
    }

    static IntStream seeds() {
        return IntStream.range(0, 30);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aPriorThatAgreesWithTheKnownEntriesGivesThePlainCompletionOfBoth(int seed) {
        Random random = new Random(seed);
        int n = 5 + random.nextInt(8);
        int shared = 2 + random.nextInt(n - 2);
        double[][] truth = Patterns.matrix(random, n, n + 4);
        PartialCorrelation known = Patterns.any(random, truth);
        Views views = Views.none().withPrior(corner(truth, shared)).withDamping(seed % 2 == 0 ? 0.05 : 0.5);

        Completion both = Completion.of(Patterns.mask(
                truth, (i, j) -> j < shared || known.graph().pairIndex(i, j) >= 0));

        assertThat(Checks.distance(Completion.of(known, views).toArray(), both.toArray()))
                .isLessThan(1e-7);
    }

    /** A prior of low rank often rules out the entries of the variables that it lacks. */
    @ParameterizedTest
    @MethodSource("seeds")
    void riskMatchesBumpsWhereThePriorLacksVariables(int seed) throws Exception {
        Random random = new Random(seed);
        int n = 5 + random.nextInt(4);
        PartialCorrelation known = Patterns.mask(Patterns.matrix(random, n, n + 2), (i, j) -> random.nextBoolean());
        double[][] thin = Patterns.matrix(random, n, 2);
        PartialCorrelation prior = corner(Dense.add(thin, -0.05, Dense.copy(thin)), n - 2);
        double[][] price = Patterns.matrix(random, n, 3);
        Completion full =
                SerialisationTest.copy(Completion.of(known, Views.none().withPrior(prior)));

        for (Sensitivity<String> risk : Sensitivity.largest(full, price, 100)) {
            DoubleUnaryOperator bumped = bump -> {
                PartialCorrelation input = risk.prior() ? prior : known;
                input = input.with(
                        risk.a(), risk.b(), input.get(risk.a(), risk.b()).orElseThrow() + bump);
                Views views = Views.none().withPrior(risk.prior() ? input : prior);
                return Dense.inner(
                        price,
                        Completion.of(risk.prior() ? known : input, views).toArray());
            };
            assertThat(risk.derivative())
                    .isCloseTo((bumped.applyAsDouble(1e-5) - bumped.applyAsDouble(-1e-5)) / 2e-5, within(1e-3));
        }
    }

    @Test
    void aMoveOfAVariableThatThePriorLacksIsDueToItsOwnEntry() {
        Views views = Views.none().withPrior(PEG);
        PartialCorrelation known = PartialCorrelation.builder()
                .set("SPX", "New", 0.5)
                .variable("OIL")
                .variable("USD")
                .build();

        Diff diff = Diff.of(Completion.of(known, views), Completion.of(known.with("SPX", "New", 0.9), views));

        List<Diff.Cause<RepairResult.Move>> causes = diff.largestMoves(1).get(0).causes();
        assertThat(causes).extracting(Diff.Cause::kind).containsExactly(Diff.CauseKind.ENTRY);
        assertThat(causes.get(0).effect()).isCloseTo(0.4 * 0.3, within(1e-6));
    }

    @Test
    void theOrderOfSettingsDoesNotMatter() {
        PartialCorrelation invalid = Patterns.cycle(0.9, 0.9, 0.9, -0.9);
        PartialCorrelation known = Patterns.mask(new double[4][4], (i, j) -> j == 1);
        Views none = Views.none();
        double[][] expected =
                Completion.of(known, none.withDamping(1).withPrior(invalid)).toArray();

        for (Views views : List.of(
                none.withPrior(invalid),
                none.withDamping(0).withPrior(invalid),
                none.withDamping(0.3).withPrior(invalid))) {
            assertThat(Completion.of(known, views.withDamping(1)).toArray()).isDeepEqualTo(expected);
        }
        Stress stress = Stress.of(invalid, 0.3).withViews(none.withDamping(1));
        assertThat(stress.apply(known).toArray()).isDeepEqualTo(expected);
    }

    /** Its smallest eigenvalue is about -0.047, so the damping alone would leave it as good as singular. */
    @Test
    void aPriorThatUsesUpItsDampingIsMended() {
        PartialCorrelation invalid =
                PEG.with("USD", "HKD", 1).with("USD", "SPX", 0.46).with("HKD", "SPX", 0.16);
        PartialCorrelation change =
                PartialCorrelation.builder().set("USD", "HKD", 0.9).build();

        Completion stressed = Stress.of(invalid, 0.05).apply(change);

        assertThat(stressed.priorFit().orElseThrow().isMended()).isTrue();
        Completion mended = Repair.nearest().apply(invalid).completion();
        assertThat(stressed.toArray())
                .isDeepEqualTo(Stress.of(mended).apply(change).toArray());
        assertThat(stressed.get("SPX", "OIL")).isCloseTo(0.1, within(0.05));
    }

    @Test
    void boundsBesideAPegAreMet() {
        PartialCorrelation known = PartialCorrelation.builder()
                .set("V0", "V1", 1)
                .set("V1", "V2", 0.9)
                .set("V2", "V3", -0.2)
                .build();
        double[][] prior = {{1, -0.5, 0.2, -0.4}, {-0.5, 1, -0.2, 0.5}, {0.2, -0.2, 1, -0.2}, {-0.4, 0.5, -0.2, 1}};
        Views views = Views.none()
                .withPrior(corner(prior, 4))
                .withBounds("V0", "V2", 0.8, 1)
                .withBounds("V0", "V3", -0.5, -0.3);

        assertThat(Completion.of(known, views).toArray()[0])
                .containsExactly(new double[] {1, 1, 0.9, -0.3}, within(1e-9));
    }

    /** The spread of the pair is too small for the damped prior to see, and its correlations rule nothing out. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-8, 1e-9, 1e-10, 1e-11})
    void aNearPegGivesWhatItsLimitDoes(double gap) {
        double[][] prior = Patterns.matrix(new Random(4), 5, 20);
        DoubleFunction<double[][]> at = less -> Completion.of(
                        PartialCorrelation.builder()
                                .set("V0", "V1", 1 - less)
                                .set("V0", "V2", 0.3)
                                .set("V1", "V2", 0.3 + 0.5 * Math.sqrt(less))
                                .set("V0", "V3", -0.4)
                                .set("V1", "V3", -0.4 + 0.3 * Math.sqrt(less))
                                .set("V3", "V4", 0.2)
                                .build(),
                        Views.none().withPrior(corner(prior, 5)))
                .toArray();

        assertThat(Checks.distance(at.apply(gap), at.apply(0))).isLessThan(2 * Math.sqrt(gap) + 1e-5);
    }

    private static PartialCorrelation corner(double[][] matrix, int size) {
        return Patterns.mask(Arrays.copyOf(matrix, size), (i, j) -> true);
    }
}
