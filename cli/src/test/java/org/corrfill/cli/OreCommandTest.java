package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OreCommandTest {
    private static final String EXAMPLE = "../examples/simulation.xml";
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

    private static double number(Run run, String key) {
        Matcher number = Pattern.compile('"' + key + "\": ?([-0-9.eE]+)").matcher(run.out());
        assertThat(number.find()).as(run.out() + run.err()).isTrue();
        return Double.parseDouble(number.group(1));
    }
}
