package org.corrfill.currency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.corrfill.currency.Desk.EUR;
import static org.corrfill.currency.Desk.EURGBP;
import static org.corrfill.currency.Desk.EURUSD;
import static org.corrfill.currency.Desk.GBP;
import static org.corrfill.currency.Desk.MODEL;
import static org.corrfill.currency.Desk.SPX;
import static org.corrfill.currency.Desk.USD;

import java.util.List;
import org.corrfill.completion.Repair;
import org.corrfill.completion.Scenario;
import org.junit.jupiter.api.Test;

class ModelScenarioTest {
    private static final CompletedModel FULL = MODEL.complete();

    @Test
    void shiftFollowsTheQuoteAndScaleIgnoresIt() {
        Scenario scenario =
                Scenario.none().withShift(EURUSD.label(), "IR:*", 0.1).withScale(EURGBP.label(), "EQ:*", 2);
        CompletedModel stressed = FULL.stress(scenario, ModelViews.none());
        for (Factor rate : List.of(EUR, USD, GBP)) {
            assertThat(stressed.get(EURUSD, rate)).isCloseTo(FULL.get(EURUSD, rate) + 0.1, within(1e-15));
        }
        assertThat(stressed.get(EURGBP, SPX)).isEqualTo(2 * FULL.get(EURGBP, SPX));
    }

    @Test
    void repairedScenarioTellsWhatItGaveUpAsQuoted() {
        Scenario harsh = Scenario.none()
                .withValue(EURUSD.label(), EUR.label(), 0.8)
                .withValue(EURUSD.label(), USD.label(), -0.8);
        ModelViews rates = ModelViews.none().withLocked("IR:*", "IR:*");
        assertThatExceptionOfType(FactorConflictException.class)
                .isThrownBy(() -> FULL.stress(harsh, rates))
                .satisfies(e -> assertThat(e.correlations()).contains(new FactorCorrelation(EURUSD, USD, -0.8)));
        CompletedModel nearest = FULL.stress(harsh, Repair.nearest(), rates);
        assertThat(nearest.get(EUR, USD)).isEqualTo(0.6);
        assertThat(nearest.moves()).hasSize(2).allSatisfy(move -> {
            assertThat(move.a()).isEqualTo(EURUSD);
            assertThat(move.to()).isCloseTo(Math.copySign(Math.sqrt((1 - 0.6) / 2), move.from()), within(1e-5));
        });
        CompletedModel weighted = FULL.stress(harsh, Repair.nearest(), rates.withWeight("FX:*", EUR.label(), 1000));
        assertThat(weighted.get(EURUSD, EUR)).isCloseTo(0.8, within(1e-4));
    }

    @Test
    void boundsBesideAPatternTurnWithTheQuote() {
        CompletedModel bounded = MODEL.complete(ModelViews.none().withBounds("EQ:*", EURGBP.label(), 0.3, 1));
        assertThat(bounded.get(SPX, EURGBP)).isCloseTo(0.3, within(1e-9));
    }
}
