package org.corrfill.currency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.corrfill.currency.Desk.EUR;
import static org.corrfill.currency.Desk.EURUSD;
import static org.corrfill.currency.Desk.MODEL;
import static org.corrfill.currency.Desk.SPX;
import static org.corrfill.currency.Desk.USD;

import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.completion.PriorException;
import org.corrfill.completion.Repair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DampedModelTest {
    private static final Factor EURHKD = Factor.exchangeRate("EUR", "HKD");

    @ParameterizedTest
    @CsvSource({"0.05, false", "0.05, true", "0, true"})
    void riskIsWhatBumpsGiveAndToModelKeepsTheMatrix(double damping, boolean atFloor) {
        double floor = atFloor ? MODEL.complete().completion().smallestEigenvalue() + 0.003 : 0;
        ModelViews base = ModelViews.none().withMinEigenvalue(floor);
        ModelViews views = damping == 0 ? base : base.withDamping(damping).withPrior(MODEL.with(SPX, EUR, 0.8));
        CompletedModel full = MODEL.complete(views);
        assertThat(full.completion().isAtFloor()).isEqualTo(atFloor);
        Risk risk = full.risk(Desk.derivatives());
        for (FactorCorrelation input : MODEL.correlations()) {
            double up = price(MODEL.with(input.a(), input.b(), input.value() + 1e-5), views);
            double down = price(MODEL.with(input.a(), input.b(), input.value() - 1e-5), views);
            assertThat(risk.get(input.a(), input.b())).isCloseTo((up - down) / 2e-5, within(1e-2));
        }
        assertThat(full.toModel().complete().toArray()).isDeepEqualTo(full.toArray());
        CompletedModel repaired = MODEL.with(USD, EURUSD, -0.95).repair(Repair.nearest(), views);
        assertThat(repaired.completion().smallestEigenvalue()).isGreaterThan(floor - 1e-9);
        assertThat(repaired.toModel().complete().toArray()).isDeepEqualTo(repaired.toArray());
    }

    @Test
    void hardPegIsStressedWithDampingAndDepartsAsQuoted() {
        CompletedModel pegged = peg(1, 0.2).complete();
        List<FactorCorrelation> depeg = List.of(new FactorCorrelation(EURUSD, EURHKD, 0.8));
        assertThatThrownBy(() -> pegged.stress(depeg, ModelViews.none().withDamping(0)))
                .isInstanceOfSatisfying(
                        PriorException.class, e -> assertThat(e.enoughDamping()).hasValue(0.05));
        CompletedModel stressed = pegged.stress(depeg, ModelViews.none());
        // Clarabel's values.
        assertThat(stressed.get(EURUSD, EUR)).isCloseTo(0.1816, within(2e-4));
        FactorMove largest = stressed.largestDepartures(1).get(0);
        assertThat(List.of(largest.a(), largest.b())).contains(SPX).containsAnyOf(EURUSD, EURHKD);
        assertThat(largest.from()).isEqualTo(0.3);
        assertThat(largest.to()).isCloseTo(0.2729, within(2e-4));
        assertThat(pegged.largestMoves(stressed, 1).get(0).to()).isEqualTo(largest.to());
        assertThat(pegged.stress(depeg, ModelViews.none().withMinEigenvalue(0.1))
                        .completion()
                        .smallestEigenvalue())
                .isGreaterThan(0.1 - 1e-9);
    }

    @Test
    void slightlyInvalidPriorIsTakenAndItsUnmatchedFactorsAreNamed() {
        ModelViews views = ModelViews.none().withPrior(peg(1, 0.25));
        assertThat(MODEL.complete(views).get(SPX, EURUSD)).isGreaterThan(0.1);
        assertThat(MODEL.complete(views).completion().priorFit().orElseThrow().missing())
                .contains(Desk.GBP.label())
                .doesNotContain(EUR.label(), SPX.label());
    }

    private static CrossCurrencyModel peg(double peg, double rate) {
        return CrossCurrencyModel.emptyBuilder("EUR")
                .add(EUR, EURUSD, EURHKD, SPX)
                .set(EURUSD, EURHKD, peg)
                .set(EURUSD, EUR, 0.2)
                .set(EURHKD, EUR, rate)
                .set(EURUSD, SPX, 0.3)
                .set(EURHKD, SPX, 0.3)
                .set(EUR, SPX, 0.4)
                .build();
    }

    private static double price(CrossCurrencyModel model, ModelViews views) {
        double[][] matrix = model.complete(views).toArray();
        double[][] weights = Desk.derivatives();
        return IntStream.range(0, matrix.length)
                .mapToDouble(i -> CrossRate.dot(matrix[i], weights[i]))
                .sum();
    }
}
