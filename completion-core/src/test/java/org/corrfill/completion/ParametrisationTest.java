package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;

class ParametrisationTest {
    private static final PartialCorrelation TRIANGLE = Patterns.triangle(0.6, 0.8, -1);
    private static final Parametrisation LAST_SIDE =
            Parametrisation.builder(TRIANGLE).calibrate("c", "b").build();

    @Test
    void theParameterIsTheInverseTanhOfThePartialCorrelation() {
        assertThat(LAST_SIDE.toValues(new double[] {0.7}))
                .containsExactly(new double[] {0.6, 0.8, 0.48 + 0.48 * Math.tanh(0.7)}, within(1e-9));
        assertThat(LAST_SIDE.toValues(new double[] {-1e300})[2]).isCloseTo(0, within(1e-9));
        assertThat(LAST_SIDE.toValues(new double[] {1e300})[2]).isCloseTo(0.96, within(1e-9));
    }

    @Test
    void parametersFollowTheOrderOfNamingAndARepeatCountsOnce() {
        PartialCorrelation chain =
                PartialCorrelation.builder().set("a", "b", 0).set("b", "c", 0).build();
        Parametrisation map = Parametrisation.builder(chain)
                .calibrate("c", "b")
                .calibrate("a", "b")
                .calibrate("b", "c")
                .build();
        assertThat(map.toValues(new double[] {1, 2}))
                .containsExactly(new double[] {Math.tanh(2), Math.tanh(1)}, within(1e-9));
    }

    @Property(tries = 150, seed = "1")
    void validValuesAreReachedAndFixedOnesKeepTheirBits(@ForAll long seed) {
        PartialCorrelation known = Patterns.chordal(seed);
        List<Integer> fixed = chordalPart(known.graph(), new Random(seed));
        Parametrisation map = allBut(known, fixed);
        double[] values = known.values();
        double[] back = map.toValues(map.toParameters(values));
        assertThat(map.size()).isEqualTo(values.length - fixed.size());
        assertThat(back).containsExactly(values, within(1e-12));
        assertThat(fixed).allMatch(p -> back[p] == values[p]);
    }

    @Property(tries = 150, seed = "2")
    void parametersComeBackFromTheirValues(@ForAll long seed) {
        Random random = new Random(seed);
        PartialCorrelation known = Patterns.chordal(seed);
        Parametrisation map = allBut(known, chordalPart(known.graph(), random));
        double[] x = random.doubles(map.size(), -0.3, 0.3).toArray();
        assertThat(map.toParameters(map.toValues(x))).containsExactly(x, within(1e-9));
    }

    @Property(tries = 300, seed = "3")
    void parametersOfAnySizeGiveADefiniteMatrixAndCanBeRestartedFrom(@ForAll long seed) {
        Random random = new Random(seed);
        PartialCorrelation known = Patterns.chordal(seed);
        Parametrisation map = allBut(known, chordalPart(known.graph(), random));
        for (double scale : new double[] {2, 10, 40, Double.POSITIVE_INFINITY}) {
            double[] values = map.toValues(
                    random.doubles(map.size(), -1, 1).map(x -> x * scale).toArray());
            Completion full = CompletionPlan.of(known.graph()).complete(values);
            assertThat(full.isSingular()).isFalse();
            assertThat(Checks.smallestEigenvalue(full.toArray())).isPositive();
            assertThat(map.toValues(map.toParameters(values))).containsExactly(values, within(1e-9));
        }
    }

    @Property(tries = 60, seed = "4")
    void onAnyPatternValuesComeBackAndSinhOfAParameterIsMinusTheInverse(@ForAll long seed) {
        Random random = new Random(seed);
        PartialCorrelation known = small(random);
        List<Integer> fixed = anyPart(known.graph(), random);
        Parametrisation map = allBut(known, fixed);
        double[] values = known.values();
        double[] back = map.toValues(map.toParameters(values));
        assertThat(back).containsExactly(values, within(1e-8));
        assertThat(fixed).allMatch(p -> back[p] == values[p]);

        CorrelationGraph graph = known.graph();
        double[] x = random.doubles(map.size(), -1, 1).toArray();
        assertThat(map.toParameters(map.toValues(x))).containsExactly(x, within(1e-6));
        if (!graph.isChordal()) {
            double[][] inverse = Checks.inverse(
                    CompletionPlan.of(graph).complete(map.toValues(x)).toArray());
            assertThat(IntStream.range(0, values.length)
                            .filter(p -> !fixed.contains(p))
                            .mapToDouble(p -> -inverse[graph.first(p)][graph.second(p)])
                            .toArray())
                    .containsExactly(Arrays.stream(x).map(Math::sinh).toArray(), within(1e-6));
        }
    }

    @Property(tries = 60, seed = "5")
    void onAnyPatternParametersOfAnySizeGiveADefiniteMatrix(@ForAll long seed) {
        Random random = new Random(seed);
        PartialCorrelation known = small(random);
        Parametrisation map = allBut(known, anyPart(known.graph(), random));
        for (double scale : new double[] {3, 10, 40, Double.POSITIVE_INFINITY}) {
            double[] x = random.doubles(map.size(), -1, 1).map(u -> u * scale).toArray();
            Completion full = CompletionPlan.of(known.graph()).complete(map.toValues(x));
            assertThat(full.isSingular()).isFalse();
            assertThat(Checks.smallestEigenvalue(full.toArray())).isPositive();
            assertThat(Arrays.stream(map.gradient(x, known.values()))).allMatch(Double::isFinite);
            assertThat(map.toParameters(map.toValues(x))).hasSameSizeAs(x).doesNotContain(Double.NaN);
        }
    }

    @Property(tries = 80, seed = "6")
    void theGradientAgreesWithFiniteDifferences(@ForAll long seed) {
        Random random = new Random(seed);
        boolean chordal = random.nextBoolean();
        PartialCorrelation known = chordal ? Patterns.chordal(random, Patterns.matrix(random, 12, 20)) : small(random);
        Parametrisation map =
                allBut(known, chordal ? chordalPart(known.graph(), random) : anyPart(known.graph(), random));
        double[] x = random.doubles(map.size(), -0.7, 0.7)
                .map(u -> random.nextInt(4) == 0 ? 0 : u)
                .toArray();
        double[] weights = random.doubles(known.graph().pairCount(), -1, 1).toArray();
        double[] direction = random.doubles(map.size(), -1, 1).toArray();
        DoubleUnaryOperator objective = h -> Patterns.dot(
                weights,
                map.toValues(IntStream.range(0, x.length)
                        .mapToDouble(i -> x[i] + h * direction[i])
                        .toArray()));
        assertThat(Patterns.dot(map.gradient(x, weights), direction))
                .isCloseTo((objective.applyAsDouble(1e-4) - objective.applyAsDouble(-1e-4)) / 2e-4, within(1e-5));
    }

    @Test
    void aCycleRefusesFixedPairsThatAreSingularOrInConflict() {
        assertThatIllegalArgumentException()
                .isThrownBy(Parametrisation.builder(Patterns.cycle(1, 0.2, 0.3, 0.4))
                        .calibrate("V2", "V3")::build)
                .withMessageContaining("V0 and V1 are singular");
        assertThat(Parametrisation.builder(Patterns.cycle(1, 0.2, 0.3, 0.4))
                        .calibrate("V0", "V1")
                        .build()
                        .toValues(new double[1])[0])
                .isCloseTo(0.2 * 0.3 * 0.4, within(1e-9));
        PartialCorrelation conflict = Patterns.cycle(0.9, 0.9, 0.9, -0.9).with("V0", "V4", 0);
        assertThatExceptionOfType(ConflictException.class)
                .isThrownBy(Parametrisation.builder(conflict).calibrate("V0", "V4")::build);
    }

    @Test
    void fixedPairsMustBeValidAndNotSingular() {
        PartialCorrelation conflict = TRIANGLE.toBuilder().set("c", "d", 0).build();
        assertThatExceptionOfType(ConflictException.class)
                .isThrownBy(Parametrisation.builder(conflict).calibrate("c", "d")::build)
                .satisfies(e -> assertThat(e.variables()).containsExactly("a", "b", "c"));
        assertThatIllegalArgumentException()
                .isThrownBy(Parametrisation.builder(TRIANGLE).calibrate("a", "b")::build)
                .withMessageContaining("b and c are singular");
    }

    @Test
    void valuesThatNoParametersGiveAreRefused() {
        assertThatExceptionOfType(ConflictException.class).isThrownBy(() -> LAST_SIDE.toParameters(TRIANGLE.values()));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LAST_SIDE.toParameters(new double[] {0.6, 0.8, 0.96}))
                .withMessageContaining("a, b and c are singular");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LAST_SIDE.toParameters(new double[] {0.5, 0.8, 0.5}))
                .withMessageContaining("(a,b) is fixed at 0.6");
    }

    @Test
    void badArgumentsAreNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LAST_SIDE.toValues(new double[] {Double.NaN}))
                .withMessageContaining("(b,c), is NaN");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LAST_SIDE.toValues(new double[2]))
                .withMessageContaining("2 parameters");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        Parametrisation.builder(Patterns.cycle(0, 0, 0, 0)).calibrate("V0", "V2"))
                .withMessageContaining("(V0,V2) cannot be calibrated");
    }

    private static PartialCorrelation small(Random random) {
        int n = 4 + random.nextInt(22);
        return Patterns.any(random, Patterns.matrix(random, n, n + 10));
    }

    private static List<Integer> anyPart(CorrelationGraph graph, Random random) {
        double share = random.nextDouble();
        return IntStream.range(0, graph.pairCount())
                .filter(p -> random.nextDouble() < share)
                .boxed()
                .toList();
    }

    /** Random pairs that form a chordal graph, found by trial. */
    private static List<Integer> chordalPart(CorrelationGraph graph, Random random) {
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, graph.pairCount()).boxed().toList());
        Collections.shuffle(order, random);
        List<Integer> part = new ArrayList<>();
        for (Integer pair : order.subList(0, random.nextInt(order.size() + 1))) {
            part.add(pair);
            int[] pairs = part.stream().mapToInt(p -> p).toArray();
            if (!Subgraph.spannedBy(graph, pairs).graph().isChordal()) {
                part.remove(pair);
            }
        }
        return part;
    }

    private static Parametrisation allBut(PartialCorrelation known, List<Integer> fixed) {
        CorrelationGraph graph = known.graph();
        Parametrisation.Builder builder = Parametrisation.builder(known);
        IntStream.range(0, graph.pairCount())
                .filter(p -> !fixed.contains(p))
                .forEach(p -> builder.calibrate(
                        graph.variables().get(graph.first(p)), graph.variables().get(graph.second(p))));
        return builder.build();
    }
}
