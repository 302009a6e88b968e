package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.RawStore;

@EnabledIfSystemProperty(named = "corrfill.data", matches = ".+")
class PublicDataTest {
    /** The tolerance is half a unit in the last printed place, or the rounding of doubles where a table is exact. */
    @ParameterizedTest
    @CsvSource({
        "georgescu_higham_peters_2018, 1e-15",
        "georgescu_higham_bankunderground_2018, 5e-3",
        "kahl_guenther_2005, 1e-15",
        "kurowicka_cooke_ex4_1, 5e-4",
        "cov_boyd_vandenberghe_ex4_47, 5e-5",
        "cov_hastie_esl_4cycle, 5e-3"
    })
    void publishedTableIsReproducedToItsPrintedDigits(String name, double tolerance) throws IOException {
        String partial = read("published/" + name + "_partial.csv");
        Run run = name.startsWith("cov_")
                ? Run.piped(partial, "complete", "-", "--covariance", "--tolerance", "1e-13")
                : Run.piped(partial, "complete", "-");
        double[][] full = run.matrix();
        double[][] expected = Run.numbers(read("published/" + name + "_expected.csv"));
        assertThat(full).hasSameDimensionsAs(expected);
        for (int i = 0; i < full.length; i++) {
            assertThat(full[i]).containsExactly(expected[i], within(tolerance));
        }
        assertOptimal(Run.numbers(partial), full);
    }

    /** The first stock of each sector is known against the other such stocks, or against every stock. */
    @ParameterizedTest
    @CsvSource({"2", "1"})
    void stocksKnownWithinSectorsAndThroughLeadersGetTheOptimalCompletion(int leadersInPair) throws IOException {
        List<String> lines =
                read("market/sp500_daily_2003_2008_corr.csv").lines().toList();
        List<String> sectors = read("market/sp500_daily_2003_2008_sectors.csv")
                .lines()
                .map(line -> line.split(",")[1])
                .toList();
        StringBuilder partial = new StringBuilder(lines.get(0));
        for (int i = 1; i < lines.size(); i++) {
            String[] cells = lines.get(i).split(",");
            for (int j = 1; j < cells.length; j++) {
                long leaders = IntStream.of(i, j)
                        .filter(k -> sectors.indexOf(sectors.get(k)) == k)
                        .count();
                if (leaders < leadersInPair && !sectors.get(i).equals(sectors.get(j))) {
                    cells[j] = "";
                }
            }
            partial.append('\n').append(String.join(",", cells));
        }
        Run run = Run.piped(partial.toString(), "complete", "-");
        assertThat(run.err()).startsWith("452 variables");
        assertOptimal(Run.numbers(partial.toString()), run.matrix());
    }

    @Test
    void pairwiseExchangeRateCorrelationsConflict() throws IOException {
        Run.piped(read("market/ecb_fx_corr_pairwise_partial.csv"), "complete", "-")
                .assertFailed(1, "conflict");
    }

    /** Known entries keep their bits, the matrix is positive definite, and its inverse is zero at the unknowns. */
    private static void assertOptimal(double[][] partial, double[][] full) {
        Cholesky<Double> cholesky = Cholesky.R064.make(full.length, full.length);
        assertThat(cholesky.decompose(RawStore.wrap(full)) && cholesky.isSPD()).isTrue();
        MatrixStore<Double> inverse = cholesky.getInverse();
        int unknowns = 0;
        for (int i = 0; i < full.length; i++) {
            for (int j = 0; j < full.length; j++) {
                assertThat(full[i][j]).isEqualTo(Double.isNaN(partial[i][j]) ? full[j][i] : partial[i][j]);
                if (Double.isNaN(partial[i][j])) {
                    double scale = Math.sqrt(inverse.doubleValue(i, i) * inverse.doubleValue(j, j));
                    assertThat(inverse.doubleValue(i, j) / scale).isCloseTo(0, within(1e-12));
                    unknowns++;
                }
            }
        }
        assertThat(unknowns).isPositive();
    }

    private static String read(String name) throws IOException {
        return Files.readString(Path.of(System.getProperty("corrfill.data"), name));
    }
}
