package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiffCommandTest {
    @TempDir
    Path folder;

    private Scratch files;
    private String monday;
    private String tuesday;

    @BeforeEach
    void writeDays() {
        files = new Scratch(folder);
        monday = files.pairs("monday.csv", "EUR,USD,0.5", "USD,GBP,0.4");
        tuesday = files.pairs("tuesday.csv", "EUR,USD,0.6", "USD,GBP,0.8");
    }

    @Test
    void aProductIsSplitAtTheMeanOfTheOtherFactor() {
        String json = Run.of("diff", monday, tuesday, "--json").out();
        assertThat(json)
                .startsWith("{\"moves\": [{\"a\": \"EUR\", \"b\": \"GBP\", \"from\": 0.2, \"to\": 0.48,"
                        + " \"causes\": [{\"a\": \"USD\", \"b\": \"GBP\"");
        assertThat(numbers(json, "effect")).containsExactly(new double[] {0.4 * 0.55, 0.1 * 0.6}, within(1e-12));
    }

    @Test
    void aRateThatIsQuotedTheOtherWayHasNotChanged() {
        String old = files.pairs("old.csv", "IR:EUR,IR:USD,0.5", "IR:USD,FX:USD/EUR,-0.4");
        assertThat(Run.piped(Run.pairs("IR:EUR,IR:USD,0.6", "IR:USD,FX:EURUSD,0.4"), "diff", old, "-")
                        .out())
                .isEqualTo("""
                        The largest move is (IR:EUR,IR:USD) from 0.5 to 0.6. The root mean square move is 0.0622.
                        The completed entries that moved most, and why:
                          (IR:EUR,FX:EURUSD) from 0.2 to 0.24
                            +0.0400 by (IR:EUR,IR:USD) from 0.5 to 0.6
                        Known on both days:
                          (IR:EUR,IR:USD) from 0.5 to 0.6
                        """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--bounds B", "--prior P --bounds B", "--prior P --damping 0.05 --min-eigenvalue 0.2"})
    void causesAddUpToTheMoveBetweenTwoRunsOfCompleteWhileVariablesComeAndGo(String views) {
        String old = files.pairs("old.csv", "A,B,0.5", "B,C,0.4", "C,X,0.3", "X,A,0.2");
        String fresh = files.pairs("new.csv", "A,B,0.6", "B,C,0.7", "C,Y,-0.2");
        String prior = files.pairs("prior.csv", "A,C,0.8", "C,B,0.3", "X,C,0.6", "Y,A,0.5");
        String bounds = files.bounds("A,C,0.3,", "B,X,0.3,", "A,Y,0,");
        String[] options = views.isEmpty()
                ? new String[0]
                : Arrays.stream(views.split(" "))
                        .map(word -> word.equals("B") ? bounds : word.equals("P") ? prior : word)
                        .toArray(String[]::new);
        String json = run(options, "diff", old, fresh, "--json").out();
        files.bounds("A,C,0.3,", "B,X,0.3,");
        double from = run(options, "complete", old).matrix()[0][2];
        files.bounds("A,C,0.3,", "A,Y,0,");
        double to = run(options, "complete", fresh).matrix()[0][2];
        assertThat(numbers(json, "from")[0]).isCloseTo(from, within(1e-9));
        assertThat(numbers(json, "to")[0]).isCloseTo(to, within(1e-9));
        assertThat(Arrays.stream(numbers(json, "effect")).sum()).isCloseTo(to - from, within(1e-6));
        assertThat(json)
                .contains(
                        "\"addedVariables\": [\"Y\"], \"removedVariables\": [\"X\"]",
                        "\"addedPairs\": [{\"a\": \"C\", \"b\": \"Y\", \"from\": 0.0, \"to\": -0.2}]");
    }

    @Test
    void theReportDrawsEachCauseToScaleAndNamesItsCommand() throws IOException {
        Path page = folder.resolve("moves.html");
        assertThat(Run.of("diff", monday, tuesday, "--report", "" + page).status())
                .isZero();
        assertThat(Files.readString(page))
                .containsSubsequence("+0.2800", "width:50.00%", "+0.2200", "width:39.29%", "+0.0600", "width:10.71%")
                .contains("corrfill diff " + monday + " --new&#x3D;" + tuesday);
        assertThat(Run.of("diff", monday, "--new=" + tuesday)).isEqualTo(Run.of("diff", monday, tuesday));
    }

    @Test
    void aConflictNamesItsDayAndItsFiles() {
        String rates = files.pairs("rates.csv", "IR:EUR,IR:USD,-0.9");
        String links = files.pairs("links.csv", "IR:EUR,FX:EUR/USD,0.9", "IR:USD,FX:EUR/USD,0.9");
        String other = files.pairs("other.csv", "IR:EUR,IR:GBP,0.1");
        String valid = files.pairs("valid.csv", "IR:EUR,FX:USD/EUR,0.2");
        Run.of("diff", rates, links, other, "--new", valid).assertFailed(1, "given in " + rates + ", " + links + ".");
        Run.of("diff", valid, "--new", rates, links).assertFailed(1, "In " + rates + ", " + links + ": No valid");
    }

    @Test
    void badInputIsRefusedWithItsPlace() {
        Run.of("diff", monday, files.pairs("a.csv", "EUR,USD,Infinity")).assertFailed(2, "a.csv", "Line 2");
        Run.of("diff", files.pairs("b.csv", "EUR,USD,1.2"), monday).assertFailed(2, "b.csv", "Line 2");
        Run.of("diff", monday, tuesday, "--covariance").assertFailed(2, monday, "variance");
        Run.of("diff", monday, tuesday, "--bounds", files.bounds("EUR,YEN,0,1")).assertFailed(2, "Line 2", "YEN");
        Run.of("diff", monday, files.pairs("c.csv", "X,Y,0.1")).assertFailed(2, "no variable in common");
        Run.of("diff", monday, monday, tuesday).assertFailed(2, "OLD... --new NEW...");
        Run.of("diff", monday, tuesday, "--moves", "-1").assertFailed(2, "--moves");
        Run.of("diff", monday, tuesday, "--report", tuesday).assertFailed(2, "would replace the input");
        Run.of("diff", "-", "-").assertFailed(2, "standard input");
    }

    private static Run run(String[] options, String... args) {
        Run run = Run.of(List.of(args, options).stream().flatMap(Arrays::stream).toArray(String[]::new));
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }

    private static double[] numbers(String json, String key) {
        return Pattern.compile("\"" + key + "\": ([^,}]+)")
                .matcher(json)
                .results()
                .mapToDouble(found -> Double.parseDouble(found.group(1)))
                .toArray();
    }
}
