package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Invented histories in the forms of vendors. The right values are those of a careful reading in pandas. */
class VendorFilesTest {
    private static final String CASES = "src/test/resources/history/vendors/";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "date-per-series.csv, ORLO, PEMBA, 0.77",
        "volumes, ORLO, PEMBA, 0.73",
        "currency-column, ORLO, PEMBA, 0.54",
        "flag-column.csv, A, B, 0.83",
        "several-fields, ORLO, PEMBA, 0.58",
        "dollar-signs, ORLO, PEMBA, 0.72",
        "time-column, ORLO, PEMBA, 0.72",
        "statistical-list.csv, EXR.D.GBP.EUR.SP00.A, EXR.D.USD.EUR.SP00.A, 0.86",
        "local-midnight, A, B, 0.82",
        "two-tables.csv, ORLO, PEMBA, 0.66",
        "notes-under-names.csv, ORLO, PEMBA, 0.73",
        "first-of-month.csv, ORLO, PEMBA, 0.67",
        "sheet-per-series.xlsx, ORLO, PEMBA, 0.65"
    })
    void eachFormReadsWithNoOptionAloneAndBesideABook(String input, String a, String b, double right) {
        Run alone = run("estimate", input, "");
        assertThat(alone.out()).startsWith("," + a + "," + b + "\n");
        assertThat(alone.matrix()[0][1]).isCloseTo(right, within(0.006));
        assertThat(alone.err()).doesNotContain("lags");
        assertThat(beside(a + "," + b + ",", input).matrix()[0][1]).isCloseTo(right, within(0.006));
    }

    @Test
    void aCodeForAGapIsNoReturn() {
        assertThat(run("estimate", "missing-code.csv", "").matrix()[0][1]).isCloseTo(0.07, within(0.006));
    }

    @Test
    void theAdviceOnAPriceInDoubtWorksAloneAndBesideABook() {
        run("estimate", "other-language", "").assertFailed(2, "--column", "\"Cierre\"");
        beside("ORLO,PEMBA,", "other-language").assertFailed(2, "--column", "\"Cierre\"");

        assertThat(run("estimate", "other-language", "", "--column=Cierre").matrix()[0][1])
                .isCloseTo(0.76, within(0.006));
        assertThat(beside("ORLO,PEMBA,", "other-language", "--column=Cierre").matrix()[0][1])
                .isCloseTo(0.76, within(0.006));
    }

    @Test
    void eachOptionGoesToTheFileThatItFitsOrIsRefused() {
        String book = new Scratch(folder).file("two.csv", "a,b,calm,crisis\nORLO,PEMBA,,\nORLO,X,0.1,0.9\n");

        double[][] matrix = run("complete " + book, "volumes", "--history=", "--column=crisis")
                .matrix();

        assertThat(matrix[0][2]).isEqualTo(0.9);
        assertThat(matrix[0][1]).isCloseTo(0.73, within(0.006));
        beside("ORLO,PEMBA,", "volumes", "--column=Opne").assertFailed(2, "Opne");
    }

    @Test
    void aNameMatchesTheBooksInAnotherLetterCase() {
        Run run = beside("Orlo,pemba,", "two-tables.csv");

        assertThat(run.out()).startsWith(",Orlo,pemba\n");
        assertThat(run.matrix()[0][1]).isCloseTo(0.66, within(0.006));
    }

    @Test
    void discountFactorsUnderARatesNameHaveTheRatesSign() {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder("#Date,Scenario,Numeraire,DiscountCurve/EUR/4,Rate\n");
        double rate = 0.03;
        for (int day = 0; day < 60; day++) {
            rate += 0.0005 * random.nextGaussian();
            rows.append(LocalDate.ofEpochDay(20_000 + day) + ",1,1," + Math.exp(-5 * rate) + "," + rate + "\n");
        }
        Scratch files = new Scratch(folder);
        String names = files.file("names.csv", "column,name\nDiscountCurve/EUR/4,IR:EUR\nRate,IR:USD\n");

        assertThat(Run.of("estimate", files.file("scenarios.csv", rows.toString()), "--names", names)
                        .matrix()[0][1])
                .isCloseTo(1, within(1e-9));
    }

    private Run beside(String row, String history, String... options) {
        return run("complete " + new Scratch(folder).pairs("book.csv", row), history, "--history=", options);
    }

    /** A folder stands for its files, each after a prefix. */
    private static Run run(String command, String input, String prefix, String... options) {
        File[] files = new File(CASES + input).listFiles();
        Stream<String> names = files == null
                ? Stream.of(CASES + input)
                : Stream.of(files).map(File::getPath).sorted();
        return Run.of(Stream.of(Stream.of(command.split(" ", 2)), names.map(name -> prefix + name), Stream.of(options))
                .flatMap(words -> words)
                .toArray(String[]::new));
    }
}
