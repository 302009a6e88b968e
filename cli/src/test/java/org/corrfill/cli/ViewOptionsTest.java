package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ViewOptionsTest {
    private static final String ORE = "../examples/simulation.xml";
    private static final String COVARIANCES = ",X,Y,Z\nX,4,3,\nY,3,9,1.5\nZ,,1.5,1\n";

    private Scratch files;
    private String chain;
    private String prior;

    @BeforeEach
    void writeFiles(@TempDir Path folder) {
        files = new Scratch(folder);
        chain = files.file("chain.csv", Run.CHAIN);
        prior = files.pairs("prior.csv", "X,Y,0.5", "Y,Z,0.5", "X,Z,0.7");
    }

    @Test
    void partialPriorIsCompletedBeforeItsFurtherVariablesGo() {
        String partial = files.pairs("partial.csv", "X,W,0.8", "W,Z,0.5");
        Run run = Run.piped(",X,Y,Z\nX,1,,\nY,,1,\nZ,,,1\n", "complete", "-", "--prior", partial);
        assertThat(run.matrix()[0]).containsExactly(new double[] {1, 0, 0.4}, within(1e-9));
        assertThat(run.err()).contains("are ignored: W.", "follow their known entries alone: Y.", "completed first");
    }

    @Test
    void priorMayBeSingularAmongItsFurtherVariables() {
        String pegged = files.pairs("pegged.csv", "X,Y,0.5", "Y,Z,0.5", "X,Z,0.7", "Z,W,1");
        assertThat(Run.of("complete", chain, "--prior", pegged).matrix()[0][2]).isCloseTo(0.7, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a,b,correlation\nX,Y,1.2\n", "a,b,correlation\nX,Y,0.9\nY,Z,0.9\nX,Z,-0.9\n"})
    void badPriorIsRefusedWithTheCommandThatMendsIt(String text) {
        String bad = files.file("my prior.csv", text);
        String taken = files.file("my prior-mended.csv", "");
        String mended = Scratch.mend(Run.of("complete", chain, "--prior", bad));
        assertThat(Path.of(taken)).isEmptyFile();
        assertThat(Run.of("complete", chain, "--prior", mended).matrix()[0][1]).isEqualTo(0.5);
    }

    @Test
    void priorsAndBoundsOfCovariancesCountAsCorrelations() {
        String scaled = files.file("scaled.csv", ",X,Y,Z\nX,100,5,7\nY,5,1,0.5\nZ,7,0.5,1\n");
        for (String file : new String[] {prior, scaled}) {
            Run run = Run.piped(COVARIANCES, "complete", "-", "--covariance", "--prior", file);
            assertThat(run.matrix()[0]).containsExactly(new double[] {4, 3, 1.4}, within(1e-9));
        }
        Run bounded = Run.piped(COVARIANCES, "complete", "-", "--covariance", "--bounds", files.bounds("X,Z,0.6,"));
        assertThat(bounded.matrix()[0][2]).isCloseTo(1.2, within(1e-9));
        assertThat(bounded.err()).contains("taken as correlations");
    }

    @Test
    void constantTakesNoPartInAPriorOrBounds() {
        String constant = files.file("constant.csv", ",X,Y,Z\nX,4,0,\nY,0,0,0\nZ,,0,1\n");
        assertThat(Run.of("complete", constant, "--covariance", "--prior", prior)
                        .matrix()[0][2])
                .isCloseTo(1.4, within(1e-9));
        Run.of("complete", constant, "--covariance", "--bounds", files.bounds("X,Y,0.1,"))
                .assertFailed(2, "Y has a variance of 0");
    }

    @Test
    void invertedExchangeRatesTurnPriorsAndBoundsRound() {
        String upright = files.pairs("upright.csv", "FX:USDEUR,FX:GBPEUR,0.7");
        String inverted = files.pairs("inverted.csv", "FX:USDEUR,FX:EURGBP,-0.7");
        Run run = Run.of("complete", ORE, "--prior", inverted);
        assertThat(run.matrix())
                .isDeepEqualTo(Run.of("complete", ORE, "--prior", upright).matrix());
        assertThat(run.out()).isNotEqualTo(Run.of("complete", ORE).out());
        String bounds = files.bounds("FX:USDEUR,FX:EURGBP,,-0.5");
        assertThat(Run.of("explain", ORE, "FX:USDEUR", "FX:GBPEUR", "--bounds", bounds)
                        .out())
                .contains("= 0.5,", "allow 0.5 to", "held at a bound");
        assertThat(Run.of("explain", ORE, "FX:EURUSD", "FX:GBPEUR", "--bounds", bounds)
                        .out())
                .contains("= -0.5,", "to -0.5.");
    }

    @Test
    void oreFileIsAPriorForATableInAnySpelling() {
        Run run = Run.piped(",IR:EUR:0,FX:EURUSD\nIR:EUR:0,1,\nFX:EURUSD,,1\n", "complete", "-", "--prior", ORE);
        assertThat(run.matrix()[0][1]).isCloseTo(0.2, within(1e-9));
    }

    @Test
    void weightsTakeOreSpellings() {
        String weights = files.file("weights.csv", "a,b,weight\nIR:EUR:0,FX:EURUSD,100\n");
        Run run = Run.of("complete", ORE, "--repair", "nearest", "--min-eigenvalue", "0.3", "--weights", weights);
        assertThat(run.matrix()[0][2]).isCloseTo(-0.2, within(1e-3));
    }

    @Test
    void pairListAndReportShowWhatDecidedAnEntry() throws IOException {
        String known = files.pairs("known.csv", "X,Y,0.5", "Y,Z,0.5", "Z,W,0.1");
        String bounds = files.bounds("Y,W,0.3,");
        Path page = files.folder().resolve("page.html");
        Run run = Run.of(
                "complete", known, "--prior", prior, "--bounds", bounds, "--layout", "pairs", "--report", "" + page);
        assertThat(run.out())
                .contains("X,Y,0.5,given", "Y,W,0.3,bound")
                .containsPattern("X,Z,.*,prior")
                .containsPattern("X,W,.*,completed");
        assertThat(Run.piped(run.out(), "complete", "-").out())
                .isEqualTo(Run.of("complete", known, "--prior", prior, "--bounds", bounds)
                        .out());
        assertThat(Files.readString(page))
                .contains("data-kinds='gpgcbg'", "The prior decided 1 correlation", "Held at");
    }

    @Test
    void conflictTellsBoundsFromEntriesAndItsAdviceWorks() {
        String known = files.pairs("known.csv", "X,Y,0.9", "Y,Z,0.9");
        String bounds = files.bounds("X,Z,,0.6");
        Path page = files.folder().resolve("page.html");
        Run run = Run.of("complete", known, "--bounds", bounds, "--report", "" + page);
        run.assertFailed(1, "(X,Z) <= 0.6", "Widen one of the bounds", "use --repair nearest");
        assertThat(run.err()).doesNotContain("rounding");
        assertThat(page).content().contains("at most 0.6");
        assertThat(Run.of("check", known, "--bounds", bounds, "--json").out())
                .contains("\"bounds\": [{\"a\": \"X\", \"b\": \"Z\", \"upper\": 0.6}]", "\"withinRounding\": false");
        assertThat(Run.of("complete", known, "--bounds", bounds, "--repair", "nearest")
                        .matrix()[0][2])
                .isLessThanOrEqualTo(0.6);
        Run.of("complete", known, "--bounds", bounds, "--repair", "nearest", "--lock", known)
                .assertFailed(1, "widen a bound, or unlock an entry");
    }

    @Test
    void entryOutsideItsBoundsIsAConflictThatARepairMends() {
        String bounds = files.bounds("Y,X,0.6,");
        Path page = files.folder().resolve("page.html");
        Run.of("complete", chain, "--bounds", bounds, "--report", "" + page)
                .assertFailed(1, "below its lower bound", "--repair nearest");
        assertThat(page).content().contains("outside its bounds");
        assertThat(Run.of("check", chain, "--bounds", bounds, "--json").out())
                .contains("\"correlation\": 0.5", "\"lower\": 0.6");
        assertThat(Run.of("explain", chain, "X", "Y", "--bounds", bounds, "--json")
                        .out())
                .contains("\"inRange\": false");
        assertThat(Run.of("complete", chain, "--bounds", bounds, "--repair", "nearest")
                        .matrix()[0][1])
                .isCloseTo(0.6, within(1e-9));
    }

    @Test
    void noRepairIsAdvisedWhereNoneCanMeetTheBounds() {
        Run impossible = Run.of("complete", chain, "--bounds", files.bounds("X,Y,0.9,", "Y,Z,0.9,", "X,Z,,0"));
        Run zero = Run.of("complete", ORE, "--bounds", files.bounds("COM:Brent,IR:EUR,0.2,"));
        for (Run run : new Run[] {impossible, zero}) {
            run.assertFailed(1, "Widen");
            assertThat(run.err()).doesNotContain("--repair");
        }
    }

    @Test
    void roundedEntriesStayWithinTheirBounds() {
        assertThat(Run.of("complete", chain, "--bounds", files.bounds("X,Z,0.614,"), "--digits", "2")
                        .matrix()[0][2])
                .isEqualTo(0.62);
    }

    @Test
    void senselessCombinationsAreRefusedByName() {
        Run.of("complete", chain, "--weights", prior).assertFailed(2, "--weights", "Add --repair nearest");
        Run.of("complete", chain, "--weights", prior, "--repair", "shrink").assertFailed(2, "--weights", "shrink");
        Run.of("complete", chain, "--keep-signs").assertFailed(2, "--keep-signs applies to a repair");
        Run.of("check", "-", "--prior", "-").assertFailed(2, "FILE and --prior cannot both");
        Run.of("complete", chain, "--prior", "-", "--bounds", "-").assertFailed(2, "--prior and --bounds cannot both");
        Run.of("complete", chain, "--prior", ORE).assertFailed(2, "none of the input's variables");
    }

    @Test
    void sideFilesAreNamedInErrorsAndNeverReplaced() {
        String bounds = files.bounds("X,Q,0,1");
        Run.of("check", chain, "--bounds", bounds).assertFailed(2, bounds, "Line 2", "\"Q\"");
        Run.piped("a,b,weight\nX,Y,-1\n", "complete", chain, "--repair", "nearest", "--weights", "-")
                .assertFailed(2, "weights file on standard input", "Line 2");
        for (String option : new String[] {"--prior", "--bounds", "--weights"}) {
            Run.of("complete", chain, "--repair", "nearest", option, prior, "-o", prior)
                    .assertFailed(2, "would replace");
            Run.of("complete", chain, "--repair", "nearest", option, prior, "--report", prior)
                    .assertFailed(2, "would replace");
        }
    }
}
