package org.corrfill.currency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.corrfill.currency.Calibration.E;
import static org.corrfill.currency.Calibration.USD;
import static org.corrfill.currency.Calibration.VE;
import static org.corrfill.currency.Factor.commodity;
import static org.corrfill.currency.Factor.credit;
import static org.corrfill.currency.Factor.equity;
import static org.corrfill.currency.Factor.exchangeRate;
import static org.corrfill.currency.Factor.inflation;
import static org.corrfill.currency.Factor.rate;

import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.completion.Completion;
import org.corrfill.completion.Repair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HybridModelTest {
    @Test
    void multiAssetHestonNeedsNoRates() {
        Factor a = equity("SX5E", "EUR");
        Factor b = equity("DAX", "EUR");
        CompletedModel full = CrossCurrencyModel.emptyBuilder("EUR")
                .add(a.volatility(), b.volatility())
                .set(a, b, 0.5)
                .set(a, a.volatility(), -0.7)
                .set(b, b.volatility(), -0.6)
                .build()
                .complete();
        assertThat(full.model().factors()).containsExactly(a, a.volatility(), b, b.volatility());
        assertThat(full.get(a.volatility(), b.volatility())).isCloseTo(0.21, within(1e-15));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void eachVolatilityIsOptionalAndLeavesTheOtherCorrelationsAlone(int chosen) {
        CompletedModel paper = Calibration.builder(USD).build().complete();
        CrossCurrencyModel.Builder builder =
                CrossCurrencyModel.emptyBuilder("EUR").add(E, USD.a(), USD.x());
        List<Factor> volatilities = List.of(VE, USD.va(), USD.vx());
        IntStream.range(0, 3).filter(v -> ((chosen >> v) & 1) == 1).forEach(v -> builder.add(volatilities.get(v)));
        List<List<Factor>> required = missing(builder);
        assertThat(required).hasSize(3 + Integer.bitCount(chosen));
        required.forEach(p -> builder.set(p.get(0), p.get(1), paper.get(p.get(0), p.get(1))));
        CompletedModel full = builder.build().complete();
        for (Factor a : full.model().factors()) {
            for (Factor b : full.model().factors()) {
                assertThat(full.get(a, b)).isCloseTo(paper.get(a, b), within(1e-15));
            }
        }
    }

    @Test
    void everyFactorOfARateTakesTheRatesPlace() {
        Factor e1 = rate("EUR", 1);
        Factor a1 = rate("USD", 1);
        CrossCurrencyModel.Builder builder = Calibration.builder(USD).add(e1, a1);
        assertThat(missing(builder))
                .containsExactlyInAnyOrder(
                        List.of(E, e1),
                        List.of(USD.a(), a1),
                        List.of(e1, USD.a()),
                        List.of(e1, USD.x()),
                        List.of(E, a1),
                        List.of(e1, a1),
                        List.of(a1, USD.x()));
        missing(builder).forEach(p -> builder.set(p.get(0), p.get(1), 0.1));
        assertThat(builder.build().complete().completion().method()).isEqualTo(Completion.Method.CLOSED_FORM);
        assertThat(rate("EUR", 0)).isEqualTo(E);
        assertThatIllegalArgumentException().isThrownBy(() -> rate("EUR", -1));
    }

    @Test
    void assetNeedsItsOwnVolatilityAndTheRateOfItsCurrency() {
        for (Factor asset : List.of(
                equity("BRK/B", "USD"), inflation("CPI", "USD"), credit("CDX IG", "USD"), commodity("WTI", "USD"))) {
            CrossCurrencyModel.Builder builder = Calibration.builder(USD).add(asset.volatility());
            assertThat(missing(builder)).containsExactly(List.of(USD.a(), asset), List.of(asset, asset.volatility()));
            builder.set(USD.a(), asset, 0.2).set(asset, asset.volatility(), -0.5);
            assertThat(builder.build().complete().get(E, asset.volatility())).isCloseTo(USD.ea() * -0.1, within(1e-15));
        }
    }

    @Test
    void refusedFactorIsNamedAndNothingIsAdded() {
        CrossCurrencyModel.Builder builder = Calibration.builder(USD);
        for (Factor refused : List.of(equity("SMI", "CHF"), exchangeRate("GBP", "USD"))) {
            assertThatExceptionOfType(UnknownFactorException.class)
                    .isThrownBy(() -> builder.add(rate("GBP"), refused))
                    .withMessageContaining(refused.label());
        }
        assertThat(builder.build().foreignCurrencies()).containsExactly("USD");
        assertThatIllegalArgumentException().isThrownBy(() -> equity(" ", "USD"));
    }

    @Test
    void requiredPairLeftUnknownIsCompleted() {
        CrossCurrencyModel model = Calibration.builder(USD)
                .leaveUnknown(exchangeRate("EUR", "USD"), USD.a())
                .build();
        assertThat(model.complete().get(USD.a(), USD.x())).isCloseTo(USD.ea() * USD.ex(), within(1e-15));
        assertThat(model.toBuilder().build().known()).isEqualTo(model.known());
        assertThat(model.toBuilder()
                        .set(USD.a(), USD.x(), 0.1)
                        .build()
                        .complete()
                        .get(USD.a(), USD.x()))
                .isEqualTo(0.1);
    }

    @Test
    void repairKeepsALockOnAnInvertedRateAndIsReadByFactors() {
        Factor eurJpy = exchangeRate("EUR", "JPY");
        CrossCurrencyModel model = Calibration.builder(new Calibration("JPY", 0, 0, 0.9, 0.9, -0.9))
                .build();
        CompletedModel full = model.repair(Repair.shrink().withLocked(model.labelOf(E), model.labelOf(eurJpy)));
        assertThat(full.get(E, eurJpy)).isEqualTo(-0.9);
        // With (0.9, t, -t) the determinant is 1.9 (0.1 - 2t²), and the repair stays just inside.
        assertThat(full.get(rate("JPY"), eurJpy)).isCloseTo(Math.sqrt(0.05), within(1e-4));
        assertThat(full.repairResult().orElseThrow().moves()).isNotEmpty();
        assertThat(Calibration.builder(USD).build().complete().repairResult()).isEmpty();
    }

    private static List<List<Factor>> missing(CrossCurrencyModel.Builder builder) {
        return assertThatExceptionOfType(MissingCorrelationException.class)
                .isThrownBy(builder::build)
                .actual()
                .pairs();
    }
}
