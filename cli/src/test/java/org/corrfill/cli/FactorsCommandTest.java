package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FactorsCommandTest {
    private static final String TENORS = "../examples/tenors.csv";

    @TempDir
    Path folder;

    @Test
    void loadingsGoToStandardOutputAndTheirErrorsToStandardError() {
        Run run = Run.of("factors", TENORS, "--rank", "2");
        assertThat(run.out()).startsWith(",F1,F2\n1Y,0.");
        assertThat(run.matrix()).hasDimensions(5, 2);
        assertThat(run.err()).contains("distance is 0.6676", "largest error at a known entry is 0.");
    }

    @Test
    void anotherFitThatIsAlmostAsNearIsAWarning() {
        String independent = Run.pairs("A,B,0", "A,C,0", "A,D,0", "B,C,0", "B,D,0", "C,D,0");
        assertThat(Run.piped(independent, "factors", "-", "--rank", "2").err()).contains("almost as near");
        assertThat(Run.of("factors", TENORS, "--rank", "2").err()).doesNotContain("Warning");
    }

    @Test
    void aPartialInputIsCompletedFirst() {
        Run run = piped(Run.CHAIN, "--specific");
        double[][] x = run.matrix();
        assertThat(new double[] {x[0][0], x[1][0], x[2][0]}).containsExactly(new double[] {0.5, 1, 0.5}, within(1e-8));
        assertThat(run.err()).contains("1 unknown", "Specific variances run from 0 to 0.75.");
    }

    @Test
    void aFullInputNeedNotBeValid() {
        assertThat(piped(Run.pairs("A,B,0.9", "A,C,0.9", "B,C,-0.8")).err()).contains("is 1.8, at (B,C)");
        Run beyond = piped(Run.pairs("A,B,1.2"));
        assertThat(beyond.out()).isEqualTo(",F1\nA,1\nB,1\n");
        assertThat(beyond.err()).contains("1 correlation outside [-1, 1]");
    }

    @Test
    void theAdvisedRepairMendsAPartialInputThatCannotBeCompleted() {
        String beyond = Run.pairs("A,B,1.2", "B,C,0.5");
        piped(Run.CONFLICT).assertFailed(1, "USD", "corrfill complete with --repair nearest");
        piped(beyond).assertFailed(2, "outside [-1, 1]", "corrfill complete with --repair nearest");
        for (String input : new String[] {Run.CONFLICT, beyond}) {
            Run repaired = Run.piped(input, "complete", "-", "--repair", "nearest");
            assertThat(piped(repaired.out()).status()).isZero();
        }
    }

    @Test
    void covariancesGiveTheLoadingsOfTheirCorrelations() {
        Run run = piped(",X,Y,Z\nX,4,1,\nY,1,1,2\nZ,,2,16\n", "--covariance", "--specific");
        assertThat(run.out()).isEqualTo(piped(Run.CHAIN, "--specific").out());
        assertThat(run.err()).contains("standard deviation");
    }

    @Test
    void aConstantNeedsSpecificVariancesAndHasNoLoading() {
        String input = ",A,B,FIXED\nA,4,1,\nB,1,1,\nFIXED,,,0\n";
        piped(input, "--covariance").assertFailed(2, "FIXED has a variance of 0", "--specific");
        assertThat(piped(input, "--covariance", "--specific").matrix()[2][0]).isCloseTo(0, within(1e-9));
    }

    @Test
    void anOreFileGivesARowForEachOfItsFactors() {
        assertThat(Run.of("factors", "../examples/simulation.xml", "--rank", "2")
                        .out())
                .startsWith(",F1,F2\n")
                .contains("\nIR:EUR,");
    }

    @Test
    void labelsAreQuotedAndGuarded() {
        assertThat(piped(Run.pairs("\"A,1\",=B,-0.5")).out()).isEqualTo(",F1\n\"A,1\",1\n'=B,-1\n");
    }

    @Test
    void theExtensionPicksTheFormat() throws IOException {
        Path tsv = folder.resolve("x.tsv");
        assertThat(piped(Run.CHAIN, "-o", tsv.toString()).out()).isEmpty();
        assertThat(tsv).hasContent("\tF1\nX\t1\nY\t1\nZ\t1\n");
        Path xlsx = folder.resolve("x.xlsx");
        assertThat(piped(Run.CHAIN, "-o", xlsx.toString()).status()).isZero();
        try (ZipFile zip = new ZipFile(xlsx.toFile())) {
            assertThat(zip.getInputStream(zip.getEntry("xl/worksheets/sheet1.xml"))
                            .readAllBytes())
                    .asString()
                    .contains(">F1<", ">Z<");
        }
        piped(Run.CHAIN, "-o", folder.resolve("x.xml").toString()).assertFailed(2, "Use .csv, .tsv or .xlsx");
    }

    @Test
    void theInputIsNeverReplaced() throws IOException {
        Path file = Files.writeString(folder.resolve("known.csv"), Run.CHAIN);
        Run.of("factors", file.toString(), "--rank", "1", "-o", file.toString()).assertFailed(2, "replace the input");
        assertThat(file).hasContent(Run.CHAIN);
    }

    @Test
    void aBadRankIsRefused() {
        Run.of("factors", TENORS).assertFailed(2, "--rank");
        for (String rank : new String[] {"0", "-1", "6", "1.5"}) {
            Run.of("factors", TENORS, "--rank", rank).assertFailed(2, "--rank", rank);
        }
    }

    @Test
    void anUnconvergedFitPrintsNothingAndEitherAdviceMendsIt() {
        Run.of("factors", TENORS, "--rank=2", "--max-iterations=1").assertFailed(3, "--max-iterations", "--tolerance");
        assertThat(Run.of("factors", TENORS, "--rank=2", "--max-iterations=50").status())
                .isZero();
        assertThat(Run.of("factors", TENORS, "--rank=2", "--max-iterations=1", "--tolerance=0.01")
                        .status())
                .isZero();
    }

    private static Run piped(String input, String... options) {
        String[] args = {"factors", "-", "--rank", "1"};
        String[] all = Arrays.copyOf(args, args.length + options.length);
        System.arraycopy(options, 0, all, args.length, options.length);
        return Run.piped(input, all);
    }

    @Test
    void aPriorDecidesTheUnknownEntriesBeforeTheFit() throws IOException {
        String prior = Files.writeString(folder.resolve("prior.csv"), Run.pairs("X,Y,0.5", "Y,Z,0.5", "X,Z,0.7"))
                .toString();
        double[][] x = Run.piped(Run.CHAIN, "factors", "-", "--rank", "3", "--prior", prior)
                .matrix();
        assertThat(x[0][0] * x[2][0] + x[0][1] * x[2][1] + x[0][2] * x[2][2]).isCloseTo(0.7, within(1e-8));
        piped(Run.CHAIN, "--prior", prior, "-o", prior).assertFailed(2, "would replace the prior file");
        piped(Run.COMPLETED_CHAIN, "--prior", prior).assertFailed(2, "--prior", "Leave it out");
    }
}
