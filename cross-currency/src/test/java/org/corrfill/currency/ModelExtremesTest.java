package org.corrfill.currency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;

/** With 0.6 and 0.8 known, the third correlation lies from 0 to 0.96. */
class ModelExtremesTest {
    private static final Factor QUOTED = Factor.parse("FX:USD/EUR");
    private static final Factor INVERSE = Factor.parse("FX:EUR/USD");
    private static final Factor RATE = Factor.parse("IR:EUR");
    private static final CompletedModel FULL = CrossCurrencyModel.of(
                    "EUR",
                    PartialCorrelation.builder()
                            .set("FX:USD/EUR", "IR:USD", 0.6)
                            .set("IR:USD", "IR:EUR", 0.8)
                            .build())
            .complete();

    @Test
    void aSensitivityIsSignedAsItsRateIsQuoted() {
        ModelExtremes found = ModelExtremes.ofPrice(FULL, List.of(new FactorCorrelation(INVERSE, RATE, 1)), 2);
        assertThat(found.extremes().lowest().value()).isCloseTo(-0.96, within(1e-6));
        assertThat(found.lowest().get(QUOTED, RATE)).isCloseTo(0.96, within(1e-6));
        assertThat(found.highest().get(INVERSE, RATE)).isCloseTo(0, within(1e-6));
        assertThat(found.drivers(5).get(0).share()).isCloseTo(1, within(1e-12));
    }

    @Test
    void exposuresToARateAndToItsInverseNetOff() {
        ModelExtremes found = ModelExtremes.ofVolatility(FULL, Map.of(QUOTED, 1.0, INVERSE, 2.0, RATE, 1.0), 2);
        assertThat(found.extremes().lowest().value()).isCloseTo(Math.sqrt(0.08), within(2e-6));
        assertThat(found.extremes().highest().value()).isCloseTo(Math.sqrt(2), within(2e-6));
        assertThatThrownBy(() -> ModelExtremes.ofVolatility(FULL, Map.of(Factor.parse("IR:JPY"), 1.0), 2))
                .isInstanceOf(UnknownFactorException.class);
    }
}
