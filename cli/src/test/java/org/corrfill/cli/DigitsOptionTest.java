package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.corrfill.completion.Completion;
import org.corrfill.formats.CorrelationTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DigitsOptionTest {
    private static final String FOUR = ",A,B,C,D\nA,1,0.9,0.7,0.3\nB,0.9,1,-0.4,0.5\nC,0.7,-0.4,1,0.8\nD,0.3,0.5,0.8,1";
    private static final String TIGHT = Run.pairs("A,B,0.99999", "B,C,0.54321");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"csv, square", "csv, pairs", "tsv, square", "xlsx, square", "xlsx, pairs"})
    void everyFormatHoldsTheSameValidMatrix(String extension, String layout) {
        Run printed = run(FOUR, "--repair nearest --digits 4");
        assertThat(printed.out()).doesNotContainPattern("\\.\\d{5}");
        Path file = folder.resolve("full." + extension);
        Run written = Run.piped(
                FOUR,
                "complete",
                "-",
                "--repair",
                "nearest",
                "--digits",
                "4",
                "--layout",
                layout,
                "-o",
                file.toString());
        assertThat(written.err()).contains("rounded to 4 decimals").doesNotContain("To round safely");
        Completion read = Completion.of(CorrelationTable.read(file).correlation());
        assertThat(read.toArray()).isDeepEqualTo(printed.matrix());
        assertThat(read.smallestEigenvalue()).isGreaterThan(1e-6);
    }

    @Test
    void summaryAndReportDescribeTheWrittenMatrix() throws IOException {
        Path page = folder.resolve("report.html");
        Run run = Run.piped(FOUR, "complete", "-", "--repair", "shrink", "--digits", "3", "--report", page.toString());
        String moved = String.valueOf(run.matrix()[0][1]);
        assertThat(run.err()).contains("(A,B) from 0.9 to " + moved + "\n");
        assertThat(Files.readString(page))
                .contains(String.format(Locale.ROOT, ">%.4f<", run.matrix()[0][1]), "rounded to 3 decimals");
        assertThat(Run.piped(run.out(), "check", "-").out()).contains(found(run, "(log det \\S+)"));
    }

    @Test
    void givenEntriesKeepTheirDigitsAndSmallOnesHaveNoExponent() {
        assertThat(run(Run.pairs("X,Y,0.0212345", "Y,Z,0.02", "Z,W,-0.001"), "--digits 4")
                        .out())
                .contains("X,1,0.0212345,0.0004,0\n");
    }

    @Test
    void oreFileIsValidAsWritten() throws IOException {
        String ore = """
                <CrossAssetModel><InstantaneousCorrelations>
                <Correlation factor1="IR:EUR" factor2="IR:USD">0.9</Correlation>
                <Correlation factor1="IR:EUR" factor2="IR:GBP">0.8</Correlation>
                <Correlation factor1="IR:USD" factor2="IR:GBP">-0.7</Correlation>
                <Correlation factor1="IR:EUR:1" factor2="IR:USD">0.3</Correlation>
                </InstantaneousCorrelations></CrossAssetModel>""";
        Path file = folder.resolve("full.xml");
        Run run = Run.piped(ore, "complete", "-", "--repair", "nearest", "--digits", "3", "-o", file.toString());
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(Files.readString(file)).doesNotContainPattern("\\.\\d{4}");
        assertThat(Run.of("check", file.toString()).out()).contains(" 0 unknown", "positive definite");
    }

    @Test
    void decimalsAreThoseOfTheCovariances() {
        String table = ",X,Y,Z\nX,0.041234567,0.07,\nY,0.07,0.09,0.0123456\nZ,,0.0123456,0.05";
        Run run = run(table, "--covariance --repair nearest --digits 3");
        assertThat(run.out()).contains("X,0.041234567,0.06,0.008\nY,0.06,0.09,0.0123456\n");
        assertThat(Run.piped(run.out(), "check", "-", "--covariance").out()).contains("positive definite");
    }

    @Test
    void bothPiecesOfAdviceGiveAValidMatrix() {
        Run refused = run(TIGHT, "--digits 1");
        refused.assertFailed(2, "No rounding to 1 decimal", "--repair nearest");
        String more = found(refused, "Use (--digits \\d+)");
        assertThat(more).isEqualTo("--digits 2");
        for (String options : new String[] {more, "--digits 1 --repair nearest"}) {
            assertThat(Run.piped(run(TIGHT, options).out(), "check", "-").out()).contains("positive definite");
        }
    }

    @Test
    void narrowBoundsAreNamedAndNoRepairIsAdvised() throws IOException {
        Path bounds = Files.writeString(folder.resolve("bounds.csv"), "a,b,lower,upper\nX,Z,0.123,0.124\n");
        Run.piped(Run.CHAIN, "complete", "-", "--bounds", bounds.toString(), "--digits", "2")
                .assertFailed(2, "(X,Z), from 0.123 to 0.124", "Use --digits 3.");
        assertThat(Run.piped(Run.CHAIN, "complete", "-", "--bounds", bounds.toString(), "--digits", "3")
                        .matrix()[0][2])
                .isEqualTo(0.124);
    }

    @Test
    void adviceOnLocksGivesAValidMatrix() throws IOException {
        String locks = Files.writeString(folder.resolve("locks.csv"), TIGHT).toString();
        Run refused = Run.piped(TIGHT, "complete", "-", "--repair", "nearest", "--lock", locks, "--digits", "1");
        refused.assertFailed(2, "keeps the locked entries", "Use --digits 2.");
        assertThat(Run.piped(TIGHT, "complete", "-", "--repair", "nearest", "--lock", locks, "--digits", "2")
                        .matrix()[0])
                .containsExactly(1, 0.99999, 0.54);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1", "21", "x"})
    void senselessNumberIsRefusedByName(String digits) {
        run(Run.CHAIN, "--digits " + digits).assertFailed(2, "--digits");
    }

    private static Run run(String input, String options) {
        return Run.piped(input, ("complete - " + options).split(" ", -1));
    }

    private static String found(Run run, String pattern) {
        Matcher matcher = Pattern.compile(pattern).matcher(run.err());
        assertThat(matcher.find()).as(run.err()).isTrue();
        return matcher.group(1);
    }
}
