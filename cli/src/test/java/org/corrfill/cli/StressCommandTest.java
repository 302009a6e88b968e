package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StressCommandTest {
    private static final String ORE = "../examples/simulation.xml";

    private Scratch files;
    private String base;
    private String change;

    @BeforeEach
    void writeFiles(@TempDir Path folder) {
        files = new Scratch(folder);
        base = files.file("base.csv", Run.CHAIN);
        change = files.pairs("change.csv", "Y,X,0.875");
    }

    @Test
    void othersFollowAndTheSummaryListsThem() {
        Run run = Run.of("stress", base, change, "--damping=0");
        assertThat(run.matrix()[0]).containsExactly(new double[] {1, 0.875, 0.4375}, within(1e-9));
        assertThat(run.err()).contains("from 0.5 to 0.875", "moved most:\n  (X,Z) from 0.25 to 0.4375");
    }

    @Test
    void locksAndBoundsHoldEntries() {
        assertThat(Run.of("stress", base, change, "--lock", files.file("lock.csv", "a,b\nX,Z\n"))
                        .matrix()[0][2])
                .isEqualTo(0.25);
        assertThat(Run.of("stress", base, change, "--bounds", files.bounds("X,Z,,0.3"))
                        .matrix()[0][2])
                .isCloseTo(0.3, within(1e-9));
    }

    @Test
    void outputOptionsWorkAsForComplete() {
        Path page = files.folder().resolve("page.html");
        Run run = Run.of(
                "stress", base, change, "--damping=0", "--digits", "2", "--layout", "pairs", "--report", "" + page);
        assertThat(run.out()).contains("X,Y,0.875,given", "X,Z,0.44,prior");
        assertThat(run.err()).contains("(X,Z) from 0.25 to 0.44\n");
        assertThat(page).content().contains("The stressed matrix is valid", "<td>0.2500</td><td>0.4400</td>");
    }

    @Test
    void changesOfCovariancesAreCovariances() {
        String covariances = files.file("cov.csv", ",X,Y,Z\nX,4,3,\nY,3,9,1.5\nZ,,1.5,1\n");
        String lock = files.file("lock.csv", "a,b\nY,Z\n");
        double[][] matrix = Run.of(
                        "stress",
                        covariances,
                        files.pairs("c.csv", "X,Y,5.3"),
                        "--damping=0",
                        "--covariance",
                        "--lock",
                        lock,
                        "--digits",
                        "3")
                .matrix();
        assertThat(matrix[0]).containsExactly(4, 5.3, 0.883);
        assertThat(matrix[1][2]).isEqualTo(1.5);
        Run.of("stress", covariances, files.pairs("c.csv", "X,Y,7"), "--covariance")
                .assertFailed(2, "(X,Y)", "outside");
        Run.of("stress", covariances, files.pairs("c.csv", "X,X,5"), "--covariance")
                .assertFailed(2, "keeps the diagonal");
    }

    @Test
    void oreFileKeepsItsZerosAndTakesAnySpelling() {
        String out = files.folder().resolve("out.xml").toString();
        assertThat(Run.of("stress", ORE, files.pairs("c.csv", "IR:EUR,FX:EURUSD,0.5"), "-o", out)
                        .status())
                .isZero();
        double[][] matrix = Run.of("complete", out).matrix();
        assertThat(matrix[0][2]).isEqualTo(-0.5);
        assertThat(matrix[6]).containsExactly(0, 0, 0, 0, 0, 0, 1);
        Run.of("stress", ORE, files.pairs("c.csv", "IR:EUR,COM:Brent,0.5")).assertFailed(2, "ORE's models need");
    }

    @Test
    void badBaseIsRefusedWithTheCommandThatMendsIt() {
        String pegged = files.file("two.csv", "a,b,calm,crisis\nX,Y,0.1,0.5\nY,Z,0.1,1.2\n");
        String conflict = files.pairs("conflict.csv", "X,Y,0.9", "Y,Z,0.9", "X,Z,-0.9");
        for (Run refused :
                new Run[] {Run.of("stress", pegged, change, "--column", "crisis"), Run.of("stress", conflict, change)
                }) {
            assertThat(Run.of("stress", Scratch.mend(refused), change, "--damping", "0.05")
                            .matrix()[0][1])
                    .isEqualTo(0.875);
        }
    }

    @Test
    void changesThatConflictWithLocksExitWithOne() {
        String lock = files.file("lock.csv", "a,b\nX,Z\nY,Z\n");
        Path page = files.folder().resolve("page.html");
        String harsh = files.pairs("harsh.csv", "X,Y,-0.9");
        Run.of("stress", base, harsh, "--lock", lock, "--report", "" + page).assertFailed(1, "milder", "unlock");
        assertThat(page).content().contains("at fault");
        assertThat(Run.of("stress", base, harsh).status()).isZero();
    }

    @Test
    void badChangesAreRefused() {
        Run.of("stress", base, files.pairs("c.csv", "X,Y,0.1", "X,Q,0.1")).assertFailed(2, "c.csv", "Line 3", "\"Q\"");

        Run.of("stress", base, change, "-o", change).assertFailed(2, "would replace the changes file");
        Run.of("stress", "-", "-").assertFailed(2, "BASE and CHANGES cannot both");
    }
}
