package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.corrfill.completion.HistoryTest.of;
import static org.corrfill.completion.HistoryTest.walk;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.corrfill.completion.Estimate.Suspect;
import org.corrfill.completion.Estimate.Suspect.Kind;
import org.corrfill.completion.History.Change;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

class SuspectsTest {
    @Test
    void aSplitIsOneJumpAtAnyStepEvenAfterAHoliday() {
        double[][] prices = {walk(1, 500), walk(2, 500), walk(3, 500)};
        IntStream.range(300, 500).forEach(t -> prices[1][t] /= 2);
        IntStream.range(100, 500).forEach(t -> prices[2][t] /= 2);
        prices[2][99] = Double.NaN;
        List<Suspect> found = of(prices).withStep(5).estimate().suspects();
        assertThat(found)
                .extracting(Suspect::name, Suspect::row, Suspect::kind)
                .containsExactly(tuple("S1", 300, Kind.JUMP), tuple("S2", 100, Kind.JUMP));
        assertThat(found.get(0).size()).isBetween(50.0, 80.0);
    }

    @Test
    void aStaleRunIsFoundAcrossAHolidayAndAtTheEnd() {
        double[] prices = walk(1, 500);
        Arrays.fill(prices, 200, 207, prices[200]);
        prices[203] = Double.NaN;
        Arrays.fill(prices, 400, 500, prices[400]);
        assertThat(of(prices).estimate().suspects())
                .containsExactly(new Suspect("S0", 200, Kind.STALE, 6), new Suspect("S0", 400, Kind.STALE, 100));
    }

    @Test
    void aStaleWeekIsFoundAmongPricesThatAreCarriedOverHolidays() {
        double[] prices = walk(1, 500);
        IntStream.range(1, 20).forEach(k -> prices[25 * k] = prices[25 * k - 1]);
        Arrays.fill(prices, 210, 216, prices[210]);
        assertThat(of(prices).estimate().suspects()).containsExactly(new Suspect("S0", 210, Kind.STALE, 6));
    }

    @Test
    void returnsHaveSuspectsToo() {
        double[] returns = new Random(1).doubles(300, -0.01, 0.01).toArray();
        Arrays.fill(returns, 0, 8, 0);
        returns[299] = -0.5;
        assertThat(of(returns).withChange(Change.NONE).estimate().suspects())
                .extracting(Suspect::row, Suspect::kind)
                .containsExactly(tuple(299, Kind.JUMP), tuple(0, Kind.STALE));
    }

    @Test
    void ratesQuotedToTwoDecimalsAreNotStale() {
        double[][] rates = new double[100][];
        // Daily moves from a tenth of a basis point to ten.
        Arrays.setAll(
                rates,
                a -> Arrays.stream(walk(a, 2500))
                        .map(x -> Math.round(10 * (a + 1) * Math.log(x)) / 100.0)
                        .toArray());
        assertThat(of(rates).withChange(Change.DIFFERENCE).estimate().suspects())
                .isEmpty();
    }

    @Test
    @EnabledIfSystemProperty(named = "corrfill.data", matches = ".+")
    void decadesOfCrisesAndPegsGiveFewSuspects() throws IOException {
        Path folder = Path.of(System.getProperty("corrfill.data"), "history");
        // The day on which the Swiss franc's floor was given up.
        assertThat(HistoryTest.read(folder.resolve("markets.csv")).estimate().suspects())
                .extracting(Suspect::name, Suspect::kind)
                .containsExactly(tuple("FX:EUR/CHF", Kind.JUMP));
        assertThat(HistoryTest.read(folder.resolve("eurofxref-hist.csv"))
                        .estimate()
                        .suspects())
                .hasSizeLessThan(15)
                .extracting(Suspect::name)
                .contains("CHF", "TRL", "ISK")
                .doesNotContain("DKK", "HKD", "USD", "GBP");
    }
}
