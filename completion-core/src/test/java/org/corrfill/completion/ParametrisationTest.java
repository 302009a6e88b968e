package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.NotChordalException;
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
                .calibrate(chain.graph())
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

    @Test
    void aCycleWithoutAChordIsNamedAndSoAreThePairsThatFormIt() {
        PartialCorrelation cycle = Patterns.cycle(0.1, 0.2, 0.3, 0.4);
        assertThatExceptionOfType(NotChordalException.class)
                .isThrownBy(Parametrisation.builder(cycle).calibrate("V0", "V1")::build)
                .withMessageStartingWith("The fixed and calibrated pairs together do not");
        PartialCorrelation withChord = cycle.toBuilder().set("V0", "V2", 0).build();
        assertThatExceptionOfType(NotChordalException.class)
                .isThrownBy(Parametrisation.builder(withChord).calibrate("V0", "V2")::build)
                .withMessageStartingWith("The fixed pairs do not")
                .satisfies(e -> assertThat(e.cycle()).containsExactlyInAnyOrder("V0", "V1", "V2", "V3"));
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
        int[] others = IntStream.range(0, known.graph().pairCount())
                .filter(p -> !fixed.contains(p))
                .toArray();
        return Parametrisation.builder(known)
                .calibrate(Subgraph.spannedBy(known.graph(), others).graph())
                .build();
    }
}
