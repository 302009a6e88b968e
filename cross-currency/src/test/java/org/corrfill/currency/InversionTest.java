package org.corrfill.currency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.corrfill.currency.Calibration.E;
import static org.corrfill.currency.Calibration.USD;
import static org.corrfill.currency.Calibration.VE;
import static org.corrfill.currency.Factor.exchangeRate;

import java.util.List;
import org.corrfill.currency.DisagreementException.Disagreement;
import org.corrfill.graph.InvalidEntryException;
import org.junit.jupiter.api.Test;

class InversionTest {
    private static final Calibration GBP = new Calibration("GBP", 0.17, -0.37, 0.71, -0.19, 0);
    private static final Factor EUR_USD = exchangeRate("EUR", "USD");
    private static final Factor EUR_GBP = exchangeRate("EUR", "GBP");

    @Test
    void modelWrittenInTheOtherDirectionIsTheSameModel() {
        CrossCurrencyModel inverted = Calibration.builder()
                .add(USD.va(), EUR_USD.volatility())
                .set(USD.a(), USD.va(), USD.aVa())
                .set(EUR_USD, EUR_USD.volatility(), -USD.xVx())
                .set(E, USD.a(), USD.ea())
                .set(E, EUR_USD, -USD.ex())
                .set(USD.a(), EUR_USD, -USD.ax())
                .build();
        assertThat(inverted.known()).isEqualTo(Calibration.builder(USD).build().known());
    }

    @Test
    void inversionFlipsEveryCorrelationOfTheRateAndNoneOfItsVolatility() {
        CompletedModel full = Calibration.builder(USD, GBP).build().complete();
        assertThat(EUR_USD.volatility()).isEqualTo(USD.vx()).hasSameHashCodeAs(USD.vx());
        for (Factor other : full.model().factors()) {
            assertThat(full.get(other, EUR_USD)).isEqualTo(-full.get(other, USD.x()));
            assertThat(full.get(EUR_USD.volatility(), other)).isEqualTo(full.get(USD.vx(), other));
        }
        assertThat(full.get(EUR_USD, USD.x())).isEqualTo(-1);
        assertThat(full.get(EUR_USD, EUR_USD)).isEqualTo(1);
    }

    @Test
    void twoInvertedRatesFlipTwice() {
        CompletedModel full =
                Calibration.builder(USD, GBP).set(EUR_USD, EUR_GBP, 0.5).build().complete();
        assertThat(full.get(USD.x(), GBP.x())).isEqualTo(0.5);
        assertThat(full.get(EUR_USD, GBP.x())).isEqualTo(-0.5);
    }

    @Test
    void flippedZeroIsZero() {
        CompletedModel full = Calibration.builder(GBP)
                .set(GBP.a(), EUR_GBP, 0)
                .set(GBP.a(), EUR_GBP, -0.0)
                .build()
                .complete();
        assertThat(Double.doubleToRawLongBits(full.get(GBP.a(), EUR_GBP))).isZero();
    }

    @Test
    void inconsistentDirectionsAreShownAsWritten() {
        CrossCurrencyModel.Builder builder = Calibration.builder(USD, GBP).set(EUR_USD, GBP.a(), 0.3);
        builder.set(GBP.a(), USD.x(), -0.3);
        assertThatExceptionOfType(DisagreementException.class)
                .isThrownBy(() -> builder.set(GBP.a(), USD.x(), 0.3))
                .withMessageContainingAll("(FX:EUR/USD,IR:GBP)", "(IR:GBP,FX:USD/EUR)")
                .satisfies(e -> assertThat(e.disagreements())
                        .containsExactly(new Disagreement(
                                new FactorCorrelation(EUR_USD, GBP.a(), 0.3),
                                new FactorCorrelation(GBP.a(), USD.x(), 0.3))));
        assertThat(builder.build().complete().get(EUR_USD, GBP.a())).isEqualTo(0.3);
        assertThatExceptionOfType(InvalidEntryException.class)
                .isThrownBy(() -> builder.set(EUR_USD, E, 30))
                .withMessageContaining("(FX:EUR/USD,IR:EUR) = 30");
    }

    @Test
    void rateWithItsOwnInverseCanOnlyBeMinusOne() {
        CrossCurrencyModel.Builder builder =
                Calibration.builder(USD).set(USD.x(), EUR_USD, -1).set(USD.vx(), EUR_USD.volatility(), 1);
        assertThat(builder.build().known().values()).hasSize(6);
        assertThatExceptionOfType(DisagreementException.class)
                .isThrownBy(() -> builder.set(USD.x(), EUR_USD, 1))
                .withMessageContaining("(FX:USD/EUR,FX:EUR/USD)")
                .satisfies(e -> assertThat(e.disagreements())
                        .singleElement()
                        .extracting(
                                one -> one.first().value(), one -> one.second().value())
                        .containsExactly(-1.0, 1.0));
        assertThatIllegalArgumentException().isThrownBy(() -> builder.leaveUnknown(USD.x(), EUR_USD));
    }

    @Test
    void subMatrixHasTheDirectionsAskedFor() {
        CompletedModel full = Calibration.builder(USD, GBP).build().complete();
        List<Factor> rows = List.of(EUR_GBP, VE, USD.x(), EUR_USD, EUR_USD.volatility());
        double[][] matrix = full.toArray(rows);
        for (int i = 0; i < rows.size(); i++) {
            for (int j = 0; j < rows.size(); j++) {
                assertThat(matrix[i][j]).isCloseTo(full.get(rows.get(i), rows.get(j)), within(1e-15));
            }
        }
        assertThat(matrix[2][3]).isEqualTo(-1);
    }

    @Test
    void invertedRateHasNoRowButItsVolatilityHas() {
        CrossCurrencyModel model = Calibration.builder(USD).build();
        assertThat(model.indexOf(EUR_USD.volatility())).isEqualTo(5);
        assertThatExceptionOfType(UnknownFactorException.class)
                .isThrownBy(() -> model.indexOf(EUR_USD))
                .withMessageContaining("holds FX:USD/EUR");
    }
}
