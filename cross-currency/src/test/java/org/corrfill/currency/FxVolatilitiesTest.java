package org.corrfill.currency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.corrfill.currency.Factor.equity;
import static org.corrfill.currency.Factor.exchangeRate;
import static org.corrfill.currency.Factor.rate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FxVolatilitiesTest {
    private static final Factor EUR_USD = exchangeRate("EUR", "USD");
    private static final Factor GBP_USD = exchangeRate("GBP", "USD");
    private static final Factor EUR_GBP = exchangeRate("EUR", "GBP");
    private static final List<String> CODES = List.of("EUR", "USD", "GBP", "JPY", "CNH");

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void triangleIsTheSameInEveryDirectionAndDomesticCurrency(int flips) {
        FxVolatilities vols = FxVolatilities.builder()
                .set((flips & 1) == 0 ? EUR_USD : exchangeRate("USD", "EUR"), 0.10)
                .set((flips & 2) == 0 ? GBP_USD : exchangeRate("USD", "GBP"), 0.12)
                .set((flips & 4) == 0 ? EUR_GBP : exchangeRate("GBP", "EUR"), 0.08)
                .build();
        assertThat(vols.correlation(EUR_USD, GBP_USD)).isEqualTo(0.75);
        assertThat(vols.correlation(EUR_USD, exchangeRate("USD", "GBP"))).isEqualTo(-0.75);
        for (String domestic : CODES.subList(0, 3)) {
            CompletedModel full = exchangeRates(domestic, CODES.subList(0, 3))
                    .setTriangles(vols)
                    .build()
                    .complete();
            assertThat(full.get(EUR_USD, GBP_USD, vols)).isCloseTo(0.75, within(1e-15));
            assertThat(full.volatility(EUR_GBP, vols)).isCloseTo(0.08, within(1e-16));
        }
    }

    /** Each currency's value is a vector of loadings, and an exchange rate is the difference of two. */
    @ParameterizedTest
    @ValueSource(strings = {"EUR", "USD", "CNH"})
    void crossRatesAgreeWithExplicitVectors(String domestic) {
        Random random = new Random(5);
        Map<String, double[]> values = new HashMap<>();
        CODES.forEach(code -> values.put(code, random.doubles(7, -0.1, 0.1).toArray()));
        Map<Factor, double[]> vectors = new HashMap<>();
        FxVolatilities.Builder quotes = FxVolatilities.builder();
        values.forEach((base, x) -> values.forEach((quote, y) -> {
            if (!base.equals(quote)) {
                double[] vector =
                        IntStream.range(0, 7).mapToDouble(k -> x[k] - y[k]).toArray();
                vectors.put(exchangeRate(base, quote), vector);
                quotes.set(exchangeRate(base, quote), Math.sqrt(dot(vector, vector)));
            }
        }));
        FxVolatilities vols = quotes.build();
        Factor share = equity("S", domestic);
        double[] loadings = random.doubles(7, -1, 1).toArray();
        CrossCurrencyModel.Builder builder =
                exchangeRates(domestic, CODES).add(share).setTriangles(vols);
        CODES.stream()
                .filter(code -> !code.equals(domestic))
                .map(code -> exchangeRate(domestic, code))
                .forEach(fx -> builder.set(fx, share, cosine(vectors.get(fx), loadings)));
        CompletedModel full = builder.build().complete();

        vectors.forEach(
                (fx, x) -> assertThat(full.volatility(fx, vols)).isCloseTo(Math.sqrt(dot(x, x)), within(1e-15)));
        vectors.put(share, loadings);
        vectors.forEach((a, x) ->
                vectors.forEach((b, y) -> assertThat(full.get(a, b, vols)).isCloseTo(cosine(x, y), within(1e-14))));
        assertThat(full.get(EUR_GBP, exchangeRate("GBP", "EUR"), vols)).isEqualTo(-1);
    }

    @ParameterizedTest
    @CsvSource({
        "0.1,0.2,0.3,-1",
        "0.1,0.2,0.30000000000000004,-1",
        "0.1,0.7,0.8,-1",
        "0.3,0.1,0.2,1",
        "0.07,0.08,0.01,1",
        "0.1,0.1,0,1"
    })
    void flatTriangleGivesExactlyPlusOrMinusOne(double a, double b, double cross, double expected) {
        assertThat(triangle(a, b, cross).correlation(EUR_USD, GBP_USD)).isEqualTo(expected);
    }

    @Test
    void brokenTriangleIsRefusedByName() {
        assertThatExceptionOfType(TriangleException.class)
                .isThrownBy(() -> exchangeRates("EUR", CODES).setTriangles(triangle(0.1, 0.180000001, 0.08)))
                .withMessageContainingAll("FX:GBP/USD", "FX:EUR/USD", "FX:EUR/GBP")
                .satisfies(e -> assertThat(e.exchangeRates()).containsExactly(GBP_USD, EUR_USD, EUR_GBP))
                .satisfies(e -> assertThat(e.volatilities()).containsExactly(0.180000001, 0.1, 0.08));
    }

    @Test
    void fixedRateHasNoCorrelation() {
        FxVolatilities vols = triangle(0.1, 0.1, 0);
        CompletedModel full =
                exchangeRates("USD", CODES).setTriangles(vols).build().complete();
        assertThat(full.volatility(EUR_GBP, vols)).isZero();
        assertRefused(() -> full.get(EUR_GBP, EUR_USD, vols), "FX:EUR/GBP has a volatility of 0");
        assertRefused(() -> vols.correlation(EUR_GBP, EUR_USD), "FX:EUR/GBP has a volatility of 0");
    }

    @Test
    void badQuotesAreRefusedByName() {
        FxVolatilities.Builder builder =
                FxVolatilities.builder().set(EUR_USD, 0.1).set(GBP_USD, 0.1);
        for (double bad : new double[] {-0.1, Double.NaN, Double.POSITIVE_INFINITY}) {
            assertRefused(() -> builder.set(EUR_GBP, bad), "FX:EUR/GBP must be finite");
        }
        assertRefused(() -> builder.set(exchangeRate("USD", "EUR"), 0.2), "contradicts 0.1 of FX:EUR/USD");
        assertRefused(() -> builder.set(rate("USD"), 0.2), "IR:USD is not an exchange rate");
        assertRefused(() -> builder.build().correlation(EUR_USD, GBP_USD), "no volatility for FX:EUR/GBP");
        Factor far = exchangeRate("CHF", "JPY");
        assertRefused(() -> builder.set(far, 0.1).build().correlation(EUR_USD, far), "share no currency");
        assertRefused(() -> exchangeRates("USD", CODES).setTriangles(builder.build()), "CHF is not one of");
    }

    private static void assertRefused(Runnable call, String reason) {
        assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(reason);
    }

    private static FxVolatilities triangle(double eurUsd, double gbpUsd, double eurGbp) {
        return FxVolatilities.builder()
                .set(EUR_USD, eurUsd)
                .set(GBP_USD, gbpUsd)
                .set(EUR_GBP, eurGbp)
                .build();
    }

    private static CrossCurrencyModel.Builder exchangeRates(String domestic, List<String> codes) {
        CrossCurrencyModel.Builder builder = CrossCurrencyModel.emptyBuilder(domestic);
        codes.stream()
                .filter(code -> !code.equals(domestic))
                .forEach(code -> builder.add(exchangeRate(code, domestic)));
        return builder;
    }

    private static double dot(double[] x, double[] y) {
        return IntStream.range(0, x.length).mapToDouble(k -> x[k] * y[k]).sum();
    }

    private static double cosine(double[] x, double[] y) {
        return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
    }
}
