package org.corrfill.currency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.corrfill.currency.Factor.exchangeRate;
import static org.corrfill.currency.Factor.rate;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FactorTest {
    @Test
    void factorsThatNameTheSameThingAreEqual() {
        assertThat(rate("CNH").volatility())
                .isEqualTo(rate("CNH").volatility())
                .hasSameHashCodeAs(rate("CNH").volatility())
                .isNotEqualTo(rate("CNH"));
        assertThat(exchangeRate("USD", "EUR")).isNotEqualTo(exchangeRate("EUR", "USD"));
        assertThat(exchangeRate("AB", "C")).isNotEqualTo(exchangeRate("A", "BC"));
    }

    @Test
    void volatilityKeepsTheKindAndCurrencyOfItsRate() {
        Factor volatility = exchangeRate("USD", "EUR").volatility();
        assertThat(volatility.kind()).isEqualTo(Factor.Kind.EXCHANGE_RATE);
        assertThat(volatility.currency()).isEqualTo("USD");
        assertThat(volatility.isVolatility()).isTrue();
        assertThat(rate("USD").kind()).isEqualTo(Factor.Kind.RATE);
        assertThat(rate("USD").isVolatility()).isFalse();
    }

    @Test
    void volatilityHasNoVolatility() {
        assertThatIllegalStateException()
                .isThrownBy(rate("USD").volatility()::volatility)
                .withMessageContaining("IR:USD:vol");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "USD ", "USD/EUR", "USD:vol", "€", "É"})
    void codeThatIsNotLettersAndDigitsIsQuoted(String code) {
        assertThatIllegalArgumentException().isThrownBy(() -> rate(code)).withMessageContaining('"' + code + '"');
        assertThatIllegalArgumentException()
                .isThrownBy(() -> exchangeRate("EUR", code))
                .withMessageContaining('"' + code + '"');
    }

    @Test
    void exchangeRateNeedsTwoCurrencies() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> exchangeRate("EUR", "EUR"))
                .withMessageContaining("both are EUR");
    }
}
