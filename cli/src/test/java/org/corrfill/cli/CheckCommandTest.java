package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CheckCommandTest {
    @Test
    void validEntriesAreCounted() {
        Run run = Run.piped(Run.CHAIN, "check", "-", "--json");
        assertThat(run.status()).isZero();
        assertThat(run.out())
                .startsWith("{\"variables\": 3, \"known\": 2, \"chordal\": true, \"status\": \"valid\","
                        + " \"logDeterminant\": -0.57536414490356");
        assertThat(Run.piped(Run.CHAIN, "check", "-").out()).contains("3 variables", "chordal", "positive definite");
    }

    @Test
    void singularEntriesPassAndHaveNoLogDeterminant() {
        Run run = Run.piped(Run.pairs("X,Y,-1"), "check", "-", "--json");
        assertThat(run.status()).isZero();
        assertThat(run.out()).endsWith("\"status\": \"singular\", \"logDeterminant\": null}\n");
    }

    @Test
    void conflictIsTheAnswerAndExitsWithOne() {
        Run json = Run.piped(Run.CONFLICT, "check", "-", "--json");
        assertThat(json.status()).isOne();
        assertThat(json.out())
                .contains(
                        "\"status\": \"conflict\", \"conflict\": {\"variables\": [\"USD\", \"GBP\", \"JPY\"]",
                        "{\"a\": \"GBP\", \"b\": \"JPY\", \"correlation\": -0.9}");
        Run text = Run.piped(Run.CONFLICT, "check", "-");
        assertThat(text.status()).isOne();
        assertThat(text.out()).contains("USD, GBP and JPY conflict");
    }

    @Test
    void namesAreEscapedInJson() {
        assertThat(Run.piped(Run.CONFLICT.replace("USD", "\"€\"\"\\\tx\""), "check", "-", "--json")
                        .out())
                .contains("[\"€\\\"\\\\\\u0009x\", \"GBP\"");
    }

    @Test
    void patternThatIsNotChordalHasACycleAndNoStatus() {
        Run run = Run.piped(Run.CYCLE, "check", "-", "--json");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).contains("\"chordal\": false, \"cycle\": [").doesNotContain("status");
    }

    @Test
    void covariancesNeedTheirOption() {
        String table = ",X,Y\nX,4,3\nY,3,9";
        Run.piped(table, "check", "-").assertFailed(2, "--covariance");
        assertThat(Run.piped(table, "check", "-", "--covariance").status()).isZero();
    }
}
