package org.corrfill.currency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.corrfill.currency.Desk.CABLE;
import static org.corrfill.currency.Desk.EUR;
import static org.corrfill.currency.Desk.EURGBP;
import static org.corrfill.currency.Desk.EURUSD;
import static org.corrfill.currency.Desk.GBP;
import static org.corrfill.currency.Desk.GBPEUR;
import static org.corrfill.currency.Desk.MODEL;
import static org.corrfill.currency.Desk.SPX;
import static org.corrfill.currency.Desk.USD;
import static org.corrfill.currency.Desk.VOLATILITIES;

import org.junit.jupiter.api.Test;

class ChangeOfCurrencyTest {
    private static final CompletedModel FULL = MODEL.complete();
    private static final CompletedModel IN_DOLLARS = FULL.inDomestic("USD", VOLATILITIES);

    @Test
    void aNewExchangeRateIsTheDifferenceOfItsLegs() {
        double variance = 0.01 + 0.0064 - 2 * 0.35 * 0.1 * 0.08;
        assertThat(IN_DOLLARS.model().factors())
                .containsExactly(EUR, USD, GBP, EURUSD, EURUSD.volatility(), CABLE, EURGBP.volatility(), SPX);
        assertThat(IN_DOLLARS.model().foreignCurrencies()).containsExactly("EUR", "GBP");
        assertThat(IN_DOLLARS.get(CABLE, EUR)).isCloseTo((0.1 * 0.1 - 0.08 * 0.2) / Math.sqrt(variance), within(1e-14));
        assertThat(IN_DOLLARS.get(CABLE, EURUSD)).isCloseTo((0.1 - 0.08 * 0.35) / Math.sqrt(variance), within(1e-14));
        assertThat(IN_DOLLARS.get(USD, EURUSD)).isEqualTo(-0.25);
    }

    @Test
    void theVolatilityOfARateThatBecomesACrossKeepsItsNameAndNothingIsLost() {
        FxVolatilities dollar = FxVolatilities.builder()
                .set(EURUSD, 0.1)
                .set(CABLE, FULL.volatility(CABLE, VOLATILITIES))
                .build();
        assertThat(IN_DOLLARS.get(EURGBP, GBPEUR.volatility(), dollar)).isCloseTo(0.35, within(1e-14));
        assertThatExceptionOfType(UnknownFactorException.class)
                .isThrownBy(() -> IN_DOLLARS.get(CABLE, CABLE.volatility()));
        CompletedModel back = IN_DOLLARS.inDomestic("EUR", dollar);
        assertThat(back.model().known().variables()).isEqualTo(MODEL.known().variables());
        for (int i = 0; i < 8; i++) {
            assertThat(back.toArray()[i]).containsExactly(FULL.toArray()[i], within(1e-14));
        }
        assertThat(IN_DOLLARS.model().toBuilder().build())
                .isEqualTo(CrossCurrencyModel.of("USD", IN_DOLLARS.model().known()))
                .isEqualTo(CrossCurrencyModel.merge(IN_DOLLARS.model()));
    }

    @Test
    void aSingularModelWithANearPegStaysValid() {
        CompletedModel full = CrossCurrencyModel.emptyBuilder("EUR")
                .add(EURUSD, EURGBP, SPX)
                .set(EURUSD, EURGBP, 1 - 1e-9)
                .set(SPX, EURUSD, 1)
                .build()
                .complete();
        FxVolatilities equal =
                FxVolatilities.builder().set(EURUSD, 0.1).set(EURGBP, 0.1).build();
        assertThat(full.inDomestic("USD", equal).get(CABLE, SPX)).isCloseTo(Math.sqrt(0.5e-9), within(1e-10));
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> full.model().with(EURUSD, EURGBP, 1).complete().inDomestic("USD", equal))
                .withMessageContaining("move as one");
    }

    @Test
    void anotherCurrencyOrAMissingVolatilityIsNamed() {
        assertThat(FULL.inDomestic("EUR", VOLATILITIES)).isSameAs(FULL);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> FULL.inDomestic("JPY", VOLATILITIES))
                .withMessageContaining("JPY is not one of");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> FULL.inDomestic(
                        "USD", FxVolatilities.builder().set(EURUSD, 0.1).build()))
                .withMessageContaining("no volatility for FX:GBP/EUR");
    }
}
