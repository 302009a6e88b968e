package org.corrfill.currency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.corrfill.currency.Desk.CABLE;
import static org.corrfill.currency.Desk.EUR;
import static org.corrfill.currency.Desk.EURUSD;
import static org.corrfill.currency.Desk.GBP;
import static org.corrfill.currency.Desk.MODEL;
import static org.corrfill.currency.Desk.SPX;
import static org.corrfill.currency.Desk.USD;
import static org.corrfill.currency.Desk.USDEUR;

import java.util.List;
import java.util.stream.Stream;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LabelsTest {
    @Test
    void everyLabelReadsBack() {
        for (Factor factor : List.of(
                EUR,
                Factor.rate("USD", 2),
                Factor.rate("USD", "10Y"),
                Factor.rate("USD", "1y6m"),
                Factor.rate("USD", "ON"),
                Factor.rate("vol"),
                CABLE,
                SPX,
                Factor.equity("A/B:vol", "USD"),
                Factor.inflation("HICP:0", "EUR"),
                Factor.credit("X Y", "EUR"),
                Factor.commodity("BRENT", "USD"),
                Factor.parse("EQ:SP5"),
                Factor.parse("EQ:vol"),
                Factor.parse("CrState:0"))) {
            for (Factor named : List.of(factor, factor.volatility())) {
                assertThat(Factor.parse(named.label()))
                        .usingRecursiveComparison()
                        .isEqualTo(named);
            }
        }
    }

    @Test
    void oreNamesAreRead() {
        assertThat(Stream.of("FX:USDEUR", "FX:USDEUR:0", "IR:EUR:0", "IR:EUR:1").map(Factor::parse))
                .containsExactly(USDEUR, USDEUR, EUR, Factor.rate("EUR", 1));
        assertThat(Stream.of("INF:UKRPI:0", "INF:UKRPI:1", "CrState:0", "EQ:A")
                        .map(label -> Factor.parse(label).label()))
                .containsExactly("INF:UKRPI", "INF:UKRPI:1", "CrState:0", "EQ:A");
        assertThat(Factor.parse("COM:WTI").currency()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "USD",
                "IR:",
                "IR:USD:10X",
                "IR:USD:Y",
                "IR:EUR-EURIBOR-6M",
                "FX:USD",
                "FX:USDEUR:1",
                "EQ:",
                "EQ:A:vol:vol",
                "XX:A/USD",
                ":vol"
            })
    void otherTextIsRefusedByName(String label) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Factor.parse(label))
                .withMessageContaining("\"" + label + "\" is not");
    }

    @Test
    void aTableLoadsInItsOrderWithEitherDirection() {
        PartialCorrelation table = PartialCorrelation.builder()
                .set("FX:EUR/USD:vol", "FX:EURUSD", 0.4)
                .set("IR:USD", "FX:USD/EUR", 0.25)
                .set("EQ:SPX", "IR:USD", 0.3)
                .build();
        CrossCurrencyModel model = CrossCurrencyModel.of("EUR", table);
        assertThat(model.known().variables()).containsExactly("FX:USD/EUR:vol", "FX:USD/EUR", "IR:USD", "EQ:SPX");
        assertThat(model.complete().get(SPX, EURUSD)).isCloseTo(-0.075, within(1e-15));
        assertThat(CrossCurrencyModel.of("EUR", MODEL.known())).isEqualTo(MODEL);
        assertThatExceptionOfType(DisagreementException.class)
                .isThrownBy(() -> CrossCurrencyModel.of("EUR", table.with("IR:USD", "FX:EURUSD", 0.25)));
        assertThatExceptionOfType(UnknownFactorException.class)
                .isThrownBy(() -> CrossCurrencyModel.of("GBP", table))
                .withMessageContaining("cross rate where GBP is domestic");
    }

    @Test
    void anAssetWithoutACurrencyIsTheOneWithItInMergesAndPriors() {
        CrossCurrencyModel ore = CrossCurrencyModel.of(
                "EUR",
                PartialCorrelation.builder().set("EQ:SPX", "FX:USDEUR", -0.3).build());
        assertThat(CrossCurrencyModel.merge(MODEL, ore)).isEqualTo(MODEL.with(SPX, EURUSD, 0.3));
        assertThat(CrossCurrencyModel.merge(ore, MODEL).factors()).hasSameSizeAs(MODEL.factors());
        assertThat(MODEL.complete(ModelViews.none().withPrior(ore.complete())).get(SPX, EURUSD))
                .isGreaterThan(0.1);
        CrossCurrencyModel twice = MODEL.toBuilder()
                .add(Factor.equity("SPX", "GBP"))
                .leaveUnknown(GBP, Factor.equity("SPX", "GBP"))
                .build();
        assertThatExceptionOfType(UnknownFactorException.class)
                .isThrownBy(() -> twice.get(Factor.parse("EQ:SPX"), USD))
                .withMessageContaining("several currencies");
    }
}
