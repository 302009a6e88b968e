package org.corrfill.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.util.List;
import org.corrfill.completion.Completion;
import org.corrfill.formats.InputTables.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatchingTest {
    private static final String PAIRS = "a,b,correlation;";

    private final InputTables chain = input(PAIRS + "X,Y,0.5;Y,FX:GBP/EUR,0.4");

    @Test
    void inverseOfAnExchangeRateIsExplainedWithTheOppositeSign() {
        PairExplanation pair = Job.of(chain).explain("X", "FX:EURGBP");
        assertThat(pair.value()).isCloseTo(-0.2, within(1e-15));
        assertThat(pair.chain()).containsExactly(0.5, -0.4);
        assertThat(pair.variables()).containsExactly("X", "FX:GBP/EUR");
    }

    @Test
    void furtherVariableOfAPartialPriorLinksTheSharedOnes() {
        Source prior = input(PAIRS + "X,W,0.8;W,FX:EURGBP,0.5").sources().get(0);
        Completion full = Job.of(chain).withPrior(prior, note -> {}).complete().completion();
        assertThat(full.priorFit().orElseThrow().get("X", "FX:GBP/EUR")).hasValueCloseTo(-0.4, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a,b,covariance;X,Y,7 | BEYOND_DEVIATIONS | X Y",
                "a,b,covariance;X,Z,0.1 | CONSTANT | X Z",
                ",X,Y;X,1,0.5;Y,0.5,1 | DIAGONAL | X"
            })
    void changeThatNoStressCanMakeHasACode(String changes, MisfitException.Reason reason, String names) {
        InputTables base = input(",X,Y,Z;X,4,3,0;Y,3,9,0;Z,0,0,0").asCovariances();
        assertThatExceptionOfType(MisfitException.class)
                .isThrownBy(() -> StressChanges.read(
                        new ByteArrayInputStream(changes.replace(';', '\n').getBytes(UTF_8)), base, note -> {}))
                .returns(reason, MisfitException::reason)
                .returns(List.of(names.split(" ")), MisfitException::variables);
    }

    private static InputTables input(String rows) {
        byte[] bytes = rows.replace(';', '\n').getBytes(UTF_8);
        return InputTables.of(List.of(new Source("file", CorrelationTable.read(new ByteArrayInputStream(bytes)))));
    }
}
