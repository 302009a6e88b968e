package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The reference values are those of pandas. */
class HistoryTest {
    private static final String CASES = "src/test/resources/history/";
    private static final String PRICES = CASES + "prices.csv";
    private static final double ALDER_RATE = 0.622209;

    @TempDir
    Path folder;

    private Scratch files;

    @BeforeEach
    void open() {
        files = new Scratch(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"prices.csv", "prices-long.csv", "prices-german.csv"})
    void everyFormGivesTheReferenceValues(String name) {
        Run run = estimate(CASES + name);
        assertThat(run.matrix()[0]).containsExactly(new double[] {1, 0.440887, ALDER_RATE, 0.768994}, within(1e-6));
        assertThat(run.matrix()[1][3]).isNaN();
        assertThat(run.err())
                .contains("2025-01-06 to 2025-02-28", "Differences of IR:EUR", "(Alder,Birch) 19", "is valid");
        assertThat(estimate(CASES + name, "--step=5").matrix()[0][1]).isCloseTo(0.169087, within(1e-6));
        assertThat(estimate(CASES + name, "--half-life=20").matrix()[0][2]).isCloseTo(0.628635, within(1e-6));
    }

    @Test
    void pairListReadsBackAsTheSquareDoes() {
        assertThat(Run.piped(estimate(PRICES, "--layout=pairs").out(), "complete", "-")
                        .matrix())
                .isEqualTo(Run.piped(estimate(PRICES).out(), "complete", "-").matrix());
    }

    @Test
    void historyIsTheDampedPriorOfItsEstimate() {
        String book = files.pairs("book.csv", "Alder,Birch,0.1", "Cedar,IR:EUR,0.5");
        String prior = files.file("prior.csv", estimate(PRICES).out());
        assertThat(Run.of("complete", book, "--history", PRICES, "--min-overlap=10", "--plain")
                        .matrix()[0])
                .containsExactly(
                        Run.of("complete", book, "--prior", prior, "--damping=0.05")
                                .matrix()[0],
                        within(1e-8));
    }

    @Test
    void namesMatchAnInverseExchangeRateAndUnusedColumnsAreNotRead() throws IOException {
        String book = files.file("book.csv", ",FX:USD/EUR,IR:EUR\nFX:USD/EUR,1,\nIR:EUR,,1\n");
        String prices = edited("39.111", "oops");
        Run.of("complete", book, "--history", prices).assertFailed(2, "--names", "column,name");
        String names = files.file("names.csv", "column,name\nAlder,FX:EUR/USD\nBirch,Birch\nIR:EUR,IR:EUR\n");
        assertThat(Run.of("complete", book, "--history", prices, "--names", names, "--plain")
                        .matrix()[0][1])
                .isCloseTo(-ALDER_RATE, within(1e-6));
        assertThat(Run.of("check", book, "--history", prices, "--names", names, "--json")
                        .out())
                .contains("\"history\": {\"rows\": ");
    }

    @Test
    void adviceOnANegativeValueWorks() throws IOException {
        String prices = edited("IR:EUR", "Yield");
        estimate(prices).assertFailed(2, "Yield is -0", "on 2025-01-06", "--changes Yield=difference");
        assertThat(estimate(prices, "--changes", "Yield=difference").matrix()[0][2])
                .isCloseTo(ALDER_RATE, within(1e-6));
        estimate(prices, "--changes", "Yeild*=difference").assertFailed(2, "matches no series");
    }

    @Test
    void adviceOnARepeatedDateWorks() throws IOException {
        String prices = edited("2025-01-07", "2025-01-06");
        estimate(prices).assertFailed(2, "Line 3: Alder has a second value", "--from");
        assertThat(estimate(prices, "--from=2025-01-08").matrix())
                .isEqualTo(estimate(PRICES, "--from=2025-01-08").matrix());
    }

    /** ROL lived for 1,000 days, and CNY began in its last 40, when ROL had turned against the dollar. */
    @Test
    void adviceOnAnInvalidEstimateMovesTheThinPairAndSparesThePegs() {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder("USD,HKD,CNY,ROL\n");
        for (int t = 0; t < 3000; t++) {
            double usd = random.nextGaussian();
            rows.append(usd + "," + (usd + 0.1 * random.nextGaussian()) + ",")
                    .append(t < 960 ? "," : usd + 0.4 * random.nextGaussian() + ",")
                    .append(t >= 1000 ? "\n" : (t < 960 ? usd : -0.3 * usd) + random.nextGaussian() + "\n");
        }
        String returns = files.file("returns.csv", rows.toString());
        Run raw = estimate(returns, "--changes=none");
        assertThat(raw.err()).contains("is not valid", "Add --mend", "--history");
        Run mended = estimate(returns, "--changes=none", "--mend");
        assertThat(mended.err()).contains("moved most:\n  (CNY,ROL) from -");
        assertThat(Run.piped(mended.out(), "check", "-").status()).isZero();
        String book = files.file("book.csv", ",USD,HKD,CNY,ROL\nUSD,1,,,\nHKD,,1,,\nCNY,,,1,\nROL,,,,1\n");
        Run prior = Run.of("complete", book, "--history", returns);
        assertThat(prior.err()).contains("is mended first. These pairs moved most:\n  (CNY,ROL) from -");
        for (double[][] matrix : List.of(mended.matrix(), prior.matrix())) {
            assertThat(matrix[0]).containsExactly(raw.matrix()[0], within(0.01));
            assertThat(matrix[0][1]).isCloseTo(raw.matrix()[0][1], within(1e-4));
        }
        assertThat(estimate(PRICES, "--mend")).isEqualTo(estimate(PRICES));
    }

    @ParameterizedTest
    @ValueSource(strings = {"prices.csv", "prices-long.csv", "prices-german.csv", "late-series.csv"})
    void otherCommandsRefuseAHistoryByNamingEstimate(String name) {
        Run.of("complete", CASES + name).assertFailed(2, "corrfill estimate", "--history");
        Run.of("check", Run.EXAMPLE, "--prior", CASES + name).assertFailed(2, "corrfill estimate", "--history");
        assertThat(Run.of("estimate", CASES + name, "--changes=none", "--min-overlap=5")
                        .matrix()[0][1])
                .isBetween(-1.0, 1.0);
    }

    @Test
    void optionsThatWouldDoNothingOrLoseDataAreRefused() throws IOException {
        Run.of("complete", Run.EXAMPLE, "--step=5").assertFailed(2, "--step applies to a history");
        Run.of("complete", Run.EXAMPLE, "--history", PRICES, "--prior", PRICES).assertFailed(2, "Leave out one");
        String copy = edited("Date", "Day");
        Run.of("complete", Run.EXAMPLE, "--history", copy, "-o", copy).assertFailed(2, "would replace the history");
        estimate(copy, "-o", copy).assertFailed(2, "would replace");
        estimate(PRICES, "--from=2026-01-01").assertFailed(2, "Change --from or --to");
    }

    private String edited(String from, String to) throws IOException {
        return files.file("edited.csv", Files.readString(Path.of(PRICES)).replace(from, to));
    }

    private static Run estimate(String... args) {
        return Run.of(Stream.concat(Stream.of("estimate", "--min-overlap=10", "--plain"), Stream.of(args))
                .toArray(String[]::new));
    }
}
