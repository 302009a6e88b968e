package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import org.corrfill.completion.RepairResult.Move;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;

class PriorFitTest {
    private static final PartialCorrelation PEG = PartialCorrelation.builder()
            .set("USD", "HKD", 0.9995)
            .set("USD", "Rate", 0.2)
            .set("HKD", "Rate", 0.215)
            .set("USD", "Stock", 0.3)
            .set("HKD", "Stock", 0.285)
            .set("Rate", "Stock", 0.4)
            .build();

    @Test
    void departuresAndUnmatchedNamesAreListed() {
        PartialCorrelation prior =
                pair("A", "B", 0.5).set("B", "C", 0.5).set("C", "X", 0.3).build();
        PartialCorrelation known = pair("Y", "C", 0).set("A", "B", 0.8).build();
        PriorFit fit = Completion.of(known, Views.none().withDamping(0).withPrior(prior))
                .priorFit()
                .orElseThrow();
        assertThat(fit.ignored()).containsExactly("X");
        assertThat(fit.missing()).containsExactly("Y");
        assertThat(fit.get("A", "C")).hasValue(0.25);
        assertThat(fit.get("A", "Y")).isEmpty();
        Move largest = fit.largestDepartures(1).get(0);
        assertThat(largest.from()).isCloseTo(0.25, within(1e-15));
        assertThat(largest.to()).isCloseTo(0.8 * 0.5, within(1e-9));
        assertThat(Completion.of(known).priorFit()).isEmpty();
    }

    @Test
    void priorThatSharesNoNameIsRefused() {
        assertThatExceptionOfType(PriorException.class)
                .isThrownBy(() -> Completion.of(
                        pair("usd", "hkd", 0.5).build(), Views.none().withPrior(PEG)))
                .extracting(PriorException::reason)
                .isEqualTo(PriorException.Defect.UNRELATED);
    }

    private static PartialCorrelation.Builder pair(String a, String b, double value) {
        return PartialCorrelation.builder().set(a, b, value);
    }
}
