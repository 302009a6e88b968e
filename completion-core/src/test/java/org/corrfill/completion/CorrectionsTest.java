package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default estimate, from plain arrays. */
class CorrectionsTest {
    private static final double GAP = Double.NaN;

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 40, 200})
    void cleanSeriesKeepThePlainEstimate(int count) {
        double[][] cents = prices(count, count, 300);
        Arrays.stream(cents).forEach(row -> Arrays.setAll(row, t -> Math.round(20 * row[t]) / 100.0));
        History history = HistoryTest.of(cents);

        Estimate estimate = history.estimate();

        assertThat(estimate.corrections()).isEmpty();
        assertThat(estimate.correlations().values())
                .containsExactly(history.plain().estimate().correlations().values(), within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.POSITIVE_INFINITY, 40})
    void eachPairHasTheChangesBetweenItsOwnCommonDates(double halfLife) {
        double[][] series = prices(1, 20, 400);
        Random random = new Random(2);
        for (int a = 0; a < series.length; a++) {
            for (int t = 0; t < 400; t++) {
                boolean closed = (a % 2 == 0 && t % 7 > 4) || random.nextDouble() < 0.04 * (a % 4) || t < 5 * a;
                series[a][t] = closed ? GAP : series[a][t];
            }
        }

        Estimate estimate = HistoryTest.of(series).withHalfLife(halfLife).estimate();

        for (int a = 0; a < series.length; a++) {
            for (int b = 0; b < a; b++) {
                double[] x = series[a];
                double[] y = series[b];
                int[] dates = IntStream.range(0, 400)
                        .filter(t -> !Double.isNaN(x[t] + y[t]))
                        .toArray();
                int[] ends = Arrays.copyOfRange(dates, 1, dates.length);
                assertThat(estimate.correlations().get("S" + a, "S" + b).orElseThrow())
                        .isCloseTo(
                                HistoryTest.twoPasses(changes(x, dates), changes(y, dates), ends, halfLife),
                                within(1e-12));
                double[] weights = IntStream.of(ends)
                        .mapToDouble(t -> Math.pow(0.5, (400 - t) / halfLife))
                        .toArray();
                assertThat((double) estimate.overlap(a, b))
                        .isCloseTo(
                                Math.pow(DoubleStream.of(weights).sum(), 2) / Patterns.dot(weights, weights),
                                within(0.501));
            }
        }
    }

    @Test
    void aFileStampedADayLateIsSynchronised() {
        double[][] series = prices(3, 4, 500);
        double[] truth = HistoryTest.of(series).estimate().correlations().values();
        for (int a = 2; a < 4; a++) {
            System.arraycopy(series[a], 0, series[a], 1, 499);
            series[a][0] = GAP;
        }

        Estimate estimate = HistoryTest.of(series).estimate();

        assertThat(estimate.correlations().values()).containsExactly(truth, within(0.06));
        assertThat(estimate.corrections()).extracting(Correction::name).containsExactly("S2", "S3");
        assertThat(estimate.largestCorrections(1).get(0).from()).isCloseTo(0, within(0.15));
        assertThat(HistoryTest.of(series).withStep(10).estimate().corrections()).isEmpty();
    }

    /** Some series need a correction, from none to all. The rest have holidays, late starts, or nothing to say. */
    @ParameterizedTest
    @CsvSource({"1, Infinity, 1000", "1, Infinity, 1", "1, 60, 3", "5, Infinity, 3", "3, 200, 40"})
    void correctionsAreMovesFromThePlainEstimate(int step, double halfLife, int every) {
        double[][] series = prices(step, 150, 200);
        Random random = new Random(every);
        Arrays.fill(series[1], 7);
        Arrays.fill(series[2], 0, 185, GAP);
        for (int a = 0; a < series.length; a++) {
            double[] own = series[a];
            Arrays.setAll(own, t -> random.nextDouble() < 0.02 ? GAP : own[t]);
            switch ((a + 1) % every == 0 ? random.nextInt(5) : -1) {
                case 0 -> System.arraycopy(own, 0, own, 1, 199);
                case 1 -> Arrays.fill(own, 60, 90, own[59]);
                case 2 -> Arrays.fill(own, 60, 130, GAP);
                case 3 -> Arrays.setAll(own, t -> t < 100 ? own[t] : own[t] / 10);
                case 4 -> Arrays.setAll(own, t -> t % 5 == 0 ? own[t] : GAP);
                default -> Arrays.fill(own, 0, a % 9, GAP);
            }
        }
        History history =
                HistoryTest.of(series).withStep(step).withHalfLife(halfLife).withMinOverlap(15);
        PartialCorrelation plain = history.plain().estimate().correlations();
        Estimate estimate = history.estimate();

        List<Move> moves = estimate.largestCorrections(Integer.MAX_VALUE);

        Map<List<String>, Double> from = new HashMap<>();
        moves.forEach(move -> from.put(List.of(move.a(), move.b()), move.from()));
        assertThat(moves).hasSizeGreaterThan(series.length);
        for (int b = 0; b < series.length; b++) {
            for (int a = 0; a < b; a++) {
                double corrected = estimate.correlations().get("S" + a, "S" + b).orElse(2);
                double expected = plain.get("S" + a, "S" + b).orElse(corrected);
                assertThat(from.getOrDefault(List.of("S" + a, "S" + b), corrected))
                        .isCloseTo(corrected == 2 ? 2 : expected, within(1e-12));
            }
        }
    }

    /** The value of each Friday stands in that row, or in its Monday's. */
    @ParameterizedTest
    @ValueSource(ints = {0, 4})
    void aWeeklySeriesIsRightWithEitherStamp(int early) {
        double[][] series = prices(4, 2, 500);
        double[][] fridays = Arrays.stream(series)
                .map(all -> IntStream.range(0, 100)
                        .mapToDouble(week -> all[5 * week + 4])
                        .toArray())
                .toArray(double[][]::new);
        Arrays.setAll(series[1], t -> (t + early) % 5 == 4 ? fridays[1][t / 5] : GAP);

        Estimate estimate = HistoryTest.of(series).estimate();

        assertThat(estimate.correlations().values())
                .containsExactly(
                        HistoryTest.of(fridays).estimate().correlations().values(), within(1e-12));
        assertThat(estimate.corrections()).hasSize(early / 4);
        assertThat(estimate.variances()[1]).isCloseTo(estimate.variances()[0], withinPercentage(30));
    }

    @Test
    void noChangeSpansALongGapOrACode() {
        double[][] series = prices(5, 2, 300);
        Arrays.fill(series[0], 100, 200, GAP);
        Arrays.fill(series[1], 0, 70, 0);
        series[1][250] = -999;
        series[1][260] = -999;

        Estimate estimate = HistoryTest.of(series).estimate();

        assertThat(estimate.overlap(0, 1)).isEqualTo(29 + 99 - 2);
        assertThat(estimate.changes()).containsOnly(History.Change.LOG);
        assertThat(estimate.corrections())
                .singleElement()
                .satisfies(one -> assertThat(one.rows()).hasSize(72).endsWith(250, 260));
    }

    @Test
    void aCodeIsFoundBesideWildReturns() {
        Random random = new Random(9);
        double[] returns = IntStream.range(0, 400)
                .mapToDouble(t -> t < 200 ? -99.99 : (t < 220 ? 25 : 6) * random.nextGaussian())
                .toArray();

        Estimate estimate = HistoryTest.of(returns).estimate();

        assertThat(estimate.changes()).containsExactly(History.Change.NONE);
        assertThat(estimate.overlap(0, 0)).isEqualTo(200);
    }

    @Test
    void returnsBesidePricesAreTheirChanges() {
        double[][] series = prices(6, 2, 200);
        double[] truth = HistoryTest.of(series).estimate().correlations().values();
        series[1] = changes(series[1], IntStream.range(0, 200).toArray());

        assertThat(HistoryTest.of(series).estimate().correlations().values()).containsExactly(truth, within(1e-12));
    }

    /** The short rate starts near 0. The next moves with it, and is too far above to call for differences itself. */
    @Test
    void aCurveKeepsOneKindOfChange() {
        Random random = new Random(8);
        double[][] yields = new double[2][300];
        Arrays.setAll(
                yields[0],
                t -> t == 0 ? 0 : Math.abs(yields[0][t - 1] + 0.03 + (0.05 + t / 3000.0) * random.nextGaussian()));
        Arrays.setAll(yields[1], t -> yields[0][t] + 2 + 0.01 * random.nextGaussian());
        assertThat(HistoryTest.of(yields[1]).estimate().changes()).containsExactly(History.Change.LOG);

        Estimate estimate = HistoryTest.of(yields).estimate();

        assertThat(estimate.changes()).containsOnly(History.Change.DIFFERENCE);
        assertThat(estimate.correlations().values()[0]).isGreaterThan(0.98);
    }

    /** The standard error of a correlation of 0 is what its estimates spread by. */
    @Test
    void overlappingChangesCountForWhatTheyAreWorth() {
        double[][] series = IntStream.range(0, 60)
                .mapToObj(seed -> HistoryTest.walk(new Random(seed).nextInt(), 1000))
                .toArray(double[][]::new);

        Estimate estimate = HistoryTest.of(series).withStep(10).estimate();

        double[] values = estimate.correlations().values();
        assertThat(Math.sqrt(Patterns.dot(values, values) / values.length))
                .isCloseTo(estimate.standardError("S0", "S1").orElseThrow(), withinPercentage(10));
    }

    @Test
    void aDollarBookTakesItsRatesFromEuroQuotes() {
        double[][] euro = prices(7, 3, 200);
        Arrays.setAll(euro[1], t -> 7.46 * Math.pow(euro[1][t] / 100, 0.01));
        History quotes = History.of(List.of("FX:EUR/USD", "FX:EUR/DKK", "FX:EURGBP"), euro);
        List<String> book = List.of("FX:EUR/USD", "FX:DKK/USD", "FX:USD/GBP");
        double[][] dollar = {euro[0], new double[200], new double[200]};
        Arrays.setAll(dollar[1], t -> euro[0][t] / euro[1][t]);
        Arrays.setAll(dollar[2], t -> euro[2][t] / euro[0][t]);
        PartialCorrelation.Builder unknown = PartialCorrelation.builder();
        book.forEach(unknown::variable);

        Completion full = Completion.of(unknown.build(), Views.none().withHistory(quotes.estimate()));

        assertThat(Checks.distance(
                        full.toArray(),
                        Completion.of(History.of(book, dollar)
                                        .plain()
                                        .estimate()
                                        .correlations())
                                .toArray()))
                .isLessThan(1e-7);
        assertThat(full.get(0, 1)).isGreaterThan(0.999);
        assertThat(full.priorFit().orElseThrow().ignored()).isEmpty();
    }

    /** Prices from 100, whose daily changes of 1.4% are correlated 0.5. */
    private static double[][] prices(int seed, int count, int rows) {
        Random random = new Random(seed);
        double[][] series = new double[count][rows];
        for (int t = 0; t < rows; t++) {
            double market = random.nextGaussian();
            for (double[] own : series) {
                own[t] = t == 0 ? 100 : own[t - 1] * Math.exp(0.01 * (market + random.nextGaussian()));
            }
        }
        return series;
    }

    /** The log changes between some dates, each in the row at which it ends. */
    private static double[] changes(double[] levels, int[] dates) {
        double[] changes = new double[levels.length];
        Arrays.fill(changes, GAP);
        for (int k = 1; k < dates.length; k++) {
            changes[dates[k]] = Math.log(levels[dates[k]] / levels[dates[k - 1]]);
        }
        return changes;
    }
}
