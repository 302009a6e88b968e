package org.corrfill.currency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.corrfill.currency.Calibration.E;
import static org.corrfill.currency.Calibration.USD;
import static org.corrfill.currency.Factor.equity;
import static org.corrfill.currency.Factor.exchangeRate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.currency.DisagreementException.Disagreement;
import org.junit.jupiter.api.Test;

class MergeTest {
    @Test
    void modelsOfOneCurrencyEachMergeIntoTheModelOfAll() {
        Calibration[] many = IntStream.range(0, 2_000)
                .mapToObj(i -> new Calibration("C" + i, -0.2, -0.4, 0.6 * Math.sin(i), 0.3 * Math.cos(i), 0.1))
                .toArray(Calibration[]::new);
        CrossCurrencyModel merged = CrossCurrencyModel.merge(
                Arrays.stream(many).map(c -> Calibration.builder(c).build()).toArray(CrossCurrencyModel[]::new));
        assertThat(merged.known()).isEqualTo(Calibration.builder(many).build().known());
    }

    @Test
    void everyDisagreementIsReportedWithBothValues() {
        Factor eurUsd = exchangeRate("EUR", "USD");
        CrossCurrencyModel other = CrossCurrencyModel.emptyBuilder("EUR")
                .add(E, USD.a(), eurUsd)
                .set(E, USD.a(), 0.5)
                .set(E, eurUsd, -USD.ex())
                .set(USD.a(), eurUsd, USD.ax())
                .build();
        assertThatExceptionOfType(DisagreementException.class)
                .isThrownBy(
                        () -> CrossCurrencyModel.merge(Calibration.builder(USD).build(), other))
                .withMessageContainingAll(
                        "(IR:EUR,IR:USD) = 0.61", "(IR:EUR,IR:USD) = 0.5", "(IR:USD,FX:EUR/USD) = 0.29")
                .satisfies(e -> assertThat(e.disagreements())
                        .containsExactly(
                                new Disagreement(
                                        new FactorCorrelation(E, USD.a(), 0.61),
                                        new FactorCorrelation(E, USD.a(), 0.5)),
                                new Disagreement(
                                        new FactorCorrelation(USD.a(), USD.x(), 0.29),
                                        new FactorCorrelation(USD.a(), eurUsd, 0.29))));
    }

    @Test
    void pairsBetweenTheModelsStayUnknownUntilSet() {
        Factor dax = equity("DAX", "EUR");
        CrossCurrencyModel merged = CrossCurrencyModel.merge(
                Calibration.builder(USD).build(),
                CrossCurrencyModel.emptyBuilder("EUR").add(dax).build());
        assertThat(merged.complete().get(dax, USD.a())).isZero();
        assertThat(merged.toBuilder().set(dax, E, 0.2).build().complete().get(dax, USD.a()))
                .isCloseTo(0.2 * USD.ea(), within(1e-15));
    }

    @Test
    void differentDomesticCurrenciesAreRefusedByName() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CrossCurrencyModel.merge(
                        Calibration.builder().build(),
                        CrossCurrencyModel.emptyBuilder("USD").build()))
                .withMessageContaining("EUR and USD");
        assertThatIllegalArgumentException().isThrownBy(CrossCurrencyModel::merge);
    }
}
