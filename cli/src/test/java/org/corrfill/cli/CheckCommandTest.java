package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
        assertThat(run.out()).contains("\"status\": \"singular\", \"logDeterminant\": null,");
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0.5, false", "0.9998, 0.0002, false", "-0.99995, 5e-5, true", "1, 0, true"})
    void smallestEigenvalueSaysHowNearSingularTheMatrixIs(String value, String eigenvalue, boolean nearly) {
        String input = Run.pairs("X,Y," + value);
        Matcher json = Pattern.compile("\"smallestEigenvalue\": (\\S+), \"nearlySingular\": " + nearly)
                .matcher(Run.piped(input, "check", "-", "--json").out());
        assertThat(json.find()).isTrue();
        assertThat(Double.parseDouble(json.group(1))).isCloseTo(Double.parseDouble(eigenvalue), within(1e-14));
        for (String text : List.of(
                Run.piped(input, "check", "-").out(),
                Run.piped(input, "complete", "-").err())) {
            assertThat(text).contains("smallest eigenvalue is " + eigenvalue + ".");
            assertThat(text.contains("singular")).isEqualTo(nearly);
        }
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
    void patternThatIsNotChordalIsIterated() {
        Run run = Run.piped(Run.CYCLE, "check", "-", "--json");
        assertThat(run.status()).isZero();
        assertThat(run.out()).contains("\"chordal\": false, \"status\": \"valid\"", "\"method\": \"iterative\"");
        assertThat(Run.piped(Run.CYCLE, "check", "-").out()).contains("not chordal", "residual");
    }

    @Test
    void certificateOfACycleProvesTheConflict() {
        Run run = Run.piped(Run.BAD_CYCLE, "check", "-", "--json");
        assertThat(run.status()).isOne();
        assertThat(run.out()).contains("\"variables\": [\"A\", \"B\", \"C\", \"D\"]", "\"withinRounding\": false");
        double[] y = Pattern.compile("[\\[\\]{}, \\n]+")
                .splitAsStream(run.out().substring(run.out().indexOf("[[") + 2))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(y).hasSize(16);
        assertThat(new double[] {y[2], y[7]}).containsExactly(new double[2], within(0.0));
        assertThat(y[0] + y[5] + y[10] + y[15] + 1.8 * (y[1] + y[6] + y[11] - y[3]))
                .isNegative();
        assertThat(Run.piped(Run.BAD_CYCLE, "check", "-").out()).contains("Certificate", "--repair nearest");
    }

    /** With 0.71 twice, the third entry must be at least 0.0082. */
    @ParameterizedTest
    @CsvSource({"0.71, true", "7.1e-1, true", "0.7100, false", "0.81, false"})
    void conflictWithinTheInputsDigitsIsCalledRounding(String value, boolean rounding) {
        Run run = Run.piped(Run.pairs("A,B," + value, "A,C," + value, "B,C,0"), "check", "-");
        assertThat(run.status()).isOne();
        assertThat(run.out().contains("rounding")).isEqualTo(rounding);
    }

    @Test
    void wholeNumbersAreNotTakenAsRounded() {
        assertThat(Run.piped(Run.pairs("A,B,1", "A,C,1", "B,C,0"), "check", "-").out())
                .contains("conflict")
                .doesNotContain("rounding");
    }

    @Test
    void covariancesNeedTheirOption() {
        String table = ",X,Y\nX,4,3\nY,3,9";
        Run.piped(table, "check", "-").assertFailed(2, "--covariance");
        assertThat(Run.piped(table, "check", "-", "--covariance").status()).isZero();
    }
}
