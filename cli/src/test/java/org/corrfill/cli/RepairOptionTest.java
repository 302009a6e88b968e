package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RepairOptionTest {
    @TempDir
    Path folder;

    @Test
    void nearestListsWhatMovedAndLeavesTheRest() {
        Run run = Run.piped(Run.CONFLICT, "complete", "-", "--repair", "nearest");
        assertThat(run.matrix()[0][1]).isCloseTo(0.5, within(1e-6));
        assertThat(run.matrix()[0][3]).isEqualTo(0.1);
        assertThat(run.err()).contains("moved 3 correlations", "distance of 0.9798", "(USD,GBP) from 0.9 to 0.5");
    }

    @Test
    void summarySaysThatARepairStopsAtItsFloorAndHowToRaiseIt() {
        assertThat(Run.piped(Run.CONFLICT, "complete", "-", "--repair", "nearest")
                        .err())
                .contains("nearly singular, as a repair stops at its floor", "--min-eigenvalue", "--digits N");
        assertThat(Run.piped(Run.CONFLICT, "complete", "-", "--repair", "nearest", "--min-eigenvalue", "0.01")
                        .err())
                .contains("smallest eigenvalue is 0.01")
                .doesNotContain("singular");
    }

    @Test
    void shrinkTellsItsFactor() {
        Run run = Run.piped(Run.BAD_CYCLE, "complete", "-", "--repair", "shrink");
        assertThat(run.matrix()[3][4]).isCloseTo(0.3 * Math.sqrt(0.5) / 0.9, within(1e-5));
        assertThat(run.err()).contains("by the factor 0.7857");
    }

    @Test
    void validInputIsNotChanged() {
        Run run = Run.piped(Run.CHAIN, "complete", "-", "--repair", "nearest");
        assertThat(run.out()).isEqualTo(Run.COMPLETED_CHAIN);
        assertThat(run.err()).contains("No repair was needed");
    }

    @Test
    void covarianceBeyondItsBoundIsRepairedAndVariancesStay() {
        String table = ",X,Y,Z\nX,4,7,\nY,7,9,0.7\nZ,,0.7,5";
        Run.piped(table, "complete", "-", "--covariance").assertFailed(2, "--repair nearest");
        double[][] matrix = Run.piped(table, "complete", "-", "--covariance", "--repair", "nearest")
                .matrix();
        assertThat(matrix[0][1]).isBetween(5.9999, 6.0);
        assertThat(matrix[1]).endsWith(9, 0.7);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b\nGBP,USD",
                "a,b,correlation\nUSD,GBP,0.9\nUSD,JPY,",
                ",JPY,GBP,USD\nJPY,1,0,0\nGBP,0,1,1\nUSD,0,1,1",
                ",USD,GBP\nUSD,0,1.0\nGBP,0,"
            })
    void everyLayoutOfLockFileLocksItsPair(String locks) throws IOException {
        double[][] matrix = locked(locks).matrix();
        assertThat(matrix[0][1]).isEqualTo(0.9);
        assertThat(matrix[0][2]).isCloseTo(Math.sqrt(0.05), within(1e-5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a,b;USD,GBP;USD,JPY;GBP,JPY | 1 | all locked",
                "a,b;USD,EUR | 2 | no variable named EUR",
                "a,b;GBP,CHF | 2 | locked, but unknown",
                "USD,GBP;GBP,JPY | 2 | lock file",
                ",USD,GBP;USD,1,0.5;GBP,0.5,1 | 2 | neither 0 nor 1"
            })
    void faultyLocksAreExplained(String locks, int status, String phrase) throws IOException {
        locked(locks.replace(';', '\n')).assertFailed(status, phrase);
    }

    @ParameterizedTest
    @CsvSource({
        "--min-eigenvalue 0.6, at best they reach 0.49",
        "--damping 0.05, Add --prior",
        "--lock x.csv, Add --repair",
        "--repair nearest --min-eigenvalue 1, below 1",
        "--repair nearest --lock -, standard input",
        "--repair nearest --lock absent.csv, No such file",
        "--tolerance NaN, tolerance",
        "--max-iterations 0, at least 1"
    })
    void badOptionsExitWithTwo(String options, String phrase) {
        Run.piped(Run.CHAIN, ("complete - " + options).split(" ", -1)).assertFailed(2, phrase);
    }

    private Run locked(String locks) throws IOException {
        Path file = Files.writeString(folder.resolve("locks.csv"), locks);
        return Run.piped(Run.CONFLICT, "complete", "-", "--repair", "nearest", "--lock", file.toString());
    }
}
