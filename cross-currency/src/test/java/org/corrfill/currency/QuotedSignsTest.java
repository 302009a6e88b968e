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
import static org.corrfill.currency.Desk.USDEUR;
import static org.corrfill.currency.Desk.VOLATILITIES;

import java.util.List;
import org.corrfill.completion.Repair;
import org.corrfill.completion.ValidRange;
import org.corrfill.completion.Views;
import org.corrfill.graph.InvalidEntryException;
import org.junit.jupiter.api.Test;

class QuotedSignsTest {
    private static final CrossCurrencyModel BROKEN = MODEL.with(USD, EURUSD, -0.95);

    @Test
    void riskIsWhatBumpingEachInputGives() {
        assertThat(MODEL.known().graph().isChordal()).isFalse();
        Risk risk = MODEL.complete().risk(Desk.derivatives());
        for (FactorCorrelation input : MODEL.correlations()) {
            double up = Desk.price(MODEL.with(input.a(), input.b(), input.value() + 1e-4));
            double down = Desk.price(MODEL.with(input.a(), input.b(), input.value() - 1e-4));
            assertThat(risk.get(input.a(), input.b())).isCloseTo((up - down) / 2e-4, within(1e-3));
        }
        assertThat(risk.get(USDEUR, USD)).isEqualTo(-risk.get(USD, EURUSD));
    }

    @Test
    void aCompletedPairHasRiskOnceItIsSet() {
        CompletedModel full = MODEL.complete();
        double[][] derivatives = new double[8][8];
        derivatives[MODEL.indexOf(SPX)][MODEL.indexOf(USDEUR)] = 80;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> full.risk(derivatives).get(SPX, EURUSD))
                .withMessageContaining("set it to its completed value");
        assertThat(MODEL.with(SPX, EURUSD, full.get(SPX, EURUSD))
                        .complete()
                        .risk(derivatives)
                        .get(SPX, EURUSD))
                .isCloseTo(-80, within(1e-9));
    }

    @Test
    void aReplacementKeepsTheOrderOfPairsAndANewPairComesLast() {
        CrossCurrencyModel bumped = MODEL.with(USDEUR, EUR, 0.3);
        assertThat(bumped.known().graph()).isEqualTo(MODEL.known().graph());
        assertThat(bumped.correlations().get(1)).isEqualTo(new FactorCorrelation(USDEUR, EUR, 0.3));
        assertThat(bumped.get(EUR, EURUSD)).hasValue(-0.3);
        assertThat(MODEL.complete().get(EUR, EURUSD)).isEqualTo(0.1);
        assertThat(bumped.complete().get(EUR, EURUSD)).isEqualTo(-0.3);
        assertThat(MODEL.with(SPX, EURUSD, 0.2).correlations())
                .startsWith(MODEL.correlations().toArray(FactorCorrelation[]::new))
                .endsWith(new FactorCorrelation(SPX, EURUSD, 0.2));
        assertThat(MODEL.get(SPX, EURUSD)).isEmpty();
        assertThatExceptionOfType(InvalidEntryException.class)
                .isThrownBy(() -> MODEL.with(USD, EURUSD, 1.5))
                .withMessageContaining("FX:EUR/USD) = 1.5");
        assertThat(MODEL.with(EURUSD, USDEUR, -1)).isEqualTo(MODEL);
    }

    @Test
    void aRangeIsTheTriangleRuleInTheQuotedDirection() {
        double centre = 0.3 * -0.25;
        double radius = Math.sqrt((1 - 0.09) * (1 - 0.0625));
        assertThat(MODEL.range(SPX, EURUSD).lower()).isCloseTo(centre - radius, within(1e-6));
        assertThat(MODEL.range(SPX, EURUSD).upper()).isCloseTo(centre + radius, within(1e-6));
        assertThat(MODEL.range(USDEUR, SPX).upper()).isCloseTo(radius - centre, within(1e-6));
        assertThat(MODEL.range(USDEUR, EURUSD)).isEqualTo(new ValidRange(-1, -1));
        ValidRange bounded = MODEL.range(SPX, EURUSD, ModelViews.none().withBounds(SPX, USDEUR, 0.2, 1));
        assertThat(bounded.upper()).isCloseTo(-0.2, within(1e-6));
    }

    @Test
    void boundsAndPriorsAreReadAsQuoted() {
        assertThat(MODEL.complete(ModelViews.none().withBounds(SPX, EURUSD, 0.2, 1))
                        .get(SPX, EURUSD))
                .isEqualTo(0.2);
        CompletedModel history = MODEL.with(SPX, EURUSD, 0.3).complete();
        assertThat(MODEL.complete(ModelViews.none().withPrior(history)).get(SPX, EURUSD))
                .isCloseTo(0.3, within(1e-9));

        CompletedModel inDollars = history.inDomestic("USD", VOLATILITIES);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MODEL.complete(ModelViews.none().withPrior(inDollars)))
                .withMessageContaining("inDomestic(\"EUR\"");
        FxVolatilities dollar = FxVolatilities.builder()
                .set(EURUSD, 0.1)
                .set(CABLE, history.volatility(CABLE, VOLATILITIES))
                .build();
        assertThat(MODEL.complete(ModelViews.none().withPrior(inDollars.inDomestic("EUR", dollar)))
                        .get(SPX, EURUSD))
                .isCloseTo(0.3, within(1e-9));
    }

    @Test
    void aRepairKeepsLocksFollowsWeightsAndListsItsMovesAsQuoted() {
        CompletedModel plain = BROKEN.repair(Repair.nearest());
        assertThat(plain.moves())
                .allSatisfy(move -> {
                    assertThat(BROKEN.correlations()).contains(new FactorCorrelation(move.a(), move.b(), move.from()));
                    assertThat(move.to()).isEqualTo(plain.get(move.a(), move.b()));
                })
                .anyMatch(move -> move.b().equals(EURUSD) && move.from() == -0.95);
        assertThat(BROKEN.repair(Repair.nearest(), ModelViews.none().withLocked(USDEUR, USD))
                        .get(USD, EURUSD))
                .isEqualTo(-0.95);
        assertThat(BROKEN.repair(Repair.nearest(), ModelViews.none().withWeight(USD, EURUSD, 100))
                        .get(USD, EURUSD))
                .isCloseTo(-0.95, within(1e-4));

        CrossCurrencyModel next = plain.toModel();
        assertThat(next.known().graph()).isEqualTo(BROKEN.known().graph());
        assertThat(next.complete().get(SPX, EURGBP)).isCloseTo(plain.get(SPX, EURGBP), within(1e-7));
        assertThat(next.repair(Repair.nearest()).moves()).isEmpty();
    }

    @Test
    void aZeroKeepsItsSignInTheDirectionInWhichItWasSet() {
        CrossCurrencyModel model = BROKEN.with(EUR, EURUSD, 0);
        assertThat(model.repair(Repair.nearest()).get(EUR, EURUSD)).isNegative();
        assertThat(model.repair(Repair.nearest(), ModelViews.none().keepingSigns())
                        .get(EUR, EURUSD))
                .isCloseTo(0, within(0.0));
    }

    @Test
    void aConflictGivesItsEntriesAndBoundsAsQuoted() {
        assertThatExceptionOfType(FactorConflictException.class)
                .isThrownBy(BROKEN::complete)
                .withMessageContaining("(IR:USD,FX:EUR/USD) = -0.95")
                .satisfies(e -> assertThat(e.correlations())
                        .containsExactlyElementsOf(BROKEN.correlations().subList(0, 3)));
        assertThatExceptionOfType(FactorConflictException.class)
                .isThrownBy(() -> MODEL.complete(ModelViews.none().withBounds(EURUSD, SPX, 0.9, 1)))
                .withMessageContaining("(FX:EUR/USD,EQ:SPX/USD) >= 0.9")
                .satisfies(e -> assertThat(e.lowerBounds()).containsExactly(new FactorCorrelation(EURUSD, SPX, 0.9)))
                .satisfies(e -> assertThat(e.upperBounds()).isEmpty());
        assertThatExceptionOfType(FactorConflictException.class)
                .isThrownBy(() -> MODEL.complete(ModelViews.none().withBounds(USD, EURUSD, -1, -0.5)))
                .satisfies(e -> assertThat(e.correlations()).containsExactly(new FactorCorrelation(USD, EURUSD, -0.25)))
                .satisfies(e -> assertThat(e.upperBounds()).containsExactly(new FactorCorrelation(USD, EURUSD, -0.5)));
    }

    @Test
    void aStressMovesOtherPairsByTheirRegressionOnTheChangedOnes() {
        CompletedModel base = MODEL.complete();
        List<FactorCorrelation> changes = List.of(new FactorCorrelation(USD, EURUSD, -0.75));
        CompletedModel stressed = base.stress(changes, ModelViews.none().withDamping(0));
        assertThat(stressed.model().correlations()).isEqualTo(changes);
        assertThat(stressed.get(SPX, EURUSD)).isCloseTo(0.3 * -0.75, within(1e-9));
        assertThat(base.largestMoves(stressed, 30)).anySatisfy(move -> {
            assertThat(List.of(move.a(), move.b())).containsExactly(EURUSD, SPX);
            assertThat(move.from()).isCloseTo(0.3 * -0.25, within(1e-9));
        });
        assertThat(base.stress(changes, ModelViews.none().withLocked(SPX, EURUSD))
                        .get(SPX, EURUSD))
                .isEqualTo(base.get(SPX, EURUSD));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> base.stress(changes, ModelViews.none().withPrior(base)))
                .withMessageContaining("no prior");
    }

    @Test
    void aResultUnderViewsGoesOnAsAModelWithTheSameMatrix() {
        CompletedModel history = CrossCurrencyModel.emptyBuilder("EUR")
                .add(EURUSD, SPX)
                .set(SPX, EURUSD, 0.3)
                .build()
                .complete();
        ModelViews bounds = ModelViews.none().withBounds(SPX, EURGBP, 0.4, 1);
        assertThat(MODEL.complete(bounds).toModel()).isEqualTo(MODEL.with(SPX, EURGBP, 0.4));
        Repair bounded =
                Repair.nearest().withViews(Views.none().withBounds(MODEL.labelOf(SPX), MODEL.labelOf(EURGBP), 0.5, 1));
        assertThat(MODEL.repair(bounded).toModel()).isEqualTo(MODEL.with(SPX, EURGBP, -0.5));
        for (CompletedModel full : List.of(
                BROKEN.repair(bounded),
                MODEL.complete().stress(List.of(new FactorCorrelation(USD, EURUSD, -0.7)), bounds),
                MODEL.complete(bounds.withPrior(history)),
                BROKEN.repair(Repair.nearest().withMinEigenvalue(0.01), bounds.withPrior(history)))) {
            double[][] again = full.toModel().complete().toArray();
            for (int i = 0; i < again.length; i++) {
                assertThat(again[i]).containsExactly(full.toArray()[i], within(1e-8));
            }
        }
    }

    @Test
    void signsAddToTheBoundsOfARepairAndAreQuotedInTheConflictOfAStress() {
        ModelViews signs = ModelViews.none().keepingSigns();
        Repair bounded = Repair.nearest().withViews(Views.none().withBounds("IR:GBP", "EQ:SPX/USD", 0.5, 1));
        assertThat(MODEL.repair(bounded, signs).get(GBP, SPX)).isEqualTo(0.5);
        assertThatExceptionOfType(FactorConflictException.class)
                .isThrownBy(() -> MODEL.complete().stress(List.of(new FactorCorrelation(USD, EURUSD, 0.3)), signs))
                .withMessageContaining("(IR:USD,FX:EUR/USD)")
                .satisfies(e -> assertThat(e.correlations()).containsExactly(new FactorCorrelation(USD, EURUSD, 0.3)))
                .satisfies(e -> assertThat(e.upperBounds()).containsExactly(new FactorCorrelation(USD, EURUSD, 0)));
    }

    @Test
    void calibrationChainsItsGradientToRisk() {
        ModelParametrisation map = ModelParametrisation.builder(MODEL)
                .calibrate(USD, EURUSD)
                .calibrate(EURUSD, EURGBP)
                .calibrate(GBPEUR, EUR)
                .build();
        double[] x = map.toParameters(MODEL);
        assertThat(map.toModel(x).known().values())
                .containsExactly(MODEL.known().values(), within(1e-9));
        double[] gradient = map.gradient(x, map.toModel(x).complete().risk(Desk.derivatives()));
        for (int i = 0; i < x.length; i++) {
            double[] up = x.clone();
            double[] down = x.clone();
            up[i] += 1e-4;
            down[i] -= 1e-4;
            assertThat(gradient[i])
                    .isCloseTo((Desk.price(map.toModel(up)) - Desk.price(map.toModel(down))) / 2e-4, within(1e-3));
        }
        x[0] += 1;
        assertThat(map.toModel(x).get(USD, EURUSD).orElseThrow()).isGreaterThan(-0.25);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ModelParametrisation.builder(MODEL).calibrate(SPX, EURUSD))
                .withMessageContaining("with(a, b, 0)");
        assertThat(ModelParametrisation.builder(MODEL.with(SPX, EURUSD, 0))
                        .calibrate(SPX, EURUSD)
                        .build()
                        .size())
                .isOne();
    }
}
