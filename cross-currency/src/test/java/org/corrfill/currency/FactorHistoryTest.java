package org.corrfill.currency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.completion.Estimate;
import org.corrfill.completion.History;
import org.corrfill.completion.History.Change;
import org.junit.jupiter.api.Test;

class FactorHistoryTest {
    private static final Factor EUR = Factor.rate("EUR");
    private static final Factor USD = Factor.rate("USD");
    private static final Factor USD_EUR = Factor.exchangeRate("USD", "EUR");
    private static final Factor EUR_USD = Factor.exchangeRate("EUR", "USD");
    private static final Factor VOL = USD_EUR.volatility();
    private static final CrossCurrencyModel MODEL = CrossCurrencyModel.builder("EUR")
            .add(EUR, USD, VOL)
            .leaveUnknown(EUR, EUR.volatility())
            .leaveUnknown(EUR, USD)
            .leaveUnknown(EUR, USD_EUR)
            .leaveUnknown(USD, USD_EUR)
            .leaveUnknown(USD_EUR, VOL)
            .build();

    private static final double[] RATE =
            Arrays.stream(levels(1)).map(x -> x - 2).toArray();
    private static final double[] PRICE = levels(2);
    private static final double[] INVERSE = Arrays.stream(PRICE).map(x -> 1 / x).toArray();

    @Test
    void ratesAndSpreadsTakeDifferencesAndTheRestLogs() {
        List<Factor> factors = Stream.of(
                        "IR:USD:2", "CR:ITRAXX/EUR", "IR:USD:vol", "FX:EUR/USD", "EQ:SPX/USD", "COM:BRENT/USD")
                .map(Factor::parse)
                .toList();
        List<Change> changes =
                estimate(factors, PRICE, PRICE, PRICE, PRICE, PRICE, PRICE).changes();
        assertThat(changes.subList(0, 2)).containsOnly(Change.DIFFERENCE);
        assertThat(changes.subList(2, 6)).containsOnly(Change.LOG);
    }

    @Test
    void anExchangeRateMatchesInEitherDirectionAndItsVolatilityKeepsItsSign() {
        Estimate direct = estimate(List.of(EUR, USD_EUR, VOL), RATE, PRICE, levels(3));
        Estimate inverted = estimate(List.of(EUR, EUR_USD, EUR_USD.volatility()), RATE, INVERSE, levels(3));
        double[] expected = direct.correlations().values();
        assertThat(expected[0]).isGreaterThan(0.3);
        for (Estimate estimate : List.of(direct, inverted)) {
            CompletedModel full = MODEL.complete(ModelViews.none().withHistory(estimate));
            assertThat(new double[] {full.get(EUR, USD_EUR), full.get(EUR, VOL), full.get(USD_EUR, VOL)})
                    .containsExactly(expected, within(1e-9));
            assertThat(full.completion().damping()).isEqualTo(0.05);
        }
    }

    @Test
    void anUnusedCrossRateASecondQuoteAndAnEmptySeriesAreUnmatched() {
        Factor cross = Factor.exchangeRate("GBP", "USD");
        double[] empty = Arrays.stream(PRICE).map(x -> Double.NaN).toArray();
        Estimate estimate =
                estimate(List.of(EUR, EUR_USD, USD_EUR, cross, USD), RATE, levels(3), PRICE, levels(4), empty);
        ModelViews views = ModelViews.none().withHistory(estimate);
        assertThat(missing(views)).containsExactly(EUR.volatility(), USD, VOL);
        assertThat(MODEL.complete(views).get(EUR, USD_EUR))
                .isCloseTo(estimate.correlations().get("IR:EUR", "FX:USD/EUR").orElseThrow(), within(1e-9));
    }

    @Test
    void anExchangeRateComesFromLegsInAnotherBaseCurrency() {
        double[] dollars = levels(5);
        double[] euros =
                IntStream.range(0, 200).mapToDouble(t -> dollars[t] * PRICE[t]).toArray();
        List<Factor> legs = List.of(EUR, Factor.exchangeRate("GBP", "USD"), Factor.exchangeRate("GBP", "EUR"));
        ModelViews views = ModelViews.none().withHistory(estimate(legs, RATE, dollars, euros));

        assertThat(MODEL.complete(views).get(EUR, USD_EUR))
                .isCloseTo(
                        estimate(List.of(EUR, USD_EUR), RATE, PRICE)
                                .correlations()
                                .values()[0],
                        within(1e-9));
        assertThat(missing(views)).containsExactly(EUR.volatility(), USD, VOL);
    }

    private static List<Factor> missing(ModelViews views) {
        return MODEL.complete(views).completion().priorFit().orElseThrow().missing().stream()
                .map(Factor::parse)
                .toList();
    }

    @Test
    void aSeriesThatNamesNoFactorIsRefused() {
        Estimate estimate = History.of(List.of("Alder"), new double[][] {PRICE}).estimate();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ModelViews.none().withHistory(estimate))
                .withMessageContaining("\"Alder\" is not a factor's label");
    }

    private static Estimate estimate(List<Factor> factors, double[]... series) {
        return Factor.history(factors, series).estimate();
    }

    /** Levels between 1 and 3, with a part that all share. */
    private static double[] levels(int seed) {
        Random own = new Random(seed);
        double[] levels = new Random(0)
                .doubles(200)
                .map(x -> 0.05 * (x + own.nextDouble() - 1))
                .toArray();
        levels[0] = 2;
        Arrays.parallelPrefix(levels, Double::sum);
        return levels;
    }
}
