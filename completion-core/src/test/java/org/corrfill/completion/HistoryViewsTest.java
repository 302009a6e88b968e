package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.corrfill.completion.HistoryTest.of;
import static org.corrfill.completion.HistoryTest.walk;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.corrfill.completion.history.Pairwise;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;

class HistoryViewsTest {
    private static final PartialCorrelation NOTHING_KNOWN = PartialCorrelation.builder()
            .variable("a")
            .variable("b")
            .variable("c")
            .build();

    @Test
    void aHistoryIsItsEstimateAsAPriorWithTheUsualDamping() {
        Estimate estimate = of(walk(1, 40), walk(2, 40), walk(3, 40)).estimate();
        PartialCorrelation known =
                PartialCorrelation.builder().set("S2", "S0", 0.7).variable("S1").build();
        Completion full = Completion.of(known, Views.none().withHistory(estimate));
        Completion expected =
                Completion.of(known, Views.none().withDamping(0.05).withPrior(estimate.correlations()));
        assertThat(full.damping()).isEqualTo(0.05);
        assertThat(full.toArray()).isDeepEqualTo(expected.toArray());
        assertThat(Repair.nearest()
                        .withViews(Views.none().withHistory(estimate))
                        .apply(known)
                        .completion()
                        .toArray())
                .isDeepEqualTo(expected.toArray());
    }

    @Test
    void anEstimateIsMendedOnlyBelowMinusHalfTheDamping() {
        // With all three pairs at r, the smallest eigenvalue is 1 + 2r.
        PriorFit kept = fit(Views.none().withHistory(estimate(triangle(-0.512))));
        assertThat(kept.isMended()).isFalse();
        assertThat(kept.get("a", "b").orElseThrow()).isCloseTo(-0.512, within(1e-12));
        PriorFit mended = fit(Views.none().withHistory(estimate(triangle(-0.513))));
        assertThat(mended.isMended()).isTrue();
        assertThat(mended.get("a", "b").orElseThrow()).isCloseTo(-0.5, within(1e-6));
        assertThat(fit(Views.none().withHistory(estimate(triangle(-0.513))).withDamping(0.1))
                        .isMended())
                .isFalse();
    }

    @Test
    void withoutDampingAnEstimateIsMendedUntilItIsDefinite() {
        for (double r : new double[] {-0.6, -0.5, 0.3, 1}) {
            Completion full =
                    Completion.of(NOTHING_KNOWN, Views.none().withDamping(0).withHistory(estimate(triangle(r))));
            assertThat(full.priorFit().orElseThrow().isMended()).isEqualTo(r != 0.3);
            assertThat(full.isSingular()).isFalse();
            assertThat(full.get("a", "c")).isCloseTo(Math.max(-0.5, r), within(1e-5));
        }
    }

    @Test
    void aPegThatNothingContradictsStaysAPeg() {
        double[] usd = walk(1, 100);
        Estimate estimate = of(usd, Arrays.stream(usd).map(x -> 7.8 * x).toArray(), walk(2, 100))
                .estimate();
        PartialCorrelation known =
                PartialCorrelation.builder().set("S0", "S2", 0.4).variable("S1").build();
        assertThat(Completion.of(known, Views.none().withHistory(estimate)).get("S0", "S1"))
                .isGreaterThan(0.99);
    }

    @Test
    void seriesThatTheInputLacksHaveNoSayAndAreNamed() {
        Estimate history =
                estimate(triangle(0.9).with("a", "x", 0.9).with("b", "x", -0.9).with("d", "x", 0.2));
        Completion full = Completion.of(
                NOTHING_KNOWN.toBuilder().variable("d").variable("e").build(),
                Views.none().withHistory(history));
        PriorFit fit = full.priorFit().orElseThrow();
        assertThat(fit.isMended()).isFalse();
        assertThat(fit.ignored()).containsExactly("x");
        assertThat(fit.missing()).containsExactly("d", "e");
        assertThat(full.get("a", "b")).isCloseTo(0.9, within(1e-9));
    }

    @Test
    void aStoredCompletionRemembersItsHistory() throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(Completion.of(
                    NOTHING_KNOWN,
                    Views.none().withHistory(estimate(triangle(-0.9).with("a", "x", 0)))));
        }
        Completion back =
                (Completion) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        assertThat(back.priorFit().orElseThrow().isMended()).isTrue();
        assertThat(back.priorFit().orElseThrow().ignored()).containsExactly("x");
    }

    @Test
    void aPriorAndAHistoryReplaceEachOther() {
        Views both = Views.none().withHistory(estimate(triangle(0.2))).withPrior(triangle(0.4));
        assertThat(Completion.of(NOTHING_KNOWN, both).get("a", "b")).isCloseTo(0.4, within(1e-9));
        assertThat(Completion.of(NOTHING_KNOWN, both).damping()).isEqualTo(0.05);
        assertThat(Completion.of(NOTHING_KNOWN, both.withHistory(estimate(triangle(0.6))))
                        .get("a", "b"))
                .isCloseTo(0.6, within(1e-9));
    }

    @Test
    void aHistoryWithNoPairOfTheInputIsRefused() {
        Views views = Views.none().withHistory(of(walk(1, 40), walk(2, 40)).estimate());
        assertThatExceptionOfType(PriorException.class)
                .isThrownBy(() -> fit(views))
                .extracting(PriorException::reason)
                .isEqualTo(PriorException.Defect.UNRELATED);
    }

    private static PriorFit fit(Views views) {
        return Completion.of(NOTHING_KNOWN, views).priorFit().orElseThrow();
    }

    /** With the same overlap for every pair. */
    private static Estimate estimate(PartialCorrelation entries) {
        List<String> names = entries.variables();
        double[][] matrix = new double[names.size()][names.size()];
        for (int a = 0; a < matrix.length; a++) {
            for (int b = 0; b < matrix.length; b++) {
                matrix[a][b] = a < b ? entries.get(names.get(a), names.get(b)).orElse(Double.NaN) : 64;
            }
        }
        History history = History.of(names, new double[names.size()][0]);
        return new Estimate(
                history,
                new Pairwise.PairEstimates(
                        matrix, new double[matrix.length][0], new double[matrix.length], new BitSet()),
                List.of(),
                List.of());
    }

    private static PartialCorrelation triangle(double r) {
        return NOTHING_KNOWN.with("a", "b", r).with("a", "c", r).with("b", "c", r);
    }
}
