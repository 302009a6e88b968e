package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ExplainCommandTest {
    @Test
    void singleLinksGiveThePapersProduct() {
        assertThat(output("", Run.EXAMPLE, "vE", "vX"))
                .contains("(vE,vX) = -0.024, by completion.", "through E, then X.")
                .contains("(vE,vX) = (vE,E)(E,X)(X,vX) = -0.3 * -0.2 * -0.4");
        assertThat(output("", Run.EXAMPLE, "vX", "vE", "--json"))
                .contains("\"known\": false", "\"links\": [[\"X\"], [\"E\"]]");
    }

    @Test
    void aLinkOfSeveralVariablesHasNoProduct() {
        String input = Run.pairs("A,B,0.1", "A,C,0.2", "B,C,0.3", "B,D,0.4", "C,D,0.5", "D,E,0.6");
        assertThat(output(input, "-", "A", "E")).endsWith("through {B, C}, then D.\n");
    }

    @Test
    void theRangeOfAnUnknownPairIsTheClosedForm() {
        String input = Run.pairs("1,2,0.6", "1,3,0.8");
        assertThat(output(input, "-", "2", "3")).contains("allow 0 to 0.96.");
        String json = output(input, "-", "2", "3", "--json");
        assertThat(number(json, "value")).isCloseTo(0.48, within(1e-15));
        assertThat(number(json, "lower")).isCloseTo(0, within(1e-12));
        assertThat(number(json, "upper")).isCloseTo(0.96, within(1e-12));
    }

    @Test
    void aGivenValueInConflictIsShownWithTheRangeThatItMisses() {
        String input = Run.pairs("1,2,0", "1,3,0.385", "2,3,0.97");
        assertThat(output(input, "-", "1", "2")).contains("(1,2) = 0, as given.", "0.1491 to 0.5978", "outside");
        assertThat(output(input, "-", "1", "2", "--json")).contains("\"known\": true", "\"inRange\": false");
    }

    @Test
    void aGivenValueAtTheEndOfItsRangeIsInside() {
        assertThat(output(Run.pairs("1,2,0.6", "1,3,0.8", "2,3,0.96"), "-", "2", "3", "--json"))
                .contains("\"inRange\": true");
        assertThat(output(Run.pairs("1,2,0.6", "1,3,0.8", "2,3,0.9600001"), "-", "2", "3", "--json"))
                .contains("\"inRange\": false");
    }

    @Test
    void aConflictAmongTheOtherEntriesExitsWithOne() {
        Run.piped(Run.CONFLICT, "explain", "-", "USD", "CHF").assertFailed(1, "USD, GBP and JPY conflict");
        Run.piped(Run.CONFLICT, "explain", "-", "GBP", "CHF", "--json").assertFailed(1, "no value of (GBP,CHF)");
    }

    @Test
    void aPatternThatIsNotChordalHasARangeButNoLinks() {
        String json = output(Run.BAD_CYCLE, "-", "A", "D", "--json");
        assertThat(number(json, "lower")).isCloseTo(Math.cos(3 * Math.acos(0.9)), within(1e-6));
        assertThat(json).contains("\"inRange\": false").doesNotContain("links");
        assertThat(output(Run.CYCLE, "-", "A", "C")).contains("not chordal");
    }

    @Test
    void separatePartsAreUncorrelatedAndUnconstrained() {
        assertThat(output(Run.pairs("A,B,0.5", "C,D,0.5"), "-", "A", "D"))
                .contains("(A,D) = 0,", "-1 to 1.", "No chain");
    }

    @Test
    void covariancesAreExplainedAsCorrelations() {
        assertThat(output(",A,B\nA,4,3\nB,3,9\n", "-", "A", "B", "--covariance"))
                .contains("(A,B) = 0.5,", "are correlations");
    }

    @Test
    void badNamesAreBadUsage() {
        Run.of("explain", Run.EXAMPLE, "E", "Q").assertFailed(2, "no variable named Q");
        Run.of("explain", Run.EXAMPLE, "E", "E").assertFailed(2, "two different");
        Run.of("explain", Run.EXAMPLE, "E").assertFailed(2, "'B'");
    }

    private static String output(String input, String... arguments) {
        Run run = Run.piped(input, ("explain " + String.join(" ", arguments)).split(" ", -1));
        assertThat(run.status()).as(run.err()).isZero();
        return run.out();
    }

    private static double number(String json, String key) {
        return Double.parseDouble(json.strip().replaceAll(".*\"" + key + "\": ([^,}]+).*", "$1"));
    }
}
