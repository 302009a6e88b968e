package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeveralFilesTest {
    private static final String ORE = "../examples/simulation.xml";

    @TempDir
    Path folder;

    private Scratch files;
    private String xy;
    private String yz;

    @BeforeEach
    void writeAChain() {
        files = new Scratch(folder);
        xy = files.pairs("xy.csv", "X,Y,0.5");
        yz = files.file("yz.csv", ",Z,Y\nZ,1,0.5\nY,0.5,1\n");
    }

    @Test
    void separateModelsAreJoinedThroughWhatTheyShare() {
        assertThat(Run.of("complete", xy, yz).out()).isEqualTo(Run.COMPLETED_CHAIN);
        assertThat(Run.piped(Run.CHAIN, "complete", xy, "--digits", "2", "-", yz)
                        .out())
                .isEqualTo(Run.COMPLETED_CHAIN);
        assertThat(Run.of("check", xy, yz).out()).contains("3 variables", "2 known pairs");
    }

    @Test
    void explainTakesItsLastTwoParametersAsNames() {
        assertThat(Run.of("explain", xy, yz, "X", "--json", "Z").out()).contains("\"value\": 0.25", "[[\"Y\"]]");
        Run.of("explain", xy, "X").assertFailed(2, "Missing required parameter: 'B'");
        String xz = files.pairs("xz.csv", "X,Z,-0.9", "X,W,0");
        Run.of("explain", xy, yz, xz, "Y", "W").assertFailed(1, "given in " + xy + ", " + yz + ", " + xz);
    }

    @Test
    void factorsOfFullRankGiveBackTheJoinedChain() {
        double[][] rows = Run.of("factors", xy, yz, "--rank", "3").matrix();
        assertThat(rows[0][0] * rows[2][0] + rows[0][1] * rows[2][1] + rows[0][2] * rows[2][2])
                .isCloseTo(0.25, within(1e-9));
        Run.of("factors", xy, yz, "--rank", "1", "-o", yz).assertFailed(2, "would replace the input");
    }

    @Test
    void graphShowsThePairsOfAllFiles() {
        assertThat(Run.of("graph", xy, yz).out())
                .isEqualTo(
                        Run.piped(Run.pairs("X,Y,0.5", "Z,Y,0.5"), "graph", "-").out());
        assertThat(Run.of("graph", xy, files.pairs("variance.csv", "Z,Z,4", "Y,Z,1.5"))
                        .out())
                .contains("Z");
        Run.of("graph", "-", "-").assertFailed(2, "cannot both be standard input");
    }

    @Test
    void stressTakesItsLastFileAsTheChanges() throws Exception {
        String crisis = files.pairs("crisis.csv", "X,Y,0.8");
        String lock = files.file("lock.csv", "a,b\nY,Z\n");
        Path page = folder.resolve("page.html");
        Run run = Run.of("stress", xy, yz, "--lock", lock, crisis, "--damping=0", "--report", page.toString());
        assertThat(run.matrix()[0]).containsExactly(new double[] {1, 0.8, 0.8 * 0.5}, within(1e-9));
        assertThat(Files.readString(page))
                .contains("corrfill stress " + xy + " " + yz + " " + crisis + " --lock&#x3D;");
        Run.of("stress", xy, yz, crisis, "-o", crisis).assertFailed(2, "would replace the changes file");
    }

    @Test
    void mergedBaseIsMendedByTheCommandInItsRefusal() {
        String crisis = files.pairs("crisis.csv", "X,Y,0.3");
        Run refused = Run.of("stress", xy, yz, files.pairs("xz.csv", "X,Z,-0.9"), crisis);
        refused.assertFailed(2, "the base merged from " + xy + ", " + yz);
        assertThat(Run.of("stress", Scratch.mend(refused), crisis, "--damping", "0.05")
                        .matrix()[0])
                .hasSize(3)
                .contains(0.3);
    }

    @Test
    void stressKeepsTheZerosOfAnOreFileAmongSeveral() {
        String oil = files.pairs("oil.csv", "COM:Brent/USD,W,0.3", "W,FX:EUR/USD,0.3");
        assertThat(Run.of("stress", oil, ORE, files.pairs("up.csv", "COM:Brent/USD,W,0.6"))
                        .matrix()[0])
                .startsWith(1, 0.6, 0);
        Run.of("stress", oil, ORE, files.pairs("up.csv", "COM:Brent/USD,IR:USD,0.2"))
                .assertFailed(2, "to be 0");
    }

    @Test
    void covarianceMayRestOnTheVarianceOfAnotherFile() {
        String first = files.pairs("first.csv", "X,X,1", "X,FX:GBP/EUR,1");
        String second = files.pairs("second.csv", "FX:EUR/GBP,FX:EUR/GBP,4", "Z,Z,9", "Z,FX:EUR/GBP,3");
        assertThat(Run.of("complete", first, second, "--covariance").matrix()[2])
                .containsExactly(-0.75, -3, 9);
    }

    @Test
    void disagreementNamesBothFilesAndStopsARepairToo() {
        String other = files.pairs("other.csv", "Y,Z,0.5", "Y,X,55%");
        String both = "(X,Y) = 0.5 on line 2 of " + xy + ", but (Y,X) = 55% on line 3 of " + other;
        Run.of("check", xy, other).assertFailed(2, both);
        Run.of("complete", xy, other, "--repair", "nearest").assertFailed(2, both, "in one file only");
        files.pairs("other.csv", "Y,Z,0.5");
        assertThat(Run.of("complete", xy, other).out()).isEqualTo(Run.COMPLETED_CHAIN);
    }

    @Test
    void messagesNameTheirFile() {
        Run.of("check", xy, files.pairs("word.csv", "Y,Z,0.1", "Z,W,high")).assertFailed(2, "word.csv", "Line 3");
        Run.of("check", xy, files.pairs("large.csv", "Y,Z,1.5")).assertFailed(2, "large.csv", "Line 2", "outside");
        Run.of("check", xy, files.pairs("variance.csv", "Z,Z,4")).assertFailed(2, "variance.csv", "must be 1");
        Run.of("check", xy, yz, "--sheet", "1").assertFailed(2, xy, "every file");
        Run.of("check", xy, ORE, "--covariance").assertFailed(2, ORE + " is an ORE file");
        assertThat(Run.piped("A,B,0.5\nB,x,0.5\n", "check", xy, "-").err())
                .contains("In standard input: The list has no header", "standard input shares no variable")
                .contains("\"x\" on line 2 of standard input");
    }

    @Test
    void conflictNamesOnlyTheFilesThatTakePart() {
        Run run = Run.of("complete", xy, files.pairs("w.csv", "X,W,0.1"), yz, files.pairs("xz.csv", "X,Z,-0.9"));
        run.assertFailed(1, "given in " + xy + ", " + yz + ", ", "xz.csv");
        assertThat(run.err()).doesNotContain("w.csv");
    }

    @Test
    void tableWithoutLabelsMergesOnceItHasThem() {
        Run.of("complete", xy, files.file("bare.csv", "1,0.5\n0.5,1\n")).assertFailed(2, "bare.csv", "Add a row");
        assertThat(Run.of("complete", xy, files.file("bare.csv", "Y,Z\n1,0.5\n0.5,1\n"))
                        .out())
                .isEqualTo(Run.COMPLETED_CHAIN);
    }

    @Test
    void roundingIsJudgedByEachEntrysOwnFile() {
        // With a and a, the third entry is at least 2a² - 1: 0.62 for 0.9, 0.445 for 0.85, and 0.6182 for 0.8995.
        String fine = files.pairs("fine.csv", "Y,Z,0.601");
        String coarse = files.pairs("coarse.csv", "X,Y,0.9", "X,Z,0.9");
        assertThat(Run.of("check", coarse, fine).out()).contains("small enough to be rounding");
        String precise = files.pairs("precise.csv", "X,Y,0.900", "X,Z,0.900");
        for (Run run : new Run[] {
            Run.of("check", precise, fine, files.pairs("aside.csv", "X,W,0.1")), Run.of("check", precise, coarse, fine)
        }) {
            assertThat(run.status()).isEqualTo(1);
            assertThat(run.out()).doesNotContain("rounding");
        }
    }

    @Test
    void repairTakesAValueBeyondOneFromAnyFile() {
        String lock = files.file("lock.csv", "a,b\nX,Y\n");
        double[][] full = Run.of("complete", xy, files.pairs("b.csv", "Y,Z,1.5"), "--repair=nearest", "--lock", lock)
                .matrix();
        assertThat(full[0][1]).isEqualTo(0.5);
        assertThat(full[1][2]).isCloseTo(1, within(1e-5));
    }

    @Test
    void everyInputIsProtectedAsASingleOneIs() throws Exception {
        Run.of("complete", xy, "-", "-").assertFailed(2, "cannot both be standard input");
        Run.of("check", xy, "-", "--prior", "-").assertFailed(2, "cannot both be standard input");
        Run.of("complete", xy, yz, "--report", yz).assertFailed(2, "would replace the input");
        String book = folder.resolve("book.xlsx").toString();
        assertThat(Run.of("complete", yz, "-o", book).status()).isZero();
        Run.of("complete", xy, book, "--range", "A1:C3", "-o", book).assertFailed(2, "would be lost");
        Path page = folder.resolve("page.html");
        assertThat(Run.of("complete", xy, book, "--report", page.toString()).status())
                .isZero();
        assertThat(Files.readString(page)).contains("xy.csv, book.xlsx", "Merged 2 files");
    }

    @Test
    void typedLabelsGoIntoAnOreFileWhicheverComesFirst() throws Exception {
        String typed = files.pairs(
                "typed.csv", "FX:EUR/USD,FX:GBP/EUR,-0.7", "EQ:SP5/USD,IR:USD,0.25", "FX:EUR/USD,IR:USD,-0.3");
        Path out = folder.resolve("out.xml");
        for (String[] order : new String[][] {{typed, ORE}, {ORE, typed}}) {
            Run run = Run.of("complete", order[0], order[1], "-o", out.toString());
            assertThat(run.err()).contains("7 variables, 14 known pairs");
            assertThat(Files.readString(out))
                    .contains("factor1=\"FX:USDEUR\" factor2=\"FX:GBPEUR\">0.7<")
                    .contains("factor1=\"IR:USD\" factor2=\"FX:USDEUR\">0.3<");
            // The index hangs on the dollar rate alone.
            assertThat(Run.of("complete", out.toString()).matrix()[2][5]).isCloseTo(0.3 * 0.25, within(1e-9));
        }
    }

    @Test
    void singularResultGoesIntoAnOreFileUnderOtherNames() throws Exception {
        String ore = files.file("peg.xml", """
                <CrossAssetModel><InstantaneousCorrelations>
                <Correlation factor1="FX:USDEUR" factor2="IR:EUR">0.3</Correlation>
                <Correlation factor1="FX:HKDEUR" factor2="IR:EUR">0.3</Correlation>
                </InstantaneousCorrelations></CrossAssetModel>
                """);
        Run run = Run.of("complete", files.pairs("peg.csv", "FX:EUR/USD,FX:HKD/EUR,-1"), ore, "-o", ore);
        assertThat(run.err()).contains("ORE may reject");
        assertThat(Files.readString(Path.of(ore))).contains("factor1=\"FX:USDEUR\" factor2=\"FX:HKDEUR\">1<");
    }

    @Test
    void xmlNeedsOneOreFile() {
        Path out = folder.resolve("out.xml");
        Run.of("complete", ORE, ORE, "-o", out.toString()).assertFailed(2, "one ORE file");
        assertThat(out).doesNotExist();
    }

    @Test
    void xmlHasTheOreFilesPartOfTheWholeMatrixAndNamesTheRest() {
        String more = files.pairs(
                "more.csv", "FX:USD/EUR:vol,FX:USD/EUR,-0.5", "IR:USD:10Y,IR:USD,0.8", "IR:USD:10y,IR:GBP,0.6");
        String out = folder.resolve("out.xml").toString();
        assertThat(Run.of("complete", ORE, more, "-o", out).err())
                .contains("has no slot for them: FX:USD/EUR:vol, IR:USD:10Y.");
        double[][] whole = Run.of("complete", ORE, more).matrix();
        double[][] part = Run.of("complete", out).matrix();
        assertThat(part).hasNumberOfRows(whole.length - 2);
        for (int row = 0; row < part.length; row++) {
            assertThat(whole[row]).startsWith(part[row]);
        }
    }

    @Test
    void zerosThatOreNeedsStayUnderTypedLabels() {
        String clash = files.pairs("clash.csv", "COM:Brent/USD,IR:USD,0.2");
        Run.of("check", clash, ORE).assertFailed(2, "clash.csv", ORE, "ORE needs this pair to be 0");
        String tight = files.pairs("tight.csv", "COM:Brent/USD,W,0.9", "W,FX:EUR/USD,0.9");
        double[][] full = Run.of("complete", tight, ORE, "--repair", "nearest").matrix();
        assertThat(full[0][2]).isZero();
        assertThat(full[0][1]).isCloseTo(Math.sqrt(0.5), within(1e-5));
    }
}
