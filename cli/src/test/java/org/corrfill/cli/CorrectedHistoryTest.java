package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Invented histories with one fault each. The right values are those of pandas on the data without it. */
class CorrectedHistoryTest {
    private static final String CASES = "src/test/resources/history/corrections/";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "late-close.csv | 0.7 | TOKYO lags NY",
                "split.csv | 0.82 | bad ticks: A on 2024-06-17.",
                "tick.csv | 0.82 | A on 2024-06-17 and 2024-06-18",
                "small-split.csv | 0.79 | A on 2024-06-17",
                "pence.csv | 0.82 | A on 30 days",
                "zeros.csv | 0.82 | IR:USD on 15 days",
                "weekly-filled.csv | 0.88 | Stale repeats that are left out: A",
                "delisted.csv | 0.81 | last move: A on 2024-07-01",
                "weekends.csv | 0.64 | (ORLO,PEMBA) 99",
                "daily.csv monthly.csv | 0.66 | (ORLO,PEMBA) 37",
                "yields.csv | 0.82 | Differences of DGS1",
                "bills.csv | 0.72 | Differences of 3 Mo",
                "returns.csv | 0.82 | Taken as returns: A, B",
                "gross.csv | 0.82 | Taken as returns: A, B",
                "rate-changes.csv | 0.82 | Taken as returns: IR:USD"
            })
    void theDefaultIsRightAndSaysWhatItDid(String files, double right, String said) {
        Run run = run("estimate " + files);

        assertThat(run.matrix()[0][1]).isCloseTo(right, within(0.05));
        assertThat(run.err()).contains(said).doesNotContain("Warning");
    }

    @ParameterizedTest
    @CsvSource({"late-close.csv, 0.216", "split.csv, 0.176", "weekends.csv, 0.148", "yields.csv, 0.500"})
    void plainGivesTheNumberOfPandas(String file, double pandas) {
        assertThat(run("estimate --plain " + file).matrix()[0][1]).isCloseTo(pandas, within(6e-4));
        String shown = run("estimate " + file).err().replaceFirst("(?s).*--plain: \\S+ from (\\S+) to.*", "$1");
        assertThat(Double.parseDouble(shown)).isCloseTo(pandas, within(6e-4));
    }

    @Test
    void aBlankPairHasItsCauseAndTheAdviceWorks() {
        Run stale = run("estimate monthly-filled.csv");
        assertThat(stale.matrix()[0][1]).isNaN();
        assertThat(stale.err()).contains("A has only 11 independent changes between its stale repeats");
        assertThat(run("estimate monthly-filled.csv --min-overlap=11").matrix()[0][1])
                .isGreaterThan(0.5);
        assertThat(run("estimate independent.csv --step=20").matrix()[0][1]).isNaN();
        assertThat(run("estimate independent.csv --step=20 --json").out())
                .contains("\"count\": 2, \"cause\": \"s24 has only");
    }

    @ParameterizedTest
    @ValueSource(strings = {"square", "pairs"})
    void covariancesAreThoseOfPandasAndReadBack(String layout) {
        Run run = run("estimate covariance.csv --covariance --layout=" + layout);

        double[][] matrix =
                Run.piped(run.out(), "complete", "-", "--covariance").matrix();
        assertThat(matrix[0]).containsExactly(new double[] {2.060e-4, 1.367e-4}, within(1e-7));
        assertThat(matrix[1][1]).isCloseTo(2.382e-4, within(1e-7));
    }

    @Test
    void aCrossRateComesFromItsLegsAndIsExplainedAsAsked() {
        Run run = run("complete cross-book.csv --history cross-legs.csv");
        assertThat(run.matrix()[0][1]).isCloseTo(-0.135, within(5e-4));
        assertThat(run.err()).contains("FX:CAD/AUD from FX:EUR/CAD and FX:EUR/AUD");

        String explain = "explain cross-book.csv FX:AUD/CAD EQ:ORLO/EUR --history cross-legs.csv";
        assertThat(run(explain).out())
                .contains("estimate is 0.1349, from 69 independent changes, with a standard error of 0.1191");
        assertThat(run(explain + " --json").out())
                .contains("\"count\": 69, \"estimate\": 0.1348", "\"standardError\": 0.119");
        assertThat(run("estimate cross-legs.csv --layout=pairs").out())
                .startsWith("a,b,correlation,count\n")
                .endsWith(",69\n");
    }

    @Test
    void theReportAndTheJsonSayWhatWasCorrected() throws IOException {
        String book = new Scratch(folder).pairs("book.csv", "NY,TOKYO,");
        Path page = folder.resolve("page.html");
        String history = CASES + "late-close.csv";

        Run.of("complete", book, "--history", history, "--report", page.toString())
                .matrix();

        assertThat(Files.readString(page)).containsSubsequence("</h1>", "TOKYO lags NY", "class='verdict");
        assertThat(Run.of("check", book, "--history", history, "--json").out())
                .contains(
                        "{\"name\": \"TOKYO\", \"kind\": \"lag\", \"dates\": [], \"leaders\": [\"NY\"]}",
                        "\"differences\": [{");
        Run.of("complete", book, "--plain").assertFailed(2, "--plain applies to a history");
    }

    @Test
    void aSummaryOfManyCorrectionsIsShortAndTheJsonHasThemAll() {
        Random random = new Random(1);
        StringBuilder prices = new StringBuilder("Date");
        IntStream.range(0, 60).forEach(series -> prices.append(",EQ:SHARE" + series + "/USD"));
        for (int day = 0; day < 200; day++) {
            prices.append('\n').append(LocalDate.of(2024, 1, 1).plusDays(day));
            for (int series = 0; series < 60; series++) {
                double tick = day == 10 + 3 * series ? 3 : 1;
                prices.append(',').append(tick * (100 + 0.2 * day + 0.1 * random.nextGaussian()));
            }
        }
        String summary = Run.piped(prices + "\n", "estimate", "-").err();
        assertThat(summary).containsPattern("bad ticks: EQ:SHARE0/USD on 2024-01-11[^.]*, and 57 more");
        assertThat(summary.lines()).hasSizeLessThan(20).allMatch(line -> line.length() <= 120);
        assertThat(Run.piped(prices + "\n", "estimate", "-", "--json").out().split("\"jump\"", -1))
                .hasSize(61);
    }

    private static Run run(String line) {
        return Run.of(Stream.of(line.split(" "))
                .map(word -> word.endsWith(".csv") ? CASES + word : word)
                .toArray(String[]::new));
    }
}
