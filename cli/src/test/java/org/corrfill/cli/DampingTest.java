package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.corrfill.cli.ViewCasesTest.above;
import static org.corrfill.cli.ViewCasesTest.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Damping and floors. The values to four decimals are Clarabel's. */
class DampingTest {
    @TempDir
    Path folder;

    @Test
    void loosenedPegIsDampedByDefault() throws IOException {
        Path page = folder.resolve("page.html");
        Run run = run("stress peg.csv depeg.csv --report " + page);
        assertThat(above(run))
                .containsExactly(new double[] {0.8, 0.1495, 0.3009, 0.2235, 0.2266, 0.3837}, within(2e-4));
        assertThat(run.err()).doesNotContain("Warning");
        assertThat(Files.readString(page)).contains("0.05 (default)");
    }

    @Test
    void hardPegIsStressedWithTheDampingThatItsRefusalNames() {
        run("stress hard-peg.csv depeg.csv --damping 0").assertFailed(2, "singular", "Use --damping 0.05");
        assertThat(above(run("stress hard-peg.csv depeg.csv --damping 0.05")))
                .containsExactly(new double[] {0.8, 0.1816, 0.2729, 0.1816, 0.2729, 0.3984}, within(2e-4));
    }

    @Test
    void dampedPriorStopsAtTheFloorAndShowsItsOwnValues() throws IOException {
        Path page = folder.resolve("page.html");
        String input = " calibrated.csv --prior peg.csv";
        Run run = run("complete" + input + " --report " + page);
        // The order is USD, Rate, HKD, Stock.
        assertThat(above(run))
                .containsExactly(new double[] {0.4, 0.9997, 0.3597, 0.4027, 0.4341, 0.3410}, within(2e-4));
        assertThat(run.err()).contains("prior:\n  (Rate,HKD) from 0.215 to 0.402", "lies on the floor");
        assertThat(Files.readString(page).replaceAll("(<[^>]*>|\\s)+", " "))
                .contains("Prior Completed Change Rate HKD 0.2150 0.4027 ", "damped prior that meets the floor");
        assertThat(run("explain" + input + " HKD Rate").out()).contains("The prior has 0.215.");
        assertThat(run("explain" + input + " HKD Rate --json").out()).contains("\"prior\": 0.215");
        assertThat(run("check" + input + " --json").out())
                .contains("[{\"a\": \"Rate\", \"b\": \"HKD\", \"from\": 0.215, \"to\": 0.402");
        assertThat(run("factors" + input + " --rank 2").status()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"1, 0.81, 0.05", "0.9, 0.6, 0.05", "0.9, 0.52, 0.1", "0.9, 0.3, 0.3"})
    void singularOrInvalidMatrixWorksWithTheDampingThatItsRefusalNames(String xy, String xz, String damping) {
        Scratch files = new Scratch(folder);
        String[] rows = {"X,Y," + xy, xy.equals("1") ? "Y,Z,0.81" : "Y,Z,0.9", "X,Z," + xz};
        String bad = files.pairs("bad.csv", rows);
        String wider = files.pairs("wider.csv", String.join("\n", rows), "Z,W,0.1");
        String known = files.pairs("known.csv", "X,Y,0.7");
        String lock = files.file("lock.csv", "a,b\nX,Z\n");
        Run.of("stress", bad, known, "--damping", "0").assertFailed(2, "Use --damping " + damping + ",");
        double[][] stressed = Run.of("stress", bad, known, "--damping", damping, "--lock", lock)
                .matrix();
        assertThat(stressed[0]).containsExactly(1, 0.7, Double.parseDouble(xz));
        String open = files.pairs("open.csv", "X,Y,0.7", "Z,Z,1");
        for (String prior : new String[] {bad, wider, files.pairs("far.csv", String.join("\n", rows), "U,V,0")}) {
            Run.of("complete", open, "--prior", prior, "--damping", "0")
                    .assertFailed(2, "Use --damping " + damping + ",");
            assertThat(Run.of("complete", open, "--prior", prior, "--damping", damping)
                            .matrix()[1][2])
                    .isCloseTo(Double.parseDouble(xy) < 1 ? 0.85 : 0.75, within(0.1));
        }
    }

    @Test
    void floorMovesOnlyUnknownEntriesWhereThatIsEnough() {
        String thin = "complete floor-under-prior.csv --prior thin.csv --damping 0 --min-eigenvalue 0.001";
        for (String repair : new String[] {"", " --repair nearest"}) {
            double[] entries = above(run("complete floor-overshoot.csv --min-eigenvalue 0.1" + repair));
            assertThat(entries).startsWith(0.8, 0.8, 0.8, 0.8, 0.8, 0.8, 0.8, 0.8, 0.8, 0.8);
            // The hub and the mean of the spokes make a block with the eigenvalue 0.1: 0.9 (0.9 + 9r) = 10 × 0.8².
            assertThat(entries[10]).isCloseTo((6.4 / 0.9 - 0.9) / 9, within(1e-6));
            // The prior pushes the unknown entry to the top of what the floor allows.
            double top = (Math.sqrt((0.998001 - 0.09) * (0.998001 - 0.04)) - 0.06) / 0.999;
            assertThat(above(run(thin + repair))).containsExactly(new double[] {0.3, top, -0.2}, within(1e-8));
        }
        String locked = "complete floor-refusal.csv --repair nearest --lock floor-lock.csv --min-eigenvalue 0.09";
        assertThat(above(run(locked))).containsExactly(new double[] {0.9, 1.62 / 0.91 - 0.91, 0.9}, within(1e-6));
        assertThat(run("explain floor-refusal.csv v0 v2 --min-eigenvalue 0.09").out())
                .contains("lies on its floor")
                .doesNotContain("linked");
    }

    @Test
    void stressKeepsAFloorOrNamesTheHighest() {
        String stress = "stress peg.csv depeg.csv --damping 0.05 --min-eigenvalue ";
        run(stress + "0.3").assertFailed(2, "they reach 0.1999", "milder");
        assertThat(run(stress + "0.1999").err()).contains("smallest eigenvalue is 0.1999");
    }
}
