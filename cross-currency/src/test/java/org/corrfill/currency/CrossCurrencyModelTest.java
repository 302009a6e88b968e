package org.corrfill.currency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.corrfill.currency.Calibration.E;
import static org.corrfill.currency.Calibration.USD;
import static org.corrfill.currency.Calibration.VE;
import static org.corrfill.currency.Factor.exchangeRate;
import static org.corrfill.currency.Factor.rate;

import java.util.List;
import org.corrfill.graph.InvalidEntryException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CrossCurrencyModelTest {
    private static final Calibration GBP = new Calibration("GBP", 0, 0, 0, 0, 0);
    private static final List<List<Factor>> PAPERS_SET = List.of(
            List.of(E, VE),
            List.of(USD.a(), USD.va()),
            List.of(USD.x(), USD.vx()),
            List.of(E, USD.a()),
            List.of(E, USD.x()),
            List.of(USD.a(), USD.x()));

    @Test
    void factorsFollowTheCurrenciesAndNotTheOrderOfThePairs() {
        CrossCurrencyModel.Builder builder = CrossCurrencyModel.builder("EUR").foreign("USD");
        for (int p = 5; p >= 0; p--) {
            builder.set(PAPERS_SET.get(p).get(1), PAPERS_SET.get(p).get(0), p / 10.0);
        }
        CrossCurrencyModel model = builder.build();
        assertThat(model.factors()).containsExactly(E, VE, USD.a(), USD.va(), USD.x(), USD.vx());
        assertThat(model.factors().stream().map(model::indexOf)).containsExactly(0, 1, 2, 3, 4, 5);
        assertThat(model.known().variables())
                .containsExactly("IR:EUR", "IR:EUR:vol", "IR:USD", "IR:USD:vol", "FX:USD/EUR", "FX:USD/EUR:vol");
        assertThat(model.known().values()).containsExactly(0.5, 0.4, 0.3, 0.2, 0.1, 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void coefficientThatWasLeftOutIsNamed(int omitted) {
        List<Factor> missing = PAPERS_SET.get(omitted);
        CrossCurrencyModel.Builder builder = CrossCurrencyModel.builder("EUR").foreign("USD");
        PAPERS_SET.stream().filter(pair -> !pair.equals(missing)).forEach(p -> builder.set(p.get(0), p.get(1), 0));
        assertThatExceptionOfType(MissingCorrelationException.class)
                .isThrownBy(builder::build)
                .withMessageContaining("(" + missing.get(0) + "," + missing.get(1) + ")")
                .satisfies(e -> assertThat(e.pairs()).containsExactly(missing));

        builder.set(missing.get(0), missing.get(1), 0);
        assertThat(builder.build().known().values()).hasSize(6);
    }

    @Test
    void longListOfMissingCoefficientsIsShortenedInTheMessageOnly() {
        assertThatExceptionOfType(MissingCorrelationException.class)
                .isThrownBy(CrossCurrencyModel.builder("EUR").foreign("USD", "GBP", "JPY")::build)
                .withMessageContainingAll("16 correlations", "and 6 more")
                .satisfies(e -> assertThat(e.pairs()).hasSize(16).containsAll(PAPERS_SET));
    }

    @Test
    void unknownCurrencyIsNamedOnTheWayInAndOut() {
        for (Factor factor : List.of(
                rate("CHF"), rate("CHF").volatility(), exchangeRate("CHF", "EUR"), exchangeRate("USD", "CHF"))) {
            assertUnknown(factor, "CHF is not one of its currencies");
        }
    }

    @Test
    void factorThatWasNeverAddedIsNamed() {
        assertUnknown(rate("USD", 1), "never added");
    }

    @Test
    void crossRateIsNoFactor() {
        assertUnknown(exchangeRate("GBP", "USD"), "cross rate");
    }

    @Test
    void repeatedCurrencyIsNamedAndNothingIsAdded() {
        CrossCurrencyModel.Builder builder = Calibration.builder(USD);
        for (String repeated : List.of("EUR", "USD", "JPY")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> builder.foreign("JPY", repeated))
                    .withMessageContaining(repeated);
        }
        assertThat(builder.build().foreignCurrencies()).containsExactly("USD");
    }

    @Test
    void invalidValueIsRejectedWithBothFactors() {
        assertThatExceptionOfType(InvalidEntryException.class)
                .isThrownBy(() -> CrossCurrencyModel.builder("EUR").set(E, VE, -30))
                .withMessageContaining("(IR:EUR,IR:EUR:vol) = -30");
    }

    @Test
    void modelIsUntouchedByLaterUseOfItsBuilder() {
        CrossCurrencyModel.Builder builder = Calibration.builder(USD, GBP);
        CrossCurrencyModel model = builder.build();
        builder.foreign("JPY").set(USD.a(), GBP.a(), 0.5);
        assertThat(model.domesticCurrency()).isEqualTo("EUR");
        assertThat(model.foreignCurrencies()).containsExactly("USD", "GBP");
        assertThat(model.factors()).hasSize(10);
        assertThat(model.known().values()).hasSize(11);
        assertThatExceptionOfType(UnknownFactorException.class).isThrownBy(() -> model.indexOf(rate("JPY")));
    }

    private static void assertUnknown(Factor factor, String reason) {
        CrossCurrencyModel.Builder builder = Calibration.builder(USD, GBP);
        CompletedModel full = builder.build().complete();
        for (Runnable use : List.<Runnable>of(() -> builder.set(factor, E, 0.1), () -> full.get(E, factor))) {
            assertThatExceptionOfType(UnknownFactorException.class)
                    .isThrownBy(use::run)
                    .withMessageContainingAll(factor.label(), reason)
                    .satisfies(e -> assertThat(e.factor()).isEqualTo(factor));
        }
    }
}
