package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class CompleteCommandTest {
    @Test
    void exampleHasThePapersNineClosedForms() {
        Run run = Run.of("complete", Run.EXAMPLE);
        double[][] r = run.matrix();
        assertThat(run.out()).startsWith(",E,vE,A,vA,X,vX\nE,1,-0.3,0.6,");
        int[] rates = {0, 2, 4};
        for (int p : rates) {
            for (int q : rates) {
                if (p != q) {
                    // Each volatility directly follows its rate.
                    assertThat(r[p + 1][q]).isCloseTo(r[p + 1][p] * r[p][q], within(1e-15));
                    assertThat(r[p + 1][q + 1]).isCloseTo(r[p + 1][p] * r[p][q] * r[q][q + 1], within(1e-15));
                }
            }
        }
    }

    @Test
    void matrixGoesToStandardOutputAndSummaryToStandardError() {
        Run run = Run.piped(Run.CHAIN, "complete", "-");
        assertThat(run.status()).isZero();
        assertThat(run.out()).isEqualTo(Run.COMPLETED_CHAIN);
        // 2 log 0.75
        assertThat(run.err()).contains("3 variables, 2 known pairs, 1 unknown.", "log det -0.5754.");
    }

    @Test
    void singleVariableIsItsOwnCompletion() {
        assertThat(Run.piped(",円\n円,1\n", "complete", "-").out()).isEqualTo(",円\n円,1\n");
    }

    @Test
    void readersNotesReachTheSummary() {
        assertThat(Run.piped(",X,Y\nX,1,\nY,0.5,1", "complete", "-").err()).contains("one side of the diagonal");
    }

    @Test
    void controlCharactersInLabelsDoNotReachTheTerminal() {
        String pairs = "a,b,correlation\nX\033[2J,Y,0.9\nX\033[2J,Z,0.9\nY,Z,-0.9\n";
        assertThat(Run.piped(pairs, "complete", "-").err()).contains("X?[2J").doesNotContain("\033");
    }

    @Test
    void pegIsCompletedAndCalledSingular() {
        Run run = Run.piped(Run.pairs("USD,HKD,1", "HKD,JPY,0.3"), "complete", "-");
        assertThat(run.matrix()[0][2]).isCloseTo(0.3, within(1e-15));
        assertThat(run.err()).contains("singular");
    }

    @Test
    void covariancesComeBackInTheirOwnUnits() {
        double[][] full = Run.piped(",X,Y,Z\nX,3,0.7,\nY,0.7,2,-1.1\nZ,,-1.1,5", "complete", "--covariance", "-")
                .matrix();
        assertThat(full[1]).containsExactly(0.7, 2, -1.1);
        assertThat(full[0][2]).isCloseTo(0.7 * -1.1 / 2, within(1e-15));
    }

    @Test
    void conflictExitsWithOneAndNamesNoBystander() {
        Run run = Run.piped(Run.CONFLICT, "complete", "-");
        run.assertFailed(1, "USD, GBP and JPY conflict", "smallest eigenvalue -0.8", "or use --repair nearest");
        assertThat(run.err()).doesNotContain("CHF");
    }

    @Test
    void correlationBeyondOneIsBadInput() {
        Run.piped(Run.pairs("X,Y,1.20"), "complete", "-").assertFailed(2, "Line 2, row X, column Y: \"1.20\"");
    }

    @Test
    void missedToleranceExitsWithThreeAndNoMatrix() {
        String cycle = Run.pairs("A,B,0.7", "B,C,0.6", "C,D,0.7", "D,A,-0.5");
        assertThat(Run.piped(cycle, "complete", "-").err()).contains("Method: iterative", "residual");
        Run.piped(cycle, "complete", "-", "--max-iterations", "1").assertFailed(3, "--max-iterations");
    }

    @Test
    void missingFileIsNamed() {
        Run.of("complete", "@absent.csv").assertFailed(2, "Cannot read @absent.csv: No such file");
    }

    @Test
    void aConflictShowsAsManyDecimalsAsItNeeds() {
        Run.piped(Run.pairs("A,B,0.912345678", "A,C,0.9", "B,C,-0.9"), "complete", "-")
                .assertFailed(1, "(A,B) = 0.9123 ");
        Run.piped(Run.pairs("A,B,0.5000001", "A,C,0.5", "B,C,-0.5"), "complete", "-")
                .assertFailed(1, "(A,B) = 0.5000001 ");
    }
}
