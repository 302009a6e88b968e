package org.corrfill.currency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.corrfill.currency.Calibration.E;
import static org.corrfill.currency.Factor.commodity;
import static org.corrfill.currency.Factor.credit;
import static org.corrfill.currency.Factor.equity;
import static org.corrfill.currency.Factor.exchangeRate;
import static org.corrfill.currency.Factor.inflation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.SolverOptions;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;

/** The builder code that describes the pair lists in the examples folder. */
class ExampleModelsTest {
    private static final Calibration DOLLAR = new Calibration("USD", -0.2, -0.4, 0.6, -0.1, 0.25);
    private static final Calibration[] FOREIGN = {
        DOLLAR,
        new Calibration("GBP", -0.25, -0.35, 0.7, -0.2, 0.15),
        new Calibration("JPY", 0.1, 0.3, 0.3, -0.3, -0.05),
        new Calibration("CHF", -0.15, 0.35, 0.75, -0.25, -0.1)
    };

    @Test
    void fiveCurrenciesFileIsThePapersModel() throws IOException {
        assertFileHolds("five-currencies.csv", Calibration.builder(FOREIGN).build());
    }

    @Test
    void deskFileAddsRateAndExchangeRatePairs() throws IOException {
        assertFileHolds("desk.csv", desk());
    }

    @Test
    void deskModelIsIteratedUnderTheGivenOptions() {
        assertThat(desk().complete().completion().method()).isEqualTo(Completion.Method.ITERATIVE);
        assertThatExceptionOfType(ConvergenceException.class)
                .isThrownBy(() -> desk().complete(
                                ModelViews.none(), SolverOptions.defaults().withIterationLimit(1)));
    }

    @Test
    void hybridFileHasAnAssetOfEachKind() throws IOException {
        Factor sx5e = equity("SX5E", "EUR");
        Factor spx = equity("SPX", "USD");
        Factor hicp = inflation("HICPXT", "EUR");
        Factor itraxx = credit("ITRAXX", "EUR");
        Factor brent = commodity("BRENT", "USD");
        CrossCurrencyModel hybrid = Calibration.builder(DOLLAR)
                .add(sx5e.volatility(), spx.volatility(), hicp, itraxx, brent)
                .set(E, sx5e, 0.2)
                .set(sx5e, sx5e.volatility(), -0.7)
                .set(DOLLAR.a(), spx, 0.15)
                .set(spx, spx.volatility(), -0.75)
                .set(E, hicp, 0.35)
                .set(E, itraxx, -0.2)
                .set(DOLLAR.a(), brent, 0.15)
                .set(sx5e, spx, 0.65)
                .set(spx, exchangeRate("EUR", "USD"), 0.2)
                .set(sx5e, itraxx, -0.6)
                .set(hicp, brent, 0.4)
                .build();
        assertFileHolds("hybrid.csv", hybrid);
    }

    private static CrossCurrencyModel desk() {
        double[] rates = {0.6, 0.35, 0.25, 0.5, 0.55, 0.25};
        double[] exchangeRates = {0.35, 0.45, 0.1, 0.3, 0.15, 0.4};
        CrossCurrencyModel.Builder builder = Calibration.builder(FOREIGN);
        int pair = 0;
        for (int i = 0; i < FOREIGN.length; i++) {
            for (int j = 0; j < i; j++) {
                builder.set(FOREIGN[j].a(), FOREIGN[i].a(), rates[pair])
                        .set(FOREIGN[j].x(), FOREIGN[i].x(), exchangeRates[pair]);
                pair++;
            }
        }
        return builder.build();
    }

    private static void assertFileHolds(String name, CrossCurrencyModel model) throws IOException {
        PartialCorrelation.Builder file = PartialCorrelation.builder();
        Files.readAllLines(Path.of("..", "examples", name)).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .forEach(cells -> file.set(cells[0], cells[1], Double.parseDouble(cells[2])));
        assertThat(file.build()).isEqualTo(model.known());
    }
}
