package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The input has FX:GBP/EUR, and everything else names its inverse. */
class SpellingsTest {
    private static final String NOTE = "FX:EUR/GBP as the inverse of FX:GBP/EUR";

    @TempDir
    Path folder;

    private Scratch files;
    private String chain;
    private String conflict;

    @BeforeEach
    void writeInputs() {
        files = new Scratch(folder);
        chain = files.pairs("chain.csv", "FX:GBP/EUR,A,0.5", "A,B,0.5");
        conflict = files.pairs("conflict.csv", "FX:GBP/EUR,A,0.9", "A,B,0.9", "FX:GBP/EUR,B,-0.9");
    }

    @Test
    void inputWithBothDirectionsHasOneVariable() {
        Run run = noted(Run.piped(Run.pairs("A,FX:GBP/EUR,0.5", "FX:EUR/GBP,B,0.5"), "complete", "-"));
        assertThat(run.out()).isEqualTo(",A,FX:GBP/EUR,B\nA,1,0.5,-0.25\nFX:GBP/EUR,0.5,1,-0.5\nB,-0.25,-0.5,1\n");
    }

    @Test
    void explainAnswersForTheDirectionNamed() {
        assertThat(noted(Run.of("explain", chain, "FX:EUR/GBP", "B")).out())
                .contains("(FX:EUR/GBP,B) = -0.25", "allow -1 to 0.5", "-0.5 * 0.5");
        Run.of("explain", chain, "FX:EUR/GBP", "FX:GBP/EUR").assertFailed(2, "one factor");
    }

    @Test
    void constantIsAConstantInEitherDirection() {
        String pegged = files.pairs("pegged.csv", "FX:GBP/EUR,FX:GBP/EUR,0", "A,A,4");
        assertThat(noted(Run.of("explain", pegged, "FX:EUR/GBP", "A", "--covariance"))
                        .out())
                .contains("can be nothing else");
    }

    @Test
    void boundsAreMirroredAndSwapped() {
        Run run = noted(Run.of("complete", chain, "--bounds", files.bounds("FX:EUR/GBP,B,-0.9,-0.6")));
        assertThat(run.matrix()[0][2]).isCloseTo(0.6, within(1e-9));
    }

    @Test
    void priorChangesSign() {
        Run run = noted(Run.of("complete", chain, "--prior", files.pairs("prior.csv", "FX:EUR/GBP,B,-0.6")));
        assertThat(run.matrix()[0][2]).isCloseTo(0.6, within(1e-9));
    }

    @Test
    void stressChangesSignAndLocksHold() {
        Run run = noted(Run.of(
                "stress",
                chain,
                files.pairs("changes.csv", "FX:EUR/GBP,B,-0.6"),
                "--lock",
                files.file("lock.csv", "a,b\nA,FX:EURGBP\n")));
        assertThat(run.matrix()[0]).containsExactly(1, 0.5, 0.6);
    }

    @Test
    void lockHoldsItsEntry() {
        String lock = files.file("lock.csv", "a,b\nFX:EUR/GBP,A\nFX:EUR/GBP,FX:GBP/EUR\n");
        assertThat(noted(Run.of("complete", conflict, "--repair", "nearest", "--lock", lock))
                        .matrix()[0][1])
                .isEqualTo(0.9);
    }

    @Test
    void weightKeepsItsSignAndMayBeGivenOnce() {
        String weights = files.file("weights.csv", "a,b,weight\nFX:EUR/GBP,B,0\nB,FX:GBP/EUR,2.0\n");
        Run.of("complete", conflict, "--repair", "nearest", "--weights", weights)
                .assertFailed(2, "Line 3", "\"2.0\"", "(FX:EUR/GBP,B) = 0 on line 2");
        files.file("weights.csv", "a,b,weight\nFX:EUR/GBP,B,0\n");
        double[][] full = noted(Run.of("complete", conflict, "--repair", "nearest", "--weights", weights))
                .matrix();
        assertThat(full[0][1]).isCloseTo(0.9, within(1e-5));
    }

    private static Run noted(Run run) {
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains(NOTE);
        return run;
    }
}
