package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.corrfill.completion.History.Change;
import org.corrfill.graph.PartialCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HistoryTest {
    private static final double GAP = Double.NaN;

    @Test
    void theEstimatesAreThoseOfPandas() throws IOException {
        History history = read(Path.of("src/test/resources/history/prices.csv"))
                .withMinOverlap(10)
                .plain();
        PartialCorrelation daily = history.estimate().correlations();
        assertThat(daily.get("Birch", "Cedar")).isEmpty();
        assertThat(daily.values())
                .containsExactly(new double[] {0.440887, 0.622209, 0.768994, 0.702175, 0.744579}, within(5e-7));
        assertThat(history.withStep(5).estimate().correlations().values())
                .containsExactly(new double[] {0.169087, 0.672954, 0.945129, 0.585830, 0.825629}, within(5e-7));
        assertThat(history.withHalfLife(20).estimate().correlations().values()[1])
                .isCloseTo(0.628635, within(5e-7));
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.POSITIVE_INFINITY, 200, 10, 0.5})
    void everyPairAgreesWithTwoPassesOverItsOwnRows(double halfLife) {
        Random random = new Random(1);
        int rows = 700;
        double[] market = random.doubles(rows).toArray();
        double[][] series = new double[110][rows];
        for (int a = 0; a < series.length; a++) {
            int start = a % 3 == 0 ? random.nextInt(rows) : 0;
            int end = a % 4 == 1 ? random.nextInt(rows) : rows;
            for (int t = 0; t < rows; t++) {
                // Large means, a change of regime, a bad tick and extreme units each lose digits in plain sums.
                double x = market[t] + random.nextGaussian() + (a % 7 == 0 ? 1e5 : 0);
                x += (a % 11 == 0 && t > 350 ? 1e4 : 0) + (a % 13 == 0 && t == 300 ? 1e7 : 0);
                boolean gap = t < start || t >= end || random.nextDouble() < 0.1 * (a % 5);
                series[a][t] = gap ? GAP : x;
            }
        }
        double[][] scaled = series.clone();
        scaled[2] = Arrays.stream(series[2]).map(x -> x * 1e200).toArray();
        scaled[4] = Arrays.stream(series[4]).map(x -> x * 1e-200).toArray();
        Estimate estimate =
                allAs(Change.NONE, of(scaled).plain()).withHalfLife(halfLife).estimate();
        for (int a = 0; a < series.length; a++) {
            for (int b = 0; b < a; b++) {
                double[] x = series[a];
                double[] y = series[b];
                int[] common = IntStream.range(0, rows)
                        .filter(t -> !Double.isNaN(x[t] + y[t]))
                        .toArray();
                assertThat(estimate.overlap(a, b)).isEqualTo(common.length);
                assertThat(estimate.correlations().get("S" + a, "S" + b).orElse(GAP))
                        .isCloseTo(common.length < 30 ? GAP : twoPasses(x, y, common, halfLife), within(1e-10));
            }
        }
    }

    @Test
    void aSeriesThatIsConstantOnTheOverlapHasNoCorrelationThere() {
        double[] free = walk(1, 200);
        double[] early = walk(2, 200);
        Arrays.fill(early, 100, 200, GAP);
        double[] floated = walk(3, 200);
        Arrays.fill(floated, 0, 100, 7.8);
        double[] accrual =
                IntStream.range(0, 200).mapToDouble(t -> Math.pow(1.0001, t)).toArray();
        double[] ramp = IntStream.range(0, 200).mapToDouble(t -> 0.1 * t).toArray();
        double[] empty = IntStream.range(0, 200).mapToDouble(t -> GAP).toArray();
        Estimate estimate = of(free, early, floated, accrual, ramp, empty)
                .withChange("S4", Change.DIFFERENCE)
                .plain()
                .estimate();
        assertThat(estimate.correlations().values()).hasSize(2);
        assertThat(estimate.correlations().get("S0", "S1")).isPresent();
        assertThat(estimate.correlations().get("S0", "S2")).isPresent();
        assertThat(IntStream.range(0, 6).map(a -> estimate.overlap(a, a))).containsExactly(199, 99, 199, 199, 199, 0);
    }

    @Test
    void aRateGetsDifferencesInAnyLetterCase() {
        double[][] series = {walk(1, 100), walk(2, 100), walk(3, 100)};
        assertThat(History.of(List.of("IR:EUR", "ir:usd", "ir:usd:vol"), series)
                        .estimate()
                        .changes())
                .containsExactly(Change.DIFFERENCE, Change.DIFFERENCE, Change.LOG);
    }

    @Test
    void anExactPegIsExactlyOne() {
        double[] usd = walk(1, 2500);
        double[] pegged = Arrays.stream(usd).map(x -> 7.8 * x).toArray();
        double[] inverse = Arrays.stream(usd).map(x -> 1 / x).toArray();
        Arrays.fill(pegged, 40, 2400, GAP);
        assertThat(of(usd, pegged, inverse).estimate().correlations().values()).containsExactly(1, -1, -1);
    }

    @Test
    void returnsOverAStepAreTheChangesOfTheirLevels() {
        double[][] levels = {walk(1, 60), walk(2, 60)};
        double[][] returns = Arrays.stream(levels)
                .map(own -> IntStream.range(1, 60)
                        .mapToDouble(t -> Math.log(own[t] / own[t - 1]))
                        .toArray())
                .toArray(double[][]::new);
        assertThat(allAs(Change.NONE, of(returns))
                        .withStep(5)
                        .estimate()
                        .correlations()
                        .values())
                .containsExactly(
                        of(levels).withStep(5).estimate().correlations().values(), within(1e-12));
    }

    @Test
    void tooFewRowsLeaveEveryPairUnknown() {
        assertThat(of().estimate().correlations().variables()).isEmpty();
        assertThat(of(new double[2][0]).estimate().corrections()).isEmpty();
        assertThat(of(walk(1, 30), walk(2, 30)).estimate().correlations().values())
                .isEmpty();
        assertThat(of(walk(1, 31), walk(2, 31)).estimate().correlations().values())
                .hasSize(1);
        assertThat(of(walk(1, 31), walk(2, 31))
                        .withStep(Integer.MAX_VALUE)
                        .estimate()
                        .overlap(0, 1))
                .isZero();
    }

    @Test
    void badInputIsRefusedWithItsPlace() {
        History negative = allAs(Change.LOG, of(new double[] {1, 2, 4}, new double[] {1, 0, 2}))
                .withMinOverlap(2);
        assertThatExceptionOfType(InvalidLevelException.class)
                .isThrownBy(negative::estimate)
                .withMessageContaining("S1")
                .extracting(InvalidLevelException::series, InvalidLevelException::row, InvalidLevelException::value)
                .containsExactly("S1", 1, 0.0);
        assertThat(allAs(Change.DIFFERENCE, negative).estimate().correlations().values())
                .containsExactly(1);
        assertThatExceptionOfType(InvalidLevelException.class)
                .isThrownBy(() -> of(new double[] {1, Double.NEGATIVE_INFINITY}))
                .withMessageContaining("S0")
                .extracting(InvalidLevelException::series, InvalidLevelException::row, InvalidLevelException::value)
                .containsExactly("S0", 1, Double.NEGATIVE_INFINITY);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> of(new double[2], new double[3]))
                .withMessageContaining("S1 has 3 rows");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> History.of(List.of("a"), new double[2][1]))
                .withMessageContaining("one array for each name");
        assertThatIllegalArgumentException().isThrownBy(() -> negative.withChange("S2", Change.LOG));
        assertThatIllegalArgumentException().isThrownBy(() -> negative.withStep(0));
        assertThatIllegalArgumentException().isThrownBy(() -> negative.withHalfLife(GAP));
        assertThatIllegalArgumentException().isThrownBy(() -> negative.withMinOverlap(1));
    }

    /** Series named S0, S1 and so on. */
    static History of(double[]... series) {
        return History.of(
                IntStream.range(0, series.length).mapToObj(a -> "S" + a).toList(), series);
    }

    /** A price with a daily volatility of 1%. */
    static double[] walk(int seed, int rows) {
        Random random = new Random(seed);
        double[] levels = new double[rows];
        Arrays.setAll(levels, t -> t == 0 ? 100 : levels[t - 1] * Math.exp(0.01 * random.nextGaussian()));
        return levels;
    }

    /** A file with ISO dates in its first column. */
    static History read(Path file) throws IOException {
        List<String[]> lines = Files.readAllLines(file).stream()
                .map(line -> line.split(",", -1))
                .toList();
        List<String> names = Arrays.stream(lines.get(0))
                .skip(1)
                .filter(name -> !name.isEmpty())
                .toList();
        List<String[]> rows = lines.stream()
                .skip(1)
                .sorted(Comparator.comparing(row -> row[0]))
                .toList();
        double[][] series = new double[names.size()][];
        Arrays.setAll(
                series,
                a -> rows.stream()
                        .mapToDouble(row ->
                                row[a + 1].isEmpty() || row[a + 1].equals("N/A") ? GAP : Double.parseDouble(row[a + 1]))
                        .toArray());
        return History.of(names, series);
    }

    static double twoPasses(double[] x, double[] y, int[] rows, double halfLife) {
        double[] weights = Arrays.stream(rows)
                .mapToDouble(t -> Math.pow(0.5, (rows[rows.length - 1] - t) / halfLife))
                .toArray();
        return moment(x, y, rows, weights) / Math.sqrt(moment(x, x, rows, weights) * moment(y, y, rows, weights));
    }

    private static double moment(double[] x, double[] y, int[] rows, double[] weights) {
        double total = Arrays.stream(weights).sum();
        double meanX = IntStream.range(0, rows.length)
                        .mapToDouble(k -> weights[k] * x[rows[k]])
                        .sum()
                / total;
        double meanY = IntStream.range(0, rows.length)
                        .mapToDouble(k -> weights[k] * y[rows[k]])
                        .sum()
                / total;
        return IntStream.range(0, rows.length)
                .mapToDouble(k -> weights[k] * (x[rows[k]] - meanX) * (y[rows[k]] - meanY))
                .sum();
    }

    private static History allAs(Change change, History history) {
        History all = history;
        for (String name : history.names()) {
            all = all.withChange(name, change);
        }
        return all;
    }
}
