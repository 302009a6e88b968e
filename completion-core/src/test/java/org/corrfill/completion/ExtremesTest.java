package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.corrfill.completion.linalg.Spectrum;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;

class ExtremesTest {
    private static final PartialCorrelation RING = entries("AB .6", "BC -.3", "CD .5", "DE .2", "AE .4");
    private static final String[] PRICE = {"AC .3", "AD -.2", "BD .1", "BE .4", "CE -.1"};

    @Test
    void valuesAndEntriesAreThoseOfClarabel() {
        Extremes free = price(Completion.of(RING), PRICE);
        assertEnds(free, RING, -0.40701637, 0.56568544);
        assertThat(unknowns(free.lowest()))
                .containsExactly(new double[] {-0.6934, 0.2484, 0.0953, -0.4925, -0.3817}, within(1e-3));
        assertThat(free.drivers(10).stream().mapToDouble(Extremes.Driver::share).sum())
                .isCloseTo(1, within(1e-12));
        assertThat(free.drivers(1).get(0).share()).isCloseTo(0.4 * (0.9703 + 0.4925) / 0.9727, within(1e-3));

        Extremes bounded = price(Completion.of(RING, Views.none().withBounds("A", "C", -0.2, 0.1)), PRICE);
        assertEnds(bounded, RING, -0.36242266, 0.54750726);
        assertThat(unknowns(bounded.highest()))
                .containsExactly(new double[] {0.1, -0.4022, 0.0882, 0.9730, -0.3903}, within(1e-3));
    }

    @Test
    void pegsAndTrianglesLeaveTheRangesOfTheirClosedForms() {
        PartialCorrelation peg = entries("AB .6", "BC .8", "CD -1");
        assertEnds(price(Completion.of(peg), "AD 1"), peg, -0.96, 0);
        // C is 0.6 A + 0.8 B, and D's correlation with B lies within ±0.8.
        PartialCorrelation triangle = entries("AB 0", "AC .6", "BC .8", "AD .6");
        assertEnds(price(Completion.of(triangle), "CD 1"), triangle, 0.36 - 0.64, 1);
    }

    @Test
    void aBookThatCanBeHedgedHasALeastVolatilityOf0() {
        PartialCorrelation known = entries("AB .5", "CD .5");
        Extremes found = Extremes.ofVolatility(Completion.of(known), Map.of("A", 1.0, "B", 1.0, "C", -1.0, "D", -1.0));
        assertEnds(found, known, 0, 2 * Math.sqrt(3));
    }

    @Test
    void nothingRestsOnEntriesThatAreKnownOrForced() {
        for (Extremes found : List.of(
                price(Completion.of(RING), "AB 1"),
                price(Completion.of(entries("AB .6", "BC .1", "AC .2")), "AB 1"),
                price(Completion.of(entries("AB .6", "BC 1", "CD .3")), "AC 1"))) {
            assertThat(new double[] {
                        found.lowest().value(), found.value(), found.highest().value()
                    })
                    .containsExactly(new double[] {0.6, 0.6, 0.6}, within(1e-12));
            assertThat(found.drivers(10)).isEmpty();
        }
    }

    @Test
    void badInputIsNamedAndAnUnfinishedSearchIsNoAnswer() {
        Completion full = Completion.of(RING);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Extremes.ofVolatility(full, Map.of("Z", 1.0)))
                .withMessageContaining("Z");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Extremes.ofVolatility(full, Map.of("A", Double.NaN)))
                .withMessageContaining("exposure of A");
        SolverOptions hasty = SolverOptions.defaults().withIterationLimit(2);
        assertThatThrownBy(() -> Extremes.ofVolatility(full, Map.of("A", 1.0, "C", 1.0), 2, hasty))
                .isInstanceOf(ConvergenceException.class);
    }

    @Test
    void aProblemThatIsTooLargeIsRefused() {
        PartialCorrelation.Builder chain = PartialCorrelation.builder();
        IntStream.range(0, 50_000).forEach(i -> chain.set("v" + i, "v" + (i + 1), 0.5));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Extremes.ofVolatility(Completion.of(chain.build()), Map.of("v0", 1.0, "v2", 1.0)))
                .withMessageContaining("too large");
    }

    private static void assertEnds(Extremes found, PartialCorrelation known, double lowest, double highest) {
        double tolerance = 1e-6 * (highest - lowest);
        assertThat(found.lowest().value()).isCloseTo(lowest, within(tolerance));
        assertThat(found.highest().value()).isCloseTo(highest, within(tolerance));
        assertThat(found.lowest().bound()).isLessThanOrEqualTo(lowest + 1e-7);
        assertThat(found.highest().bound()).isGreaterThanOrEqualTo(highest - 1e-7);
        CorrelationGraph graph = known.graph();
        for (Extremes.End end : List.of(found.lowest(), found.highest())) {
            double[][] matrix = end.matrix().toArray();
            assertThat(end.bound()).isCloseTo(end.value(), within(tolerance));
            assertThat(new Spectrum(matrix).values()[0]).isGreaterThan(-1e-12);
            assertThat(IntStream.range(0, graph.pairCount())
                            .mapToDouble(p -> matrix[graph.first(p)][graph.second(p)])
                            .toArray())
                    .containsExactly(known.values());
        }
    }

    private static double[] unknowns(Extremes.End end) {
        return List.of(PRICE).stream()
                .mapToDouble(pair -> end.matrix().get(pair.substring(0, 1), pair.substring(1, 2)))
                .toArray();
    }

    private static Extremes price(Completion full, String... sensitivities) {
        PartialCorrelation pairs = entries(sensitivities);
        return Extremes.ofPrice(full, pairs.graph(), pairs.values());
    }

    private static PartialCorrelation entries(String... pairs) {
        PartialCorrelation.Builder builder = PartialCorrelation.builder();
        for (String pair : pairs) {
            builder.set(pair.substring(0, 1), pair.substring(1, 2), Double.parseDouble(pair.substring(3)));
        }
        return builder.build();
    }
}
