package org.corrfill.currency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.corrfill.completion.Estimate;
import org.junit.jupiter.api.Test;

class TenorTest {
    private static final Factor SHORT = Factor.rate("USD", "2Y");
    private static final Factor LONG = Factor.rate("USD", "10Y");
    private static final Factor BUND = Factor.rate("EUR", "10Y");

    private final CrossCurrencyModel.Builder builder =
            CrossCurrencyModel.emptyBuilder("USD").add(SHORT, LONG, BUND).set(SHORT, LONG, 0.8);

    @Test
    void aTenorIsItsOwnFactorInEitherCase() {
        assertThat(Factor.parse("IR:USD:10y")).isEqualTo(LONG).hasToString("IR:USD:10Y");
        assertThat(List.of(Factor.rate("USD"), Factor.parse("IR:USD:1"), Factor.parse("IR:USD:1Y")))
                .doesNotHaveDuplicates();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Factor.rate("USD", "10"))
                .withMessageContaining("10Y");
    }

    @Test
    void tenorsTakeTheRatesPlaceAmongTheRequiredPairsAndOneCallWaivesThem() {
        MissingCorrelationException missing = assertThrows(MissingCorrelationException.class, builder::build);
        assertThat(missing)
                .hasMessageContainingAll("2 correlations", "(IR:USD:2Y,IR:EUR:10Y)", "leaveMissingUnknown()");

        CompletedModel full =
                builder.leaveMissingUnknown().set(LONG, BUND, 0.5).build().complete();
        assertThat(full.get(SHORT, BUND)).isCloseTo(0.8 * 0.5, within(1e-15));
    }

    @Test
    void aFactorThatIsAddedAfterTheWaiverBringsItsRequiredPairs() {
        builder.leaveMissingUnknown().add(LONG.volatility());
        assertThat(assertThrows(MissingCorrelationException.class, builder::build))
                .hasMessageContaining("the correlation (IR:USD:10Y,IR:USD:10Y:vol)");
    }

    @Test
    void aHistoryOfTenorsBelowZeroFillsTheirPair() {
        double[] up = new Random(1).doubles(200, -0.1, 0.1).toArray();
        Arrays.parallelPrefix(up, Double::sum);
        double[] down = Arrays.stream(up).map(rate -> -rate).toArray();
        Estimate estimate =
                Factor.history(List.of(SHORT, BUND), new double[][] {up, down}).estimate();
        CrossCurrencyModel model = CrossCurrencyModel.emptyBuilder("USD")
                .add(SHORT, BUND)
                .leaveMissingUnknown()
                .build();
        assertThat(model.complete(ModelViews.none().withHistory(estimate)).get(SHORT, BUND))
                .isLessThan(-0.99);
    }
}
