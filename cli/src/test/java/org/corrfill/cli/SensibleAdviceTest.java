package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Mistakes that an option would turn into a valid but absurd matrix. */
class SensibleAdviceTest {
    private static final String DEVIATIONS =
            ",Equity,Bond,Gold\nEquity,0.16,0.3,0.1\nBond,0.3,0.05,0.2\nGold,0.1,0.2,0.15\n";

    @TempDir
    Path folder;

    @Test
    void aPercentageIsNotAveragedWithItsFraction() {
        String typo = ",Oil,Gas,Corn\nOil,1,0.45,0.12\nGas,0.44,1,0.08\nCorn,12,0.08,1\n";
        Run.piped(typo, "complete", "-", "--symmetrise", "--repair", "nearest").assertFailed(2, "0.12 and as 12");
        assertThat(Run.piped(typo.replace("Corn,12", "Corn,0.12"), "complete", "-", "--symmetrise")
                        .matrix()[0])
                .containsExactly(1, 0.445, 0.12);
    }

    @Test
    void noRepairIsAdvisedForAnEntryFarBeyondOne() {
        Run run = Run.piped(Run.pairs("X,Y,12", "Y,Z,0.5"), "complete", "-");
        run.assertFailed(2, "% sign");
        assertThat(run.err()).doesNotContain("--repair");
        assertThat(Run.piped(Run.pairs("X,Y,12%", "Y,Z,0.5"), "complete", "-").matrix()[0])
                .containsExactly(1, 0.12, 0.06);
    }

    @Test
    void standardDeviationsOnTheDiagonalAreNotTakenForVariances() {
        Run plain = Run.piped(DEVIATIONS, "complete", "-");
        plain.assertFailed(2, "--ignore-diagonal");
        assertThat(plain.err()).doesNotContain("--covariance");
        Run covariances = Run.piped(DEVIATIONS, "complete", "-", "--covariance");
        covariances.assertFailed(2, "leave out --covariance.\nUse --ignore-diagonal in its place");
        assertThat(covariances.err()).doesNotContain("--repair");
        assertThat(Run.piped(DEVIATIONS, "complete", "-", "--ignore-diagonal").matrix()[0])
                .containsExactly(1, 0.3, 0.1);
    }

    @Test
    void aFileIsNotReplacedIfAnythingInItWasSkipped() throws IOException {
        String square = ",X,Y,Z\nX,1,0.5,\nY,0.5,1,0.5\nZ,,0.5,1\n";
        for (List<String> job : List.of(
                List.of("a,b,base,stress\nX,Y,0.5,0.9\nY,Z,0.5,0.8\n", "--column=base"),
                List.of("a,b,correlation,comment\nX,Y,0.5,\nY,Z,0.5,from the broker\n", "--decimal=point"),
                List.of("Calibrated on Monday\n" + square, "--decimal=point"),
                List.of(square + "\nSource: the desk\n", "--decimal=point"),
                List.of(square + "Mean,3.1,2.4,7\n", "--decimal=point"),
                List.of(square + "W,0.1,0.2,0.3\n", "--range=A1:D4"),
                List.of(square.replace("X,1", "X,0.16"), "--ignore-diagonal"))) {
            Path file = Files.writeString(folder.resolve("in.csv"), job.get(0));
            Run.of("complete", file.toString(), job.get(1), "-o", file.toString())
                    .assertFailed(2, "would be lost", "Name another file");
            assertThat(file).hasContent(job.get(0));
            Path other = folder.resolve("out.csv");
            Run.of("complete", file.toString(), job.get(1), "-o", other.toString());
            assertThat(other).hasContent(Run.COMPLETED_CHAIN);
        }
        for (String whole : List.of(
                square,
                Run.CHAIN,
                Run.piped(square, "complete", "-", "--layout=pairs").out())) {
            Path file = Files.writeString(folder.resolve("in.csv"), whole);
            Run.of("complete", file.toString(), "-o", file.toString());
            assertThat(file).hasContent(Run.COMPLETED_CHAIN);
        }
    }

    @Test
    void aLockFileIsNotReplacedIfAnythingInItWasSkipped() {
        Scratch scratch = new Scratch(folder);
        for (String locks : List.of(
                "Agreed with risk\n\na,b\nX,Y\n",
                "a,b,correlation,comment\nX,Y,0.5,agreed\n",
                ",X,Y\nX,0,1\nY,1,0\n\nAgreed\n")) {
            String file = scratch.file("locks.csv", locks);
            Run.piped(Run.CHAIN, "complete", "-", "--repair=nearest", "--lock", file, "-o", file)
                    .assertFailed(2, "would be lost", "Name another file");
            assertThat(Path.of(file)).hasContent(locks);
        }
        String whole = scratch.file("locks.csv", "a,b\nX,Y\n");
        Run.piped(Run.CHAIN, "complete", "-", "--repair=nearest", "--lock", whole, "-o", whole);
        assertThat(Path.of(whole)).hasContent(Run.COMPLETED_CHAIN);
    }

    @Test
    void aSideFileOfAnotherCurrencyIsNotMatchedByItsTenors() {
        String curve = ",,%1$s,%1$s\n,,2Y,5Y\n%1$s,2Y,1,%2$s\n%1$s,5Y,%2$s,1\n";
        Scratch scratch = new Scratch(folder);
        for (String job : List.of(
                "complete - --prior",
                "stress -",
                "complete - --repair=nearest --lock",
                "complete - --repair=nearest --weights",
                "extremes - --sensitivities")) {
            String value = job.endsWith("lock") ? "1" : "0.5";
            Function<String, Run> run = currency -> Run.piped(
                    curve.formatted("EUR", "0.6"),
                    Stream.concat(
                                    Stream.of(job.split(" ")),
                                    Stream.of(scratch.file("side.csv", curve.formatted(currency, value))))
                            .toArray(String[]::new));
            run.apply("USD").assertFailed(2, "side.csv", "\"EUR 2Y\" in the input and \"USD 2Y\" in this file");
            assertThat(run.apply("EUR").status()).as(job).isZero();
        }
    }

    @Test
    void aHistoryInPlaceOfAListIsToldWhereItBelongs() {
        String prices = "../examples/history/prices.csv";
        Run.piped(Run.CHAIN, "complete", "-", "--bounds", prices).assertFailed(2, "estimate", "--history");
        Run.piped(Run.CHAIN, "extremes", "-", "--exposures", prices).assertFailed(2, "estimate", "--history");
    }

    @Test
    void aGrossConflictIsNamedBeforeASlightOne() {
        String slight = "EURUSD,GBPUSD,0.5\nEURUSD,EURGBP,0.5\nGBPUSD,EURGBP,-0.501\nEURGBP,Oil,0";
        for (String gross : List.of(
                "Oil,Gas,0.9\nOil,Power,0.9\nGas,Power,-0.6",
                "Oil,Gas,0.9\nGas,Coal,0.9\nCoal,Power,0.9\nPower,Oil,-0.9")) {
            Run run = Run.piped(Run.pairs(slight, gross), "complete", "-");
            run.assertFailed(1, "Oil", "Gas", "Power");
            assertThat(run.err()).doesNotContain("EURUSD");
        }
    }
}
