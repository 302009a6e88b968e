package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pegs with floating-point noise, and variances of 0. */
class SingularInputTest {
    private static final String PEG = ",A,B,C\nA,0.0144,0.04,0.006\nB,0.04,0.111111111111,\nC,0.006,,0.01";
    private static final String FIXED =
            ",A,B,FIXED,C\nA,0.04,0.012,0,\nB,0.012,0.01,0,0.009\nFIXED,0,0,0,0\nC,,0.009,0,0.09";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"", " --repair nearest", " --repair shrink", " --digits 9"})
    void impliedPegKeepsItsCovariance(String options) {
        Run run = run(PEG, "complete - --covariance" + options);
        assertThat(run.matrix()[1]).startsWith(0.04, 0.111111111111);
        assertThat(run.matrix()[1][2]).isCloseTo(0.05 / 3, within(1e-9));
        assertThat(run.err()).contains("taken as pegs: (A,B).", "is singular");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --repair nearest"})
    void givenPegIsWrittenAsOne(String options) {
        Run run = run(Run.pairs("A,B,-1.0000000000000002", "B,C,0.5"), "complete -" + options);
        assertThat(run.matrix()[0]).containsExactly(1, -1, -0.5);
        assertThat(run.err()).contains("taken as pegs: (A,B).").doesNotContain("moved");
    }

    @Test
    void oreFileGetsAPegThatOreAccepts() throws IOException {
        Path file = folder.resolve("full.xml");
        String ore = "<CrossAssetModel><DomesticCcy>EUR</DomesticCcy><InstantaneousCorrelations>"
                + "<Correlation factor1='FX:EURUSD' factor2='FX:HKDEUR'>%s</Correlation>"
                + "</InstantaneousCorrelations></CrossAssetModel>";
        Run run = Run.piped(ore.formatted("-1.0000000000000002"), "complete", "-", "-o", file.toString());
        assertThat(run.err()).contains("taken as pegs");
        assertThat(Files.readString(file)).isEqualTo(ore.formatted("-1"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --repair nearest", " --repair shrink --min-eigenvalue 0.1", " --digits 4"})
    void constantStaysZero(String options) {
        Run run = run(FIXED, "complete - --covariance" + options);
        assertThat(run.out()).contains("FIXED,0,0,0,0\n");
        assertThat(run.matrix()[0][3]).isCloseTo(0.0108, within(1e-15));
        assertThat(run.err()).contains("singular, since FIXED has a variance of 0");
    }

    @Test
    void repairMovesOnlyTheOtherVariables() {
        Run run = run(FIXED.replace(",0,\n", ",0,-0.059\n"), "complete - --covariance --repair nearest --layout pairs");
        assertThat(run.out()).contains("A,FIXED,0,given", "B,FIXED,0,given", "FIXED,FIXED,0,given", "FIXED,C,0,given");
        assertThat(run.err()).contains("moved 3 correlations");
    }

    @Test
    void pairListMayLeaveTheCovariancesOfAConstantUnknown() {
        assertThat(run(Run.pairs("A,A,4", "Z,Z,0"), "complete - --covariance --layout pairs")
                        .out())
                .contains("A,Z,0,completed");
    }

    @Test
    void unlabelledTriangleWithAConstantIsReadWithItsLayout() {
        assertThat(run("4\n0,0\n1,0,9", "complete - --covariance --input-layout unlabelled")
                        .matrix()[2])
                .containsExactly(1, 0, 9);
    }

    @Test
    void checkExplainAndReportKnowOfAConstant() throws IOException {
        assertThat(run(FIXED, "check - --covariance --json").out())
                .contains("\"status\": \"singular\", \"logDeterminant\": null", "\"smallestEigenvalue\": 0.0");
        assertThat(run(FIXED, "explain - A FIXED --covariance").out()).contains("= 0, and can be nothing else");
        assertThat(run(FIXED, "explain - A FIXED --covariance --json").out())
                .contains("\"lower\": 0.0, \"upper\": 0.0");
        assertThat(run(FIXED, "explain - A C --covariance").out()).contains("(A,C) = 0.18,");
        Path page = folder.resolve("report.html");
        Run.piped(FIXED, "complete", "-", "--covariance", "--report", page.toString());
        assertThat(Files.readString(page)).contains("FIXED has a variance of 0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"check -", "complete -", "complete - --repair nearest"})
    void covarianceWithAConstantIsRefusedWithItsPlace(String command) {
        run(",A,Z\nA,4,0.1\nZ,0.1,0", command + " --covariance")
                .assertFailed(2, "Row A, column Z: \"0.1\" must be 0, since \"Z\" has a variance of 0.");
    }

    private static Run run(String input, String command) {
        return Run.piped(input, command.split(" ", -1));
    }
}
