package org.corrfill.currency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleFunction;
import org.corrfill.completion.Diff;
import org.corrfill.completion.Sensitivity;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;

class ModelDiffTest {
    private static CompletedModel day(String rate, double toEuro, double toDollar) {
        return CrossCurrencyModel.of(
                        "EUR",
                        PartialCorrelation.builder()
                                .set("IR:EUR", "IR:USD", toEuro)
                                .set("IR:USD", rate, toDollar)
                                .build())
                .complete();
    }

    @Test
    void movesAndEffectsAreSignedAsTheLaterDayQuotes() {
        ModelDiff diff = ModelDiff.of(day("FX:USD/EUR", 0.5, -0.4), day("FX:EUR/USD", 0.6, 0.8));
        Diff.Explained<FactorMove> largest = diff.largestMoves(1).get(0);
        assertThat(largest.move().to()).isCloseTo(0.48, within(1e-12));
        assertThat(largest.causes().get(0).input())
                .isEqualTo(new FactorMove(Factor.rate("USD"), Factor.exchangeRate("EUR", "USD"), 0.4, 0.8));
        assertThat(largest.causes().get(0).effect()).isCloseTo(0.22, within(1e-12));
    }

    @Test
    void aPricesCausesAddUpWhicheverWayARateIsQuoted() {
        CompletedModel later = day("FX:EUR/USD", 0.6, 0.8);
        double[][] derivatives = new double[3][3];
        derivatives[later.model().indexOf(Factor.rate("EUR"))][later.model().indexOf(Factor.parse("FX:USD/EUR"))] = 100;
        List<Diff.Cause<FactorMove>> causes =
                ModelDiff.of(day("FX:USD/EUR", 0.5, -0.4), later).causes(derivatives);
        assertThat(causes.stream().mapToDouble(Diff.Cause::effect).toArray())
                .containsExactly(new double[] {-22, -6}, within(1e-9));
    }

    @Test
    void factorsThatComeAndGoAreListedWithTheirPairsAsTheirOwnDayQuotes() {
        ModelDiff diff = ModelDiff.of(day("FX:EUR/USD", 0.5, 0.4), day("EQ:SPX/USD", 0.5, 0.3));
        Factor usd = Factor.rate("USD");
        Factor spx = Factor.equity("SPX", "USD");
        assertThat(diff.addedFactors()).containsExactly(spx);
        assertThat(diff.removedFactors()).containsExactly(Factor.exchangeRate("USD", "EUR"));
        assertThat(diff.addedPairs()).containsExactly(new FactorMove(usd, spx, 0, 0.3));
        assertThat(diff.removedPairs()).containsExactly(new FactorMove(usd, Factor.exchangeRate("EUR", "USD"), 0.4, 0));
        assertThat(diff.changedPairs()).isEmpty();
    }

    @Test
    void anAssetIsOneFactorWithAndWithoutItsCurrency() {
        for (List<String> names : List.of(List.of("EQ:SPX", "EQ:SPX/USD"), List.of("EQ:SPX/USD", "EQ:SPX"))) {
            CompletedModel later = day(names.get(1), 0.5, 0.8);
            ModelDiff diff = ModelDiff.of(day(names.get(0), 0.5, 0.4), later);
            Factor spx = Factor.parse(names.get(1));
            assertThat(diff.addedFactors()).isEmpty();
            assertThat(diff.changedPairs()).containsExactly(new FactorMove(Factor.rate("USD"), spx, 0.4, 0.8));
            assertThat(diff.largestMoves(1).get(0).causes().get(0).effect()).isCloseTo(0.2, within(1e-12));
            ModelViews views = ModelViews.none().withBounds(Factor.rate("EUR"), spx, 0.3, 1);
            CompletedModel bounded = day(names.get(0), 0.5, 0.4).model().complete(views);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> ModelDiff.of(bounded, later))
                    .withMessageContaining("its currency on both days");
        }
    }

    @Test
    void aDampedPriorsRiskMatchesABumpAsQuotedAndItsChangeIsTheOnlyCause() {
        CrossCurrencyModel model = day("FX:EUR/USD", 0.6, 0.5).model();
        Factor eur = Factor.rate("EUR");
        Factor quoted = Factor.exchangeRate("EUR", "USD");
        DoubleFunction<CompletedModel> under = value -> model.complete(ModelViews.none()
                .withDamping(0.05)
                .withPrior(day("FX:EUR/USD", 0.2, 0.1)
                        .model()
                        .with(eur, quoted, value)
                        .complete()));
        double[][] derivatives = new double[3][3];
        derivatives[model.indexOf(eur)][model.indexOf(quoted.inverse())] = -1;
        double slope = (under.apply(0.301).get(eur, quoted) - under.apply(0.299).get(eur, quoted)) / 0.002;
        assertThat(under.apply(0.3).largestRisks(derivatives, 10))
                .filteredOn(
                        risk -> risk.prior() && risk.a().equals(eur) && risk.b().equals(quoted))
                .singleElement()
                .satisfies(risk -> assertThat(risk.derivative()).isCloseTo(slope, within(1e-5)));
        assertThat(ModelDiff.of(under.apply(0.299), under.apply(0.301))
                        .largestMoves(1)
                        .get(0)
                        .causes())
                .singleElement()
                .satisfies(cause -> assertThat(cause.kind()).isEqualTo(Diff.CauseKind.PRIOR))
                .satisfies(cause -> assertThat(cause.effect()).isCloseTo(0.002 * slope, within(1e-7)));
    }

    @Test
    void risksAreListedAsQuotedWithTheLargestFirst() {
        CompletedModel full = day("FX:EUR/USD", 0.6, 0.5);
        double[][] derivatives = new double[3][3];
        derivatives[full.model().indexOf(Factor.rate("EUR"))][full.model().indexOf(Factor.parse("FX:USD/EUR"))] = 1;
        assertThat(full.largestRisks(derivatives, 1))
                .containsExactly(new Sensitivity<>(Factor.rate("USD"), Factor.exchangeRate("EUR", "USD"), false, -0.6));
    }
}
