package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OreCommandTest {
    private static final String EXAMPLE = "../examples/simulation.xml";
    private static final String CASES = "src/test/resources/org/corrfill/cli/ore/";
    private static final String UNDECLARED = CASES + "undeclared-conflict.xml";
    /** With the rate's two factors uncorrelated, the squares of their correlations can sum to 1 at most. */
    private static final String PLANE = """
            <CrossAssetModel>
              <DomesticCcy>EUR</DomesticCcy>
              <InstantaneousCorrelations>
                <Correlation factor1="IR:EUR" factor2="FX:EURUSD">0.10</Correlation>
                <Correlation factor1="IR:EUR" factor2="FX:EURUSD"> %s </Correlation>
                <Correlation factor1="IR:EUR:1" factor2="FX:USDEUR">%s</Correlation>
            %s  </InstantaneousCorrelations>
            </CrossAssetModel>
            """;

    private static final String ZERO =
            "    <Correlation factor1=\"IR:EUR\" factor2=\"IR:EUR\" index1=\"0\" index2=\"1\">0</Correlation>\n";

    @TempDir
    Path folder;

    @Test
    void everyCommandReadsOreFromStandardInput() throws Exception {
        String file = Files.readString(Path.of(EXAMPLE));
        Run run = Run.piped(file, "complete", "-");
        assertThat(run.out()).startsWith(",IR:EUR,IR:USD,FX:USDEUR,IR:GBP,FX:GBPEUR,EQ:SP5,COM:Brent\n");
        assertThat(run.matrix()[1][3]).isCloseTo(0.6 * 0.7, within(1e-15));
        assertThat(run.err()).contains("Known zeros that ORE needs", ": 6.", "13 known pairs");
        assertThat(number(Run.piped(file, "check", "-", "--json"), "known")).isEqualTo(13);
        assertThat(Run.piped(file, "graph", "-").out()).contains("FX:GBPEUR");
        assertThat(number(Run.piped(file, "explain", "-", "IR:EUR", "IR:USD", "--json"), "value"))
                .isEqualTo(0.6);
    }

    @Test
    void explainAnswersForTheDirectionThatIsNamed() {
        Run upright = Run.of("explain", EXAMPLE, "FX:GBPEUR", "IR:USD", "--json");
        Run inverted = Run.of("explain", EXAMPLE, "FX:EURGBP", "IR:USD:0", "--json");
        assertThat(number(upright, "value")).isCloseTo(-0.06, within(1e-15));
        assertThat(number(inverted, "value")).isCloseTo(0.06, within(1e-15));
        assertThat(number(inverted, "lower")).isCloseTo(-number(upright, "upper"), within(1e-12));
        Run.of("explain", EXAMPLE, "FX:EURGBP", "FX:GBPEUR").assertFailed(2, "one factor");
        Run.of("explain", EXAMPLE, "IR:JPY", "IR:EUR").assertFailed(2, "IR:JPY", "IR:USD");
    }

    @Test
    void aRepairMovesTheWinningElementAndKeepsTheZerosWhetherStatedOrNot() throws Exception {
        Path out = folder.resolve("out.XML");
        Path lock = Files.writeString(folder.resolve("lock.csv"), "a,b\nIR:EUR:1,FX:EURUSD:0\n");
        for (String zero : new String[] {"", ZERO}) {
            String file = PLANE.formatted("0.9", "0.80", zero);
            Run run = Run.piped(file, "complete", "-", "--repair", "nearest", "--lock", "" + lock, "-o", "" + out);
            assertThat(run.status()).as(run.err()).isZero();
            Matcher value = Pattern.compile("> (\\S+) <").matcher(Files.readString(out));
            assertThat(value.find()).isTrue();
            assertThat(Double.parseDouble(value.group(1))).isCloseTo(0.6, within(1e-5));
            assertThat(out).hasContent(PLANE.formatted(value.group(1), "0.80", ZERO));
        }
    }

    @Test
    void aSingularResultComesWithAWarning() {
        Run run = Run.piped(PLANE.formatted("0.6", "0.8", ""), "complete", "-");
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("ORE may reject");
    }

    @Test
    void xmlNeedsOreAndOreHoldsNoCovariances() {
        Path out = folder.resolve("out.xml");
        Run.piped(Run.CHAIN, "complete", "-", "-o", out.toString()).assertFailed(2, "needs an ORE file");
        assertThat(out).doesNotExist();
        Run.of("check", EXAMPLE, "--covariance").assertFailed(2, "Leave out --covariance");
        Run.piped("<Portfolio>\n</Portfolio>", "check", "-").assertFailed(2, "Line 1", "CrossAssetModel");
    }

    @Test
    void undeclaredFactorsDecideNothingAndTheirElementsStay() throws Exception {
        Run check = Run.of("check", UNDECLARED);
        assertThat(check.status()).isZero();
        assertThat(check.err()).contains("does not declare", "IR:GBP");
        Path out = folder.resolve("out.xml");
        assertThat(Run.of("complete", UNDECLARED, "--repair", "nearest", "-o", "" + out)
                        .status())
                .isZero();
        assertThat(Files.readAllLines(out))
                .filteredOn(line -> !line.contains("FX:USDEUR"))
                .isEqualTo(Files.readAllLines(Path.of(UNDECLARED)));
    }

    @Test
    void aLockOrPriorMayNameAnUndeclaredFactor() throws Exception {
        String file = Files.readString(Path.of(UNDECLARED)).replace("</Inst", """
                <Correlation factor1="IR:EUR" factor2="FX:USDEUR">0.9</Correlation>
                <Correlation factor1="IR:USD" factor2="FX:USDEUR">0.9</Correlation></Inst""");
        Path lock = Files.writeString(folder.resolve("lock.csv"), "a,b\nIR:EUR,IR:GBP\nIR:EUR,IR:USD\n");
        Run locked = Run.piped(file, "complete", "-", "--repair", "nearest", "--lock", "" + lock);
        assertThat(locked.matrix()[0][1]).isEqualTo(0.1);
        assertThat(locked.matrix()[0][2]).isCloseTo(Math.sqrt(1.1 / 2), within(1e-5));
        assertThat(locked.err()).contains("need no lock", "IR:GBP");

        String prior = Run.pairs("IR:EUR,IR:USD,0.1", "IR:EUR,IR:GBP,0.5", "IR:GBP,FX:USDEUR,0.4");
        Run tilted = Run.piped(prior, "complete", UNDECLARED, "--prior", "-");
        assertThat(tilted.matrix()[0][2]).isCloseTo(0.5 * 0.4, within(1e-9));
        assertThat(tilted.err()).contains("ignored: IR:GBP");
    }

    @Test
    void otherMentionsOfAnUndeclaredFactorWorkOnceItIsDeclaredOrLeftOut() throws Exception {
        String file = Files.readString(Path.of(UNDECLARED)).replace("0.9", "0.5");
        String declared = file.replace("</Currencies>", "<Currency>GBP</Currency></Currencies>");
        String[] explain = {"explain", "-", "IR:GBP", "IR:EUR", "--json"};
        Run.piped(file, explain).assertFailed(2, "does not declare \"IR:GBP\"", "Declare it");
        assertThat(number(Run.piped(declared, explain), "value")).isEqualTo(0.5);

        Path side = folder.resolve("side.csv");
        for (List<String> use : List.of(
                List.of("a,b,lower,upper", "0,0.6", "complete - --bounds"),
                List.of("a,b,weight", "2", "complete - --repair nearest --weights"),
                List.of("a,b,correlation", "0.1", "stress -"))) {
            String[] command = Stream.concat(Stream.of(use.get(2).split(" ")), Stream.of("" + side))
                    .toArray(String[]::new);
            String shorter = use.get(0) + "\nIR:EUR,IR:USD," + use.get(1) + "\n";
            Files.writeString(side, shorter + "IR:EUR,IR:GBP," + use.get(1) + "\n");
            Run.piped(file, command).assertFailed(2, "Line 3", "does not declare \"IR:GBP\"", "remove its entries");
            assertThat(Run.piped(declared, command).matrix()).hasNumberOfRows(5);
            Files.writeString(side, shorter);
            assertThat(Run.piped(file, command).matrix()[0]).containsExactly(1, 0.1, 0);
        }
    }

    @Test
    void aStatisticalModelHasAFactorForEachComponentWhateverItsSigma() {
        Run run = Run.of("complete", CASES + "hw-statistical-with-sigma.xml");
        assertThat(run.out()).startsWith(",IR:EUR,IR:USD,IR:EUR:1,FX:USDEUR,IR:USD:1\n");
        assertThat(run.err()).doesNotContain("Warning");
    }

    @Test
    void ratesUnderTheNameOfAnIndexAreThoseOfTheirCurrency() throws Exception {
        String file = CASES + "index-keyed-rates.xml";
        Path out = folder.resolve("out.xml");
        Run run = Run.of("complete", file, "-o", "" + out);
        assertThat(run.err()).contains("simulation wants currency codes", "IR:NOK-NIBOR-6M as IR:NOK");
        assertThat(out).content().contains("<Correlation factor1=\"IR:NOK-NIBOR-6M\" factor2=\"FX:SEKNOK\">0.1<");
        assertThat(number(Run.of("explain", file, "IR:NOK-NIBOR-6M", "FX:NOKSEK", "--json"), "value"))
                .isEqualTo(-0.1);
        String renamed = Files.readString(out).replaceAll("(IR:...)-[^\"]*", "$1");
        Run again = Run.piped(renamed, "complete", "-");
        assertThat(again.out())
                .isEqualTo(",IR:NOK,IR:SEK,FX:SEKNOK\nIR:NOK,1,0.5,0.1\nIR:SEK,0.5,1,0.2\nFX:SEKNOK,0.1,0.2,1\n");
        assertThat(again.err()).doesNotContain("Warning");
    }

    @Test
    void aModelTooLargeForXmlIsWrittenAsCsv() throws Exception {
        String file = "<CrossAssetModel><CreditStates><NumberOfFactors>2450</NumberOfFactors></CreditStates>"
                + "</CrossAssetModel>";
        Path xml = Files.writeString(folder.resolve("out.xml"), "before");
        Run.piped(file, "complete", "-", "-o", "" + xml).assertFailed(2, "3,000,025", "as CSV");
        assertThat(xml).hasContent("before");
        Path csv = folder.resolve("out.csv");
        assertThat(Run.piped(file, "complete", "-", "-o", "" + csv).status()).isZero();
        assertThat(Files.readAllLines(csv)).hasSize(2451).endsWith("CrState:2449," + "0,".repeat(2449) + "1");
    }

    private static double number(Run run, String key) {
        Matcher number = Pattern.compile('"' + key + "\": ?([-0-9.eE]+)").matcher(run.out());
        assertThat(number.find()).as(run.out() + run.err()).isTrue();
        return Double.parseDouble(number.group(1));
    }
}
