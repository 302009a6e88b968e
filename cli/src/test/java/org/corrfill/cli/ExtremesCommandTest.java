package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The capital figures are Clarabel's. */
class ExtremesCommandTest {
    private static final String CAPITAL = Run.pairs(
            "Market,Credit,0.5", "Market,Life,0.25", "Life,Health,0.25", "Credit,Property,0.5", "Health,Property,0");
    private static final String EXPOSURES = "name,exposure\nMarket,120\nCredit,40\nLife,60\nHealth,15\nProperty,80\n";

    @TempDir
    Path folder;

    @Test
    void capitalAndPricesHaveTheRangesOfAnIndependentSolver() throws IOException {
        String exposures = file("s.csv", EXPOSURES);
        assertRange(CAPITAL, 210.864, 109.248, 257.374, "--exposures", exposures);
        assertRange(CAPITAL, 210.864, 201.553, 219.781, "--exposures", exposures, "--within", "0.1");
        String price = file("p.csv", "a,b,sensitivity\nMarket,Property,100\nLife,Credit,-50\nMarket,Credit,30\n");
        assertRange(CAPITAL, 33.764, -83.176, 150.676, "--sensitivities", price);
    }

    @Test
    void anEndsMatrixIsValidAndRepricesToItsValue() throws IOException {
        Path worst = folder.resolve("worst.csv");
        Path page = folder.resolve("page.html");
        Run run = Run.piped(
                CAPITAL,
                "extremes",
                "-",
                "--exposures",
                file("s.csv", EXPOSURES),
                "--highest",
                worst.toString(),
                "--report",
                page.toString());
        assertThat(run.out()).contains("109.248 to 257.374", "(Market,Property)");
        assertThat(Files.readString(page)).contains("257.37", "<svg");
        assertThat(Run.of("check", worst.toString()).status()).isZero();
        assertRange(Files.readString(worst), 257.374, 257.374, 257.374, "--exposures", file("s.csv", EXPOSURES));
    }

    @Test
    void anInvertedRateTurnsTheSignAndBoundsNarrowTheRange() throws IOException {
        String known = Run.pairs("FX:EUR/USD,IR:USD,0.6", "IR:USD,IR:EUR,0.8");
        String price = file("p.csv", "a,b,sensitivity\nFX:USD/EUR,IR:EUR,10\n");
        assertRange(known, -4.8, -9.6, 0, "--sensitivities", price);
        String bounds = file("b.csv", "a,b,lower,upper\nFX:EUR/USD,IR:EUR,0.1,0.3\n");
        assertRange(known, -3, -3, -1, "--sensitivities", price, "--bounds", bounds);
    }

    @Test
    void aBadNameOrNumberIsRefusedWithItsLine() throws IOException {
        for (String row : new String[] {"Marcet,1", "Life,", "Life,NaN", "Life,Infinity", "Market,2"}) {
            String exposures = file("s.csv", "name,exposure\nMarket,1\n" + row + "\n");
            Run.piped(CAPITAL, "extremes", "-", "--exposures", exposures).assertFailed(2, "s.csv", "ine 3");
            String price = file("p.csv", "a,b,sensitivity\nHealth,Market,1\nHealth," + row + "\n");
            Run.piped(CAPITAL, "extremes", "-", "--sensitivities", price).assertFailed(2, "p.csv", "ine 3");
        }
    }

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private static void assertRange(String known, double value, double lowest, double highest, String... options) {
        Run run = Run.piped(
                known,
                Stream.concat(Stream.of("extremes", "-", "--json"), Stream.of(options))
                        .toArray(String[]::new));
        double[] found = Pattern.compile("\"(?:value|lowest|highest)\": ?([^,}]+)")
                .matcher(run.out())
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group(1)))
                .toArray();
        assertThat(found).as(run.err()).containsExactly(new double[] {value, lowest, highest}, within(1e-3));
    }
}
